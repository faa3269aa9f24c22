"""
What a reading may cost, to compare it with the other readings.

The terms have a bound, which holds if no condition drops a state. The patterns are tried in a small
group: their costs may differ by many orders of magnitude, and differ in the same way at a small
size.
"""

from collections.abc import Callable
from functools import lru_cache
from math import comb, factorial, perm, prod
from typing import NamedTuple

from ...runtime.costs import Prices
from ...runtime.limits import Obstacle, TooLarge
from ...subsets.selection import Selection
from ...windows.board import Board
from ...windows.family import Family
from ..meter import Meter
from ..request import Request
from .parts import Part
from .pattern_parts import Avoided, Counted
from .prefixes import Needs, Prefix
from .reading import Patterns, Reading
from .states import States
from .threats import Tail


class Bound(NamedTuple):
    steps: float
    #: All the edges, and the most at one place.
    edges: float
    widest: float
    #: The most digits of counts at one place.
    digits: float


def _most_states(reading: Reading, k: int, carried: int) -> int:
    """Return a bound for k letters, if the sums that the states carry take so many values."""
    (r, _, n, _), needs = reading.family, reading.needs
    colors = r ** min(needs.colors, k) * carried
    if reading.way.knows_values:
        for_each_set = min(k ** min(needs.values, k) * colors, factorial(k) * r**k)
        return comb(reading.radices[k] + k, k) * for_each_set
    last = min(needs.values, k)
    return perm(n - k + last, last) * (n - k + 1) ** (len(needs.extremes) * (k > 0)) * colors


def digits_per_cell(reading: Reading, k: int, statistics: int) -> float:
    """Return the digits of counts for each cell of the bound on a box, after k letters."""
    digits = 1 + (factorial(k) * reading.family.r**k).bit_length() // 32
    # The prefixes of one set of values reach only a part of each axis.
    return digits * (0.7**statistics if reading.way.knows_values else 1)


def bound(
    reading: Reading,
    prices: Prices,
    per_cell: Callable[[Reading, int, int], float] = digits_per_cell,
) -> Bound:
    """At each place, take all the states that the parts could have, and all their moves."""
    quantities = reading.run(0, Meter(reading.tracked.request, prices)).quantities.values()
    count = len(reading.tracked.statistics) - len(reading.way.patterns.avoided)
    steps = every = widest = most_digits = 0.0
    for k, radix in enumerate(reading.radices):
        sizes = [(quantity.outcomes(k), quantity.is_carried) for quantity in quantities]
        carried = prod(size for size, is_carried in sizes if is_carried)
        choices = radix * reading.family.r
        edges = float(min(_most_states(reading, k, carried) * choices, 10**99))
        box = min(prod(size for size, _ in sizes) // carried, 10**99)
        digits = box * per_cell(reading, k, count)
        steps += prices.level + edges * (prices.edge * (count + 1) + digits)
        every, widest = every + edges, max(widest, edges)
        most_digits = max(most_digits, edges / choices * digits)
    return Bound(steps * len(reading.totals), every, widest, most_digits)


def _complement(tail: Tail) -> Tail:
    return tail._replace(values=tuple(len(tail.values) - 1 - value for value in tail.values))


def _sorted(tails: list[Tail]) -> tuple[Tail, ...]:
    return tuple(sorted(tails, key=lambda tail: (tail.values, tail.colors, sorted(tail.adjacent))))


@lru_cache(maxsize=256)
def _edges(
    avoided: tuple[Tail, ...], counted: tuple[Tail, ...], family: Family, prices: Prices
) -> float:
    """Return the number of edges in a small group; or a high guess, if even that is too many."""
    meter = Meter(Request(Selection(Board.whole(family)), []), prices, prices.trial_steps)
    parts: list[Part] = [Counted(tail, family, meter) for tail in counted]
    parts += [Avoided(avoided, family, meter)] if avoided else []
    states = States(
        Prefix(family.n, Needs(), None), parts, [], range(family.n, 0, -1), family.r, meter
    )
    try:
        while not states.is_finished:
            states.advance()
    except (Obstacle, TooLarge):
        return (meter.edges + 1) * prices.unfinished_place ** (family.n - states.place)
    return meter.edges + 1


def trial_size(patterns: Patterns, family: Family, prices: Prices) -> int:
    longest = max(len(tail.values) for some in patterns for tail in some.values())
    is_plain = family.r == 1 and not patterns.counted
    usual = prices.plain_trial_size if is_plain else prices.trial_size
    return min(max(usual, longest + 3), family.n)


def trial_edges(patterns: Patterns, family: Family, n: int, prices: Prices) -> float:
    """Return the number of edges at the size n. Complements have as many, and share a trial."""
    forms = [
        [_sorted([change(tail) for tail in some.values()]) for some in patterns]
        for change in (Tail._make, _complement)
    ]
    avoided, counted = min(forms, key=lambda form: [t.values for some in form for t in some])
    return _edges(avoided, counted, Family(family.r, 1, n), prices)
