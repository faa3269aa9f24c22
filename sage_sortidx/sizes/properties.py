"""The shape of a sequence of polynomials in one variable, decided exactly."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from operator import eq
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._storage import reduction, stored
from ..results.gamma import gamma_vector
from ..results.verdict import TrueUnless
from ..runtime.progress import watched


@stored
class SizeVerdict(TrueUnless):
    """
    Whether a property holds at every size of a table. It acts as ``True`` or ``False``.

    The attribute ``size`` is the first size at which it fails, or ``None``.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: T = by_size(lambda n: PlainPermutations(n).distribution('cyc'), [1..6])
        sage: verdict = T.properties()['palindromic']; verdict, verdict.size
        (False: first at n = 3, 3)
    """

    def __init__(self, size: int | None) -> None:
        self.size = None if size is None else Integer(size)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(SizeVerdict, self.size, version=5)

    @property
    def _counterexample(self) -> Integer | None:
        return self.size

    def _repr_(self) -> str:
        return "True" if self else f"False: first at n = {self.size}"

    def _latex_(self) -> str:
        return r"\mathrm{True}" if self else rf"\text{{False: first at }} n = {self.size}"


def _row(polynomial: Any) -> list[Any]:
    """Return the coefficients, from the first that is not 0 to the last."""
    return list(polynomial.list()[polynomial.valuation() :]) if polynomial else []


def is_palindromic(polynomial: Any) -> bool:
    return (row := _row(polynomial)) == row[::-1]


def is_unimodal(polynomial: Any) -> bool:
    rises = [a < b for a, b in pairwise(_row(polynomial)) if a != b]
    return rises == sorted(rises, reverse=True)


def is_log_concave(polynomial: Any) -> bool:
    row = _row(polynomial)
    triples = zip(row, row[1:], row[2:], strict=False)
    return all(row) and all(a * c <= b * b for a, b, c in triples)


def is_gamma_positive(polynomial: Any) -> bool:
    if not polynomial or not is_palindromic(polynomial):
        return not polynomial
    whole = _row(polynomial * polynomial.denominator())
    return bool(min(gamma_vector([(k, ZZ(c)) for k, c in enumerate(whole)])) >= 0)


def _real_roots(polynomial: Any) -> tuple[int, int]:
    """Return how many of its distinct roots are real, and how many there are."""
    simple = polynomial // polynomial.gcd(polynomial.derivative())
    return simple.number_of_real_roots() if simple.degree() else 0, simple.degree()


def is_real_rooted(polynomial: Any) -> bool:
    return not polynomial or eq(*_real_roots(polynomial))


def interlace(f: Any, g: Any) -> bool:
    """
    Return whether the roots of two real-rooted polynomials alternate, where ties are allowed.

    Once the common roots are gone, they do so exactly if f/g is monotone between its poles. That is
    when the Wronskian has no real root.

    EXAMPLES::

        sage: from sage_sortidx.sizes.properties import interlace
        sage: t = polygen(QQ)
        sage: interlace(t, t^2 - 1), interlace(t - 1, t^2 - 1), interlace(t - 2, t^2 - 1)
        (True, True, False)
    """
    if not (f and g):
        return True
    f, g = f // (common := f.gcd(g)), g // common
    wronskian = f.derivative() * g - f * g.derivative()
    return not wronskian or not _real_roots(wronskian)[0]


def verdicts(polynomials: Mapping[int, Any]) -> dict[str, SizeVerdict]:
    """Test each property up to the first size at which it fails."""
    values = {n: polynomial.change_ring(QQ) for n, polynomial in polynomials.items()}
    before = {later: values[earlier] for earlier, later in pairwise(values)}

    def verdict(holds_at: Callable[[int], bool]) -> SizeVerdict:
        return SizeVerdict(next((n for n in watched(values, "sizes") if not holds_at(n)), None))

    def alone(holds: Callable[[Any], bool]) -> SizeVerdict:
        return verdict(lambda n: holds(values[n]))

    real_rooted = alone(is_real_rooted)
    return {
        "palindromic": alone(is_palindromic),
        "unimodal": alone(is_unimodal),
        "log_concave": alone(is_log_concave),
        "gamma_positive": alone(is_gamma_positive),
        "real_rooted": real_rooted,
        "interlacing": verdict(
            lambda n: n != real_rooted.size and (n not in before or interlace(before[n], values[n]))
        ),
    }
