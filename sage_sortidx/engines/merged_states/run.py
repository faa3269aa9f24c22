"""One pass from the first place to the last: the states, their counts, and the rows at the end."""

from collections.abc import Iterator
from functools import cache, partial
from math import prod
from typing import Any, NamedTuple

import numpy as np

from ...protocols import Row
from ...runtime.progress import watched
from ...statistics import Nature, Statistic
from ...windows.blocks import Array
from ..meter import Meter
from ..tracked import Tracked
from .boxes import Digits, advanced, bytes_needed, whole_counts
from .fold_part import Folded
from .states import Level, Quantity, States

#: So many edges into each state are kept, or only one if there are over so many states.
KEPT_EDGES, MANY_STATES = 4, 10**5
#: About so many letters are traced back, in no fewer windows than this.
TRACED_LETTERS, FEWEST_WINDOWS = 1000, 8


class Trail:
    """
    For each place and state, a few random edges: their sources, values and colors.

    A fold is learned from hidden letters, which a user's function might tell from real ones in a
    way that we cannot see, as by ``type(x.value)``. So some windows are traced back from the last
    states, and the value that the run found for each is compared with that on real letters.
    """

    def __init__(self) -> None:
        self._random, self._edges = np.random.default_rng(0), list[list[Array]]()

    def add(self, level: Level) -> None:
        shape = KEPT_EDGES if level.size < MANY_STATES else 1, level.size
        kept = self._random.integers(level.starts[:-1], level.starts[1:], shape)
        self._edges.append([part[kept] for part in (level.sources, level.values, level.colors)])

    def paths(self) -> tuple[Array, Array, Array]:
        """Return some last states, and the values and the colors that led to each, last first."""
        count = max(TRACED_LETTERS // len(self._edges), FEWEST_WINDOWS)
        states = ends = np.resize(self._random.permutation(self._edges[-1][0].shape[1]), count)
        letters = []
        for sources, values, colors in reversed(self._edges):
            chosen = self._random.integers(len(sources), size=count), states
            letters.append((values[chosen], colors[chosen]))
            states = sources[chosen]
        values, colors = np.array(letters, np.int64).transpose(1, 0, 2)
        return ends, values, colors


class End(NamedTuple):
    """A count at the last place, with the values of the statistics that it stands for."""

    row: Row
    state: int
    cell: tuple[int, ...]
    ways: int


class Run:
    """The transfer for one total color, whose quantity comes last if it matters."""

    def __init__(
        self,
        tracked: Tracked,
        states: States,
        quantities: dict[Statistic | None, Quantity],
        folds: dict[Statistic, Folded],
        total: int,
        meter: Meter,
    ) -> None:
        self._tracked, self._folds, self._total = tracked, folds, total
        self.states, self.quantities, self.meter = states, quantities, meter
        #: If they are kept: the levels, and the counts before each.
        self.levels: list[Level] = []
        self.digits: list[Digits] = []
        self.trail = (
            Trail() if any(statistic.nature is not Nature.KNOWN for statistic in folds) else None
        )

    def _every_level(self) -> Iterator[Level]:
        while not self.states.is_finished and (level := self.states.advance()):
            yield level

    def finish(self, keeps_all: bool) -> list[End]:
        """Carry the counts through all the places. A walk needs every level to be kept."""
        axes = sum(not quantity.is_carried for quantity in self.quantities.values())
        digits = [np.ones((1,) * (1 + axes), np.uint32)]
        for level in watched(self._every_level(), "places", self._tracked.board.family.n):
            counts = len(level.sources) * prod(level.shape) * len(digits)
            self.meter.spend(self.meter.prices.digit * counts, bytes_needed(digits, level))
            if keeps_all:
                self.levels.append(level)
                self.digits.append(digits)
                self.meter.held_bytes += self.meter.prices.kept_bytes * len(level.sources)
                self.meter.held_bytes += sum(digit.nbytes for digit in digits)
            if self.trail:
                self.trail.add(level)
            digits = advanced(digits, level)
        return self._ends(digits) if self.states.size else []

    def _sums(self, states: Array, cells: list[Array]) -> dict[Statistic | None, list[int]]:
        """Return each quantity's value at some counts."""
        axes, found = iter(cells), {}
        for (key, quantity), span in zip(self.quantities.items(), self.states.spans, strict=True):
            sums = span.low[states] if quantity.is_carried else span.low[states] + next(axes)
            found[key] = (
                sums.astype(object) * quantity.gains.unit + quantity.gains.offset
            ).tolist()
        return found

    def fold_values(self, statistic: Statistic, states: Array) -> list[Any]:
        """Return the values of a fold at some last states."""
        fold = self._folds[statistic]
        return [fold.values[k] for k in fold.columns[0][states].tolist()]

    def _ends(self, digits: Digits) -> list[End]:
        """Return each nonzero count at the last place that has the right total color."""
        states, *cells = index = np.nonzero(np.bitwise_or.reduce(digits))
        self.meter.spend(self.meter.prices.end * len(states))
        sums, tracked, columns = self._sums(states, cells), self._tracked, []
        for statistic in tracked.statistics:
            if statistic in self._folds:
                columns.append(self.fold_values(statistic, states))
            else:  # an avoided pattern has no sums
                plain = cache(partial(statistic.plain, tracked.board.family))
                columns.append(list(map(plain, sums.get(statistic, [0] * len(states)))))
        rows = zip(*columns, sums.get(None, [0] * len(states)), strict=True)
        places = zip(*(part.tolist() for part in index), strict=True)
        return [
            End(tuple(row), state, tuple(cell), ways)
            for (*row, color), (state, *cell), ways in zip(
                rows, places, whole_counts(digits, index), strict=True
            )
            if color == self._total
        ]
