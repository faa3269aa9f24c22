"""The monomials of a code's entries."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ...statistics import Kind, Rule, Statistic
from ...words.board import Board
from .code_entries import (
    Cell,
    added,
    added_letter,
    by_color,
    cells,
    open_places,
    range_size,
    side_of,
)
from .monomials import Layout, Required

#: By key, the coefficient of each exponent.
Terms = dict[int, Counter[int]]


class Packing(Layout):
    """The layout for statistics of one code. The weight, if any, has the stride 1."""

    def __init__(
        self, board: Board, statistics: Sequence[Statistic], required: Required, dense: int
    ) -> None:
        self.board, self.side = board, side_of(statistics)
        tops = {
            s: self._top_weight() if s.rule is Rule.WEIGHT else s.top(board.family) or 0
            for s in statistics
            if s.kind is Kind.NUMBER
        }
        super().__init__(board.family, statistics, tops, required, dense)

    def _top_weight(self) -> int:
        family = self.board.family
        return sum(
            max(
                cell.weights(family)[-1]
                for cell in cells(family, (), j, open_places(self.board, j))
            )
            for j in range(1, family.n + 1)
        )

    def terms(self, j: int, places: range, is_record: bool = False) -> Terms:
        """Return the sum of the monomials of entry ``j``, over ``places`` and all colors."""
        family = self.board.family
        weighed = any(s.rule is Rule.WEIGHT for s in self.statistics)
        of_letters = [s for s in self.statistics if s.kind is Kind.LETTERS]
        terms: Terms = defaultdict(Counter)
        for whole in cells(family, self.statistics, j, places):
            shows_color = any(
                added_letter(s, family.r, self.side, whole, is_record) for s in of_letters
            )
            for cell in by_color(whole) if shows_color else [whole]:
                key, exponent = self._monomial(cell, is_record)
                if weighed:
                    for weight, count in cell.weight_counts(family):
                        terms[key][exponent + weight] += count
                else:
                    terms[key][exponent] += len(cell.places) * range_size(cell.colors)
        return terms

    def _monomial(self, cell: Cell, is_record: bool) -> tuple[int, int]:
        """Return the key and exponent of a cell, less its weight."""
        return self.monomial(
            (s, added(s, self.family, self.side, cell, is_record))
            for s in self.statistics
            if s.rule is not Rule.WEIGHT
        )
