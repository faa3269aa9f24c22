"""The records, the cycles and the runs of a window, from their definitions."""

from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from .family import Family, Letter, Word
from .ranks import storage


@dataclass(frozen=True)
class Records:
    """
    The letters that have no other on some ``side`` in place, and at some ``height`` in value.

    To the left is -1, and so is below. So ``Records(1, -1)`` gives the right-to-left minima.
    """

    side: int
    height: int
    as_places: bool = False

    def __call__(self, family: Family, word: Word) -> list[Letter]:
        (values, colors), height = word, self.height
        found, best = [], -len(values) - 1
        for i in range(len(values))[:: -self.side]:
            if (level := height * values[i]) > best:
                best = level
                found.append((colors[i], i + 1 if self.as_places else values[i]))
        return found


def first_cycle_minima(family: Family, window: Word) -> list[Letter]:
    """Return the left-to-right minima of π(1), π²(1), ..., which end at the base value 1."""
    values, colors = storage(family.n)(window.values), window.colors
    minima = []
    value, color, least = 1, 0, len(values) + 1
    while least > 1:
        color += colors[value - 1]
        value = values[value - 1]
        if value < least:
            least = value
            minima.append((color % family.r, value))
    return minima


def colored_cycles(window: Word) -> list[list[Letter]]:
    """Return the cycles, least value first; a value has the color that it has in the window."""
    values, colors = window
    seen = [False] * (len(values) + 1)
    cycles = []
    for start in range(1, len(values) + 1):
        cycle, value = [], start
        while not seen[value]:
            seen[value] = True
            cycle.append((colors[value - 1], values[value - 1]))
            value = values[value - 1]
        if cycle:
            cycles.append([cycle[-1], *cycle[:-1]])
    return cycles


def cycle_minima(family: Family, window: Word) -> list[Letter]:
    """Return the least value of each cycle, with the cycle's total color."""
    unseen, colors = storage(family.n)(window.values), window.colors
    minima = []
    for start in range(len(unseen)):
        if unseen[start]:
            index, total = start, 0
            while value := unseen[index]:
                total += colors[index]
                unseen[index], index = 0, value - 1
            minima.append((total % family.r, start + 1))
    return minima


def cycle_kinds(family: Family, window: Word) -> list[tuple[int, int]]:
    """Return the length and the total color of each cycle."""
    return [(len(c), sum(color for color, _ in c) % family.r) for c in colored_cycles(window)]


def longest_run(family: Family, window: Word) -> int:
    rises = groupby(a < b for a, b in pairwise(window.signed()))
    return max((1 + len(list(run)) for is_rise, run in rises if is_rise), default=min(family.n, 1))


def longest_rising_subsequence(family: Family, window: Word) -> int:
    """Sort by patience: each letter covers the first pile whose top is above it, or starts one."""
    tops: list[int] = []
    for letter in window.signed():
        pile = bisect(tops, letter)
        tops[pile : pile + 1] = [letter]
    return len(tops)


def components(family: Family, window: Word) -> int:
    return sum(greatest == i for i, greatest in enumerate(accumulate(window.values, max), 1))
