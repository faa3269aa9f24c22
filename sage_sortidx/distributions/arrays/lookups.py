"""Users' terms as tables. The engines, and the workers, then need no function."""

from dataclasses import dataclass, field, replace
from functools import partial
from itertools import permutations, product
from math import factorial, perm
from typing import Any

import numpy as np

from ...statistics import Statistic
from ...statistics.combinations import Combination
from ...statistics.own_terms import OwnSum, user_letter
from ...statistics.reading_terms import Reads
from ...statistics.terms import PlacedLetter, Term, summed
from ...words.family import Family, Word
from ..progress import progress
from ..sets.selection import Selection
from .blocks import Array, integer_type
from .orders import by_order

#: Filling a table with so many entries takes several seconds.
MAX_ENTRIES = 5 * 10**6
#: So small a table is always built.
FEW_ENTRIES = 20_000
#: The most calls to find out whether a term only compares letters.
MAX_ORDERED = 10**6


@dataclass(frozen=True)
class TabulatedSum(Statistic):
    """The table is indexed by the spot, then by each value, then by each color."""

    family: Family
    width: int
    is_pair: bool
    content: Any = field(repr=False)
    table: Array = field(compare=False)
    bound: int
    name: str = field(compare=False)

    def _look_up(self, *letters: PlacedLetter) -> Any:
        r, _, n, _ = self.family
        # Each digit of the index, from the highest, with its least value and its radix.
        digits = [(x.place, 1, n) for x in letters[: 1 + self.is_pair]]
        digits += [(x.value, 1, n) for x in letters] + [(x.color, 0, r) for x in letters if r > 1]
        parts, start, unit = [], 0, 1
        for digit, least, radix in reversed(digits):
            part = np.asarray(digit, np.intp)
            parts.append(part * unit if unit > 1 else part)
            start, unit = start - least * unit, unit * radix
        # Small parts are added first, to pass over the large ones only once.
        return self.table.take(sum(sorted(parts, key=np.size), start))

    def terms(self, family: Family) -> list[Term]:
        return [
            Term(self._look_up, self.width, self.is_pair, known_reads=Reads.everything(self.width))
        ]

    def top(self, family: Family) -> int:
        return self.bound

    def evaluate(self, family: Family, window: Word) -> int:
        return summed(self.terms, family, window)


def _of_table(
    like: OwnSum | TabulatedSum, family: Family, table: Array, bound: int
) -> TabulatedSum:
    table = table.astype(integer_type(bound)).ravel()
    content = tuple(table) if table.dtype == object else table.tobytes()
    return TabulatedSum(family, like.width, like.is_pair, content, table, bound, like.name)


def in_machine_words(total: Statistic) -> Statistic:
    """
    Write a sum that is too large for NumPy as a formula in sums that are not.

    They sum its terms' digits. In base 10, the terms 57 and -23 give 10*(5 - 2) + (7 - 3).
    """
    if not isinstance(total, TabulatedSum) or total.bound < 2**61:
        return total
    table: Any = total.table.astype(object)
    spots, parts = total.family.n**2, []
    bits, signs, sizes = 60 - spots.bit_length(), np.sign(table), abs(table)
    for shift in range(0, total.bound.bit_length(), bits):
        digits = signs * (sizes >> shift & (1 << bits) - 1)
        parts.append(
            (1 << shift, _of_table(total, total.family, digits, spots * abs(digits).max()))
        )
    return Combination(tuple(parts))


def entries(statistic: Statistic, family: Family) -> float:
    """Return the size of the tables that a statistic needs; infinite if it holds a function."""
    (r, _, n, _), total = family, 0.0
    for atom in statistic.atoms():
        if isinstance(atom, OwnSum):
            total += min(n ** (1 + atom.is_pair) * (n * r) ** atom.width, 10**99)
        elif atom.is_own:
            return np.inf
    return total


def _tabulated(own: OwnSum, family: Family) -> TabulatedSum:
    (r, _, n, _), width = family, own.width
    letters = [
        [[user_letter(family, i + 1, v + 1, c) for c in range(r)] for v in range(n)]
        for i in range(n)
    ]
    table = np.zeros((n,) * (1 + own.is_pair) + (n,) * width + (r**width,), object)
    bound, term = 0, own.term
    with progress(own.spots(n) * perm(n, width), "terms") as advance:
        for spot in own.shape.summands(range(n)):
            part, rows = table[spot[: 1 + own.is_pair]], [letters[i] for i in spot]
            for values in permutations(range(n), width):
                part[values] = [
                    term(some) for some in product(*map(list.__getitem__, rows, values))
                ]
            bound += abs(part).max()
            advance(perm(n, width))
    return _of_table(own, family, table, bound)


class Tables:
    """The tables of one request."""

    def __init__(self, family: Family) -> None:
        self._family, self._built = family, dict[OwnSum, TabulatedSum]()
        self._ordered: dict[OwnSum, Statistic] = {}

    def _ordered_atom(self, atom: Statistic) -> Statistic:
        if not isinstance(atom, OwnSum):
            return atom
        if atom not in self._ordered:
            r, _, n, _ = self._family
            elements = factorial(min(n, 12)) * r ** min(n, 12)
            self._ordered[atom] = by_order(atom, self._family, min(n * elements + 200, MAX_ORDERED))
        return self._ordered[atom]

    def by_order(self, statistic: Statistic) -> Statistic:
        """Return the statistic with small tables for those of its own sums that only compare."""
        return statistic.substituted(self._ordered_atom)

    def _atom(self, elements: float, atom: Statistic) -> Statistic:
        if not isinstance(atom, OwnSum):
            return atom
        if atom not in self._built:
            repaid = max(FEW_ENTRIES, 3 * elements * atom.spots(self._family.n))
            if entries(atom, self._family) > min(repaid, MAX_ENTRIES):
                return atom
            self._built[atom] = _tabulated(atom, self._family)
        return self._built[atom]

    def statistic(self, statistic: Statistic, elements: float = np.inf) -> Statistic:
        """Return the statistic with tables for its own sums, where so many elements repay them."""
        return statistic.substituted(partial(self._atom, elements))

    def selection(self, selection: Selection, elements: float = np.inf) -> Selection:
        conditions = (
            c._replace(statistic=self.statistic(c.statistic, elements))
            for c in selection.conditions
        )
        return replace(selection, conditions=tuple(conditions))
