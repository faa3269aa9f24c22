"""The columns of a relation modulo a prime, at random points."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

import numpy as np
from sage.arith.misc import previous_prime

from ..windows.blocks import Array, matrix_product
from .laws import SEARCHED_POLYNOMIALS
from .relations import Column, Monomial, Sequences
from .shapes import POLYNOMIAL_UNKNOWNS, WIDER_UNKNOWNS
from .values import coefficients, variables_of

#: Sage's quickest matrices take a prime below this.
PRIME_BOUND = 2**23
POINTS = POLYNOMIAL_UNKNOWNS + 2
MOST_ROWS = SEARCHED_POLYNOMIALS * POINTS
#: So many columns are kept at a time, and so many terms of a polynomial evaluated.
KEPT_COLUMNS, TERMS_AT_ONCE = 3000, 2000


@cache
def _random_weights() -> Array:
    return (
        np.random.default_rng(0).integers(0, 2**10, (WIDER_UNKNOWNS + 4, MOST_ROWS)).astype(float)
    )


def are_dependent(columns: Array, prime: int) -> bool:
    """
    Return whether the columns of a matrix are dependent modulo a prime. A yes may rarely be wrong.

    A few more random sums of rows than there are columns have the same rank, but for bad luck. We
    eliminate in NumPy, as it takes Sage longer to read such a matrix than it takes us to finish.
    """
    height, width = columns.shape
    if height > width + 4:
        weights = _random_weights()[: width + 4, :height]
        columns = matrix_product(weights, columns.astype(float)).astype(np.int64)
    rest = columns % prime
    for _ in range(width):
        # Only the pivot's row and column are reduced. The other entries stay far below 2^63.
        if not len(candidates := np.flatnonzero(first := rest[:, 0] % prime)):
            return True
        pivot = candidates[0]
        row = rest[pivot, 1:] % prime * pow(int(first[pivot]), -1, prime) % prime
        rest[pivot], first[pivot] = rest[0], first[0]
        rest = rest[1:, 1:]
        rest -= first[1:, None] * row
    return False


class Residues:
    """Some sequences at the sizes of a table, modulo a prime at some random points."""

    def __init__(self, ring: Any, values: Mapping[int, Any], sequences: Sequences) -> None:
        self._sizes, self._sequences, prime = (
            dict.fromkeys(values),
            sequences,
            previous_prime(PRIME_BOUND),
        )
        while any(value.denominator() % prime == 0 for value in values.values()):
            prime = previous_prime(prime)
        self.prime, variables = int(prime), len(variables_of(ring))
        shape = variables, POINTS if variables else 1
        self._points = np.random.default_rng(0).integers(2, self.prime, shape)
        self._ones = np.ones(shape[1], np.int64)
        self._power, self._value = cache(self._raised), cache(self._evaluated)
        self.column, self._growth = lru_cache(KEPT_COLUMNS)(self._column), cache(self._growing)

    def _raised(self, variable: int, exponent: int) -> Array:
        if not exponent:
            return self._ones
        square = self._power(variable, exponent // 2) ** 2 % self.prime
        return square * self._points[variable] % self.prime if exponent % 2 else square

    def _evaluated(self, summand: Any, n: int) -> Array:
        terms, total = list(coefficients(self._sequences(summand, n)).items()), 0 * self._ones
        for start in range(0, len(terms), TERMS_AT_ONCE):
            exponents, numbers = zip(*terms[start : start + TERMS_AT_ONCE], strict=True)
            found = np.array([[int(c % self.prime)] for c in numbers]) * self._ones
            for variable, column in enumerate(zip(*exponents, strict=True)):
                found = found * np.array([self._power(variable, e) for e in column]) % self.prime
            total = (total + found.sum(axis=0)) % self.prime
        return total

    def _column(self, column: Column, q: int) -> Array:
        """Return a column by size and point. It is 0 at a size that has too few before it."""
        summand, (of_n, of_q_to_n, of_variables) = column
        if any(of_variables):
            found = self.column((summand, Monomial(of_n, of_q_to_n, (0,) * len(of_variables))), q)
            for variable, exponent in enumerate(of_variables):
                found = found * self._power(variable, exponent) % self.prime if exponent else found
            return found
        if of_n or of_q_to_n:
            plain = self.column((summand, Monomial(0, 0, of_variables)), q)
            return plain * self._growth(of_n, of_q_to_n, q) % self.prime
        if (shift := summand.shift) is None:
            return np.array([self._ones] * len(self._sizes))
        unshifted, zero = summand._replace(shift=0), 0 * self._ones
        sizes = (n - shift for n in self._sizes)
        return np.array([self._value(unshifted, n) if n in self._sizes else zero for n in sizes])

    def _growing(self, of_n: int, of_q_to_n: int, q: int) -> Array:
        rows = [self._power(q, of_q_to_n * n) * pow(n, of_n, self.prime) for n in self._sizes]
        return np.array(rows) % self.prime
