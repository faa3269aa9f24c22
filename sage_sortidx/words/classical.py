"""The classical statistics that are no plain sums over descents."""

from .descents import maj
from .family import Family, Word
from .lengths import ell, inv


def neg(family: Family, window: Word) -> int:
    return sum(color != 0 for color in window.colors)


def col(family: Family, window: Word) -> int:
    return sum(window.colors)


def lmaj(family: Family, window: Word) -> int:
    return ell(family, window) - inv(family, window) + maj(family, window)


def nmaj(family: Family, window: Word) -> int:
    return maj(family, window) + sum(value * color for color, value in window.letters())


def exc(family: Family, window: Word) -> int:
    return sum(not color and value > i for i, (color, value) in enumerate(window.letters(), 1))


def fexc(family: Family, window: Word) -> int:
    return family.r * exc(family, window) + col(family, window)


def fix(family: Family, window: Word) -> int:
    return sum(not color and value == i for i, (color, value) in enumerate(window.letters(), 1))
