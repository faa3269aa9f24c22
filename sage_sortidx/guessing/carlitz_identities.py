"""
Laws in the form of Carlitz's identity: P(n), over a standard denominator, is a simple series in t.

ALGORITHM:

The denominator (t; q)_(m + 1) = (1 - t)(1 - tq)...(1 - tq^m), with m = n or 2n, makes the
coefficient of t^k a polynomial in x = [k]_q, of degree at most m; at q = 1, a polynomial in k. We
find it from its values at k = 0 to m, by Newton's interpolation, and give these polynomials to the
other searches.

A flag statistic with r colors has the denominator (1 - t)(t^r q^r; q^r)_m. That is a multiple of
the first, so the quotient of the two must divide P(n).

EXAMPLES:

The Eulerian polynomial 1 + 4t + t^2, over (1 - t)^4, has the coefficients (k + 1)^3::

    sage: from sage_sortidx.guessing.carlitz_identities import Denominator
    sage: t = polygen(QQ, 't')
    sage: Denominator(t=0, q=None).inner_value(t.parent(), 3, 1 + 4*t + t^2).factor()
    (t + 1)^3
"""

from collections.abc import Iterator, Mapping
from itertools import islice, product
from math import prod
from typing import Any, NamedTuple

from .laws import Found, checked, is_convincing
from .recurrences import Recurrence, recurrences
from .relations import exact_quotient
from .series import series_of
from .shapes import STRIDES, simple_shapes
from .transforms import Transformed, find_transformed
from .values import coefficients, from_coefficients, variables_of

#: The search takes the sizes up to the one whose denominator has so many factors.
MOST_FACTORS, MOST_FACTORS_WITH_Q = 40, 14


def _by_powers(ring: Any, value: Any, t: int) -> list[Any]:
    """Return the coefficients of a polynomial by the powers of one variable."""
    parts: list[dict[tuple[int, ...], Any]] = []
    for exponents, c in coefficients(value).items():
        parts += [{} for _ in range(exponents[t] + 1 - len(parts))]
        parts[exponents[t]][*exponents[:t], 0, *exponents[t + 1 :]] = c
    return [from_coefficients(ring, part) for part in parts]


class Denominator(NamedTuple):
    """
    The product of 1 - t and of 1 - t^r q^(ri), for i from 1 to ``times`` n, with r ``colors``.

    The variables go by their indices, and ``q`` has a power too. An inner value keeps its variable
    x in the place of t.
    """

    t: int
    q: tuple[int, int] | None
    colors: int = 1
    times: int = 1

    def _base(self, ring: Any) -> Any:
        return ring.gen(self.q[0]) ** self.q[1] if self.q else ring.one()

    def _points(self, ring: Any, n: int) -> list[Any]:
        """Return the [k]_q, for k from 0 to m."""
        points, q = [ring.zero()], self._base(ring)
        for _ in range(self.times * n):
            points.append(1 + q * points[-1])
        return points

    def _flag_factor(self, ring: Any, n: int) -> Any:
        t, q = ring.gen(self.t), self._base(ring)
        sums = (
            sum((t * q**i) ** c for c in range(self.colors)) for i in range(1, self.times * n + 1)
        )
        return prod(sums, start=ring.one())

    def inner_value(self, ring: Any, n: int, value: Any) -> Any | None:
        """Return the polynomial in x for one size, if there is one."""
        points, q = self._points(ring, n), self._base(ring)
        if (value := exact_quotient(value, self._flag_factor(ring, n))) is None:
            return None
        if len(series := _by_powers(ring, value, self.t)) > len(points):
            return None
        series += [ring.zero()] * (len(points) - len(series))
        for i, k in product(range(len(points)), range(1, len(points))):
            series[k] += q**i * series[k - 1]
        for gap in range(1, len(points)):  # the divided differences
            for k in range(len(points) - 1, gap - 1, -1):
                series[k] = exact_quotient(series[k] - series[k - 1], points[k] - points[k - gap])
                if series[k] is None:
                    return None
        found = ring.zero()
        for difference, point in zip(series[::-1], points[::-1], strict=True):
            found = difference + (ring.gen(self.t) - point) * found
        return found

    def outer_value(self, ring: Any, n: int, inner: Any) -> Any | None:
        """Undo ``inner_value``."""
        points, q, series = self._points(ring, n), self._base(ring), []
        if len(by_powers := _by_powers(ring, inner, self.t)) > len(points):
            return None
        for point in points:
            series.append(ring.zero())
            for c in reversed(by_powers):
                series[-1] = c + point * series[-1]
        for i, k in product(range(len(points)), range(len(points) - 1, 0, -1)):
            series[k] -= q**i * series[k - 1]
        value = sum(c * ring.gen(self.t) ** k for k, c in enumerate(series))
        return value * self._flag_factor(ring, n)


class CarlitzIdentity(NamedTuple):
    denominator: Denominator
    #: The law of the polynomials in x.
    inner: Recurrence | Transformed

    @property
    def kind(self) -> str:
        return "carlitz"

    @property
    def first(self) -> int:
        return self.inner.first

    def value_from(self, ring: Any, n: int, inner: Any) -> Any:
        return checked(self.denominator.outer_value(ring, n, inner), n)

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        return ((n, self.value_from(ring, n, inner)) for n, inner in self.inner.values(ring, step))

    def to_stored(self) -> tuple[Any, ...]:
        return tuple(self.denominator), isinstance(self.inner, Recurrence), self.inner.to_stored()

    @staticmethod
    def from_stored(
        ring: Any, denominator: Any, is_recurrence: bool, inner: Any
    ) -> "CarlitzIdentity":
        kind = Recurrence if is_recurrence else Transformed
        return CarlitzIdentity(Denominator(*denominator), kind.from_stored(ring, *inner))


def _denominators(variables: int) -> Iterator[Denominator]:
    for times, t in product((1, 2), range(variables)):
        others = [q for q in range(variables) if q != t]
        for q in None, *((q, 1) for q in others):
            yield from (Denominator(t, q, colors, times) for colors in reversed(STRIDES))
        yield from (Denominator(t, q, 1, times) for q in product(others, STRIDES[1:]))


def _inner_values(ring: Any, values: Mapping[int, Any], denominator: Denominator) -> dict[int, Any]:
    most, found = MOST_FACTORS_WITH_Q if denominator.q else MOST_FACTORS, dict[int, Any]()
    for n, value in values.items():
        if denominator.times * n > most and len(found) >= 9:
            break
        found[n] = denominator.inner_value(ring, n, value)
        if found[n] is None:
            return {}
    return found


def find_identities(ring: Any, values: dict[int, Any], step: int) -> Iterator[Found]:
    """Yield the identities that convince. They are still to be checked."""
    variables = len(variables_of(ring))
    for denominator in _denominators(variables):
        if denominator.times * min(values) > MOST_FACTORS:
            continue
        if not (inner := _inner_values(ring, values, denominator)):
            continue
        for law, fitted in islice(recurrences(ring, inner, simple_shapes(step, variables)), 1):
            if is_convincing(inner, fitted, law.freedom + 1):
                yield Found(CarlitzIdentity(denominator, law), fitted)
        series, terms = next(series_of(ring, inner, step, is_exponential=False))
        if found := find_transformed(ring, series, terms, ["logarithm"]):
            yield Found(CarlitzIdentity(denominator, found.law), found.fitted)
