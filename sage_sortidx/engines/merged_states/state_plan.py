"""
Plan the transfer over states: choose a reading, and say what is known of its cost.

With terms alone, nearly every possible state is reached, and a bound gives the cost. With patterns,
folds, sets or conditions, the number of states shows only on the way. The plan then promises
nothing, and gives way to another engine if it turns out slower.
"""

from collections.abc import Callable, Iterator
from itertools import product
from operator import itemgetter

from ...patterns.occurrence_count import Occurrences
from ...protocols import Counts
from ...runtime.limits import Obstacle, Result, successes
from ...subsets.walks import Walk
from ..gain_tables import MAX_TABLE, TRANSPOSING, Maps
from ..meter import Meter, MeteredPlan
from ..plans import UNLIMITED, Budget
from ..request import Request
from ..tracked import Tracked
from .answers import StateWalk, counted
from .by_cycles import CYCLES, CycleReading
from .fold_part import Shown, Undisclosed
from .reading import Patterns, Reading, Way
from .reading_costs import Bound, bound, trial_edges, trial_size

#: From the left, from the right, and by values. The last two serve where a complement matters.
DIRECTIONS: list[Maps] = [
    (), ("reverse",), ("inverse",), ("reverse", "inverse"), ("reverse_complement",), TRANSPOSING,
]  # fmt: skip
MAX_PLACES = 1000


def _has_cycles(tracked: Tracked) -> bool:
    return any(statistic in CYCLES for statistic in tracked.statistics)


class MergedStates(MeteredPlan):
    """
    The plan for a transfer over states.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.merged_states.state_plan import MergedStates
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('lis')])
        sage: sorted(MergedStates(request).counts().items())
        [((1,), 1), ((2,), 4), ((3,), 1)]
    """

    title, takes_shapes = "transfer over states", True

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        r, _, n, _ = request.board.family
        if not 0 < n <= MAX_PLACES or r * n * n > MAX_TABLE:
            raise Obstacle(f"it takes 1 to {MAX_PLACES} places, and fewer colors")
        self._table_steps = request.table_entries() * self.prices.entry
        self._least_steps = self._table_steps + self._steps_to_start()
        budget.check(self._least_steps)
        request.check_result_size()
        self.request = request.substituted(request.tables.by_values)
        self._reading = self._chosen(frozenset())
        self._estimate()

    def _steps_to_start(self) -> float:
        """Return the least that the trials and the levels take, however few the states are."""
        family, prices = self.request.board.family, self.prices
        patterns = (s for s in self.request.evaluated if isinstance(s, Occurrences))
        tails = sum(len(s.pattern(family).values) for s in patterns)
        # The trials take as long as some four runs of nine places.
        return family.n * (3 * prices.level + tails * prices.tail) + 36 * tails * prices.tail

    def _steps_to_know_values(self, tracked: Tracked) -> float:
        """Return the least that the tables by values take, with the 2^n sets if all are reached."""
        family, n = tracked.board.family, tracked.board.family.n
        has_pairs = any(term.is_pair for s in tracked.statistics for term in s.terms(family) or ())
        least = n**4 * self.prices.pair_entry if has_pairs else 0
        if tracked.board.is_whole_group and not tracked.conditions:
            least += 2**n * self.prices.edge
        return least

    def _tried(self, tracked: Tracked, maps: Maps) -> tuple[float, Way]:
        """Return the edges that the patterns need in a trial of a direction, and that way."""
        way, family = Way(maps, False, Patterns.of(tracked, maps)), tracked.board.family
        if not any(way.patterns):
            return 0, way
        size = trial_size(way.patterns, family, self.prices)
        return trial_edges(way.patterns, family, size, self.prices), way

    def _ways(self, tracked: Tracked) -> Iterator[Way]:
        """Yield the directions, the most promising first; then the same, knowing the values."""
        if _has_cycles(tracked):
            self.budget.check(self._steps_to_know_values(tracked))
            yield Way((), True, Patterns.of(tracked, ()))
            return
        allowed = DIRECTIONS if tracked.board.is_whole_group else [(), TRANSPOSING]
        tried = sorted(successes(self._tried, product([tracked], allowed)), key=itemgetter(0))
        yield from (ways := [way for _, way in tried])
        self.budget.check(self._steps_to_know_values(tracked))
        if not any(ways[0].patterns):
            ways = [way for way in ways if way.maps in ((), TRANSPOSING)]
        yield from (way._replace(knows_values=True) for way in ways)

    def _read(self, tracked: Tracked, way: Way, shown: Shown) -> Reading:
        """Return a reading, unless it is sure to pass a limit."""
        reading = (CycleReading if _has_cycles(tracked) else Reading)(tracked, way, shown)
        if reading.is_predictable:
            steps, _, widest, digits = self._bound(reading)
            self.request.check_transfer(steps, max(widest * self.prices.building_bytes, 4 * digits))
        return reading

    def _bound(self, reading: Reading) -> Bound:
        return bound(reading, self.prices)

    def _tracked(self, splits_combinations: bool) -> Tracked:
        return Tracked(self.request, splits_combinations)

    def _chosen(self, shown: Shown) -> Reading:
        """
        Take the first way that works, with combinations whole or split, whichever looks cheaper.
        """

        def first_reading(splits_combinations: bool) -> Reading:
            tracked = self._tracked(splits_combinations)
            return next(
                successes(self._read, ((tracked, way, shown) for way in self._ways(tracked)))
            )

        first, *others = successes(first_reading, product(self.request.ways_to_split))
        return min(first, *others, key=lambda r: self._bound(r).steps) if others else first

    def _estimate(self) -> None:
        if self._reading.is_predictable:
            steps, _, widest, digits = self._bound(self._reading)
            self.steps = steps + self._table_steps
            self.memory = widest * self.prices.building_bytes + digits * self.prices.digit_bytes
        else:
            self.steps, self.memory, self.can_give_way = self._least_steps, 0, True
            self.known_so_far = "the number of its states shows only on the way"

    def _disclosing(self, task: Callable[[Reading], Result]) -> Result:
        """Do a task, and start again each time that a fold asks for more: at most twice a fold."""
        while True:
            try:
                return task(self._reading)
            except Undisclosed as more:
                self._reading = self._chosen(self._reading.shown | more.asked)

    def _counted(self, meter: Meter) -> Counts:
        return self._disclosing(lambda reading: counted(reading, meter.restarted()))

    def members(self) -> Walk:
        if isinstance(self._reading, CycleReading):
            raise Obstacle("it only counts where it reads the cycles")
        return self._disclosing(lambda reading: StateWalk(reading, self._meter()))
