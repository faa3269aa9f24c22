"""
Laws of series and Carlitz's identities, as the clauses of a sentence, in closed form if we can.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import islice
from math import factorial
from typing import Any

from ...display.markup import Cell
from ...display.symbols import as_math
from ..carlitz_identities import CarlitzIdentity, Denominator
from ..equations import F, Factor, SeriesEquation, order_of
from ..recurrences import Recurrence
from ..relations import LEADING, Summand, exact_quotient
from ..transforms import Transformed
from ..values import coefficients
from .cells import (
    ONE,
    Signed,
    applied,
    equal,
    function_of,
    grouped,
    grouped_if,
    joined,
    over,
    phrase,
    plus,
    power,
    q_integer,
    subscripted,
    symbol,
    times,
)
from .closed_forms import Sum, Wave, Waves, exponentials, quotient_of_sums, square_root, waves_of
from .phrases import Notation, is_given_by, sizes_from, sum_over
from .statements import by_summand, of_recurrence
from .writing import Writer


def _quotient_of_waves(writer: Writer, above: Waves, below: Waves) -> Cell:
    """Divide both sides by an exponential of the denominator, so that it gets a plain term."""

    def written(rate: Any) -> Cell:
        return quotient_of_sums(
            writer, *(exponentials(writer, side, rate) for side in (above, below))
        )

    rates = dict.fromkeys(wave.rate for wave, _ in below)
    choices = map(written, [0] if any(not rate for rate in rates) else rates)
    return min(choices, key=lambda cell: (cell.text.count("(-"), len(cell.text)))


def _product_form(
    writer: Writer, waves: Waves, first: Any, write: Callable[..., Signed]
) -> Cell | None:
    """If z F'/F has the terms c λ^n, then F has the factor (1 - λz)^(-c)."""
    if any(wave.square or (j and wave.rate) for wave, j in waves):
        return None
    z, exponents = (
        writer.ring.gens()[-1],
        {wave.rate: c for (wave, _), c in waves.items() if wave.rate},
    )
    by_base = {}
    for rate, c in exponents.items():
        if -rate in exponents and writer.signed(rate)[0]:
            by_base[1 - rate**2 * z**2] = c
        else:
            by_base[1 - rate * z] = c - exponents.get(-rate, 0)
    # A first term that is out of line gives an exponential.
    early = sum(c * factorial(j - 1) * z**j for (_, j), c in waves.items() if j)
    sides = [[function_of("exp", plus([write(early)]))] if early else [], []]
    for base, c in sorted(by_base.items(), key=lambda item: item[0].degree(z)):
        if c:
            is_above, exponent = write(c)
            sides[not is_above].append(power(grouped(writer.written(base)), exponent))
    return plus([writer.signed(writer.lifted(first), times(*sides[0]), times(*sides[1]))])


def _in_q_exponentials(notation: Notation, law: Transformed, e_q: Cell) -> Cell | None:
    """
    Write the reciprocal of a q-exponential series, whose terms are some λ^n or some products.

    By the q-binomial theorem, the products of a - b q^i over i < n are the terms of
    e_q(az)/e_q(bz).
    """
    assert law.series.q is not None
    (index, d), inner = law.series.q, law.inner
    writer = Writer([*notation.names, notation.z], index, notation.n, of_series=True)
    generators = writer.ring.gens()
    n, Q, q, z = generators[0], generators[1], generators[2 + index] ** d, generators[-1]

    def e(rate: Any) -> Cell:
        return applied(e_q, writer.written(rate * z)) if rate else ONE

    if waves := waves_of(writer, notation.ring, inner):
        if any(wave.square or (j and (wave.rate or j > 1)) for wave, j in waves):
            return None
        below = defaultdict[Cell, Any](int)
        for (wave, j), c in waves.items():
            below[e(wave.rate)] += c * z**j
        return quotient_of_sums(writer, {ONE: 1}, below)
    factors = by_summand(writer, inner.relation)
    if set(factors) != {LEADING, Summand(1)} or inner.relation.start > 2:
        return None
    ratio = exact_quotient(-factors[Summand(1)] * q, factors[LEADING])
    if ratio is None or ratio.degree(n) or ratio.degree(Q) != d:
        return None
    a, b = ratio.coefficient({Q: 0}) / q, -ratio.coefficient({Q: d})
    first, second = (writer.lifted(value) for _, value in islice(inner.values(notation.ring, 1), 2))
    if a == b:
        return None
    factor = second / (a - b)
    return quotient_of_sums(writer, {e(b): 1}, {e(a): factor, e(b): first - factor})


