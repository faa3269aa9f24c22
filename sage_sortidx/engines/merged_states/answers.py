"""Run a reading to its end: to count the elements, or to number them."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...protocols import Counts, Row
from ...runtime.limits import Obstacle
from ...statistics import Nature
from ...statistics.own.hidden_letters import warn_of_difference
from ...subsets.walks import Label, Option, Walk
from ...windows.blocks import Array, Block
from ...windows.family import Word
from ..meter import Meter
from .boxes import whole_counts
from .reading import Reading
from .run import End, Run


def _finished(reading: Reading, run: Run, keeps_all: bool) -> list[End]:
    """Finish a run, and hold each fold of a user's to real letters, on some windows."""
    if not (ends := run.finish(keeps_all)) or run.trail is None:
        return ends
    states, *labels = run.trail.paths()
    windows, family = list(reading.block(*labels).windows()), reading.family
    for statistic in (
        statistic for statistic in reading.folds if statistic.nature is not Nature.KNOWN
    ):
        learned = dict(zip(windows, run.fold_values(statistic, states), strict=True))
        for window, value in learned.items():
            if value not in {real := statistic.evaluate(family, window)}:
                raise Obstacle(warn_of_difference(statistic.name, family, window, real, value))
    return ends


def counted(reading: Reading, meter: Meter) -> Counts:
    counts = Counter[Row]()
    for total in reading.totals:
        for end in _finished(reading, reading.run(total, meter), keeps_all=False):
            counts[end.row] += end.ways
    return reading.tracked.answer(counts)


class _Position(NamedTuple):
    """A count, and so the prefixes that it counts."""

    run: int
    place: int
    state: int
    cell: tuple[int, ...]


class StateWalk(Walk[_Position]):
    """It keeps every level, and goes backwards along the edges into a state."""

    def __init__(self, reading: Reading, meter: Meter) -> None:
        self._reading, self.board, self.length = reading, reading.tracked.board, reading.family.n
        self._runs = [reading.run(total, meter) for total in reading.totals]
        self._starts, self.size = list[_Position](), 0
        for index, run in enumerate(self._runs):
            for end in _finished(reading, run, keeps_all=True):
                if reading.tracked.accepts(end.row):
                    self._starts.append(_Position(index, self.length, end.state, end.cell))
                    self.size += end.ways

    def options(self, position: _Position | None) -> list[Option]:
        """Return each edge into the state along which some prefixes reach this cell."""
        if position is None:
            return [option for start in self._starts for option in self.options(start)]
        run, place = self._runs[position.run], position.place - 1
        level, digits = run.levels[place], run.digits[place]
        edges = np.arange(*level.starts[position.state : position.state + 2])
        cells = np.array(position.cell, np.intp)[:, None] - level.shifts[:, edges]
        is_inside = ((cells >= 0) & (cells < np.array(digits[0].shape[1:])[:, None])).all(axis=0)
        edges, cells = edges[is_inside], cells[:, is_inside]
        sources = level.sources[edges]
        ways = whole_counts(digits, (sources, *cells))
        columns = level.values[edges], level.colors[edges], sources, cells.T, ways
        return [
            ((value, color), _Position(position.run, place, source, tuple(cell)), count)
            for value, color, source, cell, count in zip(
                *(c.tolist() for c in columns), strict=True
            )
            if count
        ]

    def block(self, numbers: Array, colors: Array) -> Block:
        return self._reading.block(numbers, colors)

    def labels(self, window: Word) -> list[Label]:
        return self._reading.labels(window)
