"""What the next letter adds to a statistic, as tables."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import comb
from typing import Any

import numpy as np

from ....statistics.terms import PlacedLetter, Term
from ....words.family import Family
from ...arrays.blocks import Array
from ...limits import Obstacle

#: The most entries in one table.
MAX_TABLE = 10**7


def _table(term: Term, family: Family, total: int, dtype: Any, name: str) -> Array:
    """
    Return a term by its first place, then by each letter's value and color; a pair has the second
    place before the second letter. An axis that does not matter may have length 1.
    """
    r, _, n, _ = family
    places, values = np.arange(1, n + 2 - term.width + term.is_pair), np.arange(1, n + 1)

    def under(colors: Array) -> Array:
        axes: Any
        if term.is_pair:
            axes = np.ix_(*[places, values, colors] * 2)
            letters = [PlacedLetter(axes[k], axes[k + 1], axes[k + 2], total) for k in (0, 3)]
        else:
            axes = np.ix_(places, *[values, colors] * term.width)
            letters = [
                PlacedLetter(axes[0] + k, axes[2 * k + 1], axes[2 * k + 2], total)
                for k in range(term.width)
            ]
        table = np.asarray(term.function(*letters))
        return table.reshape(table.shape or (1,) * len(axes))

    if (len(places) if term.width > 1 else 1) ** term.is_pair * n * (
        n * min(r, 2)
    ) ** term.width > MAX_TABLE:
        raise Obstacle(f"the table for {name} would be too large")
    table = under(np.arange(min(r, 2)))
    colored = table.shape[2::3] if term.is_pair else table.shape[2::2]
    if r > 2 and max(colored) > 1:
        if table.size * n / len(table) * (r / 2) ** colored.count(2) > MAX_TABLE:
            raise Obstacle(f"the table for {name} would be too large")
        table = under(np.arange(r))
    return (table.astype(np.int8) if table.dtype == bool else table).astype(dtype) * term.factor


def _split(pairs: Array, n: int, name: str) -> tuple[Array, Array]:
    """
    Write h(x, y) as A(x, the value of y) + B(y, the value of x), and return A and B.

    Any place can precede the last and follow the first, so those two fix the candidates.
    """
    pairs = np.broadcast_to(pairs, (n, n, pairs.shape[2], n, n, pairs.shape[5]))
    earlier = pairs[:, :, :, -1:, :, :1]
    later = pairs[:1, :, :1] - earlier[:1, :, :1]
    i, v, _, j, w, _ = np.ix_(*map(range, pairs.shape))
    if ((pairs != earlier + later) & (i < j) & (v != w)).any():
        raise Obstacle(f"the pairs of {name} do not split")
    differs = (1 - np.eye(n, dtype=np.int64))[None, :, None, :]
    return earlier[:, :, :, 0, :, 0] * differs, later[0, :, 0].transpose(1, 2, 3, 0) * differs


def _by_place(extreme: Callable[..., Array], table: Array) -> list[int]:
    return list(extreme(table.reshape(len(table), -1), axis=1).tolist())


def _values(table: Array) -> Array:
    """Return the distinct entries, with no sorting if they are small."""
    if table.dtype == object or (low := table.min()) + table.size < table.max():
        return np.unique(table)
    return np.flatnonzero(np.bincount((table - low).ravel())) + low


class Gains:
    """The statistic is ``offset`` plus ``unit`` times the sum of the gains."""

    def __init__(
        self, terms: Sequence[Term], family: Family, total: int, top: int, name: str
    ) -> None:
        r, _, n, _ = family
        dtype = np.int64 if max([top, *(abs(t.factor) for t in terms)]) * 8 * n < 2**62 else object
        sums: dict[Any, Any] = defaultdict(int)
        for term in (term.by_places() for term in terms if term.width <= n):
            if term.by_values:
                raise Obstacle(f"the transfer over sets does not give {name}")
            sums[term.kind] = sums[term.kind] + _table(term, family, total, dtype, name)
        #: By place, value and color.
        self.letter = np.zeros((n, n, r), dtype) + sums.pop(1, 0)
        #: The same, and by a value: what is added if that value has been used.
        self.of_used: Array | None = None
        lows, highs = (np.array(_by_place(f, self.letter), object) for f in (np.min, np.max))
        self.offset = lows.sum()
        self.letter -= lows.astype(dtype)[:, None, None]
        #: Bounds on the gain at each place.
        self.lows, self.highs = lows - lows, highs - lows
        if "pairs" in sums:
            to_later, to_earlier = _split(sums.pop("pairs"), n, name)
            self.letter += to_later.sum(axis=3)
            self.of_used = np.broadcast_to(to_earlier - to_later, (n, n, r, n))
            self._widen(to_later, range(n - 1, -1, -1))
            self._widen(to_earlier, range(n))
        #: By the last place, and then by the value and the color of each letter.
        self.runs: dict[int, Array] = {}
        self.records: dict[tuple[int, int], Array] = {}
        for kind, table in sums.items():
            if isinstance(kind, tuple):
                self.records[kind] = np.broadcast_to(table, (n, n, r))
                self._widen(np.stack([self.records[kind], np.zeros((n, n, r), dtype)], 1), [1] * n)
            else:
                table = np.broadcast_to(table, (n + 1 - kind, *table.shape[1:]))
                self.runs[kind] = np.concatenate([np.zeros_like(table[:1])] * (kind - 1) + [table])
                self._widen(self.runs[kind], [1] * n)
        self._scale(n)

    def _widen(self, table: Array, repeats: Sequence[int]) -> None:
        self.lows += np.array(_by_place(np.min, table), object) * list(repeats)
        self.highs += np.array(_by_place(np.max, table), object) * list(repeats)

    def _scale(self, n: int) -> None:
        tables = [self.letter, *self.runs.values(), *self.records.values()]
        tables += [] if self.of_used is None else [self.of_used]
        values = np.unique(np.concatenate([_values(table) for table in tables]))
        self.unit = unit = int(np.gcd.reduce(np.append(values, 0))) or 1
        self.lows, self.highs = -(-self.lows // unit), self.highs // unit
        self.letter = self.letter // unit
        self.of_used = None if self.of_used is None else self.of_used // unit
        self.runs = {width: table // unit for width, table in self.runs.items()}
        self.records = {corner: table // unit for corner, table in self.records.items()}
        self._kinds, self._per_place = len(values), len(tables) + n * (self.of_used is not None)

    def outcomes(self, places: int) -> int:
        """Return a bound on the number of sums that so many places can reach."""
        span = (self.highs - self.lows)[:places].sum() + 1
        if self._kinds > 50:
            return int(span)
        return int(min(span, comb(places * self._per_place + self._kinds, self._kinds)))

    def at(
        self, place: int, used: Array, sources: Array, letters: Sequence[tuple[Any, Any]]
    ) -> Array:
        """
        Return the gain on each edge.

        ``used`` holds the set of each state as a row of 0 and 1. ``letters`` holds the values and
        colors of each edge from 0, the new letter last.
        """
        (values, colors), n = letters[-1], used.shape[1]
        gain = self.letter[place][values, colors]
        if self.of_used is not None:
            table = self.of_used[place]
            gain = gain + (used @ table.reshape(-1, n).T)[sources, values * table.shape[1] + colors]
        for width, table in self.runs.items():
            if place >= width - 1:
                index = [part for letter in letters[-width:] for part in letter]
                axes = zip(index, table.shape[1:], strict=True)
                gain = gain + table[place][tuple(i if size > 1 else 0 for i, size in axes)]
        for (side, height), table in self.records.items():
            others = (used if side < 0 else 1 - used)[:, ::-height]
            beyond = (np.cumsum(others, axis=1) - others)[:, ::-height]
            gain = gain + table[place][values, colors] * (beyond[sources, values] == 0)
        return gain
