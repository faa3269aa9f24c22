"""A table in the form that the OEIS takes: an index and a term on each line."""

from collections.abc import Mapping
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..windows.family import brief, integer, items, warn_user
from .showing import triangle_row

LONGEST_LINE = 1000


def _row(polynomial: Any, n: int, columns: Any) -> list[Any]:
    if columns is None:
        return triangle_row(polynomial)
    listed = items(columns(Integer(n)), f"columns({n})")
    exponents = [integer(k, f"each exponent in columns({n})") for k in listed]
    if len(set(exponents)) < len(exponents) or min(exponents, default=0) < 0:
        raise ValueError(f"columns({n}) must be distinct and not negative, but is {brief(listed)}")
    if missing := sorted(set(polynomial.exponents()) - set(exponents)):
        k = missing[0]
        raise ValueError(
            f"columns({n}) leaves out the exponent {k}, whose coefficient is {brief(polynomial[k])}"
        )
    return [polynomial[k] for k in exponents]


def b_file(values: Mapping[int, Any], is_triangle: bool, columns: Any) -> str:
    if columns is not None and not callable(columns):
        raise TypeError(f"columns must be a function of the size, not {brief(columns)}")
    if columns is not None and not is_triangle:
        raise ValueError("columns are for polynomials, and this table holds numbers")
    rows = {}
    for expected, (n, value) in enumerate(values.items(), min(values, default=0)):
        if n != expected:
            raise ValueError(f"a b-file needs consecutive sizes, but n = {expected} is missing")
        rows[n] = _row(value, n, columns) if is_triangle else [value]
        if not all(term in ZZ for term in rows[n]):
            raise ValueError(f"a b-file needs integers, but at n = {n} there is {brief(value)}")
    first = next((n for n, row in rows.items() if row), 0)
    terms = (term for row in rows.values() for term in row)
    lines = {index: f"{index} {term}" for index, term in enumerate(terms, first)}
    if long := [index for index, line in lines.items() if len(line) > LONGEST_LINE]:
        warn_user(
            f"the line for the index {long[0]} has over {LONGEST_LINE} characters, "
            "which the OEIS does not take"
        )
    return "".join(f"{line}\n" for line in lines.values())
