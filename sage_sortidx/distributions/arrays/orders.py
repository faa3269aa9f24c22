"""
A user's sum that only compares its letters, as a small table.

ALGORITHM:

Call the term on hidden letters, in every order and with all colors. If no call asks for a value,
those answers hold for all values. If none reads a place either, they hold at every place; otherwise
repeat at each. Then drop from the table whatever it does not depend on, so that its terms say
exactly what they read.

EXAMPLES::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.distributions.arrays.orders import by_order, Family
    sage: rising = sum_over_neighbors(lambda x, y, z: x < y < z)._as_statistic()
    sage: by_order(rising, Family(1, 1, 200), 10^6).terms(None)[0].reads
    Reads(orders={(0, 1), (1, 2)})
    sage: late = sum_over_letters(lambda x: x.place == 200 and x.value)._as_statistic()
    sage: by_order(late, Family(1, 1, 200), 10^6) is late
    True
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise, permutations, product
from math import factorial
from typing import Any

import numpy as np

from ...statistics import Statistic
from ...statistics.combinations import Combination
from ...statistics.hidden_letters import Hidden, HiddenLetter, Spy
from ...statistics.own_terms import OwnSum, is_integer
from ...statistics.reading_terms import Reads
from ...statistics.terms import PlacedLetter, Term, summed
from ...words.family import Family, Word
from .blocks import Array, without_idle_axes

#: Some pairs of a term's letters, by their indices.
Orders = Sequence[tuple[int, int]]


@dataclass(frozen=True, eq=False)
class OrderedSum(Statistic):
    """The table is indexed by one or two places, by which of the ``orders`` rise, and by colors."""

    width: int
    is_pair: bool
    orders: Orders
    table: Array = field(repr=False)
    bound: int
    name: str

    def _look_up(self, *letters: PlacedLetter) -> Any:
        rises = [letters[i].value < letters[j].value for i, j in self.orders]
        index = [x.place - 1 for x in letters[: 1 + self.is_pair]]
        index += [_as_number(rises), *(x.color for x in letters)]
        return self.table[
            tuple(i if size > 1 else 0 for i, size in zip(index, self.table.shape, strict=True))
        ]

    def terms(self, family: Family) -> list[Term]:
        places, colors = (
            frozenset(i for i, size in enumerate(sizes) if size > 1)
            for sizes in (self.table.shape[: 1 + self.is_pair], self.table.shape[-self.width :])
        )
        reads = Reads(places, colors, orders=frozenset(self.orders))
        return [Term(self._look_up, self.width, self.is_pair, known_reads=reads)]

    def top(self, family: Family) -> int:
        return self.bound

    def evaluate(self, family: Family, window: Word) -> int:
        return summed(self.terms, family, window)


def _as_number(truths: Sequence[Any]) -> Any:
    return sum(truth * (1 << k) for k, truth in enumerate(truths))


def _at_spot(own: OwnSum, spy: Spy, spot: Sequence[int]) -> Array:
    """Return the term at some places, by the order of the values and then by each color."""
    width, r, found = own.width, spy.family.r, []
    for numbers in permutations(range(1, width + 1)):
        for colors in product(range(r), repeat=width):
            letters = map(HiddenLetter, [spy] * width, numbers, colors, spot)
            if not spy.call(is_integer, value := spy.call(own.function, *letters)):
                raise TypeError
            found.append(int(value))
    return np.array(found, object).reshape(-1, *[r] * width)


def _by_orders(table: Array, width: int, axis: int) -> tuple[Orders, Array]:
    """Index the table by as few comparisons as will do: none, those of neighbors, or all."""
    candidates: list[Orders] = [[], [*pairwise(range(width))], [*combinations(range(width), 2)]]
    for orders in candidates:
        indices = [_as_number([p[i] < p[j] for i, j in orders]) for p in permutations(range(width))]
        examples = [indices.index(k) if k in indices else 0 for k in range(2 ** len(orders))]
        if ((smaller := table.take(examples, axis)).take(indices, axis) == table).all():
            break
    return orders, smaller


def _table(own: OwnSum, family: Family, most_calls: float) -> Array | None:
    spots, spy = own.shape.summands(range(1, family.n + 1)), Spy(family)
    calls, place_axes = factorial(own.width) * family.r**own.width, 1 + own.is_pair
    if calls > most_calls or family.n < own.width:
        return None
    first = _at_spot(own, spy, next(spots))[(None,) * place_axes]
    if not spy.has_shown_place:
        return first
    if calls * own.spots(family.n) > most_calls:
        return None
    # Places at which no term starts repeat the first.
    table = np.tile(first, (family.n,) * place_axes + (1,) * (1 + own.width))
    for spot in spots:
        table[tuple(place - 1 for place in spot[:place_axes])] = _at_spot(own, spy, spot)
    return table


def by_order(own: OwnSum, family: Family, most_calls: float) -> Statistic:
    """Return an equal statistic that runs no user's code, if the term only compares letters."""
    try:
        table = _table(own, family, most_calls)
    except (Hidden, Exception):  # real letters will show whether it is a true error
        return own
    if table is None:
        return own
    orders, table = _by_orders(table, own.width, axis=1 + own.is_pair)
    table = without_idle_axes(table)
    if table.size == 1:  # a look-up would give a bare integer, which may be too large for NumPy
        return Combination((), table.item() * own.spots(family.n))
    # The graphs count natural numbers only.
    least, spots = min(table.min(), 0), own.spots(family.n)
    bound = (table.max() - least) * spots
    table = (table - least).astype(np.int64 if bound < 2**61 else object)
    found = OrderedSum(own.width, own.is_pair, orders, table, bound, own.name)
    return Combination(((1, found),), least * spots) if least else found
