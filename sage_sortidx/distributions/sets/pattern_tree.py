"""
Grow the words of G(r,1,n) that avoid some patterns, a letter at a time, after W. Kuszmaul.

Say that no pattern has over k letters. Then a longer word avoids them if it still does without any
one of its last k + 1 letters. So each word keeps, for each color, a *mask* of the ranks that may
be appended. It is the AND of the masks of k shorter words, each with one bit doubled, and no
pattern is searched for after the first k letters.

Those shorter words differ from it only near its end. So the tree can be cut into branches, and
grown depth first in little memory.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ...words.family import Family
from ..arrays.blocks import Array, Block, integer_type
from ..limits import OutOfRoom

#: A branch is cut to about so many possible children, or fewer if they are long.
BRANCH = 2**18
#: Long patterns keep a branch from being cut. All the levels that are open may take so many bytes.
MAX_BYTES = 10**9


@dataclass
class _Level:
    """Some words of one length, in the order of their prefixes."""

    length: int
    #: By word and color.
    masks: Array
    #: For each of the last k - 1 letters, the last first: its rank as one bit, and the row of
    #: ``children`` for the word without it.
    ranks: list[Array]
    without: list[Array]
    #: By the word before, the color and the rank: the index of that word here.
    children: Array
    #: For each earlier level that matters to a cut, the last first: the index of each parent.
    parents: list[Array]
    #: By place and word. They may be dropped, once no pattern is searched for.
    windows: tuple[Array, Array] | None
    #: The bytes of this level and of those that it grew from.
    held: int


class PatternTree:
    def __init__(self, family: Family, k: int, avoids: Callable[[Block], Array]) -> None:
        """``avoids`` tests words of up to k letters."""
        self._family, self._k, self._avoids = family._replace(p=1), max(k, 2), avoids
        self._bytes = next(
            (size for size in (1, 2, 4, 8) if family.n <= 8 * size), -(-family.n // 8)
        )
        self._dtype: Any = np.dtype(f"<u{self._bytes}") if self._bytes <= 8 else object
        self._width = 8 * self._bytes
        self._bits = np.array([1 << rank for rank in range(self._width)], self._dtype)

    def _slots(self, masks: Array) -> Array:
        """Return the positions of the set bits, by word, color and rank."""
        if self._dtype is object:
            data = b"".join([mask.to_bytes(self._bytes, "little") for mask in masks.flat])
            masks = np.frombuffer(data, np.uint8)
        return np.flatnonzero(np.unpackbits(masks.view(np.uint8), bitorder="little").view(bool))

    def _bit_count(self, masks: Array) -> int:
        if self._dtype is object:
            return sum(map(int.bit_count, masks.flat))
        return int(np.count_nonzero(np.unpackbits(masks.view(np.uint8))))

    def _split(self, slots: Array) -> tuple[Array, Any, Array]:
        """Return the word, the color and the rank of each slot."""
        rows = slots // self._width
        words = rows // self._family.r if self._family.r > 1 else rows
        return (
            words,
            rows - words * self._family.r if self._family.r > 1 else 0,
            slots - rows * self._width,
        )

    def _appended(
        self, windows: Any, words: Array, colors: Any, ranks: Array
    ) -> tuple[Array, Array]:
        tables = [np.empty((len(old) + 1, len(words)), old.dtype) for old in windows]
        values, shades = tables
        values[:-1], values[-1] = windows[0].take(words, axis=1), ranks + 1
        values[:-1] += (values[:-1] >= values[-1]).view(np.int8)
        shades[:-1], shades[-1] = (
            windows[1].take(words, axis=1) if self._family.r > 1 else 0,
            colors,
        )
        return values, shades

    def _parts(self, level: _Level) -> Iterator[slice]:
        r, _, n, _ = self._family
        size = max(BRANCH // (r * (level.length + 1) * (n // 16 + 1)), 1)
        return (slice(start, start + size) for start in range(0, len(level.masks), size))

    def _children(self, level: _Level, part: slice) -> tuple[Array, Block]:
        slots = self._slots(level.masks[part])
        words, colors, ranks = self._split(slots)
        values, shades = self._appended(level.windows, words + part.start, colors, ranks)
        return slots, Block(self._family._replace(n=level.length + 1), values, shades[:, :, None])

    def _searched(self, level: _Level) -> _Level:
        """Take out of the masks of short words whatever would make a pattern."""
        for part in self._parts(level) if level.length < self._k else ():
            slots, block = self._children(level, part)
            rows, ranks = np.divmod(slots[~self._avoids(block)], self._width)
            np.subtract.at(level.masks[part].reshape(-1), rows, self._bits[ranks])
        return level

    def _check_fits(self, size: int) -> None:
        if size > MAX_BYTES:
            raise OutOfRoom(
                f"patterns of {self._k} letters in G({self._family.r},1,{self._family.n}) leave "
                "too many words to hold in memory; take shorter patterns or a smaller group"
            )

    def _root(self) -> _Level:
        r, _, n, _ = self._family
        windows = np.empty((0, 1), integer_type(n + 1)), np.empty((0, 1), integer_type(2 * r))
        self._check_fits(50 * r)
        masks = np.full((1, r), 1, self._dtype)
        return self._searched(_Level(0, masks, [], [], np.empty(0, np.intp), [], windows, 0))

    def _grown(self, level: _Level, part: slice, keeps_windows: bool) -> _Level:
        (r, _, n, _), k, length = self._family, self._k, level.length + 1
        count, table = self._bit_count(level.masks[part]), level.masks[part].size * self._width
        mask_bytes = self._bytes + 40 * (self._dtype is object)
        each = 8 * k + (k + r) * mask_bytes + 2 * length * (keeps_windows or length < k)
        held = level.held + count * each + 4 * table
        self._check_fits(held + count * 8 * (k + 4))
        slots = self._slots(level.masks[part])
        words, colors, ranks = self._split(slots)
        bit, offsets = self._bits.take(ranks), ranks + colors * self._width if r > 1 else ranks
        new_ranks, shorter = [bit], [words + part.start]
        for old, rows in zip(level.ranks, level.without, strict=True):
            old = old[part].take(words)
            is_below = old < bit
            new_ranks.append(old + old * ~is_below)
            shorter.append(level.children.take(rows[part].take(words) + offsets - is_below))
        masks: Any = None
        for rank, index in zip(new_ranks, shorter, strict=True):
            mask, rank = level.masks.take(index, axis=0), rank[:, None]
            mask = (mask + (mask & ~(rank - 1))) | (mask & rank)
            masks = mask if masks is None else masks & mask
        children = np.empty(0, np.intp)
        without = []
        if length < n - 1:
            children = np.empty(table, np.int32)
            children[slots] = np.arange(len(slots))
            without = [
                (index.astype(np.int32) - part.start) * (r * self._width)
                for index in shorter[: k - 1]
            ]
        windows = None
        if keeps_windows or length < k:
            windows = self._appended(level.windows, shorter[0], colors, ranks)
        parents = [shorter[0], *level.parents][: k - 2]
        return self._searched(
            _Level(length, masks, new_ranks[: k - 1], without, children, parents, windows, held)
        )

    def _branches(self, level: _Level) -> Iterator[slice]:
        """Cut a level where the prefixes differ before the last k - 2 letters."""
        parts = list(self._parts(level))
        if len(parts) < 2 or level.length + 2 >= self._family.n:
            return iter(parts)
        ancestors = np.arange(len(level.masks))
        for parents in level.parents:
            ancestors = parents[ancestors]
        starts = np.unique(np.searchsorted(ancestors, ancestors[[part.start for part in parts]]))
        return (slice(*ends) for ends in pairwise([*starts.tolist(), len(ancestors)]))

    def _last_levels(self, keeps_windows: bool) -> Iterator[_Level | None]:
        """Yield the words of n - 1 letters, and None for each step on the way."""
        stack: list[tuple[_Level, Iterator[slice]]] = []
        level: _Level | None = self._root()
        while level is not None:
            is_last = level.length == self._family.n - 1
            yield level if is_last else None
            if not is_last:
                stack.append((level, self._branches(level)))
            level = None
            while stack and level is None:
                if (part := next(stack[-1][1], None)) is None:
                    stack.pop()
                else:
                    level = self._grown(stack[-1][0], part, keeps_windows)

    def counts(self) -> Iterator[int]:
        """Yield numbers that sum to the number of words."""
        return (self._bit_count(level.masks) if level else 0 for level in self._last_levels(False))

    def blocks(self) -> Iterator[Block]:
        for level in filter(None, self._last_levels(True)):
            yield from (self._children(level, part)[1] for part in self._parts(level))

    def first_sizes(self, most: int) -> list[int]:
        """Return the numbers of words with 0, 1, ... letters, until one is over ``most``."""
        level = self._root()
        sizes = [1, self._bit_count(level.masks)]
        while 0 < sizes[-1] <= most and len(sizes) <= self._family.n:
            level = self._grown(level, slice(0, len(level.masks)), False)
            sizes.append(self._bit_count(level.masks))
        return sizes
