"""The states that can be reached at each place, and the edges between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...windows.blocks import Array, integer_type
from ...windows.rows import grouped, row_keys
from ..meter import Meter
from .parts import Moves, Part
from .pattern_parts import Counted
from .prefixes import Prefix
from .term_gains import TermGains

#: What gives a statistic: it is ``offset`` plus ``unit`` times the sum of the gains.
Gaining = TermGains | Counted


class Span(NamedTuple):
    """The least and the greatest sum of gains so far, by state or by move."""

    low: Array
    high: Array


@dataclass
class Quantity:
    """A statistic. It has an axis in the counts of each state, unless the state carries it."""

    gains: Gaining
    is_carried: bool = False
    modulus: int | None = None
    #: What the conditions allow, in the units of the gains.
    bounds: tuple[int, int] | None = None

    def outcomes(self, places: int) -> int:
        """Return a bound on the number of sums that so many places leave."""
        if self.bounds is not None and self.bounds[1] <= 0 <= self.gains.lows.min():
            return 1
        return self.modulus or min(self.gains.outcomes(places), 10**30)

    def after(self, span: Span, prefix: Prefix, moves: Moves) -> Span:
        gain = self.gains.at(prefix, moves)
        if self.is_carried:
            sums = span.low[moves.sources] + gain
            return Span(*[sums % self.modulus if self.modulus else sums] * 2)
        gain = gain.astype(np.int64, copy=False)
        return Span(span.low[moves.sources] + gain, span.high[moves.sources] + gain)

    def can_end_well(self, place: int, span: Span) -> Array | bool:
        """Return where the later places can still bring the sum within the bounds."""
        if self.bounds is None:
            return True
        least, most = (bound[place + 1 :].sum() for bound in (self.gains.lows, self.gains.highs))
        floor, ceiling = self.bounds[0] - most, self.bounds[1] - least
        if span.low.dtype != object:
            floor, ceiling = (min(max(bound, -(2**62)), 2**62) for bound in (floor, ceiling))
        return (span.low <= ceiling) & (span.high >= floor)


class Level(NamedTuple):
    """The states after one place. The edges into state s run from ``starts[s]`` to the next."""

    starts: Array
    sources: Array
    #: The letter of each edge, as in ``Moves``.
    values: Array
    colors: Array
    #: By axis and edge: how far the counts of the source move along that axis.
    shifts: Array
    #: The lengths of the axes.
    shape: tuple[int, ...]

    @property
    def size(self) -> int:
        return len(self.starts) - 1


class States:
    """The states after some first places. Each call of ``advance`` takes one more."""

    def __init__(
        self,
        prefix: Prefix,
        others: Sequence[Part],
        quantities: Sequence[Quantity],
        radices: Sequence[int],
        r: int,
        meter: Meter,
    ) -> None:
        """A letter at place i must have a rank below ``radices[i]``."""
        self._prefix, self._parts, self._quantities = prefix, [*prefix.parts, *others], quantities
        self._radices, self._r, self._meter = radices, r, meter
        self.place, self.size = 0, 1
        self.spans = [Span(*np.zeros((2, 1), np.int64))] * len(quantities)

    @property
    def candidates(self) -> int:
        """The number of moves that the next place must look at."""
        return self.size * (len(self._radices) - self.place) * self._r

    @property
    def is_finished(self) -> bool:
        return self.place == len(self._radices) or not self.size

    def advance(self) -> Level | None:
        """Return the next level, or None if no prefix is that long."""
        moves, spans = self._within_bounds(self._moves())
        self.place, self.size = self.place + 1, 0
        return self._merged(moves, spans) if len(moves.sources) else None

    def _moves(self) -> Moves:
        """Return the moves that the board and all the parts allow."""
        self._meter.reach(self.place, self.size, self.candidates)
        is_open = np.zeros((self.size, len(self._radices) - self.place, self._r), bool)
        is_open[:, : self._radices[self.place]] = True
        for part in self._parts:
            part.prepare(self.place)
            if (allowed := part.allows()) is not None:
                is_open &= allowed
        extra_bytes = sum(part.bytes_per_move for part in self._parts)
        self._meter.make_edges(int(np.count_nonzero(is_open)), len(self._quantities), extra_bytes)
        cells = np.flatnonzero(is_open)
        choices = cells // self._r if self._r > 1 else cells
        sources = choices // is_open.shape[1]
        ranks, colors = choices - sources * is_open.shape[1], cells - choices * self._r
        used = self._prefix.used
        values = used.unused.ravel()[choices].astype(np.intp) if used else ranks
        return Moves(self.place, sources, ranks, colors, values)

    def _within_bounds(self, moves: Moves) -> tuple[Moves, list[Span]]:
        """Add the gains, and drop the moves after which some condition must fail."""
        spans, is_kept = [], np.ones(len(moves.sources), bool)
        for quantity, span in zip(self._quantities, self.spans, strict=True):
            spans.append(quantity.after(span, self._prefix, moves))
            is_kept &= quantity.can_end_well(moves.place, spans[-1])
        if is_kept.all():
            return moves, spans
        kept = np.flatnonzero(is_kept)
        return moves.only(kept), [Span(low[kept], high[kept]) for low, high in spans]

    def _merged(self, moves: Moves, spans: list[Span]) -> Level:
        """Make one state of all the moves that agree in every part and every carried sum."""
        columns = [part.after(moves) for part in self._parts]
        carried = [
            span.low for q, span in zip(self._quantities, spans, strict=True) if q.is_carried
        ]
        order, starts = grouped(row_keys([*chain(*columns), *carried], len(moves.sources)))
        examples = order[starts[:-1]]
        for part, some in zip(self._parts, columns, strict=True):
            part.columns = [column[examples] for column in some]
        self.size = len(examples)
        shifts, shape = self._gather_spans(spans, order, starts)
        return Level(
            starts,
            moves.sources.astype(np.int32)[order],
            moves.values.astype(integer_type(len(self._radices)))[order],
            moves.colors.astype(integer_type(self._r))[order],
            np.array(shifts, integer_type(max(shape, default=0))).reshape(len(shape), len(order)),
            tuple(shape),
        )

    def _gather_spans(
        self, spans: list[Span], order: Array, starts: Array
    ) -> tuple[list[Array], list[int]]:
        """A state's axis starts at its least sum. Return the shifts and the axes' lengths."""
        self.spans, shifts, shape = [], [], []
        for quantity, span in zip(self._quantities, spans, strict=True):
            if quantity.is_carried:
                self.spans.append(Span(*[span.low[order[starts[:-1]]]] * 2))
                continue
            low = np.minimum.reduceat(by_edge := span.low[order], starts[:-1])
            self.spans.append(Span(low, high := np.maximum.reduceat(span.high[order], starts[:-1])))
            shifts.append(by_edge - np.repeat(low, np.diff(starts)))
            shape.append(int((high - low).max()) + 1)
        return shifts, shape
