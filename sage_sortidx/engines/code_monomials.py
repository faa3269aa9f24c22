"""What the product and the transfer over a code share: the monomials of the entries."""

from collections import Counter
from collections.abc import Iterator

from ..statistics import Kind, Rule, Side
from ..statistics.kernels import map_kernels
from ..subsets.walks import Label
from ..windows import codes
from ..windows.blocks import Array, Block
from ..windows.family import Word
from .code_entries import (
    CodeCell,
    added,
    added_letter,
    by_color,
    cells,
    check_one_code,
    range_size,
    side_of,
)
from .graphs import Choice, Transfer
from .monomials import Layout
from .plans import UNLIMITED, Budget
from .request import Request


class CodePaths(Transfer):
    """A label is an entry of the code."""

    takes_shapes = True
    #: Whether its states remember something of the earlier entries.
    has_history = False

    def __init__(
        self, request: Request, budget: Budget = UNLIMITED, splits_combinations: bool = True
    ) -> None:
        super().__init__(request, budget, splits_combinations)
        check_one_code(self.family, self.tracked.statistics, self.has_history)
        self.side = side_of(self.tracked.statistics)

    def cell_steps(self, places: range) -> float:
        """Return what it costs to find the terms of a late entry."""
        statistics, (r, _, n, _) = self.tracked.statistics, self.family
        rules = {s.rule for s in statistics}
        is_by_color = (
            rules & {Rule.COLOR, Rule.OWN}
            or self.tracked.order > 2
            or any(s.shows_colors for s in statistics)
        )
        is_by_place = rules & {Rule.INVERSIONS, Rule.WALKED, Rule.OWN} or self.tracked.order > 1
        count = (r if is_by_color else 2) * (len(places) if is_by_place else 2)
        weights = (r + 2 * n) * (Rule.WEIGHT in rules)
        steps = count * (1 + len(statistics)) * self.prices.cell + weights * self.prices.weight
        return float(min(steps, 10**99))

    def _monomial(self, layout: Layout, cell: CodeCell, is_record: bool) -> int:
        gains = (added(s, self.family, self.side, cell, is_record) for s in layout.units)
        return layout.monomial(gains)

    def terms(self, layout: Layout, j: int, places: range, is_record: bool = False) -> Counter[int]:
        """Count the choices for entry ``j`` by their monomials, with no loop over the colors."""
        family, statistics = self.family, self.tracked.statistics
        unit = sum(unit for s, unit in layout.units.items() if s.rule is Rule.WEIGHT)
        of_letters = [s for s in statistics if s.kind is Kind.LETTERS]
        terms = Counter[int]()
        for whole in cells(family, statistics, j, places):
            shows_color = any(
                added_letter(s, family.r, self.side, whole, is_record) for s in of_letters
            )
            for cell in by_color(whole) if shows_color else [whole]:
                monomial = self._monomial(layout, cell, is_record)
                if not unit:
                    terms[monomial] += len(cell.places) * range_size(cell.colors)
                    continue
                monomial -= unit * codes.entry_weight(family, j, cell.places[0], cell.colors[0])
                for weight, count in cell.weight_counts(family):
                    terms[monomial + unit * weight] += count
        return terms

    def choices(
        self, layout: Layout, j: int, places: range, is_record: bool = False
    ) -> Iterator[Choice]:
        for color in codes.entry_colors(self.family, j):
            for place in reversed(places):
                cell = CodeCell(j, range(place, place + 1), range(color, color + 1))
                yield (place, color), self._monomial(layout, cell, is_record)

    #: The labels come last first: -1 if the graph reads the code from its first entry, else 1.
    direction: int

    def block(self, numbers: Array, colors: Array) -> Block:
        code = Block.of_arrays(self.family, numbers[:: self.direction], colors[:: self.direction])
        if self.side is Side.SORTING:
            return map_kernels.from_sorting_code(code)
        return map_kernels.from_insertion_code(code)

    def labels(self, window: Word) -> list[Label]:
        encode = codes.sorting_code if self.side is Side.SORTING else codes.insertion_code
        return list(zip(*encode(self.family, window), strict=True))[:: self.direction]