def _closed_transformed(notation: Notation, law: Transformed) -> list[Cell] | None:
    """Return a closed form for the series, and any clause that explains it."""
    names, firsts = zip(*law.transforms, strict=True) if law.transforms else ((), ())
    if law.series.q:
        e_q = subscripted(symbol(notation.letter("e")), symbol(notation.names[law.series.q[0]]))
        definition = sum_over(notation.power_of_z(law.series), sizes_from(notation.n, 0))
        closed = _in_q_exponentials(notation, law, e_q)
        meaning = phrase("where ", is_given_by(applied(e_q, symbol(notation.z)), definition))
        return [closed, meaning] if closed else None
    z, writer = notation.z, notation.series_writer()
    inner_writer = (
        notation.series_writer(notation.letter("uv")) if "derivative" in names else writer
    )
    if not (waves := waves_of(inner_writer, notation.ring, law.inner)):
        return None
    if "scaling" in names or not law.series.is_exponential:
        closed = _product_form(writer, waves, firsts[0], writer.signed)
        return [closed] if closed else None
    one: Waves = {(Wave(0), 0): 1}
    if "logarithm" not in names:
        return [_quotient_of_waves(writer, *((one, waves) if names else (waves, one)))]
    found: Sum = {
        function_of("exp", _quotient_of_waves(inner_writer, waves, one)): writer.lifted(firsts[-1])
    }
    if "derivative" not in names:
        return [quotient_of_sums(writer, found, {ONE: 1})]
    ((integrand, factor),), u = found.items(), inner_writer.variables[-1]
    integral = Cell(
        f"integral({integrand.text}, {u.text}, 0, {z})",
        rf"\int_0^{{{z}}} {as_math(integrand)}\,d{as_math(u)}",
    )
    return [quotient_of_sums(writer, {ONE: 1}, {ONE: writer.lifted(firsts[1]), integral: factor})]


def has_closed_form(notation: Notation, law: Transformed | SeriesEquation) -> bool:
    if isinstance(law, Transformed):
        return _closed_transformed(notation, law) is not None
    return _closed_solution(notation, law) is not None


def of_transformed(notation: Notation, law: Transformed) -> list[Cell]:
    if closed := _closed_transformed(notation, law):
        return [is_given_by(notation.series(law.series), closed[0]), *closed[1:]]
    # The search keeps no other laws than these two.
    ((name, first),), inner = law.transforms, notation.for_another("cd", 1)
    series = applied(symbol(notation.letter("CD")), symbol(notation.z))
    if name == "reciprocal":
        value = over(ONE, series)
    else:
        writer = notation.series_writer()
        value = plus([writer.signed(writer.lifted(first), function_of("exp", series))])
    return [
        is_given_by(notation.series(law.series), value),
        phrase("where ", is_given_by(series, inner.series(law.series._replace(first=0)))),
        *of_recurrence(inner, law.inner, with_series=False),
    ]


def _by_factors(writer: Writer, law: SeriesEquation) -> dict[tuple[Factor, ...], Any]:
    """Return the coefficient of each product, as a polynomial in z."""
    found = defaultdict[tuple[Factor, ...], Any](writer.ring.zero)
    for (summand, monomial), c in law.relation.terms.items():
        found[summand.factors] += c * writer.ring.monomial(
            0, 0, *monomial.of_variables, summand.shift
        )
    return found


