"""The set that a request counts: a board, under some restrictions and conditions."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.sets.set import Set_object

from ...statistics import Kind, Statistic, member
from ...statistics.own_values import exact, is_number, is_same, truth
from ...words.board import Board
from .closed_sizes import with_fixed_points

#: The subsets of a larger board come in no promised order.
LARGEST_FILTERED = 10**8


class Condition(NamedTuple):
    """A statistic must take a plain value or, if it ``is_test``, a function must be true."""

    statistic: Any
    value: Any = None
    is_test: bool = False

    @property
    def is_on_set(self) -> bool:
        return isinstance(self.statistic, Statistic) and self.statistic.kind is not Kind.NUMBER

    @property
    def is_range(self) -> bool:
        """Whether the value is a range or a set, of the numbers that are allowed."""
        return isinstance(self.value, range | frozenset) and not self.is_on_set

    def accepts(self, found: Any) -> bool:
        if self.is_test:
            return truth(found)
        if isinstance(self.value, range) and is_number(found):
            return found in ZZ and int(found) in self.value
        if isinstance(self.value, frozenset | tuple | Set_object) and is_number(found):
            return exact(found) in self.value
        return is_same(found, self.value)

    def allows(self, number: int) -> bool:
        """The same, more quickly, for a named number."""
        return number in self.value if self.is_range else bool(number == self.value)

    def bounds(self) -> tuple[int, int]:
        """Return the least and the greatest number that it allows."""
        allowed = self.value if self.is_range else [self.value]
        ends = [*allowed[:1], *allowed[-1:]] if isinstance(allowed, range) else allowed
        return min(ends, default=0), max(ends, default=-1)

    def on_numbers(self) -> list["Condition"]:
        """A set is a given one if it has the right size, and no member outside that one."""
        if not self.is_on_set:
            return [self]
        outside = self.statistic.outside
        return [Condition(outside(self.value), 0), Condition(outside(()), len(self.value))]


@dataclass(frozen=True)
class Selection:
    board: Board
    #: Sources that hold every member, such as the involutions.
    restrictions: tuple[Any, ...] = ()
    conditions: tuple[Condition, ...] = ()

    @property
    def is_board(self) -> bool:
        return not (self.restrictions or self.conditions)

    @property
    def is_large(self) -> bool:
        return self.board.log_size > 15 or self.board.size > LARGEST_FILTERED

    @property
    def has_released_order(self) -> bool:
        """Whether the first releases knew this kind of set, so that its order must stay."""
        is_new = any(
            c.is_range or getattr(c.statistic, "besides", None) is not None for c in self.conditions
        )
        return not is_new and all(source.plural == "involutions" for source in self.restrictions)

    def known_size(self) -> int | None:
        """Return the number of elements, if a classical formula gives it."""
        if len(self.restrictions) == 1 and not self.conditions:
            source = self.restrictions[0]
            return source.known_size() if source.board == self.board else None
        is_on_fix = [c.statistic for c in self.conditions] == [member("fix")]
        if (
            is_on_fix
            and not self.conditions[0].is_range
            and self.board.is_whole_group
            and not self.restrictions
        ):
            return with_fixed_points(self.board.family, self.conditions[0].value)
        return None
