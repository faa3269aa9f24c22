"""
How the transfer over states reads the windows when it gives a subset its order.

A walk from the left and one from the right list the members differently. So each choice that the
engine may tune for counting is made again here, and must never change: the directions, which of
them wins a tie, and the estimates that compare two readings.
"""

import math
from collections.abc import Iterator
from functools import partial
from math import comb
from operator import itemgetter

from ...engines.gain_tables import MAX_TABLE, Maps
from ...engines.merged_states.by_cycles import CYCLES
from ...engines.merged_states.fold_part import Shown
from ...engines.merged_states.reading import Patterns, Reading, Way
from ...engines.merged_states.reading_costs import Bound, bound, trial_edges, trial_size
from ...engines.merged_states.state_plan import MergedStates
from ...engines.merged_states.states import States
from ...engines.meter import Meter
from ...engines.plans import Budget
from ...engines.request import Request
from ...engines.tracked import Tracked
from ...patterns.occurrence_count import Occurrences
from ...runtime.limits import Obstacle, successes
from ...statistics.simplifying import simplified
from ...windows.family import Family
from .prices import LOOK_AHEAD, REACHED_SHARE, RELEASED, ROW_STEPS

#: Of two directions that do equally well in a trial, the earlier one is taken.
DIRECTIONS: tuple[Maps, ...] = (
    (), ("reverse",), ("inverse",), ("reverse", "inverse"), ("reverse_complement",),
    ("inverse", "reverse_complement"),
)  # fmt: skip
#: Only these two take a Ferrers shape to another.
ON_SHAPES = DIRECTIONS[0], DIRECTIONS[-1]


class _ReleasedStates(MergedStates):
    def _chosen(self, shown: Shown) -> Reading:
        """
        Take the first way that works. Combinations are split only if that has the lower bound.
        """

        def first_reading(splits_combinations: bool) -> Reading:
            tracked = self._tracked(splits_combinations)
            cases = ((tracked, way, shown) for way in self._ways(tracked))
            return next(successes(self._read, cases))

        has_combination = any(statistic.is_combination for statistic in self.request.evaluated)
        first, *others = successes(
            first_reading, [(False,), (True,)] if has_combination else [(True,)]
        )
        return min(first, *others, key=lambda r: self._bound(r).steps) if others else first


class SpelledStates(_ReleasedStates):
    """Its states always know the values, and it is judged by its bound alone."""

    def _steps_to_start(self) -> float:
        request, prices = self.request, self.prices
        r, _, n, _ = family = request.board.family
        if n > 62 or r * n**3 > MAX_TABLE:
            raise Obstacle("there are too many sets of values")
        edges = [comb(bound, k) * (bound - k) * r for k, bound in enumerate(request.board.shape)]
        self._check_memory(sum(edges), max(edges))
        terms = [term for s in request.evaluated for term in s.terms(family) or ()]
        has_runs = any(term.width > 1 and not (term.is_pair or term.by_values) for term in terms)
        return sum(edges) * (max(n * r / 2, 1) if has_runs else 1) * prices.edge

    def _check_memory(self, edges: float, widest: float) -> None:
        memory = edges * self.prices.kept_bytes + widest * self.prices.building_bytes
        self.request.check_transfer(0, memory)

    def _ways(self, tracked: Tracked) -> Iterator[Way]:
        return (Way(maps, True, Patterns({}, {}), False) for maps in ON_SHAPES)

    def _bound(self, reading: Reading) -> Bound:
        return bound(reading, self.prices, lambda reading, k, statistics: 0.5**statistics)

    def _read(self, tracked: Tracked, way: Way, shown: Shown) -> Reading:
        _, edges, widest, _ = self._bound(reading := Reading(tracked, way, shown))
        self._check_memory(edges, widest)
        return reading

    def _estimate(self) -> None:
        self.steps = self._bound(self._reading).steps + self._table_steps


def _tried(tracked: Tracked, maps: Maps) -> tuple[float, Way]:
    """Return the edges that the patterns need in a trial of a direction, and that way."""
    way, family = Way(maps, False, Patterns.of(tracked, maps)), tracked.board.family
    if not any(way.patterns):
        return 0, way
    size = trial_size(way.patterns, family, RELEASED)
    return trial_edges(way.patterns, family, size, RELEASED), way


def _digits_per_cell(reading: Reading, k: int, statistics: int) -> float:
    digits = 1 + (math.factorial(k) * reading.family.r**k).bit_length() // 32
    return digits * (0.7**statistics if reading.way.knows_values else 1)


