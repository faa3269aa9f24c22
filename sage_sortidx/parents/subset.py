"""The elements of a group or a restricted set that meet some conditions."""

from collections.abc import Iterable
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.structure.parent import Parent

from .._storage import reduction, stored_lazily
from ..display.symbols import set_latex
from ..elements.user_input import is_shorter_permutation
from ..protocols import Group, GroupElement
from ..statistics.constructors.statistic_functions import resolve
from ..statistics.own.calling import caller
from ..subsets.conditions import Condition
from ..subsets.selection import ElementSet
from ..windows.family import warn_user
from .questions.exploring import ExploringMethods
from .questions.selecting import INVOLUTIONS
from .questions.subset_methods import FilteringMethods
from .where import (
    condition_latex,
    condition_text,
    format_version,
    is_cycle_type,
    read_condition,
    stored_value,
)


class Subset(FilteringMethods, ExploringMethods):
    """
    What ``where``, ``avoiding`` and the other methods that take a subset return.

    Its elements are those of the group itself. They come in the group's order if the set that they
    are taken from has up to `10^8` elements, and always in the same order in every release.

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
        self,
        ambient: ElementSet,
        only_involutions: bool,
        given: Iterable[tuple[Any, ...]],
        kinds: Iterable[tuple[Any, ...]] = (),
    ) -> None:
        # Imported here to keep NumPy out of the package's start-up.
        from .restrictions import KINDS, selection_of

        self._ambient, self._group, self._board = ambient, ambient._group, ambient._board
        family, given = self._board.family, list(given)
        self._conditions = [read_condition(family, condition) for condition in given]
        self._given = [
            original[:1] if read.is_test else (original[0], stored_value(family, read))
            for original, read in zip(given, self._conditions, strict=True)
        ]
        self._kinds = list(dict.fromkeys([INVOLUTIONS, *kinds] if only_involutions else kinds))
        self._restrictions = [KINDS[name].make(self._board, *data) for name, *data in self._kinds]
        self._formats = [KINDS[name].format for name, *_ in self._kinds]
        tests = [*(test for test, _, _ in self._restrictions), *self._conditions]
        self._selection = selection_of(self._board, tests)
        Parent.__init__(self, facade=self._group, category=FiniteEnumeratedSets())

    def _subset(self, conditions: list[tuple[Any, ...]], *kinds: tuple[Any, ...]) -> ElementSet:
        return Subset(self._ambient, False, self._given + conditions, [*self._kinds, *kinds])

    def __reduce__(self) -> tuple[Any, ...]:
        of_conditions = (format_version(self._board.family, c) for c in self._conditions)
        if (version := max([2, *self._formats, *of_conditions])) == 2:
            # Format 2 has no list of kinds, and only says whether these are the involutions.
            return reduction(Subset, self._ambient, bool(self._kinds), self._given, version=2)
        return reduction(Subset, self._ambient, False, self._given, self._kinds, version=version)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subset):
            return False
        return self._ambient is other._ambient and self._selection == other._selection

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._ambient, len(self._selection.conditions)))

    def _repr_(self) -> str:
        texts = [restriction.text for restriction in self._restrictions]
        texts += [condition_text(self._board.family, c) for c in self._conditions]
        return f"{self._ambient} where {' and '.join(texts)}"

    def _latex_(self) -> str:
        parts = [self._ambient._shape_latex()] if self._ambient is not self._group else []
        parts += [restriction.latex for restriction in self._restrictions]
        parts += [condition_latex(self._board.family, c) for c in self._conditions]
        return set_latex(self._group._latex_(), parts)

    def _failed_condition(self, element: GroupElement) -> str | None:
        family = self._board.family

        def meets(condition: Condition) -> bool:
            if not condition.statistic.nature.is_function:
                return condition.accepts(condition.statistic.value_on(element))
            return bool(caller(condition.statistic, condition.accepts)(element))

        for test, text, _ in self._restrictions:
            if not (meets(test) if isinstance(test, Condition) else test.has(element._window)):
                return text
        # A function sees only what has passed the named conditions.
        ordered = sorted(self._conditions, key=lambda c: c.statistic.nature.is_function)
        return next((condition_text(family, c) for c in ordered if not meets(c)), None)

    def _element_constructor_(self, x: Any) -> GroupElement:
        element = self._ambient(x)
        if failed := self._failed_condition(element):
            raise ValueError(f"{element} fails the condition {failed}")
        return element

    def __contains__(self, x: Any) -> bool:
        try:
            element = self._ambient(x)
        except Exception:  # an iterable can raise anything, and "in" must not
            return False
        if is_shorter_permutation(x, self._board.family.n):
            return False
        # But an error in a user's condition does not mean "no".
        return not self._failed_condition(element)

    def group(self) -> Group:
        """
        Return the group that this set lies in.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().group()
            Signed permutations of 2
        """
        return self._group


def _restored(
    ambient: ElementSet, only_involutions: bool, given: Iterable[tuple[Any, ...]], *kinds: Any
) -> Subset:
    """Up to format 5, a value that is no cycle type was accepted, and gave the empty set."""
    conditions = list(given)
    for k, condition in enumerate(conditions):
        if len(condition) == 2 and is_cycle_type(resolve(condition[0])):
            try:
                read_condition(ambient._board.family, condition)
            except (TypeError, ValueError) as error:
                warn_user(f"a saved subset is empty, because {error}")
                conditions[k] = condition[0], frozenset()
    return Subset(ambient, only_involutions, conditions, *kinds)


stored_lazily("Subset", _restored)