def _wave(writer: Writer, known: tuple[Factor, ...]) -> tuple[Wave, int]:
    """Return a known series as a wave, and the factor between the two."""
    name, k, variable = known[0] if known else Factor("exp")
    if name == "exp":
        return Wave(
            k * (writer.ring.one() if variable is None else 1 - writer.ring.gen(2 + variable))
        ), 1
    return Wave(writer.ring.zero(), -(k**2), name == "sin"), k if name == "sin" else 1


def _quadratic_solution(notation: Notation, writer: Writer, law: SeriesEquation) -> Cell | None:
    factors, z = _by_factors(writer, law), writer.ring.gens()[-1]
    a, b, c = factors[F, F], factors[F,], factors[()]
    if not (discriminant := b * b - 4 * a * c):
        return None
    outside, inside = square_root(writer, discriminant)
    if inside.coefficient({z: 0}) != 1:
        return None
    # The square root starts with 1, so the lowest terms of 2aF + b = ±outside*root give the sign.
    low = min(exponents[-1] for exponents in coefficients(outside))
    first = islice(law.coefficients(notation.ring), low + 1)
    left = 2 * a * sum(writer.lifted(term) * z**m for m, term in enumerate(first)) + b
    sign = 1 if left.coefficient({z: low}) == outside.coefficient({z: low}) else -1
    root = function_of("sqrt", writer.written(inside))
    return quotient_of_sums(writer, {ONE: -b, root: sign * outside}, {ONE: 2 * a})


def _closed_solution(notation: Notation, law: SeriesEquation) -> Cell | None:
    """Solve an equation that is linear or quadratic in F."""
    writer = notation.series_writer()
    factors = _by_factors(writer, law)
    unknown = {tuple(f for f in some if not f.is_known) for some in factors}
    if (F, F) in unknown and unknown <= {(), (F,), (F, F)}:
        return _quadratic_solution(notation, writer, law)
    if not unknown <= {(), (F,)}:
        return None
    above, below = Waves(), Waves()
    for some, c in factors.items():
        wave, factor = _wave(writer, tuple(f for f in some if f.is_known))
        if F in some:
            below[wave, 0] = c * factor
        else:
            above[wave, 0] = -c * factor
    return _quotient_of_waves(writer, above, below) if above else None


def of_equation(notation: Notation, law: SeriesEquation) -> list[Cell]:
    series, writer = notation.series(law.series), notation.series_writer()
    if closed := _closed_solution(notation, law):
        return [is_given_by(series, closed)]
    name, z, factors = symbol(notation.letter("FG")), symbol(notation.z), _by_factors(writer, law)
    is_dilated = any(factor.name == "dilated" for some in factors for factor in some)

    def of_factor(factor: Factor) -> Cell:
        if factor.variable is not None:
            return applied(name, times(notation.q_of((factor.variable, factor.k)), z))
        primed = Cell(name.text + "'" * factor.k, as_math(name) + "'" * factor.k)
        return applied(primed, z) if is_dilated else primed

    def of_product(some: tuple[Factor, ...]) -> Cell:
        return times(*(power(of_factor(factor), k) for factor, k in Counter(some).items()))

    def prominence(some: tuple[Factor, ...]) -> tuple[int, ...]:
        """On the left stands the highest derivative, or else the F that the rest gives."""
        return (
            order_of(some),
            bool(factors[some].coefficient({writer.ring.gens()[-1]: 0})),
            -len(some),
        )

    main = max(filter(None, factors), key=prominence)
    is_negative, left = writer.signed(factors.pop(main), of_product(main))
    ordered = sorted(factors, key=lambda some: (len(some), order_of(some)))
    terms = [
        writer.signed(factors[some] * (1 if is_negative else -1), of_product(some))
        for some in ordered
    ]
    first = enumerate(law.initial)
    scaled = (c * factorial(m) if law.series.is_exponential else c for m, c in first)
    return [
        equal(left, plus(sorted(terms, key=lambda term: term[0]))),
        phrase("where ", is_given_by(applied(name, z), series)),
        *notation.with_values(dict(law.series.by_size(scaled, notation.step))),
    ]


