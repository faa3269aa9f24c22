"""
A conjugacy class, written out cycle by cycle.

In G(r,1,n) a class is given by the length and the color of each cycle. In G(r,p,n) it splits into
d classes, where d is the gcd of p and all those numbers. They are told apart by the *twist*: the
sum mod d, over all letters, of the colors met in the letter's cycle before it. Conjugating by an
element changes the twist by that element's total color.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from math import factorial, gcd, perm, prod
from typing import Any, NamedTuple

import numpy as np

from ...words.board import Board
from ...words.counting import smaller_before
from ...words.family import Family, Word
from ...words.records import colored_cycles
from ..arrays.blocks import Array, Block, fits_numpy
from ..arrays.tiling import from_unused_ranks
from .walks import Label, Option, Paths, Walk

#: The label of the step back to the start of a cycle. Any other is a rank among the unused values.
CLOSE = -1
#: The length and the color of each cycle.
CycleType = tuple[tuple[int, int], ...]


def _cycles(window: Word) -> list[list[tuple[int, int]]]:
    """Return the cycles as places, the least first, each with the color of its letter."""
    return [[(v, window.colors[v - 1]) for _, v in cycle] for cycle in colored_cycles(window)]


class _Position(NamedTuple):
    #: The cycles not yet begun, and how many values the open one still needs; None if none is open.
    later: CycleType
    left: int | None
    color: int
    passed: int
    twist: int


class _ClassPaths(Paths):
    def __init__(self, family: Family, window: Word) -> None:
        self.family, self.steps, cycles = family, family.n, _cycles(window)
        self.cycle_type = tuple(sorted((len(c), sum(e for _, e in c) % family.r) for c in cycles))
        self.split = (
            gcd(family.p, *(x for cycle in self.cycle_type for x in cycle)) if cycles else 1
        )
        passed = (t for cycle in cycles for t in accumulate(color for _, color in cycle[:-1]))
        self.twist = sum(passed) % self.split
        self.size = self._ways(_Position(self.cycle_type, None, 0, 0, 0))

    def _ways(self, position: _Position) -> int:
        r, later, left = self.family.r, position.later, position.left or 0
        if not (left or later):
            return int(position.twist == self.twist)
        points = sum(length for length, _ in later)
        symmetries = prod(
            (r * length) ** k * factorial(k) for (length, _), k in Counter(later).items()
        )
        # The last color that is free takes the twist to each value equally often.
        return perm(points + left) * r ** (points + left) // symmetries // self.split

    def _open(self, position: _Position) -> Iterator[_Position]:
        if position.left is not None:
            yield position
            return
        for cycle in dict.fromkeys(later := position.later):
            index = later.index(cycle)
            yield _Position(
                later[:index] + later[index + 1 :], cycle[0] - 1, cycle[1], 0, position.twist
            )

    def options(self, position: Any) -> list[Option]:
        r, options = self.family.r, list[Option]()
        for later, left, color, passed, twist in self._open(
            position or _Position(self.cycle_type, None, 0, 0, 0)
        ):
            if not left:
                following = _Position(later, None, 0, 0, twist)
                options.append(((CLOSE, (color - passed) % r), following, self._ways(following)))
                continue
            unused = range(left + sum(length for length, _ in later))
            for chosen in range(r):
                now = (passed + chosen) % r
                following = _Position(later, left - 1, color, now, (twist + now) % self.split)
                if ways := self._ways(following):
                    options += [((rank, chosen), following, ways) for rank in unused]
        return options

    def block(self, numbers: Array, colors: Array) -> Block:
        n, rows = self.family.n, np.arange(numbers.shape[1])
        # After a cycle closes, the next starts at the least value that is unused.
        order = from_unused_ranks(np.maximum(np.roll(numbers, 1, axis=0), 0), n).astype(np.intp)
        values, shades, start = np.empty_like(order), np.empty_like(colors), np.ones_like(rows)
        for step, following in enumerate(np.roll(order, -1, axis=0)):
            closes = numbers[step] == CLOSE
            values[order[step] - 1, rows] = np.where(closes, start, following)
            shades[order[step] - 1, rows], start = colors[step], np.where(closes, following, start)
        return Block.of_arrays(self.family, values, shades)

    def labels(self, window: Word) -> list[Label]:
        cycles = _cycles(window)
        order = [place for cycle in cycles for place, _ in cycle]
        ranks = {v: v - 1 - k for v, k in zip(order, smaller_before(order), strict=True)}
        return [
            (CLOSE if place == cycle[-1][0] else ranks[window.values[place - 1]], color)
            for cycle in cycles
            for place, color in cycle
        ]


class Conjugates(Walk):
    plural = "conjugates"

    def __init__(self, board: Board, window: Word) -> None:
        self._class = _ClassPaths(board.family, window)
        super().__init__(board, self._class)
        self._key = board, self._class.cycle_type, self._class.twist

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conjugates) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return Conjugates, (self.board, self.unrank(0))

    def holds(self, block: Block) -> Array:
        (r, _, n, _), known = self.family, self._class
        dtype = np.int64 if fits_numpy(self.family) else object
        values, colors = block.values.astype(np.intp) - 1, block.colors[:, :, 0].astype(dtype)
        start, rows = np.arange(n)[:, None], np.arange(block.size)
        # Go round the cycle of each place at once.
        here, is_open = np.repeat(start, block.size, axis=1), np.ones(values.shape, bool)
        is_least, (lengths, passed, twists) = is_open.copy(), np.zeros((3, *values.shape), dtype)
        for _ in range(max(known.cycle_type, default=(0,))[0]):
            twists += passed * is_open % known.split
            lengths += is_open
            passed += colors[here, rows] * is_open
            here = values[here, rows]
            is_least &= here >= start
            is_open &= here != start
        found = np.sort(np.where(is_open, 0, lengths * r + passed % r), axis=0)
        wanted = [length * r + color for length, color in known.cycle_type for _ in range(length)]
        is_alike = (found == np.array(wanted, dtype)[:, None]).all(axis=0)
        return is_alike & ((twists * is_least).sum(axis=0) % known.split == known.twist)
