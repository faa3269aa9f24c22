"""
A conjugacy class, written out cycle by cycle.

In G(r,1,n) a class is given by the length and the color of each cycle. In G(r,p,n) it splits into
d classes, where d is the gcd of p and all those numbers. They are told apart by the *twist*: the
sum mod d, over all letters, of the colors met in the letter's cycle before it. Conjugating by an
element changes the twist by that element's total color.

ALGORITHM:

Write each cycle from the least value that is still unused. Choose its length and color; then, for
each further value, the color of the letter and the rank of the value among the unused ones. The
last letter's color follows from the cycle's. All choices within a cycle leave equally many ways to
go on, so they are digits of the element's number. The last free color of all must bring the twist
right, and has r/d choices. An element costs n divisions.

EXAMPLES:

Of the 3 transpositions in S_3, a third have 1 in a cycle of length 1. In the others, 2 or 3 follows
it::

    sage: from sage_sortidx.subsets.conjugates import *
    sage: swaps = Conjugates(Board.whole(Family(1, 1, 3)), Word((2, 1, 3), (0, 0, 0)))
    sage: [swaps.unrank(k).values for k in range(swaps.size)]
    [(1, 3, 2), (2, 1, 3), (3, 2, 1)]
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from math import gcd, prod
from typing import NamedTuple

import numpy as np
from sage.rings.integer import Integer

from ..runtime.costs import Prices
from ..statistics import member
from ..statistics.cycle_statistics import CyclesOfKinds
from ..windows.blocks import Array, Block, fits_numpy, from_unused_ranks
from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.ranks import smaller_before
from ..windows.records import colored_cycles
from .conditions import Condition
from .source import Numbered, growing_shards

#: To number a class takes over n^2 steps an element: a second, at this n.
MAX_NUMBERED = 20_000
#: Up to this n, it is quicker to follow the cycles of a whole block at once.
MAX_TESTED_IN_BULK = 60

#: The length and the color of a cycle.
Cycle = tuple[int, int]
#: How many cycles of each kind are yet to be written.
Supply = tuple[int, ...]


def _cycles(window: Word) -> list[list[tuple[int, int]]]:
    """Return the cycles as places, the least first, each with the color of its letter."""
    return [[(v, window.colors[v - 1]) for _, v in cycle] for cycle in colored_cycles(window)]


def _type_and_twist(family: Family, window: Word) -> tuple[tuple[Cycle, ...], int, int]:
    """Return the sorted cycles, the number of classes that they split into, and the twist."""
    cycles = _cycles(window)
    cycle_type = tuple(sorted((len(c), sum(e for _, e in c) % family.r) for c in cycles))
    split = gcd(family.p, *(number for cycle in cycle_type for number in cycle)) if cycles else 1
    passed = (t for cycle in cycles for t in accumulate(color for _, color in cycle[:-1]))
    return cycle_type, split, sum(passed) % split


class _Choice(NamedTuple):
    """A kind for the next cycle: it is taken by ``ways`` consecutive numbers from ``start``."""

    cycle: Cycle
    start: int
    ways: int
    left: Supply


class _Spelling:
    """Some elements that are being written out, from their numbers."""

    def __init__(self, family: Family, numbers: Array) -> None:
        dtype = np.int64 if fits_numpy(family) else object
        self.family, self.numbers, self.twists = family, numbers, np.zeros(len(numbers), dtype)
        #: By step and element: the rank among the unused values, and the color at that place.
        self.ranks = np.zeros((family.n, len(numbers)), np.int64)
        self.colors = np.zeros(self.ranks.shape, dtype)
        #: The step at which the next value of the cycle is written.
        self.next_steps = np.repeat(np.arange(1, family.n + 1)[:, None], len(numbers), axis=1)

    def block(self) -> Block:
        places = from_unused_ranks(self.ranks, self.family.n).astype(np.intp)
        values, colors = np.empty_like(places), np.empty_like(self.colors)
        np.put_along_axis(values, places - 1, np.take_along_axis(places, self.next_steps, 0), 0)
        np.put_along_axis(colors, places - 1, self.colors, 0)
        return Block.of_arrays(self.family, values, colors)


class Conjugates(Numbered):
    """
    The conjugacy class of a window.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.subsets.conjugates import Conjugates
        sage: S = PlainPermutations(3)
        sage: source = Conjugates(S._board, S("231")._window)
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(2, 3, 1), (3, 1, 2)]
    """

    plural, most_elements = "conjugates", 10**9

    def __init__(self, board: Board, window: Word) -> None:
        self.board, self._class = board, _type_and_twist(board.family, window)
        self._cycle_type, self._split, self._twist = self._class
        self._supply, self._key = Counter(self._cycle_type), (board, self._class)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conjugates) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def size(self) -> int:
        r, _, n, _ = map(Integer, self.family)
        symmetries = prod(
            (r * length) ** k * Integer(k).factorial() for (length, _), k in self._supply.items()
        )
        return int(n.factorial() * r**n // symmetries // self._split)

    def steps_per_window(self, prices: Prices) -> float:
        return prices.walked_letter * self.family.n + self.family.n**2

    def as_conditions(self) -> list[Condition] | None:
        """A class is known by its cycles, unless it splits; and some by their number alone."""
        r, p, n, _ = self.family
        if self._split > 1:
            return None
        cycles = Condition(member("cyc"), count := len(self._cycle_type))
        if count == 1 or (r == 1 and count >= n - 1):
            return [cycles] + [Condition(member("cyc", c), 1) for _, c in self._supply if p < r]
        others = Condition(CyclesOfKinds(frozenset(self._supply), are_among=False), 0)
        counts = self._supply.items()
        return [others, *(Condition(CyclesOfKinds(frozenset([kind])), k) for kind, k in counts)]

    def _choices(self, supply: Supply, unused: int, ways: int) -> Iterator[_Choice]:
        """The least unused value lies in a kind of cycle as often as any other value does."""
        start = 0
        for index, (cycle, count) in enumerate(zip(self._supply, supply, strict=True)):
            if count:
                share = ways * count * cycle[0] // unused
                yield _Choice(
                    cycle, start, share, (*supply[:index], count - 1, *supply[index + 1 :])
                )
                start += share

    def _spacing(self, unused: int) -> int:
        """Return how far apart the colors are that a letter may have, with so many values left."""
        return self._split if unused == 1 else 1

    def _write_cycle(self, spelling: _Spelling, some: Array, choice: _Choice, step: int) -> int:
        """Write one cycle of some elements from this step on. Return the ways that are left."""
        (r, _, n, _), (length, cycle_color), ways = self.family, choice.cycle, choice.ways
        numbers, twists = spelling.numbers[some] - choice.start, spelling.twists[some]
        passed, last = np.zeros_like(twists), step + length - 1
        for at in range(step, last):
            unused = n - 1 - at
            spacing = self._spacing(unused)
            ways //= unused * r // spacing
            digits = numbers // ways
            numbers -= digits * ways
            colors = (digits // unused).astype(twists.dtype) * spacing
            colors += (self._twist - twists - passed) % spacing
            spelling.ranks[at + 1, some], spelling.colors[at, some] = digits % unused, colors
            passed = (passed + colors) % r
            twists = (twists + passed) % self._split
        spelling.colors[last, some], spelling.next_steps[last, some] = (
            (cycle_color - passed) % r,
            step,
        )
        spelling.numbers[some], spelling.twists[some] = numbers, twists
        return ways

    def _check_can_be_numbered(self) -> None:
        if (n := self.family.n) > MAX_NUMBERED:
            raise ValueError(f"a conjugacy class is listed for n up to {MAX_NUMBERED}, not {n}")

    def at(self, ranks: Sequence[int]) -> Block:
        """Write one cycle of every element at a time, reading its choices off the number."""
        self._check_can_be_numbered()
        n = self.family.n
        spelling = _Spelling(
            self.family, np.array(ranks, np.int64 if self.size < 2**62 else object)
        )
        # The elements that have the same cycles left go on together.
        groups = {(tuple(self._supply.values()), n, self.size): [np.arange(len(ranks))]}
        for _ in self._cycle_type:
            following = defaultdict(list)
            for (supply, unused, ways), parts in groups.items():
                numbers = spelling.numbers[group := np.concatenate(parts)]
                for choice in self._choices(supply, unused, ways):
                    some = group[(choice.start <= numbers) & (numbers < choice.start + choice.ways)]
                    if len(some):
                        left = self._write_cycle(spelling, some, choice, n - unused)
                        following[choice.left, unused - choice.cycle[0], left].append(some)
            groups = following
        return spelling.block()

    def blocks(self) -> Iterator[Block]:
        self._check_can_be_numbered()
        first = 64 if self.family.n < 1000 else 1
        return map(self.at, growing_shards(self.size, self.family, first))

    def rank(self, window: Word) -> int:
        """Undo ``at``: add up the ways that each choice passes over."""
        self._check_can_be_numbered()
        (r, _, unused, _), cycles = self.family, _cycles(window)
        order = [place for cycle in cycles for place, _ in cycle]
        ranks = {v: v - 1 - k for v, k in zip(order, smaller_before(order), strict=True)}
        number, supply, ways = 0, tuple(self._supply.values()), self.size
        for cycle in cycles:
            kind = len(cycle), sum(color for _, color in cycle) % r
            choice = next(c for c in self._choices(supply, unused, ways) if c.cycle == kind)
            number, supply, ways, unused = (
                number + choice.start,
                choice.left,
                choice.ways,
                unused - 1,
            )
            for place, color in cycle[:-1]:
                spacing = self._spacing(unused)
                ways //= unused * r // spacing
                number += (color // spacing * unused + ranks[window.values[place - 1]]) * ways
                unused -= 1
        return number

    def has(self, window: Word) -> bool:
        return _type_and_twist(self.family, window) == self._class

    def holds(self, block: Block) -> Array:
        """Compare the length and the color of the cycle through each place, and the twist."""
        r, _, n, _ = self.family
        if n > MAX_TESTED_IN_BULK:
            return np.array(list(map(self.has, block.windows())), bool)
        dtype = np.int64 if fits_numpy(self.family) else object
        values, colors = block.values.astype(np.intp) - 1, block.colors[:, :, 0].astype(dtype)
        start, rows = np.arange(n)[:, None], np.arange(block.size)
        # Go round the cycle of each place at once.
        here, is_open = np.repeat(start, block.size, axis=1), np.ones(values.shape, bool)
        is_least, (lengths, passed, twists) = is_open.copy(), np.zeros((3, *values.shape), dtype)
        for _ in range(max(self._cycle_type, default=(0,))[0]):
            twists += passed * is_open % self._split
            lengths += is_open
            passed += colors[here, rows] * is_open
            here = values[here, rows]
            is_least &= here >= start
            is_open &= here != start
        found = np.sort(np.where(is_open, 0, lengths * r + passed % r), axis=0)
        wanted = [length * r + color for length, color in self._cycle_type for _ in range(length)]
        is_alike = (found == np.array(wanted, dtype)[:, None]).all(axis=0)
        return is_alike & ((twists * is_least).sum(axis=0) % self._split == self._twist)
