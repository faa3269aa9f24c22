"""The shapes of relation that are tried, the simplest first."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations_with_replacement, permutations, product, starmap
from math import comb
from typing import Any, NamedTuple

from .relations import LEADING, ONE, Column, Monomial, Summand

#: The most unknowns in one relation: between numbers, and between polynomials.
NUMBER_UNKNOWNS, POLYNOMIAL_UNKNOWNS = 50, 100
#: The same in the wider search, which runs only if the first one finds nothing.
WIDER_UNKNOWNS = 200
#: With r colors, a relation is apt to hold q^(rn). So many are tried.
STRIDES = 1, 2, 3, 4
#: The degrees that are tried: in the variables, and in n for a closed form of numbers.
DEGREES = 0, 1, 2, 3, 4, 6, 8, 12
#: For polynomials: the most earlier sizes.
MAX_ORDER = 4
#: For polynomials: the degrees of a coefficient in n and in q^n.
GROWTHS = [*((d, 0) for d in range(5)), *((0, d) for d in (1, 2, 3, 4, 6, 8)), (1, 1), (1, 2)]


class Shape(NamedTuple):
    """The summands of a relation, and the degrees of their coefficients."""

    #: Each with the degree of its coefficient in n.
    summands: tuple[tuple[Any, int], ...]
    #: The degree in q^n, the index of that q, and the total degree in all the variables.
    q_degree: int = 0
    q: int = 0
    degree: int = 0
    #: The q of q^n stands for this power of that variable.
    stride: int = 1
    #: Whether each derivative by t comes times t, as in t d/dt. That needs a lower degree.
    is_scaled: bool = False

    @property
    def reach(self) -> int:
        """How far back it looks."""
        return max(summand.shift or 0 for summand, _ in self.summands)

    def unknowns(self, variables: int) -> int:
        of_n = sum(degree + 1 for _, degree in self.summands)
        return of_n * (self.q_degree + 1) * comb(self.degree + variables, variables)

    def columns(self, variables: int) -> list[Column]:
        """Return the unknowns, those of low degree first."""

        def exponents(summand: Any, chosen: tuple[int, ...]) -> tuple[int, ...]:
            every = [*chosen, *summand.derivatives] if self.is_scaled else chosen
            return tuple(map(every.count, range(variables)))

        return [
            (summand, Monomial(of_n, self.stride * of_q_to_n, exponents(summand, chosen)))
            for degree in range(self.degree + 1)
            for chosen in combinations_with_replacement(range(variables), degree)
            for of_q_to_n in range(self.q_degree + 1)
            for summand, top in self.summands
            for of_n in range(top + 1)
        ]


def _of_numbers(step: int) -> Iterator[Shape]:
    for below, above in product(range(DEGREES[-1] + 1), repeat=2):
        yield Shape(((LEADING, below), (ONE, above)))
    for order in range(1, NUMBER_UNKNOWNS):
        for degree in range(NUMBER_UNKNOWNS // (order + 1)):
            earlier = [(Summand(step * i), degree) for i in range(1, order + 1)]
            for leading, constant in product(sorted({0, degree}), [[], [(ONE, degree)]]):
                yield Shape(((LEADING, leading), *earlier, *constant))


def _of_polynomials(step: int, variables: int) -> Iterator[Shape]:
    """The degree in the variables is left at 0."""
    for order, (in_n, in_q) in product(range(MAX_ORDER + 1), GROWTHS):
        shifts = [step * i for i in range(1, order + 1)]
        plain = [LEADING, *map(Summand, shifts)]
        choices = [[*plain, ONE]] if order < 2 else []
        if order > 0:
            choices.append(plain)
        if 0 < order < MAX_ORDER and not in_q:
            choices.append([*plain, *starmap(Summand, product(shifts, range(variables)))])
        for summands, q in product(choices, range(variables if in_q else 1)):
            yield Shape(tuple((summand, in_n) for summand in summands), in_q, q)


def is_closed_form(shape: Shape) -> bool:
    return not shape.reach


def by_unknowns(bare: Iterable[Shape], variables: int, most: int) -> list[Shape]:
    """Give some shapes each degree in the variables, and sort those that are not too large."""
    degrees = DEGREES if variables else [0]
    every = (shape._replace(degree=degree) for shape, degree in product(bare, degrees))
    kept = (shape for shape in every if shape.unknowns(variables) <= most)
    return sorted(kept, key=lambda shape: shape.unknowns(variables))


@lru_cache(maxsize=8)
def shapes(step: int, variables: int) -> list[Shape]:
    """Return the closed forms and then the recurrences, each by their number of unknowns."""
    if variables:
        found = by_unknowns(_of_polynomials(step, variables), variables, POLYNOMIAL_UNKNOWNS)
    else:
        found = by_unknowns(_of_numbers(step), 0, NUMBER_UNKNOWNS)
    return sorted(found, key=lambda shape: not is_closed_form(shape))


def _earlier(step: int, order: int, degree: int = 0) -> tuple[tuple[Summand, int], ...]:
    """Return P(n) and so many values before it."""
    return tuple((Summand(step * i), degree) for i in range(order + 1))


def _with_second_derivatives(step: int, variables: int) -> Iterator[Shape]:
    """A derivative raises the values about as much as a factor n does, so it takes that place."""
    indices = range(variables)
    derivatives = [some for k in (1, 2) for some in combinations_with_replacement(indices, k)]
    for order, top in product((1, 2, 3), (2, 3)):
        cases = product(range(1, order + 1), derivatives)
        derived = (
            (Summand(step * i, some[0], some[1] if some[1:] else None), top - len(some))
            for i, some in cases
        )
        yield Shape((*_earlier(step, order, top), *derived), is_scaled=True)


def _with_dilations(step: int, variables: int) -> Iterator[Shape]:
    for (t, q), stride, order in product(permutations(range(variables), 2), STRIDES, (1, 2)):
        for power in sorted({1, stride}):
            dilated = ((Summand(step * i, dilation=(t, q, power)), 0) for i in range(1, order + 1))
            yield Shape((*_earlier(step, order), *dilated), 1, q, stride=stride)


@lru_cache(maxsize=8)
def wider_shapes(step: int, variables: int) -> list[Shape]:
    """Return more recurrences for polynomials."""
    bare = [*_with_second_derivatives(step, variables), *_with_dilations(step, variables)]
    for q, stride, order in product(range(variables), STRIDES, (1, 2, 3)):
        bare += [Shape(_earlier(step, order), degree, q, stride=stride) for degree in (order, 4)]
    return by_unknowns(bare, variables, WIDER_UNKNOWNS) if variables else []


@lru_cache(maxsize=32)
def simple_shapes(step: int, variables: int, q: tuple[int, int] | None = None) -> list[Shape]:
    """
    Return the few shapes that are tried after a transform, those with constant coefficients first.

    The others may hold n; or else q^n, where ``q`` gives the index of a variable and its power.
    """
    orders = range(1, 5 if variables else 9)
    constant = [Shape(((LEADING, 0), (ONE, 0))), *(Shape(_earlier(step, k)) for k in orders)]
    if q is None:
        others = [Shape(_earlier(step, order, d)) for order, d in product((1, 2, 3), (1, 2))]
    else:
        others = [Shape(_earlier(step, order), order, q[0], stride=q[1]) for order in (1, 2)]
    most = 130 if variables else NUMBER_UNKNOWNS
    return by_unknowns(constant, variables, most) + by_unknowns(others, variables, most)
