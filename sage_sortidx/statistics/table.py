"""The table of named statistics."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from math import comb
from typing import Any

from ..words import classical, descents, lengths, records
from ..words.family import Family, Word


class Side(Enum):
    """The code that gives a statistic: A or C for the length side, B or D for the sorting side."""

    LENGTH = auto()
    SORTING = auto()
    BOTH = auto()


class Rule(Enum):
    """What entry j, with place c and color e, adds to a statistic."""

    WEIGHT = auto()  # its weight
    MOVED = auto()  # 1, unless c = j and e = 0
    MAX = auto()  # the value j, if c = j
    MIN = auto()  # the value j, if c = 1
    RECORD_INDEX = auto()  # the value j, if c is below every later c
    RECORD_PLACE = auto()  # the value c, likewise
    COLORED = auto()  # 1, unless e = 0
    COLOR = auto()  # e
    CHARACTER = auto()  # its share of the parity and of the total color
    INVERSIONS = auto()  # j - c if e = 0, and else c - 1


class Kind(Enum):
    NUMBER = auto()
    VALUES = auto()
    PLACES = auto()  # like values, but from 0
    LETTERS = auto()

    @property
    def least_member(self) -> int:
        return int(self is not Kind.PLACES)


@dataclass(frozen=True)
class Definition:
    """A row of the table. ``top`` bounds a number, given r and n; a set's members are letters."""

    name: str
    evaluate: Callable[[Family, Word], Any]
    side: Side | None = None
    rule: Rule | None = None
    is_set: bool = False
    size_name: str | None = None
    long_name: str | None = None
    top: Callable[[int, int], int] | None = None
    #: The members are places from 0, whose colors mean nothing.
    is_colorless: bool = False


def _letters(r: int, n: int) -> int:
    return n


def _pairs(r: int, n: int) -> int:
    return comb(n, 2)


def _colors(r: int, n: int) -> int:
    return r * n


def _longest(r: int, n: int) -> int:
    return min(r, 2) * comb(n, 2) + (r - 1) * n


def _flag_longest(r: int, n: int) -> int:
    return r * comb(n, 2) + (r - 1) * n


# fmt: off
PAPER_ROWS = (
    Definition("ell", lengths.ell, Side.LENGTH, Rule.WEIGHT, top=_longest),
    Definition("sor", lengths.sor, Side.SORTING, Rule.WEIGHT,
               long_name="sorting_index", top=_longest),
    Definition("ell_prime", lengths.ell_prime, Side.SORTING, Rule.MOVED, top=_letters),
    Definition("Cyc", records.cycle_minima, Side.SORTING, Rule.MAX,
               True, "cyc", "colored_cycle_set"),
    Definition("Rmil", records.right_minimum_letters, Side.LENGTH, Rule.MAX,
               True, "rmin", "right_to_left_minimum_letters"),
    Definition("Rmip", records.right_minimum_places, None, None,
               True, None, "right_to_left_minimum_places"),
    Definition("Lmal", records.left_maximum_letters, Side.BOTH, Rule.RECORD_INDEX,
               True, "lmax", "left_to_right_maximum_letters"),
    Definition("Lmap", records.left_maximum_places, Side.BOTH, Rule.RECORD_PLACE,
               True, None, "left_to_right_maximum_places"),
    Definition("Lmil", records.left_minimum_letters, Side.LENGTH, Rule.MIN,
               True, "lmin", "left_to_right_minimum_letters"),
    Definition("Lmic", records.first_cycle_minima, Side.SORTING, Rule.MIN,
               True, "lmic", "first_cycle_minimum_letters"),
)
CLASSICAL_ROWS = (
    Definition("Des", descents.descent_set, is_set=True, is_colorless=True),
    Definition("des", descents.des, top=_letters),
    Definition("maj", descents.maj, top=_pairs),
    Definition("inv", lengths.inv, Side.LENGTH, Rule.INVERSIONS, top=_pairs),
    Definition("neg", classical.neg, Side.LENGTH, Rule.COLORED, top=_letters),
    Definition("col", classical.col, Side.LENGTH, Rule.COLOR, top=_colors),
    Definition("lmaj", classical.lmaj, top=_longest),
    Definition("nmaj", classical.nmaj, top=_flag_longest),
    Definition("fmaj", descents.fmaj, top=_flag_longest),
    Definition("fdes", descents.fdes, top=_colors),
    Definition("fmaj_length", descents.fmaj_length, top=_flag_longest),
    Definition("fdes_length", descents.fdes_length, top=_colors),
    Definition("exc", classical.exc, top=_letters),
    Definition("fexc", classical.fexc, top=_colors),
    Definition("fix", classical.fix, top=_letters),
)
# fmt: on
TABLE = PAPER_ROWS + CLASSICAL_ROWS
