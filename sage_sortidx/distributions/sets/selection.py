"""The set that a request counts: a board, perhaps only its involutions, under some conditions."""

from dataclasses import dataclass
from functools import cached_property
from math import comb, factorial
from typing import Any, NamedTuple

from ...statistics import Statistic, member
from ...statistics.own_values import is_same, truth
from ...words.board import Board
from ...words.family import Family
from ...words.involutions import Involutions, group_count
from .walks import Generated, generated

#: What an enumeration runs through.
Source = Board | Involutions | Generated
#: The subsets of a larger board are generated, as far as a code gives their conditions.
LARGEST_FILTERED = 10**8


class Condition(NamedTuple):
    """A statistic must take a plain value or, if it ``is_test``, a function must be true."""

    statistic: Any
    value: Any = None
    is_test: bool = False

    def accepts(self, found: Any) -> bool:
        return truth(found) if self.is_test else is_same(found, self.value)


def _with_fixed_points(family: Family, k: int) -> int:
    """Count by inclusion and exclusion: fixing some places leaves a smaller group."""
    r, p, n, _ = family
    if not 0 <= k <= n:
        return 0
    orders = (r**m * factorial(m) // p if m else 1 for m in range(n - k + 1))
    signed = ((-1) ** (n - k - m) * comb(n - k, m) * order for m, order in enumerate(orders))
    return comb(n, k) * sum(signed)


@dataclass(frozen=True)
class Scope:
    board: Board
    only_involutions: bool = False
    conditions: tuple[Condition, ...] = ()
    may_generate: bool = True

    @cached_property
    def source(self) -> Source:
        board = self.board
        if self.only_involutions:
            return Involutions(board)
        if self.is_large and self.may_generate:
            return generated(board, [condition[:2] for condition in self.conditions]) or board
        return board

    @property
    def is_large(self) -> bool:
        """Whether it is a subset of a board that is too large to be filtered in order."""
        board = self.board
        return bool(self.conditions) and (board.log_size > 15 or board.size > LARGEST_FILTERED)

    @property
    def numbering(self) -> Generated | None:
        """The source, if it ranks exactly the members."""
        source = self.source
        return source if isinstance(source, Generated) and not source.is_filtered else None

    @property
    def is_board(self) -> bool:
        return not (self.only_involutions or self.conditions)

    @property
    def has_functions(self) -> bool:
        return not all(isinstance(c.statistic, Statistic) for c in self.conditions)

    def known_size(self) -> int | None:
        """Return the number of elements, if a classical formula gives it."""
        if not self.board.is_whole_group:
            return None
        if self.only_involutions:
            return None if self.conditions else group_count(self.board.family)
        if [c.statistic for c in self.conditions] == [member("fix")]:
            return _with_fixed_points(self.board.family, self.conditions[0].value)
        return None
