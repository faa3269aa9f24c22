"""
The cycle types that a condition allows.

A cycle type has a partition for each color; with one color it is just that partition. The parts may
come in any order. A collection of cycle types means any of them.

EXAMPLES::

    sage: from sage_sortidx.statistics.cycle_types import Family, read_cycle_types
    sage: read_cycle_types(Family(1, 1, 5), [2, 3]).written
    (3, 2)
    sage: read_cycle_types(Family(2, 1, 2), [[[2], []], [[1], [1]]]).written
    (((1,), (1,)), ((2,), ()))
"""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from sage.combinat.partition import Partition
from sage.combinat.partition_tuple import PartitionTuple
from sage.combinat.permutation import Permutation
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.structure.parent import Parent

from ..sage_classes import SageColoredElement
from ..windows.conjugacy import check_cycle_type
from ..windows.family import Family, brief, integer
from .own.own_values import SEQUENCES, as_frozenset, comparable, is_number
from .targets import Target, as_held, entries_of, is_infinite

#: By color, the lengths of the cycles, the longest first.
Lengths = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class CycleTypes(Target):
    """The value of a condition on ``cycle_type``."""

    allowed: frozenset[Lengths] = frozenset()

    @property
    def only(self) -> Lengths | None:
        """The type, if exactly one is allowed."""
        return min(self.allowed) if len(self.allowed) == 1 else None

    def matches(self, found: Any) -> bool:
        return comparable(found.components()) in self.allowed

    def shown(self) -> Any:
        """Return the type as Sage prints it, or the list of the types."""
        types = [PartitionTuple(lengths) for lengths in sorted(self.allowed)]
        return types[0] if self.only else types


def _is_unordered(given: Any) -> bool:
    return isinstance(given, Parent | Set) or as_frozenset(given) is not None


def _members(given: Any, expected: str) -> list[Any]:
    is_other = isinstance(given, str | Mapping | Permutation | SageColoredElement)
    if is_other or is_number(given) or not isinstance(given, (Iterable, *SEQUENCES)):
        raise TypeError(f"cycle_type takes {expected}, not {brief(given)}")
    if is_infinite(given):
        raise ValueError(f"{brief(given)} is infinite; give the cycle types of one size")
    return entries_of(given)


def _partition(given: Any) -> tuple[int, ...]:
    expected = "a list of the lengths of the cycles"
    parts = _members(given, expected)
    if _is_unordered(given) or any(isinstance(part, IntegerMod_abstract) for part in parts):
        raise TypeError(f"cycle_type takes {expected}, not {brief(given)}")
    lengths = sorted((integer(part, "the length of a cycle") for part in parts), reverse=True)
    if lengths and lengths[-1] < 1:
        raise ValueError(f"the length of a cycle must be positive, not {lengths[-1]}")
    return tuple(lengths)


def _lengths(family: Family, given: Any) -> Lengths:
    if isinstance(given, Partition | PartitionTuple):
        partitions = given.components()
    else:
        partitions = _members(given, "a partition for each color")
        if family.r == 1 or any(map(is_number, partitions)):
            partitions = [given]
    check_cycle_type(family, found := tuple(map(_partition, partitions)))
    return found


def _is_one_type(family: Family, given: Any, members: list[Any]) -> bool:
    """Tell a cycle type from a collection of them by the depth at which the numbers lie."""
    if isinstance(given, Partition | PartitionTuple) or any(map(is_number, members)):
        return True
    if _is_unordered(given):
        return False
    if not members:
        return family.r == 1 and family.n == 0
    inner = (entry for member in members for entry in _members(member, "partitions"))
    return family.r > 1 and all(map(is_number, inner))


def read_cycle_types(family: Family, given: Any) -> CycleTypes:
    """Read one cycle type, or a collection of them. Each must have the size n."""
    members = list(map(as_held, _members(given, "a partition, or a list of partitions")))
    if _is_one_type(family, given, members):
        is_flat = family.r == 1 or any(map(is_number, members))
        members = [given if is_flat else members]
    allowed = frozenset(_lengths(family, member) for member in members)
    # With one color, the one partition stands for the type.
    written = tuple(lengths[0] if family.r == 1 else lengths for lengths in sorted(allowed))
    return CycleTypes(written[0] if len(written) == 1 else written or frozenset(), None, allowed)
