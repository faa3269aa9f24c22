"""
Foata's two transformations, and their inverses. In each, every value keeps its color.

ALGORITHM:

The *second* transformation [Foa1968]_ builds its image letter by letter. Before
it appends x, it cuts the word so far after each letter that lies on the same side of x as the last
one does, and moves the last letter of each piece to the front of that piece. Then the inversions
have grown just as maj has. Letters compare in the length order. To undo a step, do the same to the
reversed word.

The *fundamental* transformation [FS1970]_ writes each cycle from its largest
value, and the cycles by rising maxima. They can be found again, as they start at the left-to-right
maxima.

EXAMPLES:

On 4 1 2 3, the word 4 1 becomes 1 4 before 2 is appended. Before 3, the word 1 4 2 is cut into 1
and 4 2, and becomes 1 2 4. And the cycles of 1 4 2 3 are (1)(4 3 2)::

    sage: from sage_sortidx.windows.foata import *
    sage: S4 = Family(1, 1, 4)
    sage: foata_bijection(S4, Word([4, 1, 2, 3], [0]*4)).values
    [1, 2, 4, 3]
    sage: fundamental_transformation(S4, Word([1, 4, 2, 3], [0]*4)).values
    [1, 4, 3, 2]
"""

from collections.abc import Sequence

from .family import Family, Word


def _with_colors_of(window: Word, values: Sequence[int]) -> Word:
    color_of = dict(zip(*window, strict=True))
    return Word(values, [color_of[value] for value in values])


def _rotated(word: list[int], x: int) -> list[int]:
    """Cut a word into its pieces for the letter x, and move the end of each to its front."""
    result, start = list[int](), 0
    for i, letter in enumerate(word):
        if (letter > x) == (word[-1] > x):
            result += [letter, *word[start:i]]
            start = i + 1
    return result


def foata_bijection(family: Family, window: Word) -> Word:
    word: list[int] = []
    for x in window.signed():
        word = [*_rotated(word, x), x]
    return _with_colors_of(window, list(map(abs, word)))


def foata_bijection_inverse(family: Family, window: Word) -> Word:
    word, removed = window.signed(), []
    while word:
        removed.append(x := word.pop())
        word = _rotated(word[::-1], x)[::-1]
    return _with_colors_of(window, list(map(abs, reversed(removed))))


def fundamental_transformation(family: Family, window: Word) -> Word:
    cycles, seen = [], set[int]()
    for largest in range(family.n, 0, -1):
        cycle, value = [], largest
        while value not in seen:
            seen.add(value)
            cycle.append(value)
            value = window.values[value - 1]
        cycles.append(cycle)
    return _with_colors_of(window, [value for cycle in reversed(cycles) for value in cycle])


def fundamental_transformation_inverse(family: Family, window: Word) -> Word:
    values, largest = [0] * family.n, 0
    for value, following in zip(window.values, [*window.values[1:], family.n + 1], strict=False):
        largest = max(largest, value)
        values[value - 1] = min(following, largest)  # a greater one starts the next cycle
    return _with_colors_of(window, values)