def _expected_edges(patterns: Patterns, family: Family) -> float:
    """Take the edges to grow as a power of n times an exponential, which three trials fix."""
    edges = partial(trial_edges, patterns, family, prices=RELEASED)
    if (n := trial_size(patterns, family, RELEASED)) == family.n:
        return edges(n)
    first, second, third = (math.log(edges(k)) for k in (n - 2, n - 1, n))
    earlier, later = math.log((n - 1) / (n - 2)), math.log(n / (n - 1))
    growth = max(third - second, 0)
    power = min(max((second - first - growth) / (earlier - later), 0), growth / later)
    rate = growth - power * later
    return math.exp(min(third + power * math.log(family.n / n) + rate * (family.n - n), 200))


class SimplifiedStates(_ReleasedStates):
    """Where its cost is not known, it is judged by a guess from its first levels."""

    def __init__(self, request: Request, budget: Budget, most_steps: float) -> None:
        self._most_steps = 2 * most_steps + LOOK_AHEAD
        super().__init__(request, budget)

    def _steps_to_start(self) -> float:
        family, prices = self.request.board.family, self.prices
        patterns = (s for s in self.request.evaluated if isinstance(s, Occurrences))
        tails = sum(len(s.pattern(family).values) for s in patterns)
        return 3 * family.n * prices.level + (family.n + 36) * tails * prices.tail

    def _tracked(self, splits_combinations: bool) -> Tracked:
        request = self.request.substituted(simplified) if splits_combinations else self.request
        return Tracked(request, splits_combinations)

    def _ways(self, tracked: Tracked) -> Iterator[Way]:
        """Yield the directions, the fewest edges first; then the same, knowing the values."""
        family, is_group = tracked.board.family, tracked.board.is_whole_group
        cases = [(tracked, maps) for maps in (DIRECTIONS if is_group else ON_SHAPES)]
        ways = [way for _, way in sorted(successes(_tried, cases), key=itemgetter(0))]
        yield from ways
        terms = (term for s in tracked.statistics for term in s.terms(family) or ())
        if any(term.is_pair for term in terms):
            self.budget.check(family.n**4 * self.prices.pair_entry)
        for way in ways:
            if any(ways[0].patterns) or way.maps in ON_SHAPES:
                yield way._replace(knows_values=True)

    def _bound(self, reading: Reading) -> Bound:
        return bound(reading, self.prices, _digits_per_cell)

    def _read(self, tracked: Tracked, way: Way, shown: Shown) -> Reading:
        if any(statistic in CYCLES for statistic in tracked.statistics):
            raise Obstacle("cyc is not walked beside the others")
        if any(s.terms(tracked.board.family) is not None for s in way.patterns.counted):
            raise Obstacle("a count of two colored letters is searched, and not walked")
        return super()._read(tracked, way, shown)

    def _meter(self, most_steps: float = math.inf) -> Meter:
        return super()._meter(most_steps if self._reading.is_predictable else self._most_steps)

    def _estimate(self) -> None:
        self.steps = self._disclosing(self._guessed_steps)

    def _guessed_steps(self, reading: Reading) -> float:
        """Correct the bound by the first levels and, if those are not all, by the trials."""
        steps, (r, _, n, _) = self._bound(reading).steps + self._table_steps, reading.family
        if reading.is_predictable:
            return steps
        seen, rows, states = self._look_ahead(reading)
        if states.is_finished:
            return seen + self._table_steps + ROW_STEPS * rows
        if any(reading.way.patterns):
            edges = _expected_edges(reading.way.patterns, reading.family)
            # Were the states of the terms and of the threats independent, their numbers would
            # multiply. Were they alike, only one would count. The square root lies between.
            threats_per_state = edges / (r * n * n / 2) + 1
            return steps * math.sqrt(threats_per_state) + 3 * self.prices.edge * edges
        if reading.folds:
            return max(steps, seen * n / max(states.place, 1))
        return max(steps * REACHED_SHARE, seen) if reading.carries_sets else steps

    def _look_ahead(self, reading: Reading) -> tuple[float, int, States]:
        """Build the first levels. Return their steps, the counts in the last, and the states."""
        meter, most = Meter(self.request, self.prices), min(LOOK_AHEAD, self.budget.steps / 2)
        states, carried, rows = reading.run(0, meter).states, 0, 0
        while not states.is_finished:
            if meter.steps + states.candidates * self.prices.edge / 2 > most:
                break
            if level := states.advance():
                carried += len(level.sources) * math.prod(level.shape)
                rows = level.size * math.prod(level.shape)
        digits = int((1 + self.request.board.log_size / 20) * carried)
        return (meter.steps + self.prices.digit * digits) * len(reading.totals), rows, states
