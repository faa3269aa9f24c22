"""Recurrences and continued fractions, as the clauses of a sentence."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf, prod
from typing import Any

from ...display.markup import Cell
from ...display.symbols import as_math
from ..continued_fractions import ContinuedFraction
from ..recurrences import Recurrence
from ..relations import LEADING, Relation, Summand
from ..series import Series
from ..values import coefficients
from .cells import (
    ONE,
    Signed,
    applied,
    equal,
    grouped_if,
    has_outside_brackets,
    joined,
    phrase,
    plus,
    power,
    symbol,
    times,
)
from .phrases import Notation, is_given_by, sizes_from
from .writing import Writer


def _summand(notation: Notation, writer: Writer, summand: Summand) -> Cell:
    if summand.shift is None:
        return ONE
    size, name, variables = (
        writer.in_index({1: 1, 0: -summand.shift}),
        notation.name,
        writer.variables,
    )
    if summand.dilation:
        t, q, d = summand.dilation
        change = joined(
            [variables[t], times(power(variables[q], d), variables[t])], " -> ", r" \mapsto "
        )
        return applied(name, joined([size, change], "; ", "; "))
    by = [variables[index] for index in summand.derivatives]
    if len(variables) == 1:
        name = Cell(name.text + "'" * len(by), as_math(name) + "'" * len(by))
    elif by:
        partials = "".join(rf"\partial_{{{as_math(variable)}}} " for variable in by)
        name = Cell(
            "_".join([name.text, *(variable.text for variable in by)]), partials + as_math(name)
        )
    return notation.at(size, name)


def by_summand(writer: Writer, relation: Relation) -> dict[Summand, Any]:
    """Return the coefficient of each summand, in the writer's ring."""
    found = defaultdict[Summand, Any](writer.ring.zero)
    padding = [0] * writer.ring.ngens()
    for (summand, (of_n, of_q_to_n, of_variables)), c in relation.terms.items():
        found[summand] += c * writer.ring.monomial(
            *[of_n, of_q_to_n, *of_variables, *padding][: len(padding)]
        )
    return found


def _fractions_in(terms: Sequence[Signed]) -> int:
    return sum(has_outside_brackets(cell, "/") for _, cell in terms)


def _recurrence(notation: Notation, relation: Relation) -> Cell:
    """
    Solve for P(n). But where several terms would then be fractions, keep a factor on the left.
    """
    writer = Writer(notation.names, relation.q, notation.n)
    factors = by_summand(writer, relation)
    leading = factors.pop(LEADING)
    summands = sorted(
        factors, key=lambda s: (s.shift or inf, len(s.derivatives), not s.is_plain, s.derivatives)
    )

    def right_side(divisor: Any) -> list[Signed]:
        return [
            writer.quotient(-factors[s], divisor, _summand(notation, writer, s)) for s in summands
        ]

    divisor = leading
    if _fractions_in(right_side(divisor)) > 1:
        powers_of_q = {writer.ring.gen(1), *writer.ring.gens()[2 + relation.q :][:1]}
        parts = [] if leading.is_constant() else leading.factor()
        in_q = [(f, k) for f, k in parts if set(f.variables()) <= powers_of_q]
        choices = (
            prod((f**k for f, k in some), start=writer.ring.one())
            for some in (in_q, [(f, k) for f, k in in_q if f in powers_of_q], [])
        )
        divisor = next(choice for choice in choices if not _fractions_in(right_side(choice)))
    is_negative, left = writer.quotient(leading, divisor, notation.at(symbol(notation.n)))
    return equal(left, plus(right_side(-divisor if is_negative else divisor)))


def _rational_function(notation: Notation, law: Recurrence) -> list[Cell]:
    """Return the clause that gives the generating function, if the coefficients are constant."""
    relation, writer = law.relation, notation.series_writer()
    if not relation.reach or not all(s.is_plain and m.is_constant for s, m in relation.terms):
        return []
    # Multiply the relation by z^n and sum it. Only the first values are left over.
    z, above, below = writer.ring.gens()[-1], writer.ring.zero(), writer.ring.zero()
    geometric = 1 - z**notation.step
    for summand, c in by_summand(writer, relation).items():
        if (shift := summand.shift) is None:
            above -= c * z**relation.start
            continue
        below += c * z**shift * geometric
        for n, value in law.initial.items():
            if n + shift < relation.start:
                above += c * z ** (n + shift) * writer.lifted(value) * geometric
    series = notation.series(Series(False, law.first))
    return [phrase("so ", is_given_by(series, writer.written(above / below)))]


