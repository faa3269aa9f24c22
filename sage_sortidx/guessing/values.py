"""The values of a table: rational numbers, or polynomials with rational coefficients."""

from collections.abc import Mapping, Sequence
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent

#: A value as it is stored: by the exponents of the variables, a numerator and a denominator.
StoredValue = dict[tuple[int, ...], tuple[int, int]]


def variables_of(ring: Any) -> tuple[str, ...]:
    return () if ring in (ZZ, QQ) else tuple(ring.variable_names())


def ring_of(names: Sequence[str], is_integral: bool) -> Any:
    base = ZZ if is_integral else QQ
    return PolynomialRing(base, list(names)) if names else base


def coefficients(value: Any) -> dict[tuple[int, ...], Any]:
    """Return the nonzero coefficients by their exponents, however many variables there are."""
    if isinstance(value, Polynomial):
        return {(k,): c for k, c in enumerate(value.list()) if c}
    if isinstance(value, MPolynomial):
        return dict(zip(map(tuple, value.exponents()), value.coefficients(), strict=True))
    return {(): value} if value else {}


def from_coefficients(ring: Any, terms: Mapping[tuple[int, ...], Any]) -> Any:
    """Undo ``coefficients``."""
    if not (count := len(variables_of(ring))):
        return ring(terms.get((), 0))
    return ring({key[0] if count == 1 else key: c for key, c in terms.items()} or 0)


def to_stored(value: Any) -> StoredValue:
    terms = coefficients(value).items()
    return {tuple(map(int, key)): (int(c.numerator()), int(c.denominator())) for key, c in terms}


def from_stored(ring: Any, value: StoredValue) -> Any:
    return from_coefficients(ring, {key: QQ(fraction) for key, fraction in value.items()})


def used_variables(value: Any) -> set[str]:
    if not (names := variables_of(parent(value))):
        return set()
    degrees = value.degrees() if isinstance(value, MPolynomial) else [value.degree()]
    return {name for name, degree in zip(names, degrees, strict=True) if degree > 0}


def in_ring(ring: Any, value: Any) -> Any:
    """Return a value in a ring that has all the variables that it uses, by their names."""
    names, own = variables_of(ring), variables_of(parent(value))
    if names == own:
        return ring(value)
    terms = {}
    for exponents, c in coefficients(value).items():
        by_name = dict(zip(own, exponents, strict=True))
        terms[tuple(by_name.get(name, 0) for name in names)] = c
    return from_coefficients(ring, terms)


def in_one_ring(values: Mapping[int, Any]) -> tuple[Any, dict[int, Any]]:
    """
    Return the ring that holds all the values, and the values in it.

    The variables may grow in number, as those of a set do, and numbers may stand among polynomials.
    """

    def width(n: int) -> tuple[bool, int]:
        return bool(used_variables(values[n])), len(variables_of(parent(values[n])))

    widest = max(values, key=width, default=None)
    names = variables_of(parent(values[widest])) if widest is not None else ()
    for n, value in values.items():
        if not (used := used_variables(value)) <= set(names):
            raise TypeError(
                f"the value at n = {n} is a polynomial in {', '.join(sorted(used))}, but that at "
                f"n = {widest} is a polynomial in {', '.join(names)}"
            )
    ring = ring_of(names, all(value.base_ring() is ZZ for value in values.values()))
    return ring, {n: in_ring(ring, values[n]) for n in sorted(values)}


def in_used_variables(ring: Any, values: dict[int, Any]) -> tuple[Any, dict[int, Any]]:
    """Return the same without the variables that no value uses. One variable always stays."""
    names, used = variables_of(ring), set().union(*map(used_variables, values.values()))
    kept = [name for name in names if name in used] or list(names[:1])
    if len(kept) == len(names):
        return ring, values
    smaller = ring_of(kept, ring.base_ring() is ZZ)
    return smaller, {n: in_ring(smaller, value) for n, value in values.items()}
