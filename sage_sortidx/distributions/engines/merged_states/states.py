"""The states that can be reached at each place, and the edges between them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...arrays.blocks import Array, integer_type
from .gains import Gains


@dataclass
class Quantity:
    """A statistic. It has an axis in the counts of each state, unless the state ``carries`` it."""

    gains: Gains
    is_carried: bool = False
    modulus: int | None = None
    #: What the conditions allow, in the units of the gains.
    bounds: tuple[Any, Any] | None = None

    def can_end_well(self, place: int, low: Array, high: Array) -> Any:
        if self.bounds is None:
            return True
        least, most = (bound[place + 1 :].sum() for bound in (self.gains.lows, self.gains.highs))
        floor, ceiling = self.bounds[0] - most, self.bounds[1] - least
        if low.dtype != object:
            floor, ceiling = (min(max(bound, -(2**62)), 2**62) for bound in (floor, ceiling))
        return (low <= ceiling) & (high >= floor)


class Level(NamedTuple):
    """The edges into state s are those from ``starts[s]`` to ``starts[s + 1]``."""

    starts: Array
    sources: Array
    values: Array
    colors: Array
    #: By axis and edge: how far the counts of the source move along that axis.
    shifts: Array
    #: The lengths of the axes, and a bound on the counts.
    shape: tuple[int, ...]
    largest: float
    #: By quantity and state: the least sum, where an axis starts.
    lows: list[Array]


def memory_needed(quantities: Sequence[Quantity]) -> tuple[int, int]:
    """Return how many of the last values matter to a later term, and how many of the colors."""
    values = colors = 0
    for width, table in (item for q in quantities for item in q.gains.runs.items()):
        for k in range(width - 1):
            values = max(values, (width - 1 - k) * (table.shape[2 * k + 1] > 1))
            colors = max(colors, (width - 1 - k) * (table.shape[2 * k + 2] > 1))
    return values, colors


def _keys(columns: Sequence[Array]) -> Array:
    """Return one integer for each row, the same for equal rows."""

    def renumbered(column: Array) -> Array:
        return np.unique(column, return_inverse=True)[1]

    key = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        if column.dtype == object or int(column.max()) - int(column.min()) > 2**31:
            column = renumbered(column)
        column = column - column.min()
        radix = int(column.max()) + 1
        key = (renumbered(key) if (int(key.max()) + 1) * radix >= 2**63 else key) * radix + column
    return key


def levels(
    quantities: Sequence[Quantity], allowed: Array, r: int, check: Callable[[int], None]
) -> Iterator[Level]:
    """``allowed`` says which values a place may hold. ``check`` gets each count of edges."""
    n, (value_count, color_count) = len(allowed), memory_needed(quantities)
    sets, paths = np.zeros(1, np.int64), np.ones(1)
    last_values: list[Array] = []
    last_colors: list[Array] = []
    lows = highs = [np.zeros(1, np.int64)] * len(quantities)
    for place in range(n):
        used = sets[:, None] >> np.arange(n) & 1
        sources, values = np.nonzero((used == 0) & allowed[place])
        check(len(sources) * r)
        colors = np.tile(np.arange(r), len(sources))
        sources, values = np.repeat(sources, r), np.repeat(values, r)
        recent: list[list[Any]] = [
            [None] * 3 + [column[sources] for column in last] + [new]
            for last, new in ((last_values, values), (last_colors, colors))
        ]
        letters = list(zip(*(columns[-4:] for columns in recent), strict=True))
        new_lows, new_highs, kept = [], [], np.ones(len(sources), bool)
        for q, low, high in zip(quantities, lows, highs, strict=True):
            gain = np.int64(0) if q.modulus == 1 else q.gains.at(place, used, sources, letters)
            gain = gain if q.is_carried else gain.astype(np.int64, copy=False)
            new_lows.append((low[sources] + gain) % q.modulus if q.modulus else low[sources] + gain)
            new_highs.append(new_lows[-1] if q.is_carried else high[sources] + gain)
            kept &= q.can_end_well(place, new_lows[-1], new_highs[-1])
        if not (edges := np.flatnonzero(kept)).size:
            return
        counts = (value_count, color_count) if place < n - 1 else (0, 0)
        memory = [
            columns[len(columns) - min(k, place + 1) :]
            for columns, k in zip(recent, counts, strict=True)
        ]
        carried = [low for q, low in zip(quantities, new_lows, strict=True) if q.is_carried]
        new_sets = sets[sources] | 1 << values
        keys = _keys([column[edges] for column in (new_sets, *memory[0], *memory[1], *carried)])
        order = np.argsort(keys, kind="stable")
        keys, edges = keys[order], edges[order]
        starts = np.flatnonzero(np.r_[True, keys[1:] != keys[:-1], True])
        firsts, degrees = edges[starts[:-1]], np.diff(starts)
        sets, sources = new_sets[firsts], sources[edges]
        last_values, last_colors = ([column[firsts] for column in some] for some in memory)
        paths = np.add.reduceat(paths[sources], starts[:-1])
        lows, highs, shifts, shape = [], [], [], []
        for q, low, high in zip(quantities, new_lows, new_highs, strict=True):
            if q.is_carried:
                lows.append(low[firsts])
                highs.append(lows[-1])
                continue
            lows.append(np.minimum.reduceat(low := low[edges], starts[:-1]))
            highs.append(np.maximum.reduceat(high[edges], starts[:-1]))
            shifts.append(low - np.repeat(lows[-1], degrees))
            shape.append(int((highs[-1] - lows[-1]).max()) + 1)
        yield Level(
            starts,
            sources.astype(np.int32),
            values[edges].astype(np.int8),
            colors[edges].astype(integer_type(r)),
            np.array(shifts, integer_type(max(shape, default=0))).reshape(len(shape), len(edges)),
            tuple(shape),
            float(paths.max()),
            lows if place == n - 1 else [],
        )
