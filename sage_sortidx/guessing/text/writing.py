"""
Write a coefficient as a paper would: factored, and with q-integers.

A coefficient is a quotient of polynomials in n, in the variables, and in Q, which stands for q^n.
Each factor 1 - q of its denominator goes into a q-integer [m] = (1 - q^m)/(1 - q) if it can. The
pieces are cells, which hold both the text and the LaTeX.

EXAMPLES::

    sage: from sage_sortidx.guessing.text.writing import Writer
    sage: writer = Writer(['q'], 0r, 'n')
    sage: n, Q, q = writer.ring.gens()
    sage: writer.quotient((1 - Q) * (q + Q), q * (1 - q))[1].text
    '[n]_q (1 + q^(n - 1))'
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, starmap
from operator import add, sub
from typing import Any

from sage.arith.misc import gcd
from sage.misc.latex import latex_variable_name
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...display.markup import Cell
from ...display.symbols import as_math
from ..relations import exact_quotient
from ..values import coefficients

#: Whether something is negative, and its absolute value.
Signed = tuple[bool, Cell]
_ONE = Cell("1", "1")
#: A q-integer [bn + a] is sought for a up to this size.
MAX_OFFSET = 8


def joined(cells: Iterable[Cell], text: str = " ", formula: str = r"\,") -> Cell:
    listed = list(cells)
    return Cell(text.join(c.text for c in listed), formula.join(map(as_math, listed)))


def times(*cells: Cell) -> Cell:
    kept = [cell for cell in cells if cell.text != "1"]
    if len(kept) < 2:
        return kept[0] if kept else _ONE
    # Only the text needs brackets around a quotient, as 1/2 t might mean 1/(2t).
    return joined(Cell(grouped_if(cell, "/").text, as_math(cell)) for cell in kept)


def plus(terms: Iterable[Signed]) -> Cell:
    text = formula = ""
    for is_negative, cell in terms:
        sign = (" - " if is_negative else " + ") if text else "-" * is_negative
        text, formula = text + sign + cell.text, formula + sign + as_math(cell)
    return Cell(text or "0", formula or "0")


def _is_compound(cell: Cell, marks: str) -> bool:
    """Return whether one of these marks stands outside all brackets."""
    depths = accumulate((c in "([") - (c in ")]") for c in cell.text)
    return any(c in marks and not depth for c, depth in zip(cell.text, depths, strict=True))


def grouped_if(cell: Cell, marks: str = "+-") -> Cell:
    return Cell(f"({cell.text})", f"({as_math(cell)})") if _is_compound(cell, marks) else cell


def over(above: Cell, below: Cell) -> Cell:
    if below.text == "1":
        return above
    # In 1/2n a reader cannot tell where the n stands.
    is_one_factor = not _is_compound(below, "+- /") and not re.match(r"\d+[^\d^]", below.text)
    text = f"{grouped_if(above).text}/{below.text if is_one_factor else f'({below.text})'}"
    return Cell(text, rf"\frac{{{_bare(above)}}}{{{_bare(below)}}}")


def _bare(cell: Cell) -> str:
    """Return the formula without the parentheses that hold all of it."""
    is_one_group = cell.text[0] + cell.text[-1] == "()" and not _is_compound(cell, " +-")
    return as_math(cell)[1:-1] if is_one_group else as_math(cell)


def power(base: Cell, exponent: Cell | int) -> Cell:
    exponent = exponent if isinstance(exponent, Cell) else Cell(str(exponent), str(exponent))
    if exponent.text in ("0", "1"):
        return base if exponent.text == "1" else _ONE
    is_bare = exponent.text.isdigit() or exponent.text.isalpha()
    shown = exponent.text if is_bare else f"({exponent.text})"
    return Cell(f"{base.text}^{shown}", f"{{{as_math(base)}}}^{{{as_math(exponent)}}}")


def symbol(name: str) -> Cell:
    return Cell(name, str(latex_variable_name(name)))


def number(value: Any) -> Cell:
    return over(Cell(str(value.numerator())), Cell(str(value.denominator())))


class Writer:
    """It writes in some variables, of which that with the index ``q`` is the q, and in an index."""

    def __init__(self, names: Sequence[str], q: int, index: str) -> None:
        self._variables, self._q, self._index = list(map(symbol, names)), q, symbol(index)
        #: Its generators are the index, Q and the variables.
        self.ring = PolynomialRing(QQ, len(names) + 2, "x")

    def in_index(self, terms: Mapping[int, Any]) -> Cell:
        """Write a polynomial in the index alone, from its highest power down."""

        def term(exponent: int, c: Any) -> Cell:
            above, below = map(number, (QQ(c).numerator(), QQ(c).denominator()))
            parts = above, power(self._index, exponent)
            is_product = exponent and above.text != "1"
            return over(joined(parts, "", "") if is_product else times(*parts), below)

        return plus((c < 0, term(k, abs(c))) for k, c in sorted(terms.items())[::-1] if c)

    def _monomial(self, of_q_to_n: int, exponents: Sequence[int]) -> Cell:
        return times(
            *(
                power(variable, self.in_index({1: of_q_to_n * (i == self._q), 0: exponent}))
                for i, (variable, exponent) in enumerate(
                    zip(self._variables, exponents, strict=True)
                )
            )
        )

    def _terms(self, polynomial: Any, q_shift: int = 0) -> list[Signed]:
        """Write the terms from the lowest degree up, each with a polynomial in the index."""
        by_monomial = defaultdict[tuple[int, ...], dict[int, Any]](dict)
        for (of_n, *rest), c in coefficients(polynomial).items():
            by_monomial[tuple(rest)][of_n] = c
        found = []
        for key in sorted(by_monomial, key=lambda key: (key[0], sum(key), key[::-1])):
            terms, (of_q_to_n, *exponents) = by_monomial[key], key
            sign = terms[max(terms)].sign()
            factor = self.in_index({k: sign * c for k, c in terms.items()})
            if q_shift:
                exponents[self._q] -= q_shift
            monomial = self._monomial(of_q_to_n, exponents)
            if monomial.text == "1":
                found += [
                    (c < 0, self.in_index({k: abs(c)})) for k, c in sorted(terms.items())[::-1]
                ]
            else:
                found.append((sign < 0, times(grouped_if(factor), monomial)))
        return found

    def value(self, value: Any) -> Cell:
        """Write a number, or a polynomial in the variables."""
        terms = {(0, 0, *key): c for key, c in coefficients(value).items()}
        return plus(self._terms(self.ring(terms or 0)))

    def _q_integer(self, b: int, a: int) -> Cell:
        inside, q = self.in_index({1: b, 0: a}), self._variables[self._q]
        return Cell(f"[{inside.text}]_{q.text}", f"[{as_math(inside)}]_{{{as_math(q)}}}")

    def _whole_q_integer(self, above: Any) -> tuple[Cell, Any, int] | None:
        """Split off some 1 - q^(bn + a). Return its q-integer, the rest, and a power of q."""
        Q, q = self.ring.gen(1), self.ring.gen(2 + self._q)
        for b in range(above.degree(Q), 0, -1):
            for a in sorted(range(-MAX_OFFSET, MAX_OFFSET + 1), key=abs):
                low = max(-a, 0)
                if (rest := exact_quotient(above, q**low - q ** (a + low) * Q**b)) is not None:
                    return self._q_integer(b, a), rest, low
        return None

    def _in_q_integers(self, factor: Any, q_shift: int) -> list[Signed] | None:
        """Write a factor over 1 - q, with 1 - (1 - q)[m] for each q^m that holds the index."""
        q, found, rest = self.ring.gen(2 + self._q), [], self.ring.zero()
        for (of_n, b, *exponents), c in sorted(coefficients(factor).items()):
            a, exponents[self._q] = exponents[self._q] - q_shift, 0
            others = c * self.ring.monomial(of_n, 0, *exponents)
            rest += others if b else others * q**a
            if b:
                ((is_negative, cell),) = self._terms(-others)
                found.append((is_negative, times(cell, self._q_integer(b, a))))
        quotient = exact_quotient(rest, 1 - q)
        return found + self._terms(quotient) if found and quotient is not None else None

    def _factored(self, polynomial: Any, spare: int) -> "_Factored":
        """Factor a polynomial, and divide it by up to so many factors 1 - q."""
        found = _Factored(QQ.one(), [0] * self.ring.ngens(), [], spare)
        while found.spare and (whole := self._whole_q_integer(polynomial)):
            found.cells.append(whole[0])
            found.exponents[2 + self._q] += whole[2]
            polynomial, found.spare = whole[1], found.spare - 1
        if polynomial.is_constant():
            found.constant = QQ(polynomial)
            return found
        factorization = polynomial.factor()
        found.constant *= QQ(factorization.unit())
        for factor, multiplicity in sorted(factorization, key=lambda f: (f[0].degrees(), f[0])):
            for _ in range(multiplicity):
                self._add_factor(found, factor)
        return found

    def _add_factor(self, found: "_Factored", factor: Any) -> None:
        content = gcd(factor.coefficients())
        found.constant, factor = found.constant * content, factor / content
        if len(keys := list(coefficients(factor))) == 1:
            found.constant *= factor.lc()
            found.exponents = list(map(add, found.exponents, keys[0]))
            return
        # So q + q^n becomes q (1 + q^(n - 1)).
        q_shift = min(key[2 + self._q] for key in keys if not key[1]) if self._variables else 0
        terms = self._in_q_integers(factor, q_shift) if found.spare else None
        found.spare -= terms is not None
        terms = terms or self._terms(factor, q_shift)
        if q_shift:
            found.exponents[2 + self._q] += q_shift
        if terms[0][0]:
            found.constant, terms = -found.constant, [(not sign, cell) for sign, cell in terms]
        found.cells.append(grouped_if(plus(terms)))

    def quotient(self, above: Any, below: Any, last: Cell = _ONE) -> Signed:
        """Write a quotient of two polynomials that are not 0, with one more factor above."""
        common, spare = above.gcd(below), 0
        above, below = above // common, below // common
        one_less_q = 1 - self.ring.gen(2 + self._q) if self._variables else self.ring.zero()
        while (rest := exact_quotient(below, one_less_q)) is not None:
            below, spare = rest, spare + 1
        top = self._factored(above, spare)
        bottom = self._factored(below * one_less_q**top.spare, 0)

        constant = top.constant / bottom.constant
        exponents = list(map(sub, top.exponents, bottom.exponents))
        ups = [max(e, 0) for e in exponents]
        if exponents[1] > 0:
            ups[2 + self._q] = exponents[2 + self._q]
        downs = list(map(sub, ups, exponents))
        numerator = self._product(abs(constant.numerator()), ups, [*top.cells, last])
        return constant < 0, over(
            numerator, self._product(constant.denominator(), downs, bottom.cells)
        )

    def _product(self, constant: Any, exponents: Sequence[int], cells: Sequence[Cell]) -> Cell:
        of_n, of_q_to_n, *of_variables = exponents
        factors = starmap(power, Counter(cells).items())
        return times(
            self.in_index({of_n: constant}), self._monomial(of_q_to_n, of_variables), *factors
        )


@dataclass
class _Factored:
    """A constant, a monomial and some factors; and how many 1 - q are still to divide them."""

    constant: Any
    exponents: list[int]
    cells: list[Cell]
    spare: int
