"""
Closed forms for a sequence whose recurrence has constant coefficients, and for its series.

Such a sequence is a sum of terms n(n - 1)...(n - j + 1) λ^(n - j), over the roots λ of its
characteristic polynomial. The exponential series of that term is z^j e^(λz), and two conjugate
roots give a cosine and a sine. The root 0 accounts for first values that are out of line.

EXAMPLES:

The sequence 1, -1, -1, 1, 1, ... has c(n) = -c(n - 2)::

    sage: from sage_sortidx.guessing.recurrences import find_recurrence
    sage: from sage_sortidx.guessing.text.closed_forms import *
    sage: values = {n: QQ([1, -1, -1, 1][n % 4]) for n in range(12)}
    sage: law, writer = find_recurrence(QQ, values, 1r, False).law, Writer(['z'], 0r, 'n', True)
    sage: quotient_of_sums(writer, exponentials(writer, waves_of(writer, QQ, law)), {ONE: 1}).text
    'cos z - sin z'
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from math import isqrt, perm, prod
from typing import Any, NamedTuple

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from ...display.markup import Cell
from ..recurrences import Recurrence
from ..values import coefficients
from .cells import ONE, function_of, grouped_if, plus, power, symbol, times
from .writing import Writer


class Wave(NamedTuple):
    """
    The series e^(rate z) cosh(wz) or, if it is odd, e^(rate z) sinh(wz)/w; where w^2 = square.
    """

    rate: Any
    square: Any = 0
    is_odd: bool = False

    def term(self, n: int) -> Any:
        even, odd = 1, 0
        for _ in range(n):
            even, odd = even * self.rate + odd * self.square, even + odd * self.rate
        return odd if self.is_odd else even


#: By a wave and a power j of z, its coefficient in a writer's field of fractions.
Waves = dict[tuple[Wave, int], Any]
#: By the text of a function, its coefficient, likewise.
Sum = Mapping[Cell, Any]


def _characteristic(writer: Writer, law: Recurrence) -> Any | None:
    """Return that polynomial, in the writer's index, if the coefficients are constant."""
    relation, x = law.relation, writer.ring.gen(0)
    found, extra = writer.ring.zero(), x ** (relation.start - relation.reach - law.first)
    for (summand, monomial), c in relation.terms.items():
        if not (monomial.is_constant and summand.is_plain):
            return None
        if summand.shift is not None:
            exponents = (*monomial.of_variables, *[0] * writer.ring.ngens())[
                : writer.ring.ngens() - 2
            ]
            found += c * writer.ring.monomial(relation.reach - summand.shift, 0, *exponents)
    has_constant = any(summand.shift is None for summand, _ in relation.terms)
    return found * extra * (x - 1 if has_constant else 1)


def waves_of(writer: Writer, ring: Any, law: Recurrence) -> Waves | None:
    """Write a sequence in waves; or return None, as where a root needs more than a square root."""
    if (characteristic := _characteristic(writer, law)) is None:
        return None
    x, field, basis = writer.ring.gen(0), writer.ring.fraction_field(), []
    for factor, multiplicity in [] if characteristic.is_constant() else characteristic.factor():
        *lower, leading = (factor.coefficient({x: k}) for k in range(factor.degree(x) + 1))
        if len(lower) > 2 or not leading.is_constant():
            return None
        rate = -lower[-1] / (len(lower) * QQ(leading))
        square = rate**2 - lower[0] / QQ(leading) if len(lower) == 2 else 0
        waves = [Wave(rate, square, bool(k)) for k in range(len(lower))]
        basis += [(wave, j) for wave in waves for j in range(multiplicity)]
    first = list(islice(law.values(ring, 1), len(basis)))
    rows = [[perm(n, j) * wave.term(n - j) for wave, j in basis] for n, _ in first]
    if not basis or (system := matrix(field, rows)).is_singular():
        return None
    found = system.solve_right(vector(field, [writer.lifted(value) for _, value in first]))
    return {key: c for key, c in zip(basis, found, strict=True) if c}


