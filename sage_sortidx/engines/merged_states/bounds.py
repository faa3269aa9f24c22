"""What the terms of a reading may cost, if no condition drops a state."""

from collections.abc import Callable
from math import comb, factorial, perm, prod
from typing import NamedTuple

from ...runtime.costs import Prices
from ..meter import Meter
from .reading import Reading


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
