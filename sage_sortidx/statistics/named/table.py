"""The table of named statistics."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property, partial
from math import comb
from typing import Any

from ...windows import lengths
from ...windows.family import Family, Letter, Word
from ...windows.records import (
    Records,
    components,
    cycle_minima,
    first_cycle_minima,
    longest_rising_subsequence,
    longest_run,
)
from ..own.folds import Fold
from ..terms import Terms, collected, letters, pairs, records, summed
from .summands import (
    BASE_INV,
    COL,
    COLOR_FALL,
    COLOR_MAJ,
    COLORED_EXC,
    COMPONENT,
    DEN,
    DISTANCE_UP,
    EXC,
    FALL,
    FIRST_COLOR,
    FIRST_PEAK,
    LONGEST_RUN,
    MAJ,
    NSP,
    PATIENCE,
    PEAK,
    PEAK_PLACE,
    PINNACLE,
    RISE_TO_COLOR,
    VALUE_TIMES_COLOR,
    WEX,
    ascents,
    both_ways,
    cross,
    descents,
    nest,
    odd_inversions,
    recoloring,
)

#: It gives a number, or the letters of a set.
OnWindow = Callable[[Family, Word], int | list[Letter]]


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
    WALKED = auto()  # its weight less e
    INVERSIONS = auto()  # j - c if e = 0, and else c - 1
    OWN = auto()  # whatever a user's term gives for it
    HISTORY = auto()  # whatever a user's term or fold gives, which reads earlier entries too


class Kind(Enum):
    NUMBER = auto()
    VALUES = auto()
    PLACES = auto()  # like values, but from 0
    LETTERS = auto()
    ANY = auto()  # whatever a user's function returns

    @property
    def is_set(self) -> bool:
        return self not in (Kind.NUMBER, Kind.ANY)

    @property
    def least_member(self) -> int:
        return int(self is not Kind.PLACES)


def _no_terms(family: Family) -> None:
    return None


def _letters(r: int, n: int) -> int:
    return n


@dataclass(frozen=True)
class Definition:
    """
    A row of the table. ``top`` bounds a number or the size of a set, given r and n.

    The ``terms`` give the value, unless there is a ``tuned`` function, which must agree with them.
    """

    name: str
    terms: Terms = field(default=_no_terms, compare=False)
    top: Callable[[int, int], int] = _letters
    tuned: OnWindow | None = None
    side: Side | None = None
    rule: Rule | None = None
    is_set: bool = False
    size_name: str | None = None
    long_name: str | None = None
    #: The members are places from 0, whose colors mean nothing.
    is_colorless: bool = False
    #: It has a meaning only in types A, B and D.
    is_signed: bool = False
    #: For a number that is no sum of terms: a one-pass algorithm that gives it.
    fold: Fold | None = field(default=None, compare=False)

    @cached_property
    def evaluate(self) -> OnWindow:
        return self.tuned or partial(collected if self.is_set else summed, self.terms)

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return _row, (self.name,)  # its terms cannot be pickled


def _row(name: str) -> Definition:
    return next(row for row in (*TABLE, ASC, ELL_LESS_COL) if row.name == name)


def _pairs(r: int, n: int) -> int:
    return comb(n, 2)


def _colors(r: int, n: int) -> int:
    return r * n


def _longest(r: int, n: int) -> int:
    return min(r, 2) * comb(n, 2) + (r - 1) * n


def _flag_longest(r: int, n: int) -> int:
    return r * comb(n, 2) + (r - 1) * n


def _half(r: int, n: int) -> int:
    return n // 2


def _deepest(r: int, n: int) -> int:
    return n * n // 4 if r == 1 else comb(n + 1, 2)


def _signed_pairs(r: int, n: int) -> int:
    return comb(n, 2) if r == 1 else n * n


def _set(
    name: str,
    tuned: OnWindow,
    side: Side | None,
    rule: Rule | None,
    size_name: str | None,
    long_name: str,
) -> Definition:
    terms = [records(tuned)] if isinstance(tuned, Records) else None
    return Definition(
        name, lambda G: terms, _letters, tuned, side, rule, True, size_name, long_name
    )


# fmt: off
PAPER_ROWS = (
    Definition("ell", lambda G: [BASE_INV, 2 * RISE_TO_COLOR, recoloring(G)], _longest,
               lengths.ell, Side.LENGTH, Rule.WEIGHT),
    Definition("sor", top=_longest, tuned=lengths.sor, side=Side.SORTING, rule=Rule.WEIGHT,
               long_name="sorting_index"),
    Definition("ell_prime", top=_letters, tuned=lengths.ell_prime, side=Side.SORTING,
               rule=Rule.MOVED),
    _set("Cyc", cycle_minima, Side.SORTING, Rule.MAX, "cyc", "colored_cycle_set"),
    _set("Rmil", Records(1, -1), Side.LENGTH, Rule.MAX,
         "rmin", "right_to_left_minimum_letters"),
    _set("Rmip", Records(1, -1, as_places=True), None, None,
         None, "right_to_left_minimum_places"),
    _set("Lmal", Records(-1, 1), Side.BOTH, Rule.RECORD_INDEX,
         "lmax", "left_to_right_maximum_letters"),
    _set("Lmap", Records(-1, 1, as_places=True), Side.BOTH, Rule.RECORD_PLACE,
         None, "left_to_right_maximum_places"),
    _set("Lmil", Records(-1, -1), Side.LENGTH, Rule.MIN,
         "lmin", "left_to_right_minimum_letters"),
    _set("Lmic", first_cycle_minima, Side.SORTING, Rule.MIN,
         "lmic", "first_cycle_minimum_letters"),
)
CLASSICAL_ROWS = (
    Definition("Des", descents, is_set=True, is_colorless=True),
    Definition("des", descents, _letters),
    Definition("maj", lambda G: [MAJ], _pairs),
    Definition("inv", lambda G: [pairs(lambda x, y: x > y)], _pairs,
               lengths.inv, Side.LENGTH, Rule.INVERSIONS),
    Definition("neg", lambda G: [letters(lambda x: x.color != 0)], _letters,
               side=Side.LENGTH, rule=Rule.COLORED),
    Definition("col", lambda G: [COL], _colors, side=Side.LENGTH, rule=Rule.COLOR),
    Definition("lmaj", lambda G: [MAJ, NSP, recoloring(G)], _longest),
    Definition("nmaj", lambda G: [MAJ, VALUE_TIMES_COLOR], _flag_longest),
    Definition("fmaj", lambda G: [G.r * COLOR_MAJ, COL], _flag_longest),
    Definition("fdes", lambda G: [G.r * COLOR_FALL, FIRST_COLOR], _colors),
    Definition("fmaj_length", lambda G: [G.r * MAJ, COL], _flag_longest),
    Definition("fdes_length", lambda G: [G.r * FALL, FIRST_COLOR], _colors),
    Definition("exc", lambda G: [EXC], _letters),
    Definition("fexc", lambda G: [G.r * EXC, COL], _colors),
    Definition("fix", lambda G: [letters(lambda x: (x.color == 0) & (x.value == x.place))],
               _letters),
)
LITERATURE_ROWS = (
    Definition("den", lambda G: [DEN], _pairs),
    Definition("fden", lambda G: [G.r * DEN, COL], _flag_longest),
    Definition("nden", lambda G: [DEN, VALUE_TIMES_COLOR], _flag_longest),
    Definition("nsp", lambda G: [NSP], _pairs),
    Definition("ndes", lambda G: [FALL, COL], _colors),
    Definition("wex", lambda G: [WEX], _letters),
    Definition("fwex", lambda G: [G.r * WEX, COL], _colors),
    Definition("exc_colored", lambda G: [COLORED_EXC], _letters),
    Definition("peaks", lambda G: [PEAK], _half),
    Definition("left_peaks", lambda G: [PEAK, FIRST_PEAK], _half),
    Definition("depth", lambda G: [DISTANCE_UP] if G.r == 1 else None, _deepest, lengths.depth,
               is_signed=True),
    Definition("crossings", lambda G: both_ways(cross), _signed_pairs, is_signed=True),
    Definition("nestings", lambda G: both_ways(nest), _signed_pairs, is_signed=True),
    Definition("odd_length", odd_inversions, _signed_pairs, is_signed=True),
)
SHAPE_ROWS = (
    Definition("components", lambda G: [COMPONENT], tuned=components),
    Definition("longest_run", tuned=longest_run, fold=LONGEST_RUN),
    Definition("lis", tuned=longest_rising_subsequence, fold=PATIENCE),
    Definition("Peak", lambda G: [PEAK_PLACE], is_set=True, is_colorless=True),
    Definition("Pin", lambda G: [PINNACLE], is_set=True),
)
# fmt: on
TABLE = PAPER_ROWS + CLASSICAL_ROWS + LITERATURE_ROWS + SHAPE_ROWS
#: It says no more than des does, so it stays out of the table, which the finder searches.
ASC = Definition("asc", ascents)
#: No name of its own: the engines count it in place of ℓ, where that is cheaper.
ELL_LESS_COL = Definition(
    "ell - col",
    lambda G: [BASE_INV, 2 * RISE_TO_COLOR],
    lambda r, n: n * n,
    None,
    Side.LENGTH,
    Rule.WALKED,
)