def square_root(writer: Writer, polynomial: Any) -> tuple[Any, Any]:
    """Return s and r, where the polynomial is s^2 r, and r is as free of squares as we can see."""
    polynomial = writer.ring(polynomial)
    factors = [] if polynomial.is_constant() else polynomial.factor()
    outside = prod((f ** (k // 2) for f, k in factors), start=writer.ring.one())
    content = gcd((polynomial // outside**2).coefficients())
    whole = int(content.numerator() * content.denominator())
    root = max(k for k in (*range(1, 100), isqrt(whole)) if whole % k**2 == 0)
    outside *= root / content.denominator()
    return outside, polynomial // outside**2


def exponential_of(writer: Writer, rate: Any) -> Cell:
    if not rate:
        return ONE
    exponent = writer.written(rate * writer.ring.gens()[-1])
    is_taken = any(variable.text == "e" for variable in writer.variables)
    return function_of("exp", exponent) if is_taken else power(symbol("e"), exponent)


def _of_wave(writer: Writer, wave: Wave) -> tuple[Cell, Any]:
    """Return the text of a wave, and the factor that the text lacks."""
    if not wave.square:
        return exponential_of(writer, wave.rate), 1
    is_circular = writer.ring(wave.square).is_constant() and wave.square < 0
    outside, inside = square_root(writer, -wave.square if is_circular else wave.square)
    root = ONE if inside == 1 else function_of("sqrt", writer.written(inside))
    outside *= -1 if writer.signed(outside)[0] else 1
    argument = writer.signed(outside, times(root, writer.variables[-1]))[1]
    name = ("sin" if wave.is_odd else "cos") + ("" if is_circular else "h")
    cells = (
        root if wave.is_odd else ONE,
        exponential_of(writer, wave.rate),
        function_of(name, argument),
    )
    return times(*cells), 1 / (outside * inside) if wave.is_odd else 1


def exponentials(writer: Writer, waves: Waves, less: Any = 0) -> Sum:
    """Return the exponential series of some waves, over e^(less z)."""
    found = defaultdict[Cell, Any](int)
    # The plain term comes first, and a cosine before its sine.
    for wave, j in sorted(waves, key=lambda key: (key[0] != Wave(less), key[0].is_odd)):
        c = waves[wave, j]
        cell, factor = _of_wave(writer, wave._replace(rate=wave.rate - less))
        found[cell] += c * factor * writer.ring.gens()[-1] ** j
    return found


def _sum_of(writer: Writer, terms: Sum) -> Cell:
    """Write a sum, with its positive terms first."""
    return plus(sorted((writer.signed(c, cell) for cell, c in terms.items()), key=lambda t: t[0]))


def _with_factor_apart(writer: Writer, terms: Sum) -> tuple[Any, dict[Cell, Any]]:
    """Take out a common factor, so that the rest is in whole numbers and starts with a plus."""
    fractions = {cell: writer.ring.fraction_field()(c) for cell, c in terms.items() if c}
    denominator = lcm([c.denominator() for c in fractions.values()])
    numerators = [writer.ring(c * denominator) for c in fractions.values()]
    common = gcd(numerators)
    rest = [numerator // common for numerator in numerators]
    pairs = [pair for part in rest for pair in coefficients(part).items()]
    _, lowest = min(pairs, key=lambda pair: sum(pair[0]))
    content = gcd([c for _, c in pairs]) * lowest.sign()
    return common * content / denominator, {
        cell: part / content for cell, part in zip(fractions, rest, strict=True)
    }


def quotient_of_sums(writer: Writer, above: Sum, below: Sum) -> Cell:
    """
    Write a quotient with no fraction inside it, and with the common factor of each side apart.
    """
    (top_factor, top), (bottom_factor, bottom) = (
        _with_factor_apart(writer, side) for side in (above, below)
    )
    factor = top_factor / bottom_factor
    if writer.signed(factor)[0] and len(top) > 1:
        factor, top = -factor, {cell: -c for cell, c in top.items()}
    return plus(
        [writer.signed(factor, *(grouped_if(_sum_of(writer, side)) for side in (top, bottom)))]
    )
