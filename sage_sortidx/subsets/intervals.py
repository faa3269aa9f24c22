"""
An interval in the Bruhat order or a weak order of ℓ's generators, in type A, B or D.

ALGORITHM:

An interval is graded by length, so go down from its top, one length at a time. Multiply each window
by each reflection that shortens it: any for the Bruhat order, a simple one for a weak order. Keep
those that are shorter by exactly 1 and still lie above the bottom, and drop repeats. A window costs
up to n^2 reflections, each with a length to find. See chapters 2 and 3 of [BB2005]_.

Windows are columns of signed integers here. A reflection (i, j, s) exchanges the letters at the
indices i and j, and multiplies both by s; if i = j it only negates one.

EXAMPLES:

In S_3, two exchanges shorten 231, and they give 132 and 213. Below each of those is 123::

    sage: from sage_sortidx.subsets.intervals import *
    sage: bottom, top = Word((1, 2, 3), (0, 0, 0)), Word((2, 3, 1), (0, 0, 0))
    sage: interval = Interval(Board.whole(Family(1r, 1r, 3r)), bottom, top, 'bruhat')
    sage: [block.values.T.tolist() for block in interval.blocks() if block.size]
    [[[2, 3, 1]], [[1, 3, 2], [2, 1, 3]], [[1, 2, 3]]]
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log10
from random import Random

import numpy as np

from ..runtime.costs import Prices
from ..runtime.limits import log
from ..statistics.kernels import paper_kernels
from ..statistics.kernels.map_kernels import mapped
from ..windows.blocks import Array, Block
from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.lengths import ell
from .source import OpenSource, SortKey

#: Letters in the windows that are tried at once, and in those of one length that are held.
BATCH_LETTERS, MAX_LETTERS = 2**23, 10**8
#: The size is estimated from so many draws or, if too few of them belong, from a first search.
DRAWS, SEARCHED = 500, 20_000


def _signed(block: Block) -> Array:
    return block.values * (1 - 2 * block.colors[:, :, 0])


def _block(family: Family, signed: Array) -> Block:
    return Block.of_arrays(family, abs(signed), signed < 0)


def _reflections(family: Family, only_simple: bool) -> Array:
    r, p, n, _ = family
    pairs = [(i, j) for j in range(n) for i in range(max(j - 1, 0) if only_simple else 0, j)]
    found = [(i, j, 1) for i, j in pairs]
    if r > 1:
        with_signs = [*((i, i) for i in range(n)), *pairs] if p == 1 else pairs
        found += [(i, j, -1) for i, j in (with_signs[:1] if only_simple else with_signs)]
    return np.array(found, np.intp).reshape(-1, 3).T


def _shortens(signed: Array, reflections: Array) -> Array:
    """Return, by reflection and by window, whether it makes the window shorter."""
    i, j, s = reflections
    return np.where((s > 0)[:, None], signed[i] > signed[j], signed[i] < -signed[j])


def _includes(larger: Array, smaller: Array) -> Array:
    """Compare some sets, which are columns of truths."""
    return np.asarray((larger >= smaller).all(axis=0))


def _distinct(signed: Array) -> Array:
    rows = np.ascontiguousarray(signed.T)
    kept = np.unique(rows.view(f"V{rows.itemsize * len(signed)}").ravel())
    return kept.view(rows.dtype).reshape(-1, len(signed)).T


@dataclass(frozen=True)
class Interval(OpenSource):
    """
    The windows between two, in the Bruhat order or in a weak order.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.subsets.intervals import Interval
        sage: S = PlainPermutations(3)
        sage: source = Interval(S._board, S("213")._window, S("231")._window, 'bruhat')
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(2, 3, 1), (2, 1, 3)]
    """

    board: Board
    bottom: Word
    top: Word
    order: str
    plural = "intervals"

    def steps_per_window(self, prices: Prices) -> float:
        return prices.interval_pair * self.family.n**2

    @cached_property
    def log_size(self) -> float:
        below = Random(0).randrange
        drawn = Block.of_windows(self.family, [self.random_window(below) for _ in range(DRAWS)])
        if (hits := self.holds(drawn).sum()) >= 5:
            return self.board.log_size + log10(hits / DRAWS)
        if (size := self.size_within(SEARCHED)) is not None:
            return log(size)
        return min(self.board.log_size - log10(DRAWS), ell(self.family, self.top) * log10(2))

    def _of(self, window: Word) -> Block:
        return Block.of_windows(self.family, [window])

    def _times_longest(self, signed: Array) -> Array:
        """Multiplying by the longest element reverses the Bruhat order."""
        r, p, n, _ = self.family
        if r == 1:
            return n + 1 - signed
        return np.where(abs(signed) == 1, signed, -signed) if p > 1 and n % 2 else -signed

    def _word(self, signed: Array) -> list[tuple[int, int, int]]:
        """Return simple reflections that take one window to the identity, each shortening it."""
        w, simple = signed[:, 0].tolist(), _reflections(self.family, True).T.tolist()
        word: list[tuple[int, int, int]] = []
        while True:
            before = len(word)
            for i, j, s in simple:
                if w[i] > w[j] if s > 0 else w[i] < -w[j]:
                    w[i], w[j] = s * w[j], s * w[i]
                    word.append((i, j, s))
            if len(word) == before:
                return word

    @cached_property
    def _words(self) -> tuple[list[tuple[int, int, int]], ...]:
        top, bottom = _signed(self._of(self.top)), _signed(self._of(self.bottom))
        is_lowest = not ell(self.family, self.bottom)
        return self._word(top), [] if is_lowest else self._word(self._times_longest(bottom))

    def _is_below_in_bruhat(self, signed: Array, word: list[tuple[int, int, int]]) -> Array:
        """If s shortens w, then x is below w exactly when the shorter of x and xs is below ws."""
        x = signed.copy()
        for i, j, s in word:
            if s > 0:
                x[i], x[j] = np.minimum(x[i], x[j]), np.maximum(x[i], x[j])
            else:
                x[i], x[j] = np.maximum(x[i], -x[j]), np.maximum(x[j], -x[i])
        return (x == np.arange(1, len(x) + 1)[:, None]).all(axis=0)

    def _inversions(self, block: Block) -> Array:
        """A weak order is the inclusion of these sets."""
        block = mapped(block, "inverse") if self.order == "right" else block
        return _shortens(_signed(block), _reflections(self.family, False))

    def _is_above_bottom(self, block: Block) -> Array:
        if not ell(self.family, self.bottom):
            return np.ones(block.size, bool)
        if self.order == "bruhat":
            return self._is_below_in_bruhat(self._times_longest(_signed(block)), self._words[1])
        return _includes(self._inversions(block), self._inversions(self._of(self.bottom)))

    def holds(self, block: Block) -> Array:
        if self.order == "bruhat":
            is_below = self._is_below_in_bruhat(_signed(block), self._words[0])
        else:
            is_below = _includes(self._inversions(self._of(self.top)), self._inversions(block))
        return is_below & self._is_above_bottom(block)

    def _covered(self, block: Block, length: int, reflections: Array) -> Array:
        """Return the windows of the interval, and of this length, that lie just below some."""
        side = (lambda b: mapped(b, "inverse")) if self.order == "left" else (lambda b: b)
        signed = _signed(side(block))
        chosen, rows = np.nonzero(_shortens(signed, reflections))
        (i, j, s), lower, columns = reflections[:, chosen], signed[:, rows], np.arange(len(rows))
        lower[i, columns], lower[j, columns] = s * signed[j, rows], s * signed[i, rows]
        lower = lower[:, paper_kernels.ell(_block(self.family, lower))[:, 0] == length]
        found = side(_block(self.family, _distinct(lower)))
        return _signed(found.rows(self._is_above_bottom(found)))

    def sort_keys(self, block: Block) -> Sequence[SortKey]:
        lengths = [ell(self.family, window) for window in block.windows()]
        return [(-k, row.tobytes()) for k, row in zip(lengths, _signed(block).T, strict=True)]

    def blocks(self) -> Iterator[Block]:
        """Go down from the top, one length at a time: an interval is graded."""
        n, level = self.family.n, self._of(self.top)
        if not self._is_above_bottom(level)[0]:
            return
        reflections = _reflections(self.family, self.order != "bruhat")
        yield level
        for length in reversed(range(ell(self.family, self.bottom), ell(self.family, self.top))):
            batch = max(BATCH_LETTERS // (n * (length + 1) + reflections.shape[1]), 1)
            found, held = [], 0
            for part in level.parts(batch):
                found.append(self._covered(part, length, reflections))
                if (held := held + found[-1].size) > 2 * found[0].size + BATCH_LETTERS:
                    found = [_distinct(np.concatenate(found, axis=1))]
                    if (held := found[0].size) > MAX_LETTERS:
                        raise ValueError(
                            f"the interval has over {MAX_LETTERS // n} elements of the length "
                            f"{length}, too many to hold at once"
                        )
                yield level.rows(slice(0))  # nothing new, but a sign of life
            yield (level := _block(self.family, _distinct(np.concatenate(found, axis=1))))
