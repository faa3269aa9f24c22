"""A group restricted to a shape, and the order of its elements."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count, permutations, product, repeat
from math import fsum, gcd, inf, isqrt, log10, prod
from typing import Any

from .family import Family, StoredWord, Word, as_words, integer, items
from .ranks import smaller_before, take_unused

#: itertools.product makes a list of each range.
LONGEST_LISTED_RANGE = 10**5
MOST_KEPT = 5040
#: Each call gives the same strings of values or of colors anew.
Strings = Callable[[], Iterator[tuple[int, ...]]]


def checked_shape(shape: Any) -> tuple[int, ...]:
    bounds = tuple(integer(bound, "an entry of a shape") for bound in items(shape, "a shape"))
    for i, bound in enumerate(bounds):
        if bound < 1:
            raise ValueError(f"the entries of a shape must be positive, not {bound}")
        if bound > len(bounds):
            raise ValueError(f"the entry {bound} exceeds n = {len(bounds)}, the shape's length")
        if i and bound < bounds[i - 1]:
            raise ValueError(f"a shape must not decrease, but {bound} follows {bounds[i - 1]}")
    return bounds


def first_places(shape: Sequence[int]) -> tuple[int, ...]:
    """Return H(f): the first place open to each value, or n + 1 where there is none."""
    first: list[int] = []
    for place, bound in enumerate([*shape, len(shape)], 1):
        first += [place] * (bound - len(first))
    return tuple(first)


def _product(factors: Sequence[int]) -> int:
    """Multiply in rounds: one running product takes seconds at n = 10^5."""
    while len(factors) > 16:
        factors = [prod(factors[i : i + 16]) for i in range(0, len(factors), 16)]
    return prod(factors)


def to_digits(number: int, radices: Sequence[int]) -> list[int]:
    """Return the digits of ``number`` in a mixed radix, the most significant first."""
    digits = []
    for radix in reversed(radices):
        number, digit = divmod(number, radix)
        digits.append(digit)
    return digits[::-1]


def digit_strings(radices: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """Count through a mixed radix."""
    if max(radices, default=0) <= LONGEST_LISTED_RANGE:
        return product(*map(range, radices))
    return (tuple(to_digits(number, radices)) for number in range(prod(radices)))


def _golden_step(size: int) -> int:
    return next(k for k in count((isqrt(5 * size**2) - size) // 2) if gcd(k, size) == 1)


def scattered(size: int) -> Iterator[int]:
    """Yield each number below ``size`` once, in steps of the golden ratio, which spread evenly."""
    step = _golden_step(size)
    return (k * step % size for k in range(size))


def positions_in_scattered(numbers: Iterable[int], size: int) -> list[int]:
    """Return when ``scattered(size)`` yields each of these numbers."""
    inverse_step = pow(_golden_step(size), -1, size)
    return [number * inverse_step % size for number in numbers]


def _repeatable(make: Strings, radices: Sequence[int]) -> Strings:
    """Return ``make``, or a quicker function if what it yields is few enough to keep."""
    is_few = len(radices) < 20 and prod(radices) <= MOST_KEPT
    return list(make()).__iter__ if is_few else make


@dataclass(frozen=True)
class Board:
    """
    The windows of ``family`` whose base values lie under ``shape``.

    A window is a string of independent digits. Place i takes one of the f_i - i + 1 values
    still free under the shape, and one of r colors; the last color has r/p choices. Counting
    through the digits lists the windows in Sage's order, with nothing to filter out.
    """

    family: Family
    shape: tuple[int, ...]

    @staticmethod
    def whole(family: Family) -> "Board":
        return Board(family, (family.n,) * family.n)

    @cached_property
    def first_places(self) -> tuple[int, ...]:
        return first_places(self.shape)

    @cached_property
    def value_radices(self) -> list[int]:
        return [max(bound - i, 0) for i, bound in enumerate(self.shape)]

    @cached_property
    def color_radices(self) -> list[int]:
        r, p, n, _ = self.family
        return [r] * (n - 1) + [r // p] if n else []

    @cached_property
    def radices(self) -> list[int]:
        return self._in_order(self.value_radices, self.color_radices)

    @cached_property
    def permutation_count(self) -> int:
        return _product(self.value_radices)

    @cached_property
    def coloring_count(self) -> int:
        r, p, n, _ = self.family
        return r**n // p if n else 1

    @cached_property
    def size(self) -> int:
        return self.permutation_count * self.coloring_count

    @cached_property
    def log_size(self) -> float:
        """The decimal logarithm of the size, which is quick at any n."""
        return fsum(map(log10, self.radices)) if all(self.radices) else -inf

    @property
    def is_empty(self) -> bool:
        return not all(self.value_radices)

    @property
    def is_whole_group(self) -> bool:
        return not self.shape or self.shape[0] == self.family.n

    def _in_order(self, for_values: list[int], for_colors: list[int]) -> list[int]:
        # Sage varies the colors fastest where p = 1, and the values elsewhere.
        return for_values + for_colors if self.family.p == 1 else for_colors + for_values

    def from_digits(self, digits: Sequence[int]) -> Word:
        _, p, n, _ = self.family
        if p == 1:
            return Word(take_unused(digits[:n]), digits[n:])
        return Word(take_unused(digits[n:]), self._coloring(digits[:n]))

    def _coloring(self, digits: Sequence[int]) -> tuple[int, ...]:
        """The last digit chooses among the colors that bring the total to a multiple of p."""
        p, others = self.family.p, digits[:-1]
        return (*others, digits[-1] * p + -sum(others) % p) if digits else ()

    def unrank(self, rank: int) -> Word:
        return self.from_digits(to_digits(rank, self.radices))

    def rank(self, window: Word) -> int:
        before = smaller_before(window.values)
        free_below = [value - 1 - k for value, k in zip(window.values, before, strict=True)]
        colors = list(window.colors)
        if colors:
            colors[-1] //= self.family.p
        rank = 0
        for digit, radix in zip(self._in_order(free_below, colors), self.radices, strict=True):
            rank = rank * radix + digit
        return rank

    def permutations(self) -> Iterator[tuple[int, ...]]:
        """The places whose bound is n take the values that are left, in every order."""
        n = self.family.n
        bounded = sum(bound < n for bound in self.shape)

        def with_head(digits: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
            first = tuple(take_unused(digits + (0,) * (n - bounded)))
            return map(first[:bounded].__add__, permutations(first[bounded:]))

        return chain.from_iterable(map(with_head, digit_strings(self.value_radices[:bounded])))

    def colorings(self) -> Iterator[tuple[int, ...]]:
        strings = digit_strings(self.color_radices)
        return strings if self.family.p == 1 else map(self._coloring, strings)

    def windows(self) -> Iterator[Word]:
        """Yield the windows in order, with tuples for values and colors."""
        if self.is_empty:
            return iter(())
        pairs: Iterator[Iterator[StoredWord]]
        if self.family.r == 1:
            return as_words(zip(self.permutations(), repeat((0,) * self.family.n)))
        if self.family.p == 1:
            colorings = _repeatable(self.colorings, self.color_radices)
            pairs = (zip(repeat(values), colorings()) for values in self.permutations())
        else:
            bases = _repeatable(self.permutations, self.value_radices)
            pairs = (zip(bases(), repeat(colors)) for colors in self.colorings())
        return as_words(chain.from_iterable(pairs))
