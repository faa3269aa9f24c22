"""
Write a function as an integer combination of named statistics.

Floating point only screens the combinations, with a wide margin. Each that passes is solved over
the integers, and checked on every element.
"""

from collections.abc import Iterator
from functools import lru_cache
from hashlib import blake2b
from math import comb

import numpy as np
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from ..runtime.progress import Advance, progress, watched
from ..statistics import Kind, Statistic, tiers
from ..statistics.constructors.formula import Formula
from ..statistics.own.calling import expecting_numbers
from ..statistics.own.own_values import is_number
from ..subsets.selection import ElementSet
from ..windows.blocks import Array, matrix_product
from ..windows.family import brief
from .catalogue import Catalogue

MAX_TERMS = 3
#: The values of a statistic are screened as a vector of this length.
DIMENSIONS = 16
#: For vectors of length 1: how near f must come to a span, and when a vector counts as 0.
NEAR, NEGLIGIBLE = 1e-6, 1e-11


def _screened(
    vectors: Array, size: int, advance: Advance, chosen: tuple[int, ...] = ()
) -> Iterator[tuple[int, ...]]:
    """Yield the sets of columns that nearly span the last; all are orthogonal to the ``chosen``."""
    start = chosen[-1] + 1 if chosen else 0
    lengths = np.linalg.norm(vectors[:, start:-1], axis=0)
    units = vectors[:, start:-1] / np.where(lengths > NEGLIGIBLE, lengths, np.inf)
    if len(chosen) + 1 == size:
        advance(1)
        f = vectors[:, -1:]
        distances = np.linalg.norm(f - units * matrix_product(f.T, units), axis=0)
        yield from ((*chosen, start + int(i)) for i in np.flatnonzero(distances < NEAR))
        return
    for i, unit in enumerate(units.T, start):
        rest = vectors - np.outer(unit, matrix_product(unit, vectors))
        yield from _screened(rest, size, advance, (*chosen, i))


def _solved(columns: Array, f: Array) -> list[int] | None:
    """Return integers that combine the columns to f, if there are any."""
    # Few rows are distinct. The function must be constant on the elements that share one.
    rows, firsts, labels = np.unique(columns, axis=0, return_index=True, return_inverse=True)
    if (f[firsts][labels.ravel()] != f).any():
        return None
    table, values = matrix(ZZ, rows.tolist()), vector(ZZ, f[firsts].tolist())
    diagonal, left, right = (table.T * table).smith_form()
    targets = zip(left * (values * table), diagonal.diagonal(), strict=True)
    solution = right * vector(ZZ, [target // d if d else 0 for target, d in targets])
    return list(map(int, solution)) if table * solution == values else None


class _Candidates:
    """The named numbers that are not constant, less their first values. Equal ones come once."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue, self._seen = catalogue, set[bytes]()
        # Exact relations survive a projection, and a generic one makes no others.
        self._projection = np.random.RandomState(0).standard_normal((DIMENSIONS, catalogue.size))
        self.statistics: list[Statistic] = []
        self.vectors: list[Array] = []

    def vector(self, column: Array) -> Array:
        short = matrix_product(self._projection, (column / abs(column).max()).astype(float))
        return short / np.linalg.norm(short)

    def add(self, statistics: list[Statistic]) -> None:
        for statistic in watched(statistics, "statistics"):
            column = self._catalogue.numbers(statistic)
            column = column - column[0]
            digest = blake2b(
                repr(column.tolist()).encode() if column.dtype == object else column.data
            ).digest()
            if column.any() and digest not in self._seen:
                self._seen.add(digest)
                self.statistics.append(statistic)
                self.vectors.append(self.vector(column))

    def combination(self, sought: Array, first: int) -> Formula | None:
        """Return the shortest combination for the values ``first + sought``."""
        vectors = np.stack([*self.vectors, self.vector(sought)], axis=1)
        numbers = lru_cache(16)(self._catalogue.numbers)
        for size in range(1, MAX_TERMS + 1):
            found = []
            with progress(comb(len(self.vectors), size - 1), "combinations") as advance:
                for chosen in _screened(vectors, size, advance):
                    statistics = [self.statistics[i] for i in chosen]
                    columns = np.stack(list(map(numbers, statistics)), axis=1)
                    if solution := _solved(columns - columns[0], sought):
                        found.append(list(zip(solution, statistics, strict=True)))
            if found:
                terms = min(found, key=lambda terms: sum(abs(k) for k, _ in terms))
                constant = first - sum(k * int(numbers(s)[0]) for k, s in terms)
                return Formula([(k, s.name) for k, s in terms], constant)
        return None


def express(studied: ElementSet, f: Statistic) -> Formula | None:
    """Return a combination of named statistics that equals ``f``, with names from early tiers."""
    catalogue = Catalogue(studied)
    values = catalogue.values(expecting_numbers(f))
    if not values:
        raise ValueError("the set is empty, so every combination holds on it")
    for value in (distinct := set(values)):
        if not is_number(value):
            raise TypeError(
                f"express() needs a statistic whose values are numbers, not {brief(value)}"
            )
    if not all(value in ZZ for value in distinct):
        return None
    # The constant drops out of the differences from the first element.
    first = int(values[0])
    sought = np.array([int(value) - first for value in values], object)
    if not sought.any():
        return Formula([], first)
    candidates = _Candidates(catalogue)
    for tier in tiers(catalogue.family):
        candidates.add([s for s in tier if s.kind is Kind.NUMBER])
        if combination := candidates.combination(sought, first):
            return combination
    return None
