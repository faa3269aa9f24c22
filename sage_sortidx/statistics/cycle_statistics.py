"""The statistics that depend only on the length and the color of each cycle."""

from bisect import bisect
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import accumulate, starmap
from math import gcd, lcm
from operator import mul
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer

from ..windows.family import Family, Word
from ..windows.records import cycle_kinds
from .named.table import Kind
from .statistic import Nature, OfCycle, Statistic

if TYPE_CHECKING:  # they load NumPy
    from ..windows.blocks import Array
    from .kernels.of_block import Kernels

#: A cycle type has a digit for each length and color, and there may be so many.
MAX_KINDS = 10**5


def cycle_order(r: int, length: int, color: int) -> int:
    return length * r // gcd(r, color)


class CycleSum(Statistic):
    """A sum over the cycles. A subclass gives ``of_cycle``, which is never negative."""

    def of_cycle(self, family: Family) -> OfCycle:
        raise NotImplementedError

    def evaluate(self, family: Family, window: Word) -> Any:
        return self.plain(family, sum(starmap(self.of_cycle(family), cycle_kinds(family, window))))

    def columns(self, kernels: "Kernels") -> list["Array"]:
        return [kernels.of_cycles(self.of_cycle(kernels.family), self.top(kernels.family))]

    def top(self, family: Family) -> int:
        return family.n


@dataclass(frozen=True)
class CyclesOfKinds(CycleSum):
    """The number of cycles whose length and color are among some pairs, or else are not."""

    kinds: frozenset[tuple[int, int]]
    are_among: bool = True

    name = "the class"

    def of_cycle(self, family: Family) -> OfCycle:
        return lambda length, color: int(((length, color) in self.kinds) == self.are_among)


@dataclass(frozen=True)
class CyclesAboveOrderTwo(CycleSum):
    """An involution has none."""

    name = "being an involution"

    def of_cycle(self, family: Family) -> OfCycle:
        return lambda length, color: int(cycle_order(family.r, length, color) > 2)


@dataclass(frozen=True)
class TabulatedCycles(CycleSum):
    """A user's sum, as a table by the length less 1 and by the color."""

    table: tuple[tuple[int, ...], ...] = field(repr=False)
    name: str = field(compare=False)

    def of_cycle(self, family: Family) -> OfCycle:
        return lambda length, color: self.table[length - 1][color]

    @cached_property
    def _top(self) -> int:
        n = len(self.table)
        return max((max(row) * n // m for m, row in enumerate(self.table, 1)), default=0)

    def top(self, family: Family) -> int:
        return self._top


@lru_cache(maxsize=8)
def _type_units(r: int, n: int) -> list[int]:
    """Return the unit of each digit, by length and then by color; and last a bound on them all."""
    radices = (n // length + 1 for length in range(1, n + 1) for _ in range(r))
    return list(accumulate(radices, mul, initial=1))


@lru_cache(maxsize=8)
def _cycle_types(r: int, n: int) -> Any:
    from sage.combinat.partition_tuple import PartitionTuples

    return PartitionTuples(r, n)


def partition_tuple(r: int, n: int, kinds: Iterable[tuple[int, int]]) -> Any:
    """Return Sage's form of a cycle type, given the length and the color of each cycle."""
    lengths: list[list[Integer]] = [[] for _ in range(r)]
    for length, color in sorted(kinds, reverse=True):
        lengths[color].append(Integer(length))
    types = _cycle_types(r, n)
    return types(lengths) if r > 1 else types.element_class(types, lengths[0])


@dataclass(frozen=True)
class CycleType(CycleSum):
    """
    As a number, its digits count the cycles of each length and color.

    To enumeration it is a function that has a column, since its values are Sage's partitions.
    """

    name, kind, nature = "cycle_type", Kind.ANY, Nature.NUMBERED

    def of_cycle(self, family: Family) -> OfCycle:
        r, _, n, _ = family
        if r * n > MAX_KINDS:
            raise ValueError(f"cycle types are counted where r times n is at most {MAX_KINDS}")
        units = _type_units(r, n)
        return lambda length, color: units[(length - 1) * r + color]

    def evaluate(self, family: Family, window: Word) -> Any:
        return partition_tuple(family.r, family.n, cycle_kinds(family, window))

    def top(self, family: Family) -> int:
        self.of_cycle(family)
        return _type_units(family.r, family.n)[-1]

    def plain(self, family: Family, number: int) -> Any:
        (r, _, n, _), kinds = family, []
        units = _type_units(r, n)
        while number:
            index = bisect(units, number) - 1
            count, number = divmod(number, units[index])
            kinds += [(index // r + 1, index % r)] * count
        return partition_tuple(r, n, kinds)


@dataclass(frozen=True)
class ElementOrder(Statistic):
    """The least common multiple of the orders of the cycles."""

    name, is_natural = "order", True

    def evaluate(self, family: Family, window: Word) -> int:
        return lcm(*(cycle_order(family.r, *kind) for kind in cycle_kinds(family, window)))

    def columns(self, kernels: "Kernels") -> list["Array"]:
        return [kernels.of_order(self.top(kernels.family))]

    def top(self, family: Family) -> int:
        """No product of numbers that sum to n exceeds 3^(n/3)."""
        return family.r * 3 ** -(-family.n // 3)
