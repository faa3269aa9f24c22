"""The elements of a group or a restricted set that meet some conditions."""

from collections.abc import Iterable
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.structure.parent import Parent

from .._storage import reduction, stored
from ..display.symbols import set_latex
from ..distributions.sets.selection import Selection
from ..statistics import Statistic
from ..statistics.calling import UserFunction
from .conditions import condition_latex, condition_text, read_condition, shown_value
from .questions.exploring import ExploringMethods
from .questions.filtering import FilteringMethods


@stored
class Subset(FilteringMethods, ExploringMethods):
    """
    What ``where``, ``derangements`` and ``involutions`` return.

    Its elements are those of the group itself, and come in the group's order; but the order is not
    promised within a set of over `10^8` elements.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: X = SignedPermutations(3).involutions().where(des=1); X
        Signed permutations of 3 where pi^2 = 1 and des = 1
        sage: X.cardinality(), "2 1 3" in X
        (9, True)

    TESTS::

        sage: TestSuite(X).run()
    """

    def __init__(
        self, ambient: Any, only_involutions: bool, given: Iterable[tuple[Any, ...]]
    ) -> None:
        self._ambient, self._group, self._board = ambient, ambient._group, ambient._board
        family, given = self._board.family, list(given)
        conditions = tuple(read_condition(family, condition) for condition in given)
        self._only_involutions = only_involutions
        self._selection = Selection(self._board, self._restrictions(), conditions)
        # With the values as they were read, which the caller can no longer change.
        self._given = [
            original[:1] if read.is_test else (original[0], shown_value(family, read))
            for original, read in zip(given, conditions, strict=True)
        ]
        Parent.__init__(self, facade=self._group, category=FiniteEnumeratedSets())

    def _restrictions(self) -> tuple[Any, ...]:
        from ..distributions.sets.involutions import Involutions

        return (Involutions(self._board),) * self._only_involutions

    def _subset(self, only_involutions: bool, conditions: list[tuple[Any, ...]]) -> Any:
        only_involutions |= self._only_involutions
        return Subset(self._ambient, only_involutions, self._given + conditions)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Subset, self._ambient, self._only_involutions, self._given, version=2)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subset):
            return False
        return self._ambient is other._ambient and self._selection == other._selection

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._ambient, len(self._given)))

    def _repr_(self) -> str:
        texts = [condition_text(self._board.family, c) for c in self._selection.conditions]
        texts = ["pi^2 = 1"] * self._only_involutions + texts
        return f"{self._ambient} where {' and '.join(texts)}"

    def _latex_(self) -> str:
        parts = [self._ambient._shape_latex()] if self._ambient is not self._group else []
        parts += [r"\pi^2 = 1"] * self._only_involutions
        parts += [condition_latex(self._board.family, c) for c in self._selection.conditions]
        return set_latex(self._group._latex_(), parts)

    def _failed_condition(self, element: Any) -> str | None:
        family, window = self._board.family, element._window
        for restriction in self._selection.restrictions:
            if not restriction.has(window):
                return "pi^2 = 1"
        for c in sorted(
            self._selection.conditions, key=lambda c: not isinstance(c.statistic, Statistic)
        ):
            s = c.statistic
            is_named = isinstance(s, Statistic)
            if not (
                c.accepts(s.evaluate(family, window))
                if is_named
                else UserFunction(s, c.accepts)(element)
            ):
                return condition_text(family, c)
        return None

    def _element_constructor_(self, x: Any) -> Any:
        element = self._ambient(x)
        if failed := self._failed_condition(element):
            raise ValueError(f"{element} fails the condition {failed}")
        return element

    def __contains__(self, x: Any) -> bool:
        try:
            element = self._ambient(x)
        except Exception:  # an iterable can raise anything, and "in" must not
            return False
        # But an error in a user's condition does not mean "no".
        return not self._failed_condition(element)

    def group(self) -> Any:
        """
        Return the group that this set lies in.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().group()
            Signed permutations of 2
        """
        return self._group
