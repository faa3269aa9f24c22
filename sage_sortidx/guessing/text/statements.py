"""A law as the clauses of a sentence, each in text and in LaTeX."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from math import inf
from string import ascii_letters
from typing import Any

from ...display.markup import Cell
from ...display.symbols import as_math
from ..continued_fractions import ContinuedFraction
from ..laws import Law
from ..recurrences import Recurrence
from ..relations import LEADING, Relation, Summand
from ..values import coefficients, variables_of
from .cells import grouped_if, joined, over, plus, power, symbol
from .writing import Writer


def _words(text: str) -> Cell:
    return Cell(text, rf"\text{{{text}}}")


def _phrase(*parts: Cell | str) -> Cell:
    return joined((_words(part) if isinstance(part, str) else part for part in parts), "", "")


def _equation(left: Cell, right: Cell) -> Cell:
    return joined([left, right], " = ", " = ")


def _applied(function: Cell, argument: Cell | int) -> Cell:
    inside = argument if isinstance(argument, Cell) else Cell(str(argument))
    return Cell(f"{function.text}({inside.text})", f"{as_math(function)}({as_math(inside)})")


def _from(index: str, start: int, step: int = 1) -> Cell:
    """Say which sizes are meant."""
    if step > 2:
        sizes = f"{index} = {start}, {start + step}, "
        return Cell(sizes + "...", sizes + r"\ldots")
    bound = Cell(f"{index} >= {start}", rf"{index} \ge {start}")
    return bound if step == 1 else _phrase("odd " if start % 2 else "even ", bound)


def free_letter(names: Sequence[str], wanted: str) -> str:
    """Return a letter for our own use that is no variable of the user's."""
    return next(letter for letter in chain(wanted, ascii_letters) if letter not in names)


def _summand(writer: Writer, names: Sequence[str], summand: Summand) -> Cell:
    if summand.shift is None:
        return Cell("1")
    argument = writer.in_index({1: 1, 0: -summand.shift})
    if summand.derivative is None or len(names) == 1:
        name = "P" if summand.derivative is None else "P'"
        return _applied(Cell(name, name), argument)
    variable = symbol(names[summand.derivative])
    derivative = Cell(f"P_{variable.text}", rf"\partial_{{{as_math(variable)}}} P")
    return _applied(derivative, argument)


def _solved(relation: Relation, names: Sequence[str], index: str) -> Cell:
    """Return the right side of a relation that is solved for P(n)."""
    writer = Writer(names, relation.q, index)
    by_summand = defaultdict[Summand, Any](writer.ring.zero)
    for (summand, (of_n, of_q_to_n, of_variables)), c in relation.terms.items():
        by_summand[summand] += c * writer.ring.monomial(of_n, of_q_to_n, *of_variables)
    leading, terms = by_summand.pop(LEADING), []
    for summand in sorted(by_summand, key=lambda s: (s.shift or inf, s.derivative is not None)):
        terms.append(
            writer.quotient(-by_summand[summand], leading, _summand(writer, names, summand))
        )
    return plus(terms)


def _values(name: Cell, values: Mapping[int, Any], names: Sequence[str]) -> list[Cell]:
    writer = Writer(names, 0, "n")
    return [_equation(_applied(name, n), writer.value(value)) for n, value in values.items()]


def _series(names: Sequence[str], index: str, start: Cell, step: int, shift: int) -> Cell:
    """Return the sum of P(n) z^((n - shift)/step) over some sizes."""
    exponent = Writer([], 0, index).in_index({1: 1, 0: -shift})
    z = power(symbol(free_letter(names, "zxy")), over(exponent, Cell(str(step))))
    return Cell(
        f"the sum of P({index}) {z.text} over {start.text}",
        rf"\sum_{{{as_math(start)}}} P({index})\,{as_math(z)}",
    )


