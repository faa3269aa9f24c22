"""
Read a value as people have it. Whatever is exactly a rational number or a polynomial is taken.

EXAMPLES::

    sage: from sage_sortidx.sizes.exact_values import read_value
    sage: t = polygen(QQ, 't')
    sage: read_value((1 - t^3)/(1 - t)), read_value([1, 0, 2]), read_value(QQbar(4).sqrt())
    (t^2 + t + 1, 2*t^2 + 1, 2)
"""

from contextlib import suppress
from numbers import Integral, Rational
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression, RingElement, Vector, parent
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from ..guessing.values import coefficients, from_coefficients, in_ring, ring_of, variables_of
from ..results.distribution import Distribution
from ..results.polynomials import MAX_EXPONENT
from ..statistics.own.own_values import is_number
from ..windows.family import brief


def _of_distribution(counts: Distribution) -> Any:
    if len(counts.names()) != 1:
        raise TypeError("the distribution has several statistics; use generating_function()")
    for (value,) in counts:
        if not (is_number(value) and value in ZZ and 0 <= value <= MAX_EXPONENT):
            raise TypeError(f"the distribution has the value {brief(value)}, which is no exponent")
    return ZZ["t"]({int(value): count for (value,), count in counts.items()})


def _of_terms(names: tuple[str, ...], terms: dict[tuple[int, ...], Any]) -> Any:
    """Return a polynomial whose coefficients are still to be read, and may be polynomials too."""
    terms = {exponents: _exact(c) for exponents, c in terms.items()}
    inner = dict.fromkeys(name for c in terms.values() for name in variables_of(parent(c)))
    if inner.keys() & set(names):
        raise TypeError("a variable stands in its own coefficients")
    of_inner = ring_of(list(inner), is_integral=False)
    flat = {
        (*before, *exponents): number
        for exponents, c in terms.items()
        for before, number in coefficients(in_ring(of_inner, c)).items()
    }
    is_integral = all(number in ZZ for number in flat.values())
    return from_coefficients(ring_of([*inner, *names], is_integral), flat)


def _of_expression(expression: Any) -> Any:
    """Sage would round a float on the way, so we make sure that there is none."""
    parts = [expression]
    while parts:
        part = parts.pop()
        parts += part.operands()
        if part.is_numeric():
            _exact(part.pyobject())
    if not (names := sorted(map(str, expression.variables()))):
        return QQ(expression)
    return _exact(ring_of(names, is_integral=False).fraction_field()(expression))


def _exact(given: Any) -> Any:
    """Return a rational number or a polynomial over ZZ or QQ; or raise some error."""
    if isinstance(given, Integral) and not isinstance(given, bool):
        return ZZ(int(given))
    if isinstance(given, Rational) and not isinstance(given, bool | Element):
        return QQ((int(given.numerator), int(given.denominator)))
    if isinstance(given, Polynomial | MPolynomial):
        if given.base_ring() in (ZZ, QQ):
            return given
        return _of_terms(variables_of(given.parent()), coefficients(given))
    if isinstance(given, list | tuple | Vector):
        return _of_terms(("t",), {(k,): c for k, c in enumerate(given)})
    if isinstance(given, FractionFieldElement):
        quotient, remainder = _field_of(given.numerator()).quo_rem(_field_of(given.denominator()))
        if remainder:
            raise TypeError("it has a denominator")
        return _of_terms(variables_of(quotient.parent()), coefficients(quotient))
    if isinstance(given, LaurentPolynomial):
        return _exact(given.parent().polynomial_ring().fraction_field()(given))
    if isinstance(given, PowerSeries) and given.prec() == Infinity:
        return _exact(given.polynomial())
    if isinstance(given, Expression):
        return _of_expression(given)
    ring = parent(given)
    if isinstance(given, RingElement) and ring.is_exact() and ring.characteristic() == 0:
        return QQ(given)
    raise TypeError("it is not exact")


def _field_of(polynomial: Any) -> Any:
    """Return the same polynomial over a field, where division is exact if it can be."""
    return polynomial.change_ring(polynomial.base_ring().fraction_field())


def read_value(given: Any) -> Any:
    """Return a rational number or a polynomial, for whatever may stand for one."""
    if isinstance(given, Distribution):
        return _of_distribution(given)
    if isinstance(given, Parent) and hasattr(given, "_selection"):
        return given.cardinality()
    with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
        return _exact(given.value() if isinstance(given, Factorization) else given)
    home = given.parent() if isinstance(given, Element) else type(given).__name__
    raise TypeError(
        f"{brief(given)}, of {home}, is not exactly a rational number, or a polynomial with "
        "rational coefficients"
    )
