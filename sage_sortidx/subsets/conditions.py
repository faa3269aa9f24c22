"""A condition on the value of a statistic."""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from ..statistics import Kind, Named, Statistic
from ..statistics.cycle_statistics import CycleType, ElementOrder, cycle_order
from ..statistics.cycle_types import CycleTypes
from ..statistics.named.packed_sets import Member
from ..statistics.own.own_values import truth
from ..statistics.targets import InfiniteNumbers, Matcher, Numbers, Target, bounds, is_allowed
from ..windows.family import Family


class Condition(NamedTuple):
    """A statistic must take a plain value or, if it ``is_test``, a function must be true."""

    statistic: Statistic
    value: Numbers | tuple[Member, ...] | Target | Matcher | None = None
    is_test: bool = False

    @property
    def is_on_set(self) -> bool:
        return self.statistic.kind.is_set

    @property
    def is_range(self) -> bool:
        """Whether several numbers are allowed."""
        return isinstance(self.value, range | frozenset | InfiniteNumbers)

    @property
    def numbers(self) -> Numbers:
        """What it allows, if it is on a number."""
        return cast(Numbers, self.value)

    def is_beyond(self, n: int) -> bool:
        """Return whether it asks for a set with a member above n, which no element has."""
        if not (self.is_on_set and isinstance(self.value, tuple)):
            return False
        return any((m[1] if isinstance(m, tuple) else m) > n for m in self.value)

    def accepts(self, found: Any) -> bool:
        if self.is_test:
            return truth(found)
        if isinstance(self.value, Target | Matcher):
            return bool(self.value.matches(found))
        return found == self.value if self.is_on_set else is_allowed(int(found), self.numbers)

    def allows_cycle(self, family: Family) -> Callable[[int, int], bool]:
        """Return a test of a length and a color, which each cycle of each member passes."""
        statistic, value, _ = self
        if isinstance(statistic, CycleType) and isinstance(value, CycleTypes):
            kinds = {
                (m, c) for lengths in value.allowed for c in range(family.r) for m in lengths[c]
            }
            return lambda length, color: (length, color) in kinds
        if isinstance(statistic, ElementOrder):
            return lambda length, color: self.allows_multiple(cycle_order(family.r, length, color))
        is_number = statistic.kind is Kind.NUMBER and not self.is_test
        if is_number and bounds(self.numbers)[1] <= 0 and (of_cycle := statistic.of_cycle(family)):
            return lambda length, color: not of_cycle(length, color)
        return lambda length, color: True

    def allows_multiple(self, number: int) -> bool:
        """Return whether it may allow a positive multiple of a number. Only a few are tried."""
        most = bounds(self.numbers)[1]
        if most > 1000 * number:
            return True
        return any(map(self.accepts, range(number, int(most) + 1, number)))

    def on_numbers(self) -> list["Condition"]:
        """A set is a given one if it has the right size, and no member outside that one."""
        if not (isinstance(self.statistic, Named) and isinstance(self.value, tuple)):
            return [self]
        outside = self.statistic.outside
        return [Condition(outside(self.value), 0), Condition(outside(()), len(self.value))]


Conditions = tuple[Condition, ...]