def _rational_function(law: Recurrence, ring: Any, index: str, step: int) -> list[Cell]:
    """Return the clause that gives the generating function, if the coefficients are constant."""
    names, relation = variables_of(ring), law.relation
    if not relation.reach or any(
        summand.derivative is not None or monomial.of_n or monomial.of_q_to_n
        for summand, monomial in relation.terms
    ):
        return []
    writer = Writer([*names, free_letter(names, "zxy")], 0, index)

    def term(c: Any, exponents: Sequence[int], of_z: int) -> Any:
        return c * writer.ring.monomial(0, 0, *exponents, of_z)

    # Multiply the relation by z^n and sum it. Only the first values are left over.
    above = below = constant = writer.ring.zero()
    for ((shift, *_), monomial), c in relation.terms.items():
        if shift is None:
            constant += term(c, monomial.of_variables, relation.start)
            continue
        below += (factor := term(c, monomial.of_variables, shift))
        for n, value in law.initial.items():
            if n + shift < relation.start:
                above += factor * sum(term(k, key, n) for key, k in coefficients(value).items())
    geometric = 1 - writer.ring.gens()[-1] ** (relation.start - max(law.initial))
    quotient = plus([writer.quotient(above * geometric - constant, below * geometric)])
    series = _series(names, index, _from(index, min(law.initial), step), 1, 0)
    return [_phrase("so ", joined([series, quotient], " is ", " = "))]


def _of_recurrence(law: Recurrence, ring: Any, index: str, step: int) -> list[Cell]:
    names, P = variables_of(ring), symbol("P")
    clauses = [_equation(_applied(P, symbol(index)), _solved(law.relation, names, index))]
    if len(law.initial) != bool(law.relation.reach) or not law.initial or step > 1:
        clauses.append(_phrase("for ", _from(index, law.relation.start, step)))
    if values := _values(P, law.initial, names):
        clauses += [_phrase("with ", values[0]), *values[1:]]
    return clauses + _rational_function(law, ring, index, step)


def _of_fraction(law: ContinuedFraction, ring: Any, index: str, step: int) -> list[Cell]:
    """Return the clauses that state a fraction: its first levels, then its coefficients."""
    names = variables_of(ring)
    z, k = free_letter(names, "zxy"), free_letter(names, "kji")
    a, b, c = (symbol(free_letter(names, wanted)) for wanted in ("aA", "bB", "cC"))
    levels = (
        [f"{b.text}(0) {z} - {c.text}(1) {z}^2", f"{b.text}(1) {z} - {c.text}(2) {z}^2"]
        if law.is_jacobi
        else [f"{a.text}(1) {z}", f"{a.text}(2) {z}"]
    )
    top = grouped_if(Writer(names, 0, index).value(law.initial[law.origin]))
    (first, rest_of_first), (second, rest_of_second) = (
        (before + dash, after) for before, dash, after in (x.rpartition(" - ") for x in levels)
    )
    fraction = Cell(
        f"{top.text}/(1 - {levels[0]}/(1 - {levels[1]}/(1 - ...)))",
        rf"\cfrac{{{as_math(top)}}}{{1 - {first}\cfrac{{{rest_of_first}}}"
        rf"{{1 - {second}\cfrac{{{rest_of_second}}}{{\ddots}}}}}}",
    )
    series = _series(names, index, _from(index, law.origin, step), step, law.origin)
    clauses = [joined([series, fraction], " is ", " = ")]

    # Each sequence has a name, and the position 2k - 1, 2k or k under that name.
    places = [(b, 1, 0), (c, 1, 0)] if law.is_jacobi else [(a, 2, -1), (a, 2, 0)]
    for (name, factor, offset), sequence in zip(places, law.sequences, strict=True):
        left = _applied(name, Writer([], 0, k).in_index({1: factor, 0: offset}))
        clauses.append(_equation(left, _solved(sequence.relation, names, k)))
        if first_values := {factor * j + offset: v for j, v in sequence.initial.items()}:
            clauses[-1] = _phrase(clauses[-1], " for ", _from(k, sequence.relation.start))
            clauses += _values(name, first_values, names)
    earlier = {n: value for n, value in law.initial.items() if n < law.origin}
    return [
        clauses[0],
        _phrase("where ", clauses[1]),
        *clauses[2:],
        *_values(symbol("P"), earlier, names),
    ]


def clauses_of(law: Law, ring: Any, index: str, step: int) -> list[Cell]:
    if isinstance(law, Recurrence):
        return _of_recurrence(law, ring, index, step)
    return _of_fraction(law, ring, index, step)
