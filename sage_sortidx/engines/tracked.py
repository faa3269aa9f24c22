"""The statistics that an engine must track if it does not enumerate."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from math import fsum, inf, log10
from typing import Any

from ..protocols import Counts, Row
from ..runtime.limits import Obstacle
from ..statistics import CARRIED, Kind, Nature, Rule, Statistic
from ..statistics.characters import character_in
from ..statistics.cycle_statistics import ElementOrder
from ..statistics.targets import Matcher, Target, bounds
from ..statistics.terms import Term
from .request import Request, distinct, regrouped


class Tracked:
    """
    The ``statistics`` that an engine must track if it does not enumerate.

    A condition is one more statistic to count by, and ``answer`` keeps the right rows at the end.
    A combination is tracked by its atoms, and a set that must take one value by two numbers. Where
    a condition bounds a number that only grows, whatever passes that *cap* is dropped early.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.tracked import Request, Tracked
        sage: from sage_sortidx.statistics import read_name
        sage: X = SignedPermutations(3).where(des=1)
        sage: tracked = Tracked(Request(X._selection, [read_name('2*neg')]))
        sage: [s.name for s in tracked.statistics], list(tracked.caps.values())
        (['neg', 'des'], [1])
        sage: dict(tracked.answer({(3r, 0r): 5, (3r, 1r): 7}))
        {(6,): 7}
    """

    def __init__(self, request: Request, splits_combinations: bool = True) -> None:
        self.request, self.board = request, request.board
        self.conditions = [c for given in request.selection.conditions for c in given.on_numbers()]
        self._asked = list(request.statistics)
        self.statistics = self._needed(splits_combinations)
        #: How many values the character takes.
        self.order = chi.order if (chi := character_in(self.statistics)) else 1
        self.numbers = [
            s for s in self.statistics if s.kind is Kind.NUMBER and s.rule is not Rule.CHARACTER
        ]
        self.caps = self._caps()
        self._tests = [(c.statistic.reader(self.statistics), c) for c in self.conditions]

    def _needed(self, splits_combinations: bool) -> list[Statistic]:
        needed = [s for s in self._asked if s not in self.request.required]
        needed += [condition.statistic for condition in self.conditions]
        if splits_combinations:
            needed = [atom for statistic in needed for atom in statistic.atoms()]
        for statistic in needed:
            if statistic.nature not in (Nature.KNOWN, *CARRIED):
                raise Obstacle(f"it has no table for {statistic.name}, which may read values")
        return distinct(needed)

    def _caps(self) -> dict[Statistic, int]:
        greatest = {s: max(ends[1], 0) for s in self.numbers if (ends := self.bounds(s))}
        return {s: most for s, most in greatest.items() if most < self.full_top(s)}

    def bounds(self, statistic: Statistic) -> tuple[int, int] | None:
        """Return the least and the greatest value that the conditions allow, if they bound it."""
        found = [bounds(c.numbers) for c in self.conditions if c.statistic == statistic]
        if not (found := [ends for ends in found if ends[1] != inf]):
            return None
        return int(max(low for low, _ in found)), int(min(high for _, high in found))

    @cached_property
    def allows_order(self) -> Callable[[int], bool]:
        """The test of the order of some cycles, which must divide one that is allowed."""
        conditions = [c for c in self.conditions if isinstance(c.statistic, ElementOrder)]
        return cache(lambda order: all(c.allows_multiple(order) for c in conditions))

    def terms(self, statistic: Statistic, maps: Sequence[str] = ()) -> list[Term]:
        """Return the terms of a statistic after some maps, for an engine that needs them."""
        if (terms := self.request.terms(statistic, maps)) is None:
            raise Obstacle(f"{statistic.name} is not a sum over letters, neighbors or pairs")
        return terms

    def full_top(self, statistic: Statistic) -> int:
        r, top = self.board.family.r, statistic.top(self.board.family)
        if statistic.rule is Rule.WEIGHT and r == 1:  # a narrow shape allows far less
            return min(top, sum(max(j - h, 0) for j, h in enumerate(self.board.first_places, 1)))
        return top

    def top(self, statistic: Statistic) -> int:
        return self.caps[statistic] if statistic in self.caps else self.full_top(statistic)

    def log_size(self, statistics: Sequence[Statistic]) -> float:
        """Return the logarithm of the number of values that some of the statistics may take."""
        free = [s for s in statistics if s not in self.caps and s.rule is not Rule.CHARACTER]
        capped = fsum(log10(self.caps[s] + 1) for s in statistics if s in self.caps)
        return min(
            capped + (self.request.log_rows(tuple(free)) if free else 0), self.board.log_size
        )

    def accepts(self, row: Row) -> bool:
        return all(condition.accepts(read(row)) for read, condition in self._tests)

    def _check_targets(self, rows: Iterable[Row]) -> None:
        for read, condition in self._tests:
            if isinstance(condition.value, Target):
                matcher = Matcher(condition.value, condition.statistic.name)
                for row in rows:
                    matcher.matches(read(row))
                matcher.check()

    def answer(self, counts: Counts) -> Counts:
        """Turn counts by these statistics into those that were asked for."""
        if self._tests:
            every, counts = counts, {row: k for row, k in counts.items() if self.accepts(row)}
            self._check_targets(() if counts else every)
        if self._asked == self.statistics:
            return counts
        return regrouped(counts, list(map(self._reader, self._asked)))

    def _reader(self, statistic: Statistic) -> Callable[[Row], Any]:
        if statistic in (required := self.request.required):
            return lambda row: required[statistic]
        return statistic.reader(self.statistics)
