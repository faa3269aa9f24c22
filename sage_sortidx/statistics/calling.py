"""
The one way to call a user's function on elements.

With one color, it may be written for our elements, whose letters are pairs, or for Sage's
``Permutation``, whose letters are numbers. It gets the first kind that suits what it does.
"""

from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import Any

from sage.combinat.permutation import Permutation

from .compiled_statistic import CompiledStatistic
from .names import Statistic, label
from .own_values import comparable, hashable
from .watching import WATCH, UsedAsNumber, Watch, WatchedLetter

#: So many values are kept, to check them if the function turns out to need another reading.
REMEMBERED = 64


class Reading(IntEnum):
    PAIRS = 0
    PERMUTATION = 1
    #: Our element with numbers for letters, for a function that needs more of our methods.
    NUMBERS = 2


class _PermutationWithStatistics(Permutation):
    """For a function that mixes Sage's methods with ours."""

    def __getattr__(self, name: str) -> Any:
        element = vars(self).get("_element")
        if name.startswith("_") or not hasattr(type(element), name):
            return super().__getattr__(name)
        return getattr(element, name)

    def peaks(self) -> Any:
        """Sage lists them. A function that has run on our element wants their number."""
        if (watch := WATCH.get()) and watch.is_trial:
            raise TypeError
        return super().peaks()

    def __reduce__(self) -> tuple[Any, ...]:
        return Permutation, (list(self),)


def _as_permutation(element: Any) -> Any:
    plain = element.permutation()
    made = type.__call__(_PermutationWithStatistics, plain.parent(), list(plain))
    made._element = element
    return made


def _holds_letter(value: Any) -> bool:
    if isinstance(value, WatchedLetter):
        return True
    is_container = hasattr(value, "__len__") and not isinstance(value, str)
    return is_container and not hasattr(value, "_window") and any(map(_holds_letter, value))


def not_a_letter(value: Any) -> Any:
    """Read a value where a letter could only be meant as a number."""
    if isinstance(value, WatchedLetter):
        raise TypeError(f"expected a number, not the (color, value) pair {value}")
    return hashable(value)


class UserFunction:
    """
    A function, with the way to ``read`` its values.

    A few methods, such as ``descents``, mean one thing on our elements and another on a
    ``Permutation``. Where nothing else decides, ``prefers_permutation`` does.
    """

    def __init__(
        self,
        function: Callable[[Any], Any],
        read: Callable[[Any], Any] = hashable,
        prefers_permutation: bool = False,
    ) -> None:
        self.function, self.read, self.__name__ = function, read, label(function)
        self._prefers_permutation, self._reading = prefers_permutation, Reading.PAIRS
        self._met_pair = False
        self._first: list[tuple[Any, Any]] = []

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_first": []}

    def __call__(self, element: Any) -> Any:
        return self.values([element])[0]

    def _run(self, watch: Watch, reading: Reading, elements: Sequence[Any]) -> list[Any]:
        watch.gives_numbers = reading is not Reading.PAIRS
        given = map(_as_permutation, elements) if reading is Reading.PERMUTATION else elements
        function, read, token = self.function, self.read, WATCH.set(watch)
        try:
            # Not map(), which a StopIteration from the function would cut short.
            return [read(function(element)) for element in given]
        finally:
            WATCH.reset(token)

    def _needs_numbers(self, watch: Watch, elements: Sequence[Any], found: list[Any]) -> bool:
        """Return whether a function that ran on pairs was meant for numbers all the same."""
        self._met_pair |= watch.met_pair
        if self._met_pair or not (self._prefers_permutation or watch.was_hashed):
            return False
        if not self._prefers_permutation and any(map(_holds_letter, found)):
            return False
        # A set of pairs silently differs from a set of numbers, so try both.
        other = Reading.PERMUTATION if self._prefers_permutation else Reading.NUMBERS
        try:
            return comparable(self._run(Watch(True, is_trial=True), other, elements)) != comparable(
                found
            )
        except Exception:
            return False

    def _settle(self, reading: Reading) -> None:
        if reading is not self._reading and self._first:
            elements, earlier = zip(*self._first, strict=True)
            if self._run(Watch(True), reading, elements) != list(earlier):
                raise TypeError(
                    f"{self.__name__} reads some elements as ours and some as Sage's Permutation; "
                    "call permutation() or window() to say which you mean"
                )
        self._reading = reading

    def _on_plain(self, elements: Sequence[Any]) -> list[Any]:
        errors = []
        for reading in list(Reading)[self._reading :]:
            watch = Watch(is_plain=True)
            try:
                found = self._run(watch, reading, elements)
            except UsedAsNumber:
                continue
            except Exception as error:
                errors.append(error)
                if watch.was_read or isinstance(error, AttributeError | TypeError):
                    continue
                break
            if reading is not Reading.PAIRS or not self._needs_numbers(watch, elements, found):
                self._settle(reading)
                self._first = self._first or list(zip(elements[:REMEMBERED], found, strict=False))
                return found
        # These two are what a permutation of the wrong kind gives, so show any other error first.
        raise min(errors, key=lambda error: isinstance(error, AttributeError | TypeError))

    def values(self, elements: Sequence[Any]) -> list[Any]:
        """Return the values on some elements that have one number of colors."""
        if elements and elements[0]._family.r == 1:
            return self._on_plain(elements)
        found = self._run(watch := Watch(is_plain=False), Reading.PAIRS, elements)
        if watch.met_number and not watch.met_pair:
            raise TypeError(
                f"{self.__name__} takes a letter for a number, but it is a (color, value) pair; "
                "window() gives the values and the colors apart"
            )
        return found


def expecting_numbers(statistic: Any) -> Any:
    """Prepare a statistic for a question in which a letter could only be meant as a number."""
    is_python = not isinstance(statistic, Statistic | CompiledStatistic)
    return UserFunction(statistic, not_a_letter) if is_python else statistic
