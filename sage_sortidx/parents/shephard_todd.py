"""The parent G(r,p,n), from which all the others derive."""

from typing import Any

from sage.combinat.permutation import Permutations
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import unreduce

from .._storage import is_stored, reduction, stored
from ..display.typeset import options
from ..elements.permutations import ColoredPermutation
from ..elements.user_input import is_element_like, read_window
from ..protocols import Group, GroupElement
from ..sage_classes import SageSignedElement, build_element, combined_class, unique
from ..statistics.own.watching import WatchedLetters
from ..subsets.selection import Selection
from ..windows.board import Board
from ..windows.family import Word, checked_family
from .conversions import is_subgroup, register_maps_to_sage, replaced_group
from .reflection_group import ReflectionGroup, category_of


def number_of_colors(r: Any, m: Any) -> Any:
    """Return the argument that the paper calls ``r`` and Sage calls ``m``."""
    if r is not None and m is not None:
        raise TypeError("r and m both name the number of colors; give one")
    return m if r is None else r


@stored
class ShephardToddFamilyGroup(ReflectionGroup):
    r"""
    The group `G(r,p,n)` of colored permutations whose colors sum to a multiple of `p`.

    For `p = 1` this is :class:`ColoredPermutations`. For `p > 1` the statistics are this
    package's extension of the paper's type D, and are unrefereed.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: G = ShephardToddFamilyGroup(4, 2, 4); G
        Complex reflection group G(4, 2, 4)
        sage: pi = G("3^1 1^2 4^3 2")
        sage: pi.ell(), pi.sor()
        (8, 9)
        sage: G("2^1 1 3 4")
        Traceback (most recent call last):
        ...
        ValueError: the colors sum to 1, which is not a multiple of p = 2

    TESTS::

        sage: TestSuite(ShephardToddFamilyGroup(4, 2, 2)).run()
    """

    Element: Any = ColoredPermutation
    options = options

    @staticmethod
    def __classcall_private__(
        cls: Any, r: Any = None, p: Any = None, n: Any = None, *, m: Any = None
    ) -> Group:
        r, p, n, _ = checked_family(number_of_colors(r, m), p, n)
        if p == 1:
            from .named_groups import ColoredPermutations

            return ColoredPermutations(r, n)
        return cls.__classcall__(cls, r, p, n)

    @staticmethod
    def __classcall__(cls: Any, *arguments: Any, **keywords: Any) -> Group:
        group = unique(cls, *arguments, **keywords)
        # Sage records this only for a class that keeps its __reduce__.
        group._construction = cls, arguments, keywords
        return group

    def __init__(self, r: int, p: int, n: int) -> None:
        self._family = checked_family(r, p, n, issubclass(self.Element, SageSignedElement))
        self._board = Board.whole(self._family)
        self._group, self._selection = self, Selection(self._board)
        # What Sage's methods expect. Its own __init__ exists for p > 1 only in later releases.
        self._m, self._p, self._n = Integer(r), Integer(p), Integer(n)
        self._C, self._P = IntegerModRing(self._m), Permutations(self._n)
        self._replaced = replaced_group(type(self), self._family)
        Parent.__init__(self, category=category_of(self._family))
        register_maps_to_sage(self)

    @lazy_attribute
    def element_class(self) -> type:
        bases = [self.Element, self._abstract_element_class]
        if self._replaced is not None:
            # Sage's own __eq__ denies ours. Python asks ours first if it derives from Sage's.
            bases.insert(1, self._replaced.element_class)
        if not self._family.signed:
            bases.insert(0, WatchedLetters)
        return combined_class(f"{type(self).__name__}.element_class", self.Element, tuple(bases))

    def __reduce__(self) -> tuple[Any, ...]:
        cls, arguments, _ = self._construction
        # A user's subclass pickles in Sage's way.
        return reduction(cls, *arguments) if is_stored(cls) else (unreduce, self._construction)

    def _repr_(self) -> str:
        return f"Complex reflection group G({self._m}, {self._p}, {self._n})"

    def _latex_(self) -> str:
        r, p, n, signed = self._family
        if signed:
            return f"{'B' if p == 1 else 'D'}_{{{n}}}"
        return f"G_{{{r},{n}}}" if p == 1 else f"G({r},{p},{n})"

    def _from_window(self, window: Word) -> GroupElement:
        element = build_element(self, window, self._family.signed)
        element._window = Word(tuple(window.values), tuple(window.colors))
        return element

    def _element_constructor_(self, x: Any) -> GroupElement:
        return self._from_window(read_window(self._family, x))

    def __contains__(self, x: Any) -> bool:
        # Sage's generic code reads a sequence that is not "in" the group as a word.
        return is_element_like(x) and super().__contains__(x)

    def _coerce_map_from_(self, parent: Any) -> bool | None:
        return is_subgroup(parent, self._family) or None
