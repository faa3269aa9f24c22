"""
The arithmetic of necklaces.

A *weight* is a polynomial in the variables that mark letters: maj, col and the like. They are
packed into one, as q = x and z = x^100 would do. That respects sums and products, so only the final
result must keep within those bounds, and all else may be cut off. With no such variable, a weight
is an integer. An array of weights has one for each alphabet. A *sum* is a dict from keys to weights
or to such arrays.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from operator import mul
from typing import Any

import numpy as np
from sage.rings.integer_ring import ZZ

from ...runtime.progress import Advance, watched
from ...windows.blocks import Array
from .keys import Key, Keys

Weight = Any
KeyedSum = dict[Key, Weight]


class Weights:
    """The ring of weights, given the greatest value of each variable."""

    def __init__(self, tops: Mapping[str, int]) -> None:
        *units, self.length = accumulate((top + 1 for top in tops.values()), mul, initial=1)
        self._units, self._tops, self._ring = dict(zip(tops, units, strict=True)), tops, ZZ["x"]
        self.times: Callable[[Weight, Weight], Weight] = mul
        if self.length > 1:
            self.times = np.frompyfunc(
                lambda a, b: self._ring(a)._mul_trunc_(self._ring(b), self.length), 2, 1
            )

    def sum_of(self, monomials: Iterable[Mapping[str, int]]) -> Weight:
        """Add some monomials, each given by its exponents. A variable that is not tracked is 1."""
        exponents = Counter(sum(self._units.get(v, 0) * e for v, e in m.items()) for m in monomials)
        if self.length == 1:
            return exponents.total()
        return self._ring({e: count for e, count in exponents.items() if e < self.length})

    def stretched(self, weights: Array, d: int) -> Array:
        """Put the d-th power of each variable in its place."""
        if self.length == 1 or d == 1:
            return weights

        def stretch(weight: Weight) -> Weight:
            kept = self._ring(weight).truncate(-(-self.length // d)).list()
            spread = [0] * (d * len(kept))
            spread[::d] = kept
            return self._ring(spread)

        return np.frompyfunc(stretch, 1, 1)(weights)

    def terms(self, weight: Weight) -> Iterator[tuple[dict[str, int], int]]:
        """Yield the exponents and the coefficient of each term."""
        for e, count in enumerate([weight] if self.length == 1 else self._ring(weight).list()):
            if count:
                yield (
                    {v: e // unit % (self._tops[v] + 1) for v, unit in self._units.items()},
                    int(count),
                )


def as_array(weights: Sequence[Weight]) -> Array:
    """NumPy itself would take a polynomial for a row of its coefficients."""
    return np.fromiter(weights, object, len(weights))


def add_to(total: KeyedSum, terms: Iterable[tuple[Key, Weight]]) -> KeyedSum:
    """Add some terms to a sum, but for those whose key is None."""
    for key, weight in terms:
        if key is not None:
            total[key] = total[key] + weight if key in total else weight
    return total


def add_product(
    total: KeyedSum,
    left: KeyedSum,
    right: KeyedSum,
    join: Callable[[Key, Key], Key],
    weights: Weights,
) -> KeyedSum:
    """Add the product of two sums to a third, given how keys multiply."""
    times = weights.times
    for left_key, a in left.items():
        for right_key, b in right.items():
            if (key := join(left_key, right_key)) is not None:
                total[key] = total[key] + times(a, b) if key in total else times(a, b)
    return total


def exponential(
    logarithm: Sequence[KeyedSum], first: Weight, keys: Keys, weights: Weights, spend: Advance
) -> KeyedSum:
    """
    Return the last coefficient of ``first`` times exp(L_1 x + L_2 x^2/2 + ... + L_n x^n/n).

    Its derivative gives s W_s = L_1 W_(s-1) + ... + L_s W_0. ``spend`` hears of each batch of
    products.
    """
    series: list[KeyedSum] = [{keys.one: first}]
    for s in watched(range(1, len(logarithm) + 1), "sizes"):
        pairs, total = list(zip(logarithm, reversed(series), strict=False)), KeyedSum()
        spend(sum(len(left) * len(right) for left, right in pairs))
        for left, right in pairs:
            add_product(total, left, right, keys.times, weights)
        series.append({key: weight // s for key, weight in total.items()})
    return series[-1]
