"""
Laws of the form: after some transforms of the series, its terms have a simple recurrence.

ALGORITHM:

Take the reciprocal of the series, or its logarithm, or its derivative, or several of these in turn.
Each is found term by term, and so is its inverse. After the logarithm of an exponential series,
*scaling* divides the m-th term by (m - 1)!, which leaves the coefficients of z F'/F.

Then give the new terms to the search for a recurrence. Where that has constant coefficients, the
series is a sum of exponentials, or a rational function, which ``text/closed_forms.py`` writes out.

EXAMPLES:

The logarithm of the exponential series of the Bell numbers has the terms 0, 1, 1, 1, ..., and so it
is e^z - 1::

    sage: from sage_sortidx.guessing.transforms import *
    sage: list(logarithm(map(QQ, [1, 1, 2, 5, 15, 52]), Series(True, 0).binomials(QQ), False))
    [0, 1, 1, 1, 1, 1]
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from math import factorial
from typing import Any, NamedTuple

from ..runtime.progress import watched
from .laws import Found, checked, is_convincing, searched
from .recurrences import Recurrence, recurrences
from .series import Series
from .shapes import simple_shapes
from .values import StoredValue, from_stored, to_stored, variables_of

#: Past so many terms of the table's polynomials, a transform takes too long to be tried.
TRANSFORMED_TERMS = 3000
Rows = Iterator[list[Any]]


def _convolved(row: list[Any], left: Sequence[Any], right: Sequence[Any]) -> Any:
    """Return a term of a product, as far as the left factor is known."""
    last = len(row) - 1
    return sum(
        row[k] * left[k] * right[last - k] for k in range(min(len(left), last + 1)) if left[k]
    )


def reciprocal(terms: Iterable[Any], rows: Rows) -> Iterator[Any]:
    """The first term must be a number other than 0. This transform is its own inverse."""
    given, found = [], list[Any]()
    for term, row in zip(terms, rows, strict=False):
        given.append(term)
        unit = given[0].constant_coefficient() if variables_of(term.parent()) else given[0]
        found.append((term.parent()(int(not found)) - _convolved(row, found, given)) / unit)
        yield found[-1]


def logarithm(terms: Iterable[Any], rows: Rows, is_ordinary: bool) -> Iterator[Any]:
    """Yield 0, and then the terms of F'/F. The first term of F must be a number other than 0."""
    given, found = [first := next(terms := iter(terms))], list[Any]()
    unit = first.constant_coefficient() if variables_of(first.parent()) else first
    yield first.parent().zero()
    for m, term, row in zip(count(1), terms, rows, strict=False):
        found.append(((m if is_ordinary else 1) * term - _convolved(row, found, given)) / unit)
        given.append(term)
        yield found[-1]


def exponential(terms: Iterable[Any], rows: Rows, is_ordinary: bool, first: Any) -> Iterator[Any]:
    """Undo ``logarithm``."""
    given, found, terms = list[Any](), [first], iter(terms)
    next(terms)
    yield first
    for m, term, row in zip(count(1), terms, rows, strict=False):
        given.append(term)
        found.append(first.parent()(_convolved(row, given, found)) / (m if is_ordinary else 1))
        yield found[-1]


class Transformed(NamedTuple):
    """A series, some transforms with the first term that each was given, and the law after them."""

    series: Series
    transforms: tuple[tuple[str, Any], ...]
    inner: Recurrence

    @property
    def kind(self) -> str:
        return self.series.kind

    @property
    def first(self) -> int:
        return self.series.first

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        terms: Iterator[Any] = (term for _, term in self.inner.values(ring, 1))
        for name, first in reversed(self.transforms):
            rows = self.series.binomials(ring)
            if name == "reciprocal":
                terms = reciprocal(terms, rows)
            elif name == "logarithm":
                terms = exponential(terms, rows, not self.series.is_exponential, first)
            elif name == "scaling":
                terms = (term * factorial(max(m - 1, 0)) for m, term in enumerate(terms))
            else:
                terms = chain([first], terms)
        return ((n, checked(term, n)) for n, term in self.series.by_size(terms, step))

    def to_stored(self) -> tuple[Any, ...]:
        transforms = [(name, to_stored(first)) for name, first in self.transforms]
        return tuple(self.series), transforms, self.inner.to_stored()

    @staticmethod
    def from_stored(
        ring: Any, series: Any, transforms: Sequence[tuple[str, StoredValue]], inner: Any
    ) -> "Transformed":
        steps = tuple((name, from_stored(ring, first)) for name, first in transforms)
        return Transformed(Series(*series), steps, Recurrence.from_stored(ring, *inner))


def find_transformed(
    ring: Any, series: Series, terms: Sequence[Any], names: Sequence[str]
) -> Found | None:
    """Return the simplest law after these transforms that convinces. It is still to be checked."""
    by_size = {series.size(m): term for m, term in enumerate(terms)}
    terms, transforms = list(searched(dict(enumerate(terms)), TRANSFORMED_TERMS).values()), []
    for name in names:
        transforms.append((name, first := terms[0]))
        rows, given = series.binomials(ring), watched(terms, "terms")
        if name == "derivative":
            terms = terms[1:]
        elif name == "scaling":
            terms = [term / factorial(max(m - 1, 0)) for m, term in enumerate(terms)]
        elif not first or first not in ring.base_ring():
            return None
        elif name == "reciprocal":
            terms = list(reciprocal(given, rows))
        else:
            terms = list(logarithm(given, rows, not series.is_exponential))
    candidates = simple_shapes(1, len(variables_of(ring)), series.q)
    for inner, last_index in recurrences(ring, dict(enumerate(terms)), candidates):
        fitted = series.size(last_index + names.count("derivative"))
        if is_convincing(by_size, fitted, inner.freedom + len(names), terms[last_index + 1 :]):
            return Found(Transformed(series, tuple(transforms), inner), fitted)
    return None
