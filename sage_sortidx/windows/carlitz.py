"""
Carlitz's bijection, which takes fmaj to ℓ where there are at most two colors.

ALGORITHM:

Build the window by inserting the values 1, 2, ..., n, and let m_j be what fmaj gains with the j-th.
The j gaps make the major index gain 0, 1, ..., j - 1 in some order, and fmaj is r times that index
plus the colors. So m_j takes each value below rj once. Now read the m_j as an A-code: the color of
entry j is e = m_j // j, and its place is j - m_j if e = 0, and else m_j - ej + 1. For r ≤ 2 such an
entry has the weight m_j. With one color this insertion is usually credited to Carlitz.

EXAMPLES:

The words 1, 1 2 and 1 3 2 have the major indices 0, 0 and 2. So the gains are 0, 0, 2, and the
A-code is 1, 2, 1. That is the code of 3 1 2, which has two inversions::

    sage: from sage_sortidx.windows.carlitz import *
    sage: list(carlitz_bijection(Family(1, 1, 3), Word([1, 3, 2], [0, 0, 0])).values)
    [3, 1, 2]
"""

from .codes import from_insertion_code, insertion_code
from .family import Family, Word


def _gains(word: list[int], letter: int) -> list[int]:
    """Return what the major index gains if the letter goes into each gap, from the left."""
    gains, later_descents = [], 0
    for gap in range(len(word), -1, -1):
        has_left, has_right = gap > 0, gap < len(word)
        was_descent = has_left and has_right and word[gap - 1] > word[gap]
        made = gap * (has_left and word[gap - 1] > letter)
        made += (gap + 1) * (has_right and letter > word[gap])
        gains.append(made - gap * was_descent + later_descents)
        later_descents += was_descent
    return gains[::-1]


def carlitz_bijection(family: Family, window: Word) -> Word:
    r, _, n, _ = family
    # As these numbers, the letters compare in the color order.
    word = [value - n * color for value, color in zip(*window, strict=True)]
    color_of = dict(zip(*window, strict=True))
    places, colors = [], []
    for j in range(n, 0, -1):
        letter = word.pop(gap := word.index(j - n * color_of[j]))
        color, rest = divmod(r * _gains(word, letter)[gap] + color_of[j], j)
        places.append(rest + 1 if color else j - rest)
        colors.append(color)
    return from_insertion_code(family, Word(places[::-1], colors[::-1]))


def carlitz_bijection_inverse(family: Family, window: Word) -> Word:
    r, _, n, _ = family
    word: list[int] = []
    for j, (e, c) in enumerate(insertion_code(family, window).letters(), 1):
        gain, color = divmod(e * j + c - 1 if e else j - c, r)
        word.insert(_gains(word, j - n * color).index(gain), j - n * color)
    return Word([(x - 1) % n + 1 for x in word], [-((x - 1) // n) for x in word])