def of_recurrence(notation: Notation, law: Recurrence, with_series: bool = True) -> list[Cell]:
    clauses = [_recurrence(notation, law.relation)]
    if len(law.initial) != 1 or not law.relation.reach or notation.step > 1:
        clauses.append(phrase("for ", sizes_from(notation.n, law.relation.start, notation.step)))
    clauses += notation.with_values(law.initial)
    return clauses + (_rational_function(notation, law) if with_series else [])


def _closed_form(writer: Writer, law: Recurrence) -> Any:
    """Return it in the writer's field of fractions."""
    factors = by_summand(writer, law.relation)
    return writer.ring.fraction_field()(-factors[Summand(None)], factors[LEADING])


def _one_rule(writer: Writer, odd: Any, even: Any, q: int) -> Any | None:
    """Return the a(k) whose values at 2k - 1 and at 2k are these, if it has the same form."""
    k, Q, *variables = writer.ring.gens()

    def halved(polynomial: Any) -> Any:
        terms = coefficients(polynomial).items()
        return writer.ring({(a, b // 2, *rest): c / 2**a for (a, b, *rest), c in terms} or 0)

    if not (below := halved(even.denominator())):
        return None
    rule = writer.ring.fraction_field()(halved(even.numerator()), below)
    at_odd = 2 * k - 1, Q**2 / (variables[q] if variables else 1), *variables
    return rule if (rule(2 * k, Q**2, *variables), rule(*at_odd)) == (even, odd) else None


def _coefficients(notation: Notation, law: ContinuedFraction, names: Sequence[Cell]) -> list[Cell]:
    """Return the rules for the coefficients of a fraction, as few as will do."""
    k, writers = (
        notation.k,
        [Writer(notation.names, s.relation.q, notation.k) for s in law.sequences],
    )
    rules = list(map(_closed_form, writers, law.sequences))
    # Each sequence has the position k, or else 2k - 1 or 2k, under its name.
    places = [(1, 0), (1, 0)] if law.is_jacobi else [(2, -1), (2, 0)]
    lefts = [
        applied(name, writers[0].in_index({1: b, 0: a}))
        for name, (b, a) in zip(names, places, strict=True)
    ]
    odd, even = law.sequences
    if not (law.is_jacobi or odd.initial or even.initial) and odd.relation.q == even.relation.q:
        if (rule := _one_rule(writers[0], rules[0], rules[1], odd.relation.q)) is not None:
            return [equal(applied(names[0], symbol(k)), writers[0].written(rule))]
        if rules[0] == rules[1]:
            return [equal(*lefts, writers[0].written(rules[0]))]
    clauses = []
    for turn, sequence in enumerate(law.sequences):
        clause, (b, a) = equal(lefts[turn], writers[turn].written(rules[turn])), places[turn]
        late = phrase(clause, " for ", sizes_from(k, sequence.relation.start))
        clauses.append(late if sequence.initial else clause)
        for j, value in sequence.initial.items():
            position = writers[turn].in_index({0: b * j + a})
            clauses.append(equal(applied(names[turn], position), writers[turn].value(value)))
    return clauses


def of_fraction(notation: Notation, law: ContinuedFraction) -> list[Cell]:
    """State the first levels of a fraction, and then its coefficients."""
    z = notation.z
    if law.is_jacobi:
        b, c = names = notation.letter("bB"), notation.letter("cC")
        levels = [(f"{b}({k}) {z} - ", f"{c}({k + 1}) {z}^2") for k in (0, 1)]
    else:
        a, _ = names = (notation.letter("aA"),) * 2
        levels = [("", f"{a}({k}) {z}") for k in (1, 2)]
    top = Writer(notation.names, 0, notation.n).value(law.initial[law.origin])
    (first, above_first), (second, above_second) = levels
    below = f"(1 - {first}{above_first}/(1 - {second}{above_second}/(1 - ...)))"
    fraction = Cell(
        f"{grouped_if(top, '+-/').text}/{below}",
        rf"\cfrac{{{as_math(top)}}}{{1 - {first}\cfrac{{{above_first}}}"
        rf"{{1 - {second}\cfrac{{{above_second}}}{{\ddots}}}}}}",
    )
    series = notation.series(Series(False, law.origin, law.origin, notation.step))
    rule, *others = _coefficients(notation, law, list(map(symbol, names)))
    earlier = notation.values({n: value for n, value in law.initial.items() if n < law.origin})
    return [is_given_by(series, fraction), phrase("where ", rule), *others, *earlier]
