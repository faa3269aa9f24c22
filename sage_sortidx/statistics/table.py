"""The table of named statistics."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from ..words import lengths, records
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


class Kind(Enum):
    NUMBER = auto()
    VALUES = auto()
    LETTERS = auto()


@dataclass(frozen=True)
class Definition:
    """A row of the table. With no side and rule, a statistic is only ever enumerated."""

    name: str
    evaluate: Callable[[Family, Word], Any]
    side: Side | None = None
    rule: Rule | None = None
    is_set: bool = False
    size_name: str | None = None
    long_name: str | None = None


# fmt: off
TABLE = (
    Definition("ell", lengths.ell, Side.LENGTH, Rule.WEIGHT),
    Definition("sor", lengths.sor, Side.SORTING, Rule.WEIGHT, long_name="sorting_index"),
    Definition("ell_prime", lengths.ell_prime, Side.SORTING, Rule.MOVED),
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
# fmt: on
