"""The elements of a group that avoid some patterns. ``pattern_tree`` explains how they grow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, log10

import numpy as np

from ..runtime.costs import Prices
from ..runtime.limits import log
from ..subsets.conditions import Condition
from ..subsets.source import OpenSource, SortKey
from ..subsets.whole_board import WholeBoard
from ..windows.blocks import Array, Block
from ..windows.board import Board
from ..windows.family import Word
from ..windows.ranks import smaller_before
from .containment import minimal
from .occurrence_count import Occurrences
from .pattern_kernels import avoiding, doubled
from .pattern_tree import PatternTree

#: The size is estimated from the growth up to so many letters in all the words of one length.
ESTIMATING_LETTERS = 2 * 10**5
#: A class with more patterns than this is only grown.
MOST_AS_CONDITIONS = 200


@dataclass(frozen=True)
class Avoiders(OpenSource):
    """
    The windows that avoid some classical patterns.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.patterns.avoiders import Avoiders
        sage: rise = PlainPermutations(2)("12")
        sage: S = PlainPermutations(3)
        sage: source = Avoiders(S._board, frozenset([rise._window]), frozenset())
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(3, 2, 1)]
    """

    board: Board
    patterns: frozenset[Word]
    #: Plain patterns that w(-n), ..., w(-1), w(1), ..., w(n) must avoid.
    global_patterns: frozenset[Word]
    plural = "avoiders"

    def __and__(self, other: "Avoiders") -> "Avoiders":
        plain, others = self.patterns | other.patterns, self.global_patterns | other.global_patterns
        return Avoiders(self.board, minimal(plain), minimal(others))

    @property
    def is_everything(self) -> bool:
        return not (self.patterns or self.global_patterns)

    @cached_property
    def _tree(self) -> PatternTree:
        lengths = (len(pattern.values) for pattern in self.patterns | self.global_patterns)
        return PatternTree(self.family, min(max(lengths, default=0), self.family.n), self.holds)

    @cached_property
    def _first_sizes(self) -> list[int]:
        r, _, n, _ = self.family
        return self._tree.first_sizes(ESTIMATING_LETTERS // n // r) if n else [1, 1]

    @cached_property
    def log_size(self) -> float:
        *_, before, last = sizes = self._first_sizes
        estimate = log(last) + (self.family.n + 1 - len(sizes)) * log10(last / before or 1)
        return min(estimate, self.board.log_size)

    @property
    def least_log_size(self) -> float:
        """A class whose growth slows down may be polynomial, or finite."""
        first, second, third = [1, *self._first_sizes][-3:]
        return -inf if first * third < second**2 else self.log_size - 2

    def as_conditions(self) -> list[Condition] | None:
        if self.global_patterns or len(self.patterns) > MOST_AS_CONDITIONS:
            return None
        return [Condition(Occurrences(w, w, None), 0) for w in sorted(self.patterns)]

    def steps_per_window(self, prices: Prices) -> float:
        return prices.avoider_letter * self.family.n

    def holds(self, block: Block) -> Array:
        kept = np.arange(block.size)
        for patterns, read in (self.patterns, Block._make), (self.global_patterns, doubled):
            for pattern in sorted(patterns, key=lambda pattern: len(pattern.values)):
                kept = kept[avoiding(pattern, read(block.rows(kept)))] if len(kept) else kept
        return np.bincount(kept, minlength=block.size) > 0

    def blocks(self) -> Iterator[Block]:
        # Deleting a letter may leave G(r,p,n), so the tree grows in G(r,1,n).
        group = WholeBoard(self.board)
        for block in self._tree.blocks() if self.family.n else group.blocks():
            block = Block(self.family, block.values, block.colors)
            if not self.family.n or self.family.p > 1:
                block = block.rows((group if self.family.n else self).holds(block))
            yield block

    def sort_keys(self, block: Block) -> Sequence[SortKey]:
        """The tree orders a word's children by color, then by rank among the earlier values."""
        return [
            tuple(zip(w.colors, smaller_before(w.values), strict=True)) for w in block.windows()
        ]

    def counts(self) -> Iterator[int]:
        return self._tree.counts() if self.family.n and self.family.p == 1 else super().counts()