def _denominator(notation: Notation, denominator: Denominator) -> Cell:
    t, r, writer = (
        symbol(notation.names[denominator.t]),
        denominator.colors,
        Writer([], 0, notation.n),
    )
    factors = writer.in_index({1: denominator.times, 0: int(r == 1)})

    def one_less(cell: Cell) -> Cell:
        return grouped(plus([(False, ONE), (True, cell)]))

    if denominator.q is None:
        found = power(one_less(power(t, r)), factors)
    else:
        q = notation.q_of((denominator.q[0], denominator.q[1] * r))
        first = t if r == 1 else times(power(t, r), q)
        found = subscripted(grouped(joined([first, q], "; ", "; ")), factors)
    return found if r == 1 else times(one_less(t), found)


def _in_terms_of_k(notation: Notation, denominator: Denominator) -> Callable[..., Signed]:
    """Return the function that writes a coefficient with k, or [k]_q, in the place of x."""
    index, d = denominator.q or (0, 0)
    writer = Writer([*notation.names, notation.z], index, notation.k)
    k, Q, *variables = writer.ring.fraction_field().gens()
    variables[denominator.t] = (1 - Q**d) / (1 - variables[index] ** d) if d else k
    return lambda fraction, last=ONE: writer.signed(fraction(k, Q, *variables), last)


def _sum_of_powers(notation: Notation, law: CarlitzIdentity) -> Cell | None:
    """Write the coefficient of t^k as some terms like (2k + 1)^n, if it is such a sum."""
    writer, write = notation.series_writer(), _in_terms_of_k(notation, law.denominator)
    if not isinstance(law.inner, Recurrence) or notation.step > 1:
        return None
    waves = waves_of(writer, notation.ring, law.inner)
    if not waves or any(wave.square or not wave.rate for wave, _ in waves):
        return None
    terms = []
    for (wave, j), c in sorted(waves.items(), key=lambda item: item[0][1]):
        falling = [grouped_if(writer.in_index({1: 1, 0: -i})) for i in range(j)]
        lower = int(not c.denominator().is_constant())
        if not (c := c * wave.rate**lower).denominator().is_constant():
            return None
        base = plus([write(wave.rate)])
        terms.append(write(c, times(*falling, power(base, writer.in_index({1: 1, 0: -j - lower})))))
    return grouped_if(plus(terms))


def of_identity(notation: Notation, law: CarlitzIdentity) -> list[Cell] | None:
    """Return None for a law whose inner series has no closed form."""
    denominator, n, k = law.denominator, symbol(notation.n), symbol(notation.k)
    clauses = []
    if notation.step > 1 or (law.first > 1 and isinstance(law.inner, Recurrence)):
        clauses.append(phrase("for ", sizes_from(notation.n, law.first, notation.step)))
    if (coefficient := _sum_of_powers(notation, law)) is None:
        inner = notation.for_another("cd", notation.step)
        inner.parameters, writer = [k], notation.series_writer()
        coefficient = inner.at(n)
        if isinstance(law.inner, Transformed):
            waves, first = (
                waves_of(writer, notation.ring, law.inner.inner),
                law.inner.transforms[0][1],
            )
            t = writer.ring.gen(2 + denominator.t)
            if not waves or any(writer.ring(wave.rate).degree(t) > 0 for wave, _ in waves):
                return None
            if not (
                closed := _product_form(writer, waves, first, _in_terms_of_k(notation, denominator))
            ):
                return None
            clauses.append(phrase("where ", is_given_by(inner.series(law.inner.series), closed)))
        else:
            inner.names[denominator.t] = x = notation.letter("xy") if denominator.q else notation.k
            rule, *others = of_recurrence(inner, law.inner, with_series=False)
            clauses += [phrase("where ", rule), *others]
            if denominator.q:
                clauses.append(
                    phrase("and ", equal(symbol(x), q_integer(k, notation.q_of(denominator.q))))
                )
    term = times(coefficient, power(symbol(notation.names[denominator.t]), k))
    left = over(notation.at(n), _denominator(notation, denominator))
    return [equal(left, sum_over(term, sizes_from(notation.k, 0))), *clauses]
