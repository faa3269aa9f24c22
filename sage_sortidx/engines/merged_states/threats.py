"""
What is left of a pattern once some of its first letters have been matched.

ALGORITHM:

A *threat* is a *tail* of a pattern, with an interval for each letter: the ranks that it may have
among the unused values. The whole pattern, with full intervals, is the first threat. When a letter
of rank k is placed, each threat

- *stays*, unless its head had to come next. Ends of intervals above k move down by one;
- *advances* too, if the letter fits its head. The head goes, and k cuts the other intervals.

Then each interval gives up the room that the tail's other letters need, and a threat with no room
is dropped. A threat that loses its last letter is an occurrence. With one color, every value in the
interval of a lone letter is sure to come, so those occurrences are counted at once.

EXAMPLES:

In S_5, the letter 2 matches the head of 132. Of the unused values 1, 3, 4, 5, the tail then needs
one of the ranks 2, 3, followed by one of the ranks 1, 2::

    sage: from sage_sortidx.engines.merged_states.threats import *
    sage: tails = Tails([Tail((0, 2, 1), (0, 0, 0), frozenset())], Family(1, 1, 5))
    sage: found = tails.successors(tails.first_threats(), 0r)
    sage: _, lows, highs = found.threats.only(found.advancing[0, 1])
    sage: list(zip(lows.tolist(), highs.tolist()))[1:]
    [(2, 4), (1, 3)]
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...windows.blocks import Array
from ...windows.family import Family
from ...windows.rows import grouped, row_keys

#: The end of the interval of a letter that a short tail does not have.
NO_END = 2**14


class Tail(NamedTuple):
    #: From 0.
    values: tuple[int, ...]
    colors: tuple[int, ...]
    #: The gaps that must be empty. Gap 0 is before the head, and the last after the last letter.
    adjacent: frozenset[int]

    def rest(self) -> "Tail":
        values = tuple(value - (value > self.values[0]) for value in self.values[1:])
        return Tail(values, self.colors[1:], frozenset(gap - 1 for gap in self.adjacent if gap))

    def is_end_of(self, other: "Tail") -> bool:
        """Return whether each occurrence of the other tail ends in one of this."""
        if 0 in self.adjacent and len(other.values) != len(self.values):
            return False
        while len(other.values) > len(self.values):
            other = other.rest()
        return self[:2] == other[:2] and self.adjacent <= other.adjacent

    def tighten(self, lows: Array, highs: Array) -> Array:
        """Leave each letter room for those below and above it. Return where all have some."""
        upwards = sorted(range(len(self.values)), key=self.values.__getitem__)
        for lower, upper in pairwise(upwards):
            np.maximum(lows[upper], lows[lower] + 1, out=lows[upper])
        for upper, lower in pairwise(upwards[::-1]):
            np.minimum(highs[lower], highs[upper] - 1, out=highs[lower])
        return np.logical_and.reduce(lows < highs)


class Threats(NamedTuple):
    """The intervals are by letter and threat, and half open. All tails end in the last row."""

    tails: Array
    lows: Array
    highs: Array

    def only(self, some: Array) -> "Threats":
        return Threats(self.tails[some], self.lows[:, some], self.highs[:, some])


class Successors(NamedTuple):
    """What becomes of each threat, by the rank of the next letter. -1 stands for no threat."""

    threats: Threats
    staying: Array
    #: These two need the letter to have the color of the head.
    advancing: Array
    occurrences: Array
    head_colors: Array


class Tails:
    """All the tails of some patterns."""

    def __init__(self, patterns: Iterable[Tail], family: Family) -> None:
        self._family, self._patterns, self._indices = family, list(patterns), dict[Tail, int]()
        for tail in self._patterns:
            while tail.values:
                self._indices.setdefault(tail, len(self._indices))
                tail = tail.rest()
        self._tails = list(self._indices)
        self._longest = max(len(tail.values) for tail in self._tails)
        self._head_colors = np.array([tail.colors[0] for tail in self._tails])
        self._ends = np.array([[a.is_end_of(b) for b in self._tails] for a in self._tails])

    def __len__(self) -> int:
        return len(self._tails)

    def _joined(self, groups: Sequence[tuple[Tail, Array, Array]]) -> Threats:
        count, start = sum(lows.shape[1] for _, lows, _ in groups), 0
        shape = self._longest, count
        found = Threats(
            np.empty(count, np.intp), np.zeros(shape, np.int16), np.full(shape, NO_END, np.int16)
        )
        for tail, lows, highs in groups:
            some, start = slice(start, start + lows.shape[1]), start + lows.shape[1]
            found.tails[some] = self._indices[tail]
            found.lows[-len(lows) :, some], found.highs[-len(lows) :, some] = lows, highs
        return found

    def first_threats(self) -> Threats:
        groups = []
        for tail in dict.fromkeys(self._patterns):
            lows = np.zeros((len(tail.values), 1), np.int16)
            has_room = tail.tighten(lows, highs := lows + self._family.n)
            groups.append((tail, lows[:, has_room], highs[:, has_room]))
        return self._joined(groups)

    def successors(self, threats: Threats, place: int) -> Successors:
        """Let each threat stay and advance under a letter of each rank, and number the results."""
        ranks = np.arange(self._family.n - place, dtype=np.int16)
        # The first for staying, and the second for advancing.
        indices = np.full((2, len(threats.tails), len(ranks)), -1)
        occurrences, groups, cells = np.zeros(indices.shape[1:], np.int64), [], []

        def keep(
            kind: int, some: Array, tail: Tail, lows: Array, highs: Array, mask: Array
        ) -> None:
            rows, columns = np.nonzero(mask)
            groups.append((tail, lows[:, rows, columns], highs[:, rows, columns]))
            cells.append((kind * indices.shape[1] + some[rows]) * len(ranks) + columns)

        for index in np.flatnonzero(np.bincount(threats.tails)).tolist():
            tail, some = self._tails[index], np.flatnonzero(threats.tails == index)
            lows, highs = (ends[-len(tail.values) :, some, None] for ends in threats[1:])
            fits = (lows[0] <= ranks) & (ranks < highs[0])
            lows, highs = lows - (lows > ranks), highs - (highs > ranks)
            if (rest := tail.rest()).values:
                is_above = (np.array(tail.values[1:]) > tail.values[0])[:, None, None]
                cut_lows = np.where(is_above, np.maximum(lows[1:], ranks), lows[1:])
                cut_highs = np.where(is_above, highs[1:], np.minimum(highs[1:], ranks))
                fits &= rest.tighten(cut_lows, cut_highs)
                if self._family.r == 1 and len(rest.values) == 1 and not rest.adjacent:
                    occurrences[some] = fits * (cut_highs[0] - cut_lows[0])
                else:
                    keep(1, some, rest, cut_lows, cut_highs, fits)
            elif len(ranks) == 1 or not rest.adjacent:
                occurrences[some] = fits
            if 0 not in tail.adjacent:
                keep(0, some, tail, lows, highs, tail.tighten(lows, highs))
        found = self._joined(groups)
        if count := len(found.tails):
            order, starts = grouped(row_keys([found.tails, *found.lows, *found.highs], count))
            numbers = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
            indices.ravel()[np.concatenate(cells)[order]] = numbers
            found = found.only(order[starts[:-1]])
        return Successors(
            found, indices[0], indices[1], occurrences, self._head_colors[threats.tails]
        )

    def implications(self, threats: Threats) -> Array:
        """Return, for each two threats, whether the first must come true if the second does."""
        found = self._ends[threats.tails][:, threats.tails]
        for lows, highs in zip(threats.lows, threats.highs, strict=True):
            found &= (lows[:, None] <= lows) & (highs[:, None] >= highs)
        return found
