"""The set that a request counts: a board, under some restrictions and conditions."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ...statistics import Kind, Statistic, member
from ...statistics.own_values import is_same, truth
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

    def accepts(self, found: Any) -> bool:
        return truth(found) if self.is_test else is_same(found, self.value)

    def allows(self, number: int) -> bool:
        """The same, more quickly, for a named number."""
        return bool(number == self.value)

    def bounds(self) -> tuple[int, int]:
        """Return the least and the greatest number that it allows."""
        return self.value, self.value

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
        return all(restriction.is_ordered for restriction in self.restrictions)

    def known_size(self) -> int | None:
        """Return the number of elements, if a classical formula gives it."""
        if len(self.restrictions) == 1 and not self.conditions:
            return self.restrictions[0].known_size()
        is_on_fix = [c.statistic for c in self.conditions] == [member("fix")]
        if is_on_fix and self.board.is_whole_group and not self.restrictions:
            return with_fixed_points(self.board.family, self.conditions[0].value)
        return None
