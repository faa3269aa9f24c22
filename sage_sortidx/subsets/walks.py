"""
Rank, unrank and sample by the recursive method of Nijenhuis and Wilf [NW1978]_.

An element is a path of choices, and each choice is known with the number of ways to go on from it.
That is enough to walk the set, to rank it and to draw from it uniformly.

ALGORITHM:

Say that the first choice has the options a, b and c, with 3, 1 and 2 ways to go on. Then the
numbers 0 to 2 begin with a, the number 3 with b, and 4 and 5 with c. So the number 5 takes c, and
goes on as the number 1 among the paths from there. To rank, add up the ways of the options that
were passed over. An element costs n searches.

EXAMPLES:

An engine's counts give the ways::

    sage: from sage_sortidx import *
    sage: walk = PlainPermutations(20).where(des=[1])._order().route.source
    sage: walk.size, walk.rank(walk.unrank(10^6))
    (1048555, 1000000)
"""

from abc import abstractmethod
from bisect import bisect
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, islice
from typing import Generic, TypeVar

import numpy as np

from ..runtime.costs import Prices
from ..windows.blocks import Array, Block, fits_numpy
from ..windows.board import positions_in_scattered, scattered
from ..windows.family import Word
from .source import Numbered, SortKey, Source, growing_shards

#: How far a path has come. Each engine says it in its own way.
Position = TypeVar("Position", bound=Hashable)
#: What is chosen at one step: some number, and a color.
Label = tuple[int, int]
#: A label, the position that it leads to, and the positive number of ways to go on from there.
Option = tuple[Label, Hashable, int]


class Walk(Numbered, Generic[Position]):
    """Every path starts at the position None, and makes ``length`` choices."""

    most_elements = 10**9
    length: int
    #: The number of paths.
    size: int

    @abstractmethod
    def options(self, position: Position | None) -> Sequence[Option]:
        """Return the choices that are open at a position."""

    @abstractmethod
    def block(self, numbers: Array, colors: Array) -> Block:
        """Return the windows of some paths, given their labels by step and by path."""

    @abstractmethod
    def labels(self, window: Word) -> Sequence[Label]:
        """Return the labels along a window's path."""

    @cached_property
    def _options(self) -> Callable[[Hashable], Sequence[Option]]:
        return lru_cache(maxsize=2**14)(self.options)

    def steps_per_window(self, prices: Prices) -> float:
        return prices.walked_letter * self.length + self.family.n**2

    def at(self, ranks: Sequence[int]) -> Block:
        """Take all the paths one step at a time, each by the option that holds its number."""
        dtype = np.int64 if self.size < 2**62 else object
        if isinstance(ranks, range):
            left = np.arange(len(ranks), dtype=dtype) + ranks.start
        else:
            left = np.array(ranks, dtype)
        label_type = np.int64 if fits_numpy(self.family) else object
        labels = np.empty((self.length, len(ranks), 2), label_type)
        # Each path stands at one of these positions, and has a number among the paths from there.
        positions, where = list[Hashable]([None]), np.zeros(len(ranks), np.intp)
        for step in range(self.length):
            # The options of all the positions that are reached stand in one row.
            tables = list(map(self._options, positions))
            names, following, ways = zip(*chain.from_iterable(tables), strict=True)
            starts = np.cumsum(np.array([0, *ways[:-1]], dtype))
            left += starts[np.cumsum([0, *map(len, tables[:-1])])][where]
            chosen = np.searchsorted(starts, left, "right") - 1
            left -= starts[chosen]
            labels[step] = np.array(names, labels.dtype)[chosen]
            numbers: dict[Hashable, int] = {}
            renumbered = np.zeros(len(ways), np.intp)
            for k in np.flatnonzero(np.bincount(chosen)).tolist():
                renumbered[k] = numbers.setdefault(following[k], len(numbers))
            positions, where = list(numbers), renumbered[chosen]
        return self.block(labels[:, :, 0], labels[:, :, 1])

    def rank(self, window: Word) -> int:
        """Add up the ways of the options that the path passes over."""
        # One label may lead to several positions; all but one of them come to nothing.
        reached: dict[Hashable, int] = {None: 0}
        for label in self.labels(window):
            before, reached = reached, {}
            for position, rank in before.items():
                for name, following, ways in self._options(position):
                    if name == label:
                        reached[following] = rank
                    rank += ways
        (rank,) = reached.values()
        return rank


class _Reordered(Source):
    """The windows of a walk, in another order."""

    is_counted, most_elements = True, Walk.most_elements

    def __init__(self, walk: Walk) -> None:
        self.walk, self.board, self.size = walk, walk.board, walk.size

    def steps_per_window(self, prices: Prices) -> float:
        return self.walk.steps_per_window(prices)


class Scattered(_Reordered):
    """A walk in an order for filtering: neighbors are alike, and would fail by the million."""

    def random_window(self, below: Callable[[int], int]) -> Word:
        return self.walk.random_window(below)

    def sort_keys(self, block: Block) -> Sequence[SortKey]:
        return positions_in_scattered(map(self.walk.rank, block.windows()), self.size)

    def blocks(self) -> Iterator[Block]:
        ranks = scattered(self.size) if self.size else iter(())
        for shard in growing_shards(self.size, self.family):
            yield self.walk.at(list(islice(ranks, len(shard))))


class HeadFirst(_Reordered, Numbered):
    """A walk, with some of its windows taken out to come first."""

    def __init__(self, head: Sequence[Word], walk: Walk) -> None:
        super().__init__(walk)
        self._head = list(map(walk.rank, head))
        self._taken = sorted(self._head)
        #: How many of the others precede each one that is taken.
        self._others_before = [rank - k for k, rank in enumerate(self._taken)]

    def _in_walk(self, rank: int) -> int:
        if (later := rank - len(self._head)) < 0:
            return self._head[rank]
        return later + bisect(self._others_before, later)

    def at(self, ranks: range) -> Block:
        return self.walk.at(list(map(self._in_walk, ranks)))

    def rank(self, window: Word) -> int:
        """Add up the ways of the options that the path passes over."""
        if (rank := self.walk.rank(window)) in self._head:
            return self._head.index(rank)
        return len(self._head) + rank - bisect(self._taken, rank)
