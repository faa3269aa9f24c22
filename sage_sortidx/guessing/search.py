"""Try each kind of conjecture on a table, and accept one only on good evidence."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, pairwise, product
from math import log2
from typing import Any

from ..windows.family import brief
from .conjecture import Conjecture
from .fitting import Fitter
from .laws import ContinuedFraction, Recurrence, checked_recurrence, jacobi_coefficients
from .shapes import Shape, is_closed_form, shapes
from .values import coefficients, ring_of, variables_of

#: A conjecture must predict at least so many values that are not 0.
FEWEST_PREDICTIONS = 3
#: It is sought in so many sizes at most, of numbers and of polynomials. It is checked at them all.
SEARCHED_NUMBERS, SEARCHED_POLYNOMIALS = 100, 30
#: Later polynomials are left out of the search once the earlier ones have so many terms.
SEARCHED_TERMS = 30_000


def _bits(value: Any) -> float:
    """Return about how many bits of luck it would take to predict a value by chance."""
    terms = coefficients(value).values()
    return sum(log2(2 + int(abs(c.numerator()) * c.denominator())) for c in terms) or 1


def _is_convincing(values: Mapping[int, Any], fitted: int, freedom: int) -> bool:
    """
    A prediction of 0 may only say 0 = 0, and small numbers agree by chance among so many shapes.

    So the predictions must also hold more bits than the choices that were free.
    """
    predicted = [value for n, value in values.items() if n > fitted]
    enough = sum(map(bool, predicted)) >= FEWEST_PREDICTIONS
    return enough and sum(map(_bits, predicted)) >= 2 + 2 * freedom


def _searched(values: Mapping[int, Any], variables: int) -> dict[int, Any]:
    if not variables:
        return dict(islice(values.items(), SEARCHED_NUMBERS))
    found, terms = dict[int, Any](), 0
    for n, value in islice(values.items(), SEARCHED_POLYNOMIALS):
        if len(found) < 10 or terms < SEARCHED_TERMS:
            found[n], terms = value, terms + len(coefficients(value))
    return found


def _freedom(law: Recurrence) -> int:
    return len(law.relation.terms) + len(law.initial) - 1


def _recurrences(
    ring: Any, values: Mapping[int, Any], candidates: Sequence[Shape], spare: int
) -> Iterator[tuple[Recurrence, int]]:
    """Yield each recurrence that holds exactly at all the sizes after its fitted one, with that."""
    searched = _searched(values, len(variables_of(ring)))
    for relation, fitted in Fitter(ring, searched, spare).fits(candidates):
        law = checked_recurrence(ring, values, relation)
        if law.relation.start <= fitted:
            yield law, fitted


def _continued_fraction(
    ring: Any, values: Mapping[int, Any], origin: int, is_jacobi: bool
) -> tuple[ContinuedFraction, int] | None:
    """Expand the values from the origin on, and guess a closed form for the coefficients."""
    variables = len(variables_of(ring))
    sizes = [n for n in _searched(values, variables) if n >= origin][: SEARCHED_NUMBERS // 3]
    moments = [values[n] for n in sizes]
    if not is_jacobi:  # Stieltjes's fraction in z^2 is Jacobi's, with every b(k) = 0
        moments = [term for moment in moments for term in (moment, ring.zero())][:-1]
    if (expansion := jacobi_coefficients(moments)) is None:
        return None
    levels, falls = expansion
    # In both kinds, the two sequences take turns to fix one more value.
    parts = (levels, falls) if is_jacobi else (falls[::2], falls[1::2])
    firsts = (0, 1) if is_jacobi else (1, 1)
    closed, laws, used = list(filter(is_closed_form, shapes(1, variables))), [], []
    for turn, (part, first) in enumerate(zip(parts, firsts, strict=True), 1):
        if not part or not (
            found := next(_recurrences(ring, dict(enumerate(part, first)), closed, 1), None)
        ):
            return None
        laws.append(found[0])
        used.append(sizes[2 * (found[1] - first) + turn])
    initial = {n: value for n, value in values.items() if n <= origin}
    return ContinuedFraction(is_jacobi, (laws[0], laws[1]), origin, initial), max(used)


def _continued_fractions(
    ring: Any, values: dict[int, Any], step: int
) -> Iterator[tuple[ContinuedFraction, int]]:
    """A table mostly starts at 1, and its fraction at a value 1 before that; or a size later."""
    first = min(values)
    starts = [({first - step: ring.one()} | values, first - step)] * (first >= step)
    starts += [(values, first), (values, first + step)]
    for (extended, origin), is_jacobi in product(starts, (False, True)):
        if found := _continued_fraction(ring, extended, origin, is_jacobi):
            yield found


def _telling(fraction: ContinuedFraction, values: dict[int, Any], step: int) -> dict[int, Any]:
    """With a constant b(k), each odd term follows from the earlier ones, whatever c(k) is."""
    monomials = (monomial for _, monomial in fraction.sequences[0].relation.terms)
    if not fraction.is_jacobi or any(m.of_n or m.of_q_to_n for m in monomials):
        return values
    return {n: value for n, value in values.items() if (n - fraction.origin) // step % 2 == 0}


def _gives_all(fraction: ContinuedFraction, ring: Any, values: dict[int, Any], step: int) -> bool:
    try:
        return all(fraction.value(ring, n, step) == value for n, value in values.items())
    except ValueError:  # a coefficient has a pole, beyond the sizes that were searched
        return False


def guess(given_ring: Any, given: Mapping[int, Any]) -> Conjecture | None:
    if len(steps := {later - earlier for earlier, later in pairwise(given)}) > 1:
        raise ValueError(f"guess() needs equally spaced sizes, not {brief(list(given))}")
    if len(given) <= FEWEST_PREDICTIONS:
        return None
    (step,), names = steps, variables_of(given_ring)
    ring = ring_of(names, is_integral=False)
    values = {n: ring(value) for n, value in given.items()}
    conjecture = partial(Conjecture, given_ring, step=step, last=max(values))

    for law, fitted in _recurrences(ring, values, shapes(step, len(names)), FEWEST_PREDICTIONS):
        if _is_convincing(values, fitted, _freedom(law)):
            return conjecture(law, fitted=fitted)
    for fraction, fitted in _continued_fractions(ring, values, step):
        freedom = sum(map(_freedom, fraction.sequences))
        telling = _telling(fraction, values, step)
        if _is_convincing(telling, fitted, freedom) and _gives_all(fraction, ring, values, step):
            return conjecture(fraction, fitted=fitted)
    return None
