"""A condition on the value of a statistic."""

from typing import Any, NamedTuple, cast

from ..statistics import Named, Statistic
from ..statistics.named.packed_sets import Member
from ..statistics.own.own_values import truth
from ..statistics.targets import InfiniteNumbers, Matcher, Numbers, Target, is_allowed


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

    def on_numbers(self) -> list["Condition"]:
        """A set is a given one if it has the right size, and no member outside that one."""
        if not (isinstance(self.statistic, Named) and isinstance(self.value, tuple)):
            return [self]
        outside = self.statistic.outside
        return [Condition(outside(self.value), 0), Condition(outside(()), len(self.value))]


Conditions = tuple[Condition, ...]
