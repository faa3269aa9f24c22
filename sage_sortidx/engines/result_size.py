"""Estimate how many terms a result has, without computing it. Estimates tend to run high."""

from collections import defaultdict
from collections.abc import Sequence
from math import comb, fsum, inf, log10

from ..statistics import Kind, Rule, Side, Statistic
from ..windows.board import Board
from .code_entries import (
    AMOUNTS,
    USERS,
    CodeCell,
    added_letter,
    cells,
    open_places,
    range_size,
    side_of,
)

#: Past this many entries, an estimate stops as soon as it is too large.
_PATIENCE = 300


class _OneCode:
    """
    A running estimate for statistics of one code.

    It is the number of outcomes for the sets, times the mean range that each outcome leaves
    to the numbers. Every result is a decimal logarithm.
    """

    def __init__(self, board: Board, statistics: Sequence[Statistic]) -> None:
        self.board, self.statistics, self.side = board, statistics, side_of(statistics)
        self.sets = [s for s in statistics if s.kind is not Kind.NUMBER]
        numbers = [s for s in statistics if s.kind is Kind.NUMBER]
        self.counts = [s for s in numbers if s.rule is not Rule.WEIGHT]
        self.weighed = len(numbers) > len(self.counts)
        self.has_both_records = len({s.rule for s in self.sets if s.reads_records}) > 1
        self.log_outcomes = 0.0
        #: The mean range of each count, then of the weight.
        self.spans = [0.0] * (len(self.counts) + 1)
        #: The vectors that one entry can add to the counts.
        self.moves: set[tuple[bool, ...]] = set()
        self.entries = 0

    def _choices(self, j: int) -> list[tuple[CodeCell, bool]]:
        board = self.board
        choices = []
        for cell in cells(board.family, self.statistics, j, open_places(board, j)):
            choices.append((cell, True))
            if j < board.family.n and board.first_places[j] <= cell.places[-1]:
                choices.append((cell, False))
        return choices

    def read_entry(self, j: int) -> None:
        """Multiply the outcomes by those of entry j, and widen the numbers by their mean range."""
        family = self.board.family
        numbers_by_outcome: dict[tuple[tuple[bool, ...], range], list[tuple[int, ...]]] = (
            defaultdict(list)
        )
        for cell, is_record in self._choices(j):
            added = {
                s: added_letter(s, family.r, self.side, cell, is_record)
                for s in self.sets + self.counts
            }
            shows_color = any(added[s] for s in self.sets if s.kind is Kind.LETTERS)
            members = tuple(bool(added[s]) for s in self.sets)
            step = tuple(bool(added[s]) for s in self.counts)
            self.moves.add(step)
            weights = (cell._replace(colors=cell.colors[:1]) if shows_color else cell).weights(
                family
            )
            outcome = (members, cell.colors if shows_color else range(-1, 0))
            numbers_by_outcome[outcome] += [(*step, weights[0]), (*step, weights[-1])]
        outcomes = sum(range_size(colors) for _, colors in numbers_by_outcome)
        for (_, colors), rows in numbers_by_outcome.items():
            for i, column in enumerate(zip(*rows, strict=True)):
                self.spans[i] += (max(column) - min(column)) * range_size(colors) / outcomes
        self.log_outcomes += log10(outcomes)
        if self.has_both_records and len(open_places(self.board, j)) > 1:
            self.log_outcomes += log10(2)
        self.entries += 1

    def log_rows(self) -> float:
        # The counts lie in a box, and are also the sum of a multiset of steps.
        box = fsum(log10(1 + span) for span in self.spans[:-1])
        multisets = log10(comb(self.entries + len(self.moves) - 1, self.entries))
        weight = log10(1 + self.spans[-1]) if self.weighed else 0
        return self.log_outcomes + min(box, multisets) + weight


def _log_rows_without_code(board: Board, statistic: Statistic) -> float:
    r, _, n, _ = board.family
    if statistic.kind is Kind.ANY and statistic.rule:  # a fold's value comes only at the end
        return 0
    if statistic.kind is Kind.NUMBER:
        return log10(statistic.top(board.family) + 1)
    return n * log10(r + 1 if statistic.kind is Kind.LETTERS else 2)


def log_rows(board: Board, statistics: Sequence[Statistic], enough: float = inf) -> float:
    """Return the logarithm of the estimate; past ``enough``, it may be cut short."""
    coded = [s for s in statistics if s.rule and s.rule not in (*AMOUNTS, *USERS)]
    other_side = Side.LENGTH if side_of(coded) is Side.SORTING else None
    groups = [
        [s for s in coded if s.side is not other_side],
        [s for s in coded if s.side is other_side],
    ]
    estimates = [_OneCode(board, group) for group in groups if group]
    total = rest = sum(_log_rows_without_code(board, s) for s in statistics if s not in coded)
    is_one_code = len(estimates) == 1 and len(coded) == len(statistics)
    if not is_one_code and all(s.kind is Kind.NUMBER for s in statistics):
        # Numbers are correlated: on G(3,7) and S_10, each one past two cuts the filled share of
        # their box to about 0.4. Enumeration stops if there are too many.
        rest += max(len(statistics) - 2, 0) * log10(0.4)
    for j in range(1, board.family.n + 1):
        for estimate in estimates:
            estimate.read_entry(j)
        total = rest + sum(estimate.log_rows() for estimate in estimates)
        if j > _PATIENCE and total > enough:
            break
    return min(total, board.log_size)


def log_factor_rows(board: Board, statistics: Sequence[Statistic]) -> float:
    """Return the logarithm of the number of terms in a product that is not expanded."""
    r, _, n, _ = board.family
    terms = n * (1 + len(statistics))
    if any(s.rule is Rule.WEIGHT for s in statistics):
        terms += 2 * sum(board.value_radices) + n * r
    if any(s.kind is Kind.LETTERS for s in statistics):
        terms += 2 * n * r
    if any(s.rule in (*AMOUNTS, *USERS) for s in statistics):
        terms += r * sum(board.value_radices)
    return log10(terms + 1)
