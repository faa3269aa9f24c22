"""
Call a user's function on FindStat's permutations.

It may be written for Sage's ``Permutation``, whose letters are numbers, as FindStat's own code
is. Or it may be written for our 1-colored elements, whose letters are (color, value) pairs. Many
functions run on both and are right on only one, so we watch how the letters are used.
"""

from collections.abc import Callable, Iterator, Sequence
from numbers import Number
from typing import Any

from sage.combinat.permutation import Permutation

from ..elements.statistic_functions import resolve
from ..parents.named_groups import ColoredPermutations
from ..statistics.compiled_statistic import CompiledStatistic


class _PermutationWithStatistics(Permutation):
    """For a function that mixes Sage's methods with ours."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(ColoredPermutations.Element, name):
            return super().__getattr__(name)
        return getattr(ColoredPermutations(1, len(self))(list(self)), name)


def _with_statistics(element: Any) -> Any:
    plain = element.permutation()
    return type.__call__(_PermutationWithStatistics, plain.parent(), list(plain))


class _Watch:
    """Makes elements whose letters report what they are compared with."""

    def __init__(self) -> None:
        self.met_number = self.met_pair = False
        watch = self

        class Letter(tuple[Any, Any]):
            __hash__ = tuple.__hash__

            def __eq__(self, other: object) -> bool:
                watch.met_number |= isinstance(other, Number)
                watch.met_pair |= type(other) is tuple
                return tuple.__eq__(self, other)

            def __ne__(self, other: object) -> bool:
                return not self == other

        class Watched(ColoredPermutations(1, 1).element_class):  # type: ignore[misc]
            def __iter__(self) -> Iterator[Any]:
                return map(Letter, super().__iter__())

            def __getitem__(self, key: Any) -> Any:
                return list(self)[key]

        self._class = Watched

    def element(self, element: Any) -> Any:
        return self._class(element.parent(), element._colors, element._perm)


def values_of(function: Callable[[Any], Any], elements: Sequence[Any]) -> list[Any]:
    """Return the function's values on elements of one of the two collections."""

    def attempt(convert: Callable[[Any], Any]) -> list[Any] | Exception:
        try:
            return [function(convert(element)) for element in elements]
        except Exception as error:
            return error

    reads_both = isinstance(function, CompiledStatistic) or resolve(function) is not function
    if reads_both or any(element._family.signed for element in elements):
        return [function(element) for element in elements]
    watch = _Watch()
    as_ours, as_sages = attempt(watch.element), attempt(lambda element: element.permutation())
    if isinstance(as_ours, list) and not watch.met_number:
        return as_sages if isinstance(as_sages, list) and not watch.met_pair else as_ours
    found = as_sages if isinstance(as_sages, list) else attempt(_with_statistics)
    if isinstance(found, list):
        return found
    # These two are what a permutation of the wrong kind gives, so show any other error first.
    errors = [error for error in (found, as_ours) if isinstance(error, Exception)]
    raise min(errors, key=lambda error: isinstance(error, AttributeError | TypeError))
