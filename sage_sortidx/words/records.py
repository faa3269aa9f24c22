"""The set-valued statistics, from their definitions. Each is a list of letters."""

from collections.abc import Iterable, Iterator, Sequence

from .counting import storage
from .family import Family, Letter, Word


def _minima(values: Sequence[int], indices: Iterable[int]) -> Iterator[int]:
    """Yield the indices whose value is below all those met earlier."""
    least = None
    for index in indices:
        if least is None or values[index] < least:
            least = values[index]
            yield index


def _left_maxima(values: Sequence[int]) -> Iterator[int]:
    greatest = 0
    for index, value in enumerate(values):
        if value > greatest:
            greatest = value
            yield index


def _right_minima(values: Sequence[int]) -> Iterator[int]:
    return _minima(values, reversed(range(len(values))))


def right_minimum_letters(family: Family, word: Word) -> list[Letter]:
    return [(word.colors[i], word.values[i]) for i in _right_minima(word.values)]


def right_minimum_places(family: Family, word: Word) -> list[Letter]:
    return [(word.colors[i], i + 1) for i in _right_minima(word.values)]


def left_maximum_letters(family: Family, word: Word) -> list[Letter]:
    return [(word.colors[i], word.values[i]) for i in _left_maxima(word.values)]


def left_maximum_places(family: Family, word: Word) -> list[Letter]:
    return [(word.colors[i], i + 1) for i in _left_maxima(word.values)]


def left_minimum_letters(family: Family, word: Word) -> list[Letter]:
    values, colors = word
    return [(colors[i], values[i]) for i in _minima(values, range(len(values)))]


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
