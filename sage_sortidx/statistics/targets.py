"""What a condition of ``where`` asks of a value. It is read alike for names and for functions."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

from sage.combinat.partition import Partition
from sage.misc.lazy_import import LazyImport
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract, Mod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from ..windows.family import brief, integer, items
from .own.own_values import (
    SEQUENCES,
    as_frozenset,
    comparable,
    hashable,
    is_number,
    is_same,
    lifted,
)
from .own.watching import WatchedLetter

MOST_LISTED = 10**6


@dataclass(frozen=True)
class InfiniteNumbers:
    """Some listed integers and some residue classes; or else an infinite set of Sage's."""

    listed: frozenset[int] = frozenset()
    #: Each is a residue and its modulus.
    classes: frozenset[tuple[int, int]] = frozenset()
    sage_set: Any = None

    def __contains__(self, number: int) -> bool:
        if self.sage_set is not None:
            return Integer(number) in self.sage_set
        return number in self.listed or any(number % m == k for k, m in self.classes)

    def as_typed(self) -> Any:
        if self.sage_set is not None:
            return self.sage_set
        return [*sorted(self.listed), *(Mod(k, m) for k, m in sorted(self.classes))]

    def __repr__(self) -> str:
        if self.sage_set is not None:
            return repr(self.sage_set)
        classes = (f"{k} mod {m}" for k, m in sorted(self.classes))
        return "{" + ", ".join([*map(str, sorted(self.listed)), *classes]) + "}"


#: The integers that a condition allows.
Numbers = int | range | frozenset[int] | InfiniteNumbers


def is_infinite(given: Any) -> bool:
    return isinstance(given, Parent) and hasattr(given, "is_finite") and not given.is_finite()


def _is_collection(given: Any) -> bool:
    is_single = isinstance(given, str | Mapping) or is_number(given)
    return isinstance(given, Iterable) and not is_single


def entries_of(collection: Any) -> list[Any]:
    if isinstance(collection, list | tuple | set | frozenset):
        return list(collection)
    return items(iter(collection), "the collection of values", MOST_LISTED)


def as_held(given: Any) -> Any:
    """Return a target that can be read twice: ``(1..2)`` is an iterator, and ``NN`` may be lazy."""
    if type(given) is LazyImport:
        return given._get_object()
    is_spent_by_reading = isinstance(given, Iterator) and not isinstance(given, SageObject)
    return entries_of(given) if is_spent_by_reading else given


def read_numbers(given: Any, name: str) -> Numbers:
    """Read an integer, a residue, or a range, list or set of them."""
    if isinstance(given, range):
        return given
    if is_infinite(given):
        if not is_number(given.an_element()):
            raise TypeError(f"{name} is a number, and {brief(given)} holds none")
        return InfiniteNumbers(sage_set=given)
    if isinstance(given, IntegerMod_abstract):
        given = [given]
    if not _is_collection(given):
        return integer(given, f"the value of {name}")
    listed, classes = set(), set()
    for entry in entries_of(given):
        if isinstance(entry, IntegerMod_abstract):
            classes.add((int(entry), int(entry.modulus())))
        else:
            listed.add(integer(entry, f"each value of {name}"))
    return InfiniteNumbers(frozenset(listed), frozenset(classes)) if classes else frozenset(listed)


def is_allowed(number: int, numbers: Numbers) -> bool:
    return number == numbers if isinstance(numbers, int) else number in numbers


def bounds(numbers: Numbers) -> tuple[float, float]:
    """Return the least and the greatest number that is allowed."""
    if isinstance(numbers, InfiniteNumbers):
        return -inf, inf
    if isinstance(numbers, int):
        return numbers, numbers
    ends = [*numbers[:1], *numbers[-1:]] if isinstance(numbers, range) else numbers
    return min(ends, default=0), max(ends, default=-1)


@dataclass(frozen=True)
class Target:
    """
    The value that a user's function must take. Its reading depends on what the function returns.

    So ``[1, 2]`` allows either number, or that sequence, or that set.
    """

    written: Any
    #: Its reading as integers, if it has one.
    numbers: Numbers | None

    @staticmethod
    def read(given: Any) -> "Target":
        written = hashable(given)
        try:
            return Target(written, read_numbers(given, "a function"))
        except TypeError:
            return Target(written, None)

    @cached_property
    def _members(self) -> list[Any] | None:
        is_listable = _is_collection(self.written) and not is_infinite(self.written)
        return entries_of(self.written) if is_listable else None

    @cached_property
    def _is_partition(self) -> bool:
        parts = self._members or []
        return all(part in ZZ and part > 0 for part in parts) and parts == sorted(parts)[::-1]

    def _matches_number(self, found: Any) -> bool | None:
        if isinstance(self.numbers, InfiniteNumbers):
            if self.numbers.sage_set is not None:
                return lifted(found) in self.numbers.sage_set
            if isinstance(found, IntegerMod_abstract) and any(
                found.modulus() % modulus for _, modulus in self.numbers.classes
            ):
                return None
        if is_number(self.written) and not isinstance(self.numbers, InfiniteNumbers):
            return bool(found == self.written)
        if self.numbers is not None:
            return lifted(found) in ZZ and is_allowed(int(lifted(found)), self.numbers)
        numbers = list(filter(is_number, self._members or ()))
        return lifted(found) in numbers if numbers else None

    def _matches_set(self, found: Any) -> bool | None:
        if (members := self._members) is None:
            return None
        if hasattr(found, "_is_written_as"):
            return bool(found._is_written_as(members))
        return bool(comparable(found) == frozenset(map(comparable, members)))

    def _matches_sequence(self, found: Any) -> bool | None:
        if as_frozenset(self.written) is not None or not _is_collection(self.written):
            return None
        if isinstance(found, Partition) and not self._is_partition:
            return None
        is_run = isinstance(self.written, range | Parent)
        return is_same(found, tuple(self._members or ()) if is_run else self.written)

    def matches(self, found: Any) -> bool | None:
        """Return whether a function's value is as asked, or None if no value of its kind is."""
        if is_number(found):
            return self._matches_number(found)
        if isinstance(found, WatchedLetter) and not isinstance(self.written, tuple):
            # Comparing it with a number tells the watch that numbers are meant.
            return None if self.numbers is None else found == Integer(0)
        if as_frozenset(found) is not None:
            return self._matches_set(found)
        if isinstance(found, SEQUENCES):
            return self._matches_sequence(found)
        if isinstance(found, str) and not isinstance(self.written, str):
            texts = [text for text in self._members or () if isinstance(text, str)]
            return found in texts if texts else None
        if is_same(found, self.written):
            return True
        return None if isinstance(found, Element) and is_number(self.written) else False


class Matcher:
    """Test a function's values for one request, and notice if none could ever have matched."""

    def __init__(self, target: Target, name: str) -> None:
        self._target, self._name = target, name
        self._has_fitted, self._misfit = False, ""

    def matches(self, found: Any) -> bool:
        if (verdict := self._target.matches(found)) is None:
            self._misfit = self._misfit or brief(found)
        else:
            self._has_fitted = True
        return bool(verdict)

    def check(self) -> None:
        """Call this after the last element. A function may return values of several kinds."""
        if self._misfit and not self._has_fitted:
            raise TypeError(
                f"{self._name} returns values such as {self._misfit}, which can never match "
                f"{brief(self._target.written)}"
            )
