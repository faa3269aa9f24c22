"""Plan the transfer over sets. Its time and its memory are known in advance."""

from itertools import product
from math import comb, factorial, prod

import numpy as np

from ...protocols import Counts
from ...runtime import costs
from ...runtime.limits import Obstacle, successes
from ...runtime.progress import progress
from ...statistics import Statistic
from ...statistics.terms import Term
from ..gain_tables import TRANSPOSING, Gains, Maps, Setting, allowed_values
from ..plans import UNLIMITED, Budget, Plan
from ..request import Request
from ..tracked import Tracked
from .axes import Axis, Place
from .layers import CHUNK, LayerLayout, first_layer, next_layer, whole_counts

#: Beyond these, no machine could hold the counts.
MAX_PLACES, MAX_BOX = 40, 10**12
MAX_COLORS = 100


def _terms(tracked: Tracked, statistic: Statistic, maps: Maps) -> list[Term]:
    terms = tracked.terms(statistic, maps)
    if statistic not in tracked.numbers or any(
        term.kind not in (1, 2) or term.by_values or term.reads_total for term in terms
    ):
        raise Obstacle(f"{statistic.name} is not a number that sums over letters and neighbors")
    return terms


class _Schedule:
    """The axes, the step at each place, and the layout of the counts before and after each."""

    def __init__(self, request: Request, splits_combinations: bool, maps: Maps) -> None:
        tracked = Tracked(request, splits_combinations)
        self.tracked, self._family = tracked, tracked.board.family
        every_term = [_terms(tracked, statistic, maps) for statistic in tracked.statistics]
        self.axes = list(map(self._axis, tracked.statistics, every_term))
        if prod(axis.last + 1 for axis in self.axes) > MAX_BOX:
            raise Obstacle("the statistics have too many values")
        boxes: list[tuple[int, ...]] = [(1,) * len(self.axes)]
        self.places: list[Place] = []
        for place, values in enumerate(allowed_values(tracked.board, maps)):
            allowed = np.repeat(values[:, None], self._family.r, axis=1)
            self.places.append(Place(self.axes, place, boxes[-1], allowed))
            boxes.append(self.places[-1].new_box)
        lasts = [*(step.last_letters for step in self.places), (1, 1)]
        self.layouts = [self._layout(k, lasts[k], box) for k, box in enumerate(boxes)]

    def _axis(self, statistic: Statistic, terms: list[Term]) -> Axis:
        setting = Setting(self._family, knows_values=True, forgets_colors=True)
        gains = Gains(terms, setting, statistic.top(self._family), statistic.name)
        return Axis(gains, self.tracked.bounds(statistic))

    def _layout(self, k: int, lasts: tuple[int, ...], box: tuple[int, ...]) -> LayerLayout:
        """A count is at most the number of prefixes with one set and one last letter."""
        values, colors = lasts
        most = factorial(k - 1 if values > 1 else k) * self._family.r**k // colors
        return LayerLayout(self._family, k, values, colors, box, most.bit_length())

    @property
    def memory(self) -> float:
        """A queue is freed as the next one fills. Other layers stay until the next is done."""
        peaks = [
            max(old.bytes, new.bytes) if min(old.values, new.values) > 1 else old.bytes + new.bytes
            for old, new in zip(self.layouts, self.layouts[1:], strict=False)
        ]
        n = self._family.n
        return max(peaks) + 16 * comb(n, n // 2) + 30 * min(CHUNK, max(peaks))

    def _time_at(self, place: int) -> float:
        step, layout, (r, p, n, _) = self.places[place], self.layouts[place + 1], self._family
        lasts, news = prod(step.last_letters), prod(step.of_neighbors.shape[2:])
        of_products = len(step.neighbor_shifts) * news * (1 + lasts / costs.PRODUCTS_PER_PASS)
        passes = lasts + of_products + (n - place) * r * (1 if layout.values > 1 else 3)
        cells = layout.digits * p * prod(step.wide_box)
        per_set = passes * cells * layout.floats.itemsize * costs.PER_PASSED_BYTE
        return comb(n, place) * (per_set + n * costs.PER_SET_AND_VALUE) + n * r * costs.PER_PIECE

    @property
    def time(self) -> float:
        return sum(map(self._time_at, range(self._family.n)))


class SetTransfer(Plan):
    """
    The plan for a transfer over the sets of values that are used.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.set_transfer.set_plan import SetTransfer
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('exc')])
        sage: sorted(SetTransfer(request).counts().items())
        [((0,), 1), ((1,), 4), ((2,), 1)]
    """

    title, takes_shapes = "transfer over sets", True

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        r, _, n, _ = request.board.family
        if not 0 < n <= MAX_PLACES or r > MAX_COLORS:
            raise Obstacle(f"it takes 1 to {MAX_PLACES} places, and at most {MAX_COLORS} colors")
        table_steps = request.table_entries() * self.prices.entry
        per_place = 2**n * costs.PER_SET_AND_VALUE + n * r * costs.PER_PIECE
        budget.check(table_steps + n * per_place)
        request.check_result_size()
        request = request.substituted(request.tables.by_values)
        # The window may be read by places or by values.
        ways = product([request], request.ways_to_split, [(), TRANSPOSING])
        self._schedule = min(successes(_Schedule, ways), key=lambda schedule: schedule.time)
        self.steps, self.memory = self._schedule.time + table_steps, self._schedule.memory
        request.check_transfer(self.steps, self.memory)

    def counts(self) -> Counts:
        schedule = self._schedule
        layer, later = first_layer(schedule.layouts[0]), schedule.layouts[1:]
        total = sum(comb(len(later), k) * prod(layout.box) for k, layout in enumerate(later))
        with progress(total, "counts") as advance:
            for step, layout in zip(schedule.places, later, strict=True):
                layer = next_layer(layer, step, layout, advance)
        counts = {
            tuple(map(Axis.value, schedule.axes, cell)): count
            for cell, count in np.ndenumerate(whole_counts(layer))
            if count
        }
        return schedule.tracked.answer(counts)
