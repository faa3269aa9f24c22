"""
The four kinds of count. Each gives the logarithm L_1, ..., L_n of its series, and its denominator.

A necklace of length m and weight w gives the factor 1/(1 - w y x^m), and so adds m (w y)^d to L_md.
By Möbius inversion, m times the weight of all primitive necklaces of that length is the sum of
μ(d) P_d^(m/d) over the divisors d of m, where P_d sums the d-th powers of the letters' weights.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cache
from itertools import accumulate, combinations
from math import comb, factorial, gcd, isqrt, prod
from operator import add

import numpy as np

from ...runtime.progress import watched
from ...windows.blocks import Array
from ...windows.family import Family
from .keys import Key, Keys
from .necklace_series import KeyedSum, Weight, Weights, add_product, add_to, as_array

#: The factor 1 - t^a q^b of a denominator: the axis of t, then a, the name of q, and b.
Factor = tuple[int, int, str, int]


@cache
def _moebius_divisors(m: int) -> list[tuple[int, int]]:
    """Return the divisors of m that have no square factor, each with its μ."""
    primes = [
        k for k in range(2, m + 1) if not m % k and all(k % i for i in range(2, isqrt(k) + 1))
    ]
    subsets = (some for size in range(len(primes) + 1) for some in combinations(primes, size))
    return [(prod(some), (-1) ** len(some)) for some in subsets]


class Alphabets(ABC):
    """Some alphabets, in an array of this ``shape``: an axis for each statistic of descents."""

    def __init__(
        self, family: Family, keys: Keys, weights: Weights, shape: tuple[int, ...]
    ) -> None:
        self.r, self.n, self.keys, self.weights, self.shape = (
            family.r,
            family.n,
            keys,
            weights,
            shape,
        )
        #: The weight of no necklace at all.
        self.first: Weight = np.ones(shape, object)

    @abstractmethod
    def logarithm(self) -> list[KeyedSum]: ...

    @abstractmethod
    def denominator(self) -> list[Factor]: ...

    def _of_color(self, color: int) -> dict[str, int]:
        return {"neg": int(color != 0), "col": color}

    def _powers(self, base: KeyedSum, join: Callable[[Key, Key], Key]) -> Callable[[int], KeyedSum]:
        """Return the function that gives each positive power of a sum, and remembers them."""
        found = [base]

        def power(exponent: int) -> KeyedSum:
            while len(found) < exponent:
                found.append(add_product({}, found[-1], base, join, self.weights))
            return found[exponent - 1]

        return power

    def _add_colors(self, a: int, b: int) -> int:
        return (a + b) % self.r

    def _colorings(self, colors: range) -> Callable[[int], KeyedSum]:
        """Return the function that weighs the colorings of so many letters, by their sum."""
        letters = {color: self.weights.sum_of([self._of_color(color)]) for color in colors}
        return self._powers(letters, self._add_colors)

    def _of_cycles(self, m: int, by_color: KeyedSum) -> KeyedSum:
        """Turn a sum by colors into one by the keys of the cycles of length m with those colors."""
        return add_to({}, ((self.keys.of_cycle(m, c), weight) for c, weight in by_color.items()))

    def _is_allowed(self, m: int) -> bool:
        return m <= self.n and any(self.keys.of_cycle(m, c) is not None for c in range(self.r))

    def _runs(self, name: str, axis: int, missing: int) -> Array:
        """Return, along an axis, the weight of the letters 0 to k with the last few missing."""
        sizes = range(1 - missing, self.shape[axis] + 1 - missing)
        found = as_array([self.weights.sum_of({name: u} for u in range(size)) for size in sizes])
        return found.reshape([-1 if k == axis else 1 for k in range(len(self.shape))])


class NoDescents(Alphabets):
    """The exponential formula. It starts from n!, so that every division is exact."""

    def logarithm(self) -> list[KeyedSum]:
        self.first, lengths = factorial(self.n), range(1, self.n + 1)
        if self.weights.length == 1:
            return [
                self._of_cycles(m, dict.fromkeys(range(self.r), self.r ** (m - 1))) for m in lengths
            ]
        colorings = self._colorings(range(self.r))
        return [self._of_cycles(m, colorings(m)) for m in lengths]

    def denominator(self) -> list[Factor]:
        return []


class FlagDescents(Alphabets):
    """For fdes and fmaj: the letters are u = 0 to k, with the weight q^u and the color u mod r."""

    def _letters(self, d: int) -> KeyedSum:
        """Return P_d, by color."""

        def weight(color: int, k: int) -> Weight:
            letters = range(color, k + 1, self.r)
            return self.weights.sum_of({"maj": u} | self._of_color(color) for u in letters)

        rows = (as_array([weight(c, k) for k in range(self.shape[0])]) for c in range(self.r))
        return add_to(
            {}, ((c * d % self.r, self.weights.stretched(row, d)) for c, row in enumerate(rows))
        )

    def logarithm(self) -> list[KeyedSum]:
        powers = cache(lambda d: self._powers(self._letters(d), self._add_colors))
        found: list[KeyedSum] = [{} for _ in range(self.n)]
        for m in filter(self._is_allowed, range(1, self.n + 1)):
            by_color = KeyedSum()
            for d, sign in _moebius_divisors(m):
                add_to(by_color, ((c, sign * weight) for c, weight in powers(d)(m // d).items()))
            for cycle, necklaces in self._of_cycles(m, by_color).items():
                key, d = cycle, 1
                while key is not None and m * d <= self.n:
                    add_to(found[m * d - 1], [(key, self.weights.stretched(necklaces, d))])
                    key, d = self.keys.times(key, cycle), d + 1
        return found

    def denominator(self) -> list[Factor]:
        return [(0, 1, "maj", 0), *((0, self.r, "maj", self.r * i) for i in range(1, self.n + 1))]


class Descents(Alphabets):
    """
    For des and maj: the letters are *even* ones u = 0 to k and *odd* ones u < k, with the weight
    q^u.

    An odd letter stands for any color but 0. So a cycle with j of them has the weight Y(m, j),
    which sums y(m, c) over those colorings. If j is odd, two copies of a necklace join into one
    cycle, and its factor is (1 + w Y(m, j) x^m)/(1 - w^2 Y(2m, 2j) x^2m).
    """

    def _necklaces(self, m: int, j: int) -> Array:
        """Return m times the weight of the primitive necklaces with j odd letters."""
        total: Weight = 0
        for d, sign in _moebius_divisors(gcd(m, j)):
            words = self.weights.times(self._even((m - j) // d), self._odd(j // d))
            total = total + sign * comb(m // d, j // d) * self.weights.stretched(words, d)
        return total

    def _run_powers(self, missing: int) -> Callable[[int], Array]:
        powers = self._powers({0: self._runs("maj", 0, missing)}, add)
        return lambda exponent: powers(exponent)[0] if exponent else self.first

    def logarithm(self) -> list[KeyedSum]:
        self._even, self._odd = self._run_powers(0), self._run_powers(1)
        colorings = self._colorings(range(1, self.r))
        found: list[KeyedSum] = [{} for _ in range(self.n)]

        def add_factor(m: int, j: int, copies: int, sign: int) -> None:
            """Add the logarithm of (1 - sign w^copies Y x^length)^-sign, for all necklaces."""
            length = copies * m
            if cycles := self._of_cycles(length, colorings(copies * j) if j else {0: 1}):
                necklaces, powers = self._necklaces(m, j), self._powers(cycles, self.keys.times)
                for d in range(1, self.n // length + 1):
                    weight = (
                        copies * sign ** (d + 1) * self.weights.stretched(necklaces, copies * d)
                    )
                    terms = powers(d).items()
                    add_to(
                        found[length * d - 1],
                        ((k, self.weights.times(weight, as_array([y]))) for k, y in terms),
                    )

        for m in watched(range(1, self.n + 1), "lengths"):
            for j in range(m + 1) if self._is_allowed(m) else ():
                add_factor(m, j, 1, (-1) ** j)
            for j in range(1, m + 1, 2) if self._is_allowed(2 * m) else ():
                add_factor(m, j, 2, 1)
        return found

    def denominator(self) -> list[Factor]:
        return [(0, 1, "maj", i) for i in range(self.n + 1)]


class TwoSides(Alphabets):
    """
    For des and maj beside those of the inverse: multisets of pairs of letters, and no cycles.

    The letters are those of ``Descents``. A pair is of two even ones, or of two odd ones with a
    color.
    """

    def logarithm(self) -> list[KeyedSum]:
        times, stretched = self.weights.times, self.weights.stretched
        even, odd = (times(self._runs("maj", 0, k), self._runs("imaj", 1, k)) for k in (0, 1))
        colors = as_array([self.weights.sum_of(map(self._of_color, range(1, self.r)))])
        powers = accumulate([colors] * self.n, times)
        return [
            {self.keys.one: stretched(even, d) + times(stretched(odd, d), power)}
            for d, power in enumerate(powers, 1)
        ]

    def denominator(self) -> list[Factor]:
        return [
            (axis, 1, q, i) for axis, q in enumerate(["maj", "imaj"]) for i in range(self.n + 1)
        ]
