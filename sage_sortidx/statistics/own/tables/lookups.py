"""Users' terms as tables. The engines, and the workers, then need no function."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import permutations, product
from operator import getitem
from typing import Any

import numpy as np

from ....runtime.progress import watched
from ....windows.blocks import Array, integer_type
from ....windows.codes import entry_colors
from ....windows.family import Family, Word
from ... import Nature, Statistic
from ...combinations import Combination
from ...cycle_statistics import TabulatedCycles
from ...mapped import Mapped, beneath_maps
from ...reading_terms import Operand, Traced
from ...terms import PlacedLetter, Term, summed
from ..letters import UserLetter, user_letter
from ..own_terms import OwnCycleSum, OwnFold, OwnSum
from .automata import Affordable, AutomatonBuilder
from .orders import Orders, as_number, table_by_order

#: Filling a table with so many entries takes several seconds.
MAX_ENTRIES = 5 * 10**6
#: So small a table is always built.
FEW_ENTRIES = 20_000


@dataclass(frozen=True)
class TabulatedSum(Statistic):
    """
    The table is indexed by one or two places, less 1; then by each value; then by each color.

    If there are ``orders``, one axis stands for all the values: it says which of those pairs rise.
    An axis of length 1 is not read.
    """

    width: int
    is_pair: bool
    orders: Orders | None
    table: Array = field(compare=False, repr=False)
    bound: int
    name: str = field(compare=False)
    #: The table in a form that can be compared and hashed.
    content: Hashable = field(repr=False)

    def _look_up(self, *letters: PlacedLetter) -> Operand:
        """The term that stands for the table. It reads only the axes that matter."""
        values = [x.value for x in letters]
        if self.orders is not None:
            values = [as_number([values[i] < values[j] for i, j in self.orders])]
        index = [x.place - 1 for x in letters[: 1 + self.is_pair]]
        index += [*values, *(x.color for x in letters)]
        axes = zip(index, self.table.shape, self.table.strides, strict=True)
        read = [(i, stride // self.table.itemsize) for i, length, stride in axes if length > 1]
        if any(isinstance(i, Traced) for i, _ in read):
            return sum(i for i, _ in read)  # the entry reads whatever its index reads
        parts = [np.multiply(i, unit, dtype=np.intp) for i, unit in read]
        # Small parts are added first, to pass over the large ones only once.
        return self.table.take(sum(sorted(parts, key=np.size)))

    def terms(self, family: Family) -> list[Term]:
        return [Term(self._look_up, self.width, self.is_pair)]

    def top(self, family: Family) -> int:
        return self.bound

    def evaluate(self, family: Family, window: Word) -> int:
        return summed(self.terms, family, window)


def _of_table(
    like: OwnSum | TabulatedSum, orders: Orders | None, table: Array, bound: int
) -> TabulatedSum:
    table = table.astype(integer_type(bound), order="C")
    content = table.shape, tuple(table.flat) if table.dtype == object else table.tobytes()
    return TabulatedSum(like.width, like.is_pair, orders, table, bound, like.name, content)


def in_machine_words(n: int, total: Statistic) -> Statistic:
    """
    Write a sum that is too large for NumPy as a combination of sums that are not.

    They sum its terms' digits. In base 10, the terms 57 and -23 give 10*(5 - 2) + (7 - 3).
    """
    if not isinstance(total, TabulatedSum) or total.bound < 2**61:
        return total
    table: Any = total.table.astype(object)  # NumPy's types take it for floats
    spots, parts = n**2, []
    bits, signs, sizes = 60 - spots.bit_length(), np.sign(table), abs(table)
    for shift in range(0, total.bound.bit_length(), bits):
        digits = signs * (sizes >> shift & (1 << bits) - 1)
        parts.append(
            (1 << shift, _of_table(total, total.orders, digits, spots * abs(digits).max()))
        )
    return Combination(tuple(parts))


def entries(statistic: Statistic, family: Family) -> float:
    """Return the size of the tables that a statistic needs; infinite if it holds a function."""
    (r, _, n, _), total = family, 0.0
    for atom in statistic.atoms():
        if isinstance(atom, Mapped):
            total += entries(atom.inner, family)
        elif isinstance(atom, OwnSum):
            total += min(n ** (1 + atom.is_pair) * (n * r) ** atom.width, 10**99)
        elif isinstance(atom, OwnCycleSum):
            total += min(n * r, 10**99)
        elif atom.nature is not Nature.KNOWN:
            return np.inf
    return total


def _letters_at(family: Family, place: int, are_entries: bool) -> dict[int, list[UserLetter]]:
    """Return the letters by value and color. The color 0 stands in for one that cannot occur."""
    allowed = entry_colors(family, place) if are_entries else range(family.r)
    colors = [color if color in allowed else 0 for color in range(family.r)]
    values = range(1, (place if are_entries else family.n) + 1)
    return {v: [user_letter(family, place, v, c, are_entries) for c in colors] for v in values}


def _by_values(family: Family, own: OwnSum) -> TabulatedSum:
    """Call the term on real letters: at all places, and with all values and colors."""
    (r, _, n, _), width, values = family, own.width, range(1, family.n + 1)
    letters = [_letters_at(family, place, own.of_entries) for place in values]
    table = np.zeros((n,) * (1 + own.is_pair) + (n + 1,) * width + (r**width,), object)
    bound, term = 0, own.term
    for spot in watched(own.shape.summands(range(n)), "summands", own.spots(n)):
        part, rows = table[spot[: 1 + own.is_pair]], [letters[i] for i in spot]
        for chosen in product(*rows) if own.of_entries else permutations(values, width):
            part[chosen] = [term(some) for some in product(*map(getitem, rows, chosen))]
        bound += abs(part).max()
    return _of_table(own, None, table.reshape(table.shape[:-1] + (r,) * width), bound)


def _by_cycles(family: Family, own: OwnCycleSum) -> Statistic:
    """The engines need natural numbers. The lengths sum to n, so we add a multiple of each."""
    r, _, n, _ = family
    rows = {m: [own.term(family, m, color) for color in range(r)] for m in range(1, n + 1)}
    shift = max([0, *(-(min(row) // m) for m, row in rows.items())])
    table = tuple(tuple(entry + shift * m for entry in row) for m, row in rows.items())
    total = TabulatedCycles(table, own.name)
    return Combination(((1, total),), -shift * n) if shift else total


def _natural(own: OwnSum, orders: Orders | None, table: Array, bound: int, n: int) -> Statistic:
    """The graphs count natural numbers only, so take the least term out as a constant."""
    least = min(int(table.min()), 0) if table.size else 0
    total = _of_table(own, orders, table.astype(object) - least, bound - least * own.spots(n))
    return Combination(((1, total),), least * own.spots(n)) if least else total


def _by_order(family: Family, atom: Statistic) -> Statistic:
    """Return a small table for a sum that only compares or is over cycles or over a code."""
    if isinstance(atom, OwnSum) and atom.of_entries:
        if entries(atom, family) > MAX_ENTRIES:
            return atom
        total = _by_values(family, atom)
        return _natural(atom, None, total.table, total.bound, family.n)
    if isinstance(atom, OwnCycleSum) and entries(atom, family) <= MAX_ENTRIES:
        return _by_cycles(family, atom)
    if not isinstance(atom, OwnSum) or (found := table_by_order(atom, family)) is None:
        return atom
    (orders, table), spots = found, atom.spots(family.n)
    if table.size == 1:  # a look-up would give a bare integer, which may be too large for NumPy
        return Combination((), table.item() * spots)
    return _natural(atom, orders, table, table.max() * spots, family.n)


class Tables:
    """The tables of one request. Each method replaces a statistic's own sums, where it can."""

    def __init__(self) -> None:
        self._by_order, self._by_values = cache(_by_order), cache(_by_values)
        self._builders = cache(AutomatonBuilder)

    def by_order(self, family: Family, statistic: Statistic) -> Statistic:
        """Give small tables to the sums that only compare."""
        return beneath_maps(statistic, partial(self._by_order, family))

    def by_values(
        self, family: Family, statistic: Statistic, elements: float = np.inf
    ) -> Statistic:
        """Give tables to the sums for which so many elements repay one."""

        def tabulated(atom: Statistic) -> Statistic:
            if not isinstance(atom, OwnSum) or atom.of_entries:
                return self._by_order(family, atom)
            repaid = max(FEW_ENTRIES, 3 * elements * atom.spots(family.n))
            is_too_large = entries(atom, family) > min(repaid, MAX_ENTRIES)
            return atom if is_too_large else self._by_values(family, atom)

        return beneath_maps(statistic, tabulated)

    def by_states(self, family: Family, statistic: Statistic, allows: Affordable) -> Statistic:
        """Give an automaton to each fold over a code, if its size is allowed."""

        def tabulated(atom: Statistic) -> Statistic:
            if isinstance(atom, OwnFold) and atom.algorithm.of_entries:
                return self._builders(atom.algorithm, family).finished(allows) or atom
            return atom

        return beneath_maps(statistic, tabulated)
