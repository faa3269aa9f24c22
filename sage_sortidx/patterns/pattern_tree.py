"""
Grow the words of G(r,1,n) that avoid some patterns, a letter at a time.

ALGORITHM:

This is the method of Kuszmaul [Kus2015]_. Say that no pattern has over k letters. Then a
longer word avoids them if it still does without any one of its last k + 1 letters. So each word
keeps, for each color, a *mask* of the ranks that may be appended: bit i stands for the gap above i
of its values. The mask is the AND of those of k shorter words, each put through ``split_gap``. No
pattern is searched for after the first k letters, and a word costs about k steps.

Those shorter words differ from it only near its end. So the tree can be cut into branches, and
grown depth first in little memory.

EXAMPLES:

To avoid 123, the word 12 has the mask 0b011, and 21 has 0b111. Take 213. Without its 3 it is 21,
which forbids nothing. Without its 1 or its 2 it is 12, and splitting a low gap gives 0b0111. So
213 may go on with any rank but the highest. The bits of all the masks count the next words::

    sage: from sage_sortidx import *
    sage: (avoiders,) = PlainPermutations(5).avoiding('123')._selection.restrictions
    sage: avoiders._tree.first_sizes(100)
    [1, 1, 2, 5, 14, 42]
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

import numpy as np

from ..runtime.limits import OutOfRoom
from ..windows.blocks import Array, Block, IntegerType, integer_type
from ..windows.family import Family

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


def split_gap(mask: Array, bit: Array) -> Array:
    """
    Return the mask of a word, as it reads once one more value stands in the gap ``bit``.

    That gap is now two, and each is open if it was. The gaps above it are one higher.

    EXAMPLES:

    In 0b1010, split an open gap, 0b10, and then a closed one, 0b100::

        sage: from sage_sortidx.patterns.pattern_tree import split_gap
        sage: bin(split_gap(10r, 2r)), bin(split_gap(10r, 4r))
        ('0b10110', '0b10010')
    """
    from_there = mask & ~(bit - 1)
    return (mask + from_there) | (mask & bit)


class PatternTree:
    """A *slot* is the position of a bit among all the masks of a level, and so names a child."""

    def __init__(self, family: Family, k: int, avoids: Callable[[Block], Array]) -> None:
        """``avoids`` tests words of up to k letters."""
        self._family, self._k, self._avoids = family._replace(p=1), max(k, 2), avoids
        self._bytes = next(
            (size for size in (1, 2, 4, 8) if family.n <= 8 * size), -(-family.n // 8)
        )
        self._dtype: IntegerType = np.dtype(f"<u{self._bytes}") if self._bytes <= 8 else object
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

    def _split(self, slots: Array) -> tuple[Array, Array | int, Array]:
        """Return the word, the color and the rank of each slot."""
        rows = slots // self._width
        ranks = slots - rows * self._width
        if self._family.r == 1:
            return rows, 0, ranks
        words = rows // self._family.r
        return words, rows - words * self._family.r, ranks

    def _appended(
        self, level: _Level, words: Array, colors: Array | int, ranks: Array
    ) -> tuple[Array, Array]:
        """Return the values and the colors of some words, each with one more letter."""
        assert level.windows is not None
        old_values, old_colors = level.windows
        values, shades = (np.empty((len(old) + 1, len(words)), old.dtype) for old in level.windows)
        values[:-1], values[-1] = old_values.take(words, axis=1), ranks + 1
        values[:-1] += (values[:-1] >= values[-1]).view(np.int8)
        shades[:-1] = old_colors.take(words, axis=1) if self._family.r > 1 else 0
        shades[-1] = colors
        return values, shades

    def _parts(self, level: _Level) -> Iterator[slice]:
        r, _, n, _ = self._family
        size = max(BRANCH // (r * (level.length + 1) * (n // 16 + 1)), 1)
        return (slice(start, start + size) for start in range(0, len(level.masks), size))

    def _children(self, level: _Level, part: slice) -> tuple[Array, Block]:
        slots = self._slots(level.masks[part])
        words, colors, ranks = self._split(slots)
        values, shades = self._appended(level, words + part.start, colors, ranks)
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

    def _bytes_after(self, level: _Level, part: slice, keeps_windows: bool) -> int:
        """Return what is held once these words have grown, and refuse if that is too much."""
        r, k, length = self._family.r, self._k, level.length + 1
        count, table = self._bit_count(level.masks[part]), level.masks[part].size * self._width
        mask_bytes = self._bytes + (40 if self._dtype is object else 0)
        window_bytes = 2 * length if keeps_windows else 0
        held = level.held + count * (8 * k + (k + r) * mask_bytes + window_bytes) + 4 * table
        self._check_fits(held + count * 8 * (k + 4))
        return held

    def _deletions(
        self, level: _Level, part: slice, words: Array, colors: Array | int, ranks: Array
    ) -> tuple[list[Array], list[Array]]:
        """
        For each of the last k letters of the children, the last first, return its rank as a bit,
        and the index in ``level`` of the child without that letter.
        """
        bit = self._bits.take(ranks)
        offsets = ranks + colors * self._width if self._family.r > 1 else ranks
        bits, shorter = [bit], [words + part.start]
        for old_bits, rows in zip(level.ranks, level.without, strict=True):
            old = old_bits[part].take(words)
            is_below = old < bit
            bits.append(old + old * ~is_below)  # the new letter moves up those above it
            shorter.append(level.children.take(rows[part].take(words) + offsets - is_below))
        return bits, shorter

    def _grown(self, level: _Level, part: slice, keeps_windows: bool) -> _Level:
        """Return the children of some words, with their masks."""
        (r, _, n, _), k, length = self._family, self._k, level.length + 1
        keeps_windows = keeps_windows or length < k
        held = self._bytes_after(level, part, keeps_windows)
        slots = self._slots(level.masks[part])
        words, colors, ranks = self._split(slots)
        bits, shorter = self._deletions(level, part, words, colors, ranks)
        masks = reduce(
            np.bitwise_and,
            (
                split_gap(level.masks.take(index, axis=0), bit[:, None])
                for bit, index in zip(bits, shorter, strict=True)
            ),
        )
        children, without = np.empty(0, np.intp), []
        if length < n - 1:  # else nothing grows from them
            children = np.empty(level.masks[part].size * self._width, np.int32)
            children[slots] = np.arange(len(slots))
            row = r * self._width
            without = [(index.astype(np.int32) - part.start) * row for index in shorter[: k - 1]]
        windows = self._appended(level, shorter[0], colors, ranks) if keeps_windows else None
        parents = [shorter[0], *level.parents][: k - 2]
        return self._searched(
            _Level(length, masks, bits[: k - 1], without, children, parents, windows, held)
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
