"""
Continued fractions of Stieltjes and of Jacobi, whose coefficients have closed forms.

ALGORITHM:

Either fraction sums the weights of lattice paths [Fla1980]_. So its coefficients can be peeled off
the values one by one, and a closed form is then guessed for each of its two sequences.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import count, product
from typing import Any, NamedTuple

from .laws import SEARCHED_NUMBERS, Found, checked, gives_all, is_convincing, searched
from .recurrences import Recurrence, recurrences
from .relations import exact_quotient
from .shapes import is_closed_form, shapes
from .values import StoredValue, from_stored, to_stored, variables_of


class ContinuedFraction(NamedTuple):
    """
    The values from the size ``origin`` on are the coefficients of a continued fraction in z.

    Jacobi's is 1/(1 - b(0) z - c(1) z^2/(1 - b(1) z - ...)), and its ``sequences`` are b and c.
    Stieltjes's is 1/(1 - a(1) z/(1 - a(2) z/...)), and they are a(2k - 1) and a(2k), for k from 1.
    """

    is_jacobi: bool
    sequences: tuple[Recurrence, Recurrence]
    origin: int
    #: The values up to the origin. That at the origin multiplies the whole fraction.
    initial: dict[int, Any]

    @property
    def kind(self) -> str:
        return "continued_fraction"

    @property
    def first(self) -> int:
        return min(self.initial)

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        """
        Count Motzkin paths by the height that they end at, and by the length that they will have
        once they fall back to 0. Stieltjes's paths have no level step, and so an even length.
        """
        first, second = (cache(partial(s.closed_value, ring)) for s in self.sequences)

        def fall(height: int) -> Any:
            if self.is_jacobi:
                return second(height)
            return (first if height % 2 else second)((height + 1) // 2)

        yield from self.initial.items()
        steps_per_size = 1 if self.is_jacobi else 2
        two_shorter, one_shorter = list[Any](), [self.initial[self.origin]]
        for length in count(1):
            paths, n = (
                [ring.zero()] * (length // 2 + 1),
                self.origin + length // steps_per_size * step,
            )
            for height in reversed(range(len(paths)) if length % steps_per_size == 0 else []):
                total = two_shorter[height - 1] if height else ring.zero()
                if self.is_jacobi and height < len(one_shorter):
                    total += first(height) * one_shorter[height]
                if height + 1 < len(paths):
                    total += fall(height + 1) * paths[height + 1]
                paths[height] = checked(total, n)
            two_shorter, one_shorter = one_shorter, paths
            if length % steps_per_size == 0:
                yield n, paths[0]

    def to_stored(self) -> tuple[Any, ...]:
        initial = {n: to_stored(value) for n, value in self.initial.items()}
        return self.is_jacobi, [s.to_stored() for s in self.sequences], self.origin, initial

    @staticmethod
    def from_stored(
        ring: Any, is_jacobi: bool, sequences: Any, origin: int, initial: dict[int, StoredValue]
    ) -> "ContinuedFraction":
        first, second = (Recurrence.from_stored(ring, *s) for s in sequences)
        values = {n: from_stored(ring, value) for n, value in initial.items()}
        return ContinuedFraction(is_jacobi, (first, second), origin, values)


def jacobi_coefficients(moments: Sequence[Any]) -> tuple[list[Any], list[Any]] | None:
    """
    Return b(0), b(1), ... and c(1), c(2), ...; or None if a division is not exact.

    Row k counts the Motzkin paths that end at the height k, by their number of steps beyond k. Each
    row follows from the two before it. Sage's own method works in a field of fractions, and on
    polynomials with no such structure it would swell for minutes where this one stops at once.

    EXAMPLES::

        sage: from sage_sortidx.guessing.continued_fractions import jacobi_coefficients
        sage: jacobi_coefficients([QQ(factorial(n)) for n in range(7)])
        ([1, 3, 5], [1, 4, 9])
    """
    levels, falls = list[Any](), list[Any]()
    below, scaled = list[Any]([0] * len(moments)), list(moments)
    while scaled:
        row: list[Any] = [exact_quotient(entry, scaled[0]) for entry in scaled]
        if any(entry is None for entry in row):
            return None
        levels += [row[1] - below[1]] if row[1:] else []
        scaled = [row[j] - levels[-1] * row[j - 1] - below[j] for j in range(2, len(row))]
        falls, below = falls + scaled[:1], row
    return levels, falls


def _expanded(ring: Any, values: Mapping[int, Any], origin: int, is_jacobi: bool) -> Found | None:
    """Expand the values from the origin on, and guess a closed form for the coefficients."""
    sizes = [n for n in searched(values) if n >= origin][: SEARCHED_NUMBERS // 3]
    moments = [values[n] for n in sizes]
    if not is_jacobi:  # Stieltjes's fraction in z^2 is Jacobi's, with every b(k) = 0
        moments = [term for moment in moments for term in (moment, ring.zero())][:-1]
    if (expansion := jacobi_coefficients(moments)) is None:
        return None
    levels, falls = expansion
    # In both kinds, the two sequences take turns to fix one more value.
    parts = (levels, falls) if is_jacobi else (falls[::2], falls[1::2])
    firsts = (0, 1) if is_jacobi else (1, 1)
    closed = list(filter(is_closed_form, shapes(1, len(variables_of(ring)))))
    laws, used = [], []
    for turn, (part, first) in enumerate(zip(parts, firsts, strict=True), 1):
        terms = dict(enumerate(part, first))
        if not part or not (found := next(recurrences(ring, terms, closed, spare=1), None)):
            return None
        laws.append(found.law)
        used.append(sizes[2 * (found.fitted - first) + turn])
    initial = {n: value for n, value in values.items() if n <= origin}
    return Found(ContinuedFraction(is_jacobi, (laws[0], laws[1]), origin, initial), max(used))


def _telling(fraction: ContinuedFraction, values: dict[int, Any], step: int) -> dict[int, Any]:
    """With a constant b(k), each odd term follows from the earlier ones, whatever c(k) is."""
    monomials = (monomial for _, monomial in fraction.sequences[0].relation.terms)
    if not (fraction.is_jacobi and all(monomial.is_constant for monomial in monomials)):
        return values
    return {n: value for n, value in values.items() if (n - fraction.origin) // step % 2 == 0}


def find_fraction(ring: Any, values: dict[int, Any], step: int) -> Found | None:
    """A table mostly starts at 1, and its fraction at a value 1 before that; or a size later."""
    first = min(values)
    starts = [({first - step: ring.one()} | values, first - step)] if first >= step else []
    starts += [(values, first), (values, first + step)]
    for (extended, origin), is_jacobi in product(starts, (False, True)):
        if found := _expanded(ring, extended, origin, is_jacobi):
            fraction, fitted = found
            freedom = sum(sequence.freedom for sequence in fraction.sequences)
            is_told = is_convincing(_telling(fraction, values, step), fitted, freedom)
            if is_told and gives_all(fraction, ring, values, step):
                return found
    return None
