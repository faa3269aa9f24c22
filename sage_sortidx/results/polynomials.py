"""Turn counts into polynomials in Sage's rings, weighted by a character if there is one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polydict import ETuple
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.factorization import Factorization

from ..protocols import Counts, Row
from ..runtime.limits import Refusal
from ..statistics import Kind
from ..statistics.characters import Character
from ..windows.family import Family, brief

#: Singular, behind the polynomials of a whole Sage, stops at 2^15 - 1.
MAX_VARIABLES = 30_000
MAX_EXPONENT = 2**31 - 1


class Variables:
    """A ring with one variable for each number, and one for each possible member of a set."""

    def __init__(
        self, family: Family, keywords: Sequence[str], kinds: Sequence[Kind], base: Any = ZZ
    ) -> None:
        self.n, self.kinds, self.base = family.n, kinds, base
        n = family.n
        sizes = {Kind.NUMBER: 1, Kind.VALUES: n, Kind.PLACES: n + 1, Kind.LETTERS: family.r * n}
        if (count := sum(sizes[kind] for kind in kinds)) > MAX_VARIABLES:
            raise Refusal(
                f"the polynomial would have {count} variables, and Sage's rings take about "
                f"{MAX_VARIABLES}; call distribution(), or ask for another statistic"
            )
        names: list[str] = []
        self._subscripted: dict[str, str] = {}
        self.offsets = []
        values = range(1, family.n + 1)
        for keyword, kind in zip(keywords, kinds, strict=True):
            self.offsets.append(len(names))
            if kind is Kind.NUMBER:
                names.append(keyword)
            elif kind is not Kind.LETTERS or family.is_plain:
                names += [f"{keyword}_{i}" for i in range(kind.least_member, n + 1)]
            elif values:
                symbol = latex_variable_name(keyword)
                symbol = f"{{{symbol}}}" if "_" in symbol else symbol
                for t, i in product(range(family.r), values):
                    names.append(f"{keyword}_{t}_{i}")
                    self._subscripted[names[-1]] = f"{symbol}_{{{t},{i}}}"
        for name, uses in Counter(names).items():
            if uses > 1:
                raise ValueError(f"two statistics would share the variable {name}")
        self.is_univariate = list(kinds) == [Kind.NUMBER]
        self.ring = (
            base[names[0]] if self.is_univariate else PolynomialRing(base, len(names), names)
        )

        self._name_in_latex()

    def _name_in_latex(self) -> None:
        """Left alone, Sage writes x_0_1 with one subscript inside the other."""
        if self._subscripted:
            names = self.ring.variable_names()
            self.ring._latex_names = [
                self._subscripted.get(x) or latex_variable_name(x) for x in names
            ]

    def _exponents(self, key: Row) -> dict[int, int]:
        exponents = {}
        for offset, kind, value in zip(self.offsets, self.kinds, key, strict=True):
            if kind is Kind.LETTERS:
                for t, i in value:
                    exponents[offset + t * self.n + i - 1] = 1
            elif kind is not Kind.NUMBER:
                for i in value:
                    exponents[offset + i - kind.least_member] = 1
            elif value:
                exponents[offset] = value
        return exponents

    def make_room(self, factors: Iterable[Counts]) -> None:
        """Leave Singular if the product of these has an exponent too large for its few bits."""
        numbers = [i for i, kind in enumerate(self.kinds) if kind is Kind.NUMBER]
        if self.is_univariate or not numbers:
            return
        top = sum(max((key[i] for key in counts for i in numbers), default=0) for counts in factors)
        try:
            self.ring.gen(0) ** top
        except OverflowError:
            self.ring = PolynomialRing(
                self.base, self.ring.variable_names(), implementation="generic"
            )
            self._name_in_latex()

    def polynomial(self, counts: Counts) -> Any:
        self.make_room([counts])
        return self._polynomial(counts)

    def _polynomial(self, counts: Counts) -> Any:
        if self.is_univariate:
            return self.ring({key[0]: count for key, count in counts.items()})
        size = self.ring.ngens()
        if not size:
            return self.ring(sum(counts.values()))
        return self.ring(
            {ETuple(self._exponents(key), size): self.base(c) for key, c in counts.items()}
        )

    def factorization(self, factors: Sequence[Counts]) -> Any:
        self.make_room(factors)
        polynomials = Counter(map(self._polynomial, factors))
        kept = [(factor, power) for factor, power in polynomials.items() if factor != 1]
        return Factorization(kept, unit=self.ring.one(), sort=False, simplify=False)


def exponent(value: Any, keyword: str) -> int:
    """Return a function's value as the power of a variable."""
    if isinstance(value, bool) or (value in ZZ and value >= 0):
        if int(value) > MAX_EXPONENT:
            raise ValueError(
                f"the statistic for {keyword} gave {brief(value)}, and an exponent must be below "
                "2^31; distribution() takes any values"
            )
        return int(value)
    raise ValueError(
        f"the statistic for {keyword} must give nonnegative integers, or sets of values or of "
        f"letters, but gave {brief(value)}; distribution() takes any values"
    )


def value_ring(family: Family, chi: Character) -> Any:
    """Return the integers if the character is real on this group, or else a cyclotomic field."""
    if not family.n or 2 * chi.color_step * family.p % chi.order == 0:
        return ZZ
    from sage.rings.number_field.number_field import CyclotomicField

    return CyclotomicField(family.r)


def weighted(family: Family, chi: Character, counts: Counts) -> Counts:
    """Sum out the last statistic, which is the character."""
    r, ring = family.r, value_ring(family, chi)

    @cache
    def value(exponent: int) -> Any:
        if ring is ZZ:
            return -1 if exponent else 1
        k = exponent * 2 * r // chi.order
        # An odd power of a root of order 2r comes only with an odd r, where it is -ζ^((k + r)/2).
        return -(ring.gen() ** ((k + r) // 2)) if k % 2 else ring.gen() ** (k // 2)

    sums: Counts = defaultdict(int)
    for key, count in counts.items():
        sums[key[:-1]] += value(key[-1]) * count
    return {key: total for key, total in sums.items() if total}
