"""A group restricted to a Ferrers shape."""

from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._storage import reduction, stored
from ..display.symbols import set_latex
from ..ferrers import FerrersShape
from ..protocols import Group, GroupElement
from ..sage_classes import unique
from ..subsets.selection import Selection
from ..windows.board import Board, checked_shape
from ..windows.family import Word
from .questions.board_methods import BoardMethods


@stored
class RestrictedSet(UniqueRepresentation, BoardMethods):
    """
    The elements of a group whose base value at each place `i` is at most `f_i`.

    They are elements of the group itself, and come in its order.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: X = ColoredPermutations(1, 4).restricted([2, 3, 3, 4]); X
        1-colored permutations of size 4 on the shape (2, 3, 3, 4)
        sage: [pi.window_notation() for pi in X]
        ['1 2 3 4', '1 3 2 4', '2 1 3 4', '2 3 1 4']
        sage: "2314" in X, "3124" in X
        (True, False)

    TESTS::

        sage: TestSuite(X).run()
    """

    @staticmethod
    def __classcall_private__(cls: Any, group: Group, f: Any) -> "RestrictedSet":
        shape, n = checked_shape(f), group._family.n
        if len(shape) != n:
            raise ValueError(f"wrong length: the shape needs {n} entries, not {len(shape)}")
        return unique(cls, group, shape)

    def __init__(self, group: Group, f: tuple[int, ...]) -> None:
        self._group, self._board = group, Board(group._family, f)
        self._selection = Selection(self._board)
        Parent.__init__(self, facade=group, category=FiniteEnumeratedSets())

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(RestrictedSet, self._group, self._board.shape)

    def _repr_(self) -> str:
        return f"{self._group} on the shape {self._board.shape}"

    def _shape_latex(self) -> str:
        return rf"f(\pi) \le {self.shape()._latex_()}"

    def _latex_(self) -> str:
        return set_latex(self._group._latex_(), [self._shape_latex()])

    def __bool__(self) -> bool:
        return not self._board.is_empty

    def _from_window(self, window: Word) -> GroupElement:
        return self._group._from_window(window)

    def _element_constructor_(self, x: Any) -> GroupElement:
        element = self._group(x)
        bounds = zip(element._window.values, self._board.shape, strict=True)
        for place, (value, bound) in enumerate(bounds, 1):
            if value > bound:
                raise ValueError(f"place {place} holds {value}, but the shape allows only {bound}")
        return element

    def group(self) -> Group:
        """
        Return the group that this set lies in.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).restricted([1, 2]).group()
            Signed permutations of 2
        """
        return self._group

    def shape(self) -> FerrersShape:
        """
        Return the shape.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).restricted([2, 2, 3]).shape().H()
            (1, 1, 3)
        """
        return FerrersShape(self._board.shape)
