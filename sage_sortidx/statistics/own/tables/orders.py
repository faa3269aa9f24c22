"""
A user's sum that only compares its letters, as a small table.

ALGORITHM:

Call the term on hidden letters, in every order and with all colors. If no call asks for a value,
those answers hold for all values. If none reads a place either, they hold at every place; otherwise
repeat at each. Then cut to length 1 each axis that the table does not depend on. A look-up skips
those, and so reads only what matters.

A function might still tell hidden letters from real ones, as by ``type(x.value)``. So the table is
also compared with the term on real letters, in some random windows, and dropped if they differ.

EXAMPLES:

Three letters rise if both pairs of neighbors do, at any place and in any color::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.statistics.own.tables.orders import table_by_order, Family
    sage: rising = sum_over_neighbors(lambda x, y, z: x < y < z)._as_statistic()
    sage: orders, table = table_by_order(rising, Family(1, 1, 200))
    sage: orders, table.ravel().tolist()
    (((0, 1), (1, 2)), [0, 0, 0, 1])
    sage: late = sum_over_letters(lambda x: x.place == 200 and x.value)._as_statistic()
    sage: table_by_order(late, Family(1, 1, 200)) is None
    True
"""

from collections.abc import Sequence
from functools import partial
from itertools import combinations, islice, pairwise, permutations, product
from math import factorial
from operator import mod
from random import Random

import numpy as np

from ....windows.blocks import Array, without_idle_axes
from ....windows.family import Family, Word
from ...reading_terms import Operand
from ..hidden_letters import HiddenLetter, Spy, warn_of_difference
from ..letters import user_letter
from ..own_terms import OwnSum, is_integer

#: Some pairs of a term's letters, by their indices.
Orders = tuple[tuple[int, int], ...]
#: No more calls are made than enumeration would make, nor than this.
MAX_CALLS = 10**6
#: So many summands are compared on real letters, from at most so many windows.
CHECKED_SUMMANDS, CHECKED_WINDOWS = 300, 30


def as_number(truths: Sequence[Operand]) -> Operand:
    """Read truth values as binary digits, the lowest first."""
    return sum(truth * (1 << k) for k, truth in enumerate(truths))


def _at_spot(own: OwnSum, spy: Spy, spot: Sequence[int]) -> Array:
    """Return the term at some places, by the order of the values and then by each color."""
    width, r, found = own.width, spy.family.r, []
    for numbers in permutations(range(1, width + 1)):
        for colors in product(range(r), repeat=width):
            letters = map(HiddenLetter, [spy] * width, numbers, colors, spot)
            if not spy.call(is_integer, value := spy.call(own.function, *letters)):
                raise TypeError
            if spy.has_hashed:  # it may seek a letter among numbers, which real letters refuse
                raise TypeError
            found.append(int(value))
    return np.array(found, object).reshape(-1, *[r] * width)


def _by_orders(table: Array, width: int, axis: int) -> tuple[Orders, Array]:
    """Index the table by as few comparisons as will do: none, those of neighbors, or all."""
    for orders in (), tuple(pairwise(range(width))), tuple(combinations(range(width), 2)):
        indices = [as_number([p[i] < p[j] for i, j in orders]) for p in permutations(range(width))]
        examples = [indices.index(k) if k in indices else 0 for k in range(2 ** len(orders))]
        if ((smaller := table.take(examples, axis)).take(indices, axis) == table).all():
            break
    return orders, without_idle_axes(smaller)


def _table(own: OwnSum, family: Family) -> Array | None:
    """Return the term by places, order and colors; or None if that takes too many calls."""
    (r, _, n, _), place_axes = family, 1 + own.is_pair
    spots, spy = own.shape.summands(range(1, n + 1)), Spy(family)
    calls = factorial(own.width) * r**own.width
    most_calls = min(n * factorial(min(n, 12)) * r ** min(n, 12) + 200, MAX_CALLS)
    if calls > most_calls or n < own.width:
        return None
    first = _at_spot(own, spy, next(spots))[(None,) * place_axes]
    if not spy.has_shown_place:
        return first
    if calls * own.spots(n) > most_calls:
        return None
    # Places at which no term starts repeat the first.
    table = np.tile(first, (n,) * place_axes + (1,) * (1 + own.width))
    for spot in spots:
        table[tuple(place - 1 for place in spot[:place_axes])] = _at_spot(own, spy, spot)
    return table


def _holds_on_real_letters(own: OwnSum, family: Family, table: Array) -> bool:
    """The table is indexed by places, by the order of the values, and by the colors."""
    (r, _, n, _), random = family, Random(0)
    orders = {order: k for k, order in enumerate(permutations(range(own.width)))}
    spots = list(islice(own.shape.summands(range(n)), 10**5))
    windows = min(CHECKED_WINDOWS, factorial(min(n, 5)) * r)
    for _ in range(windows):
        window = Word(random.sample(range(1, n + 1), n), [random.randrange(r) for _ in range(n)])
        for spot in random.sample(spots, min(len(spots), CHECKED_SUMMANDS // windows)):
            values, colors = ([part[i] for i in spot] for part in window)
            letters = list(map(partial(user_letter, family), (i + 1 for i in spot), values, colors))
            places = map(mod, spot[: 1 + own.is_pair], table.shape)
            order = orders[tuple(map(sorted(values).index, values))]
            if (real := own.term(letters)) != (learned := table[*places, order, *colors]):
                name = f"the term of {own.name}, at the places {[i + 1 for i in spot]},"
                warn_of_difference(name, family, window, real, learned)
                return False
    return True


def table_by_order(own: OwnSum, family: Family) -> tuple[Orders, Array] | None:
    """Return the comparisons that matter and the table, if the term only compares letters."""
    try:
        table = _table(own, family)
    except Exception:  # it asks for a value, or fails; real letters will show which
        return None
    if table is None or not _holds_on_real_letters(own, family, table):
        return None
    return _by_orders(table, own.width, axis=1 + own.is_pair)
