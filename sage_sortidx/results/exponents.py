"""Put users' values in the plain form that named statistics have."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..protocols import Counts
from ..statistics import Kind, Statistic
from ..statistics.named.packed_sets import Member
from ..statistics.own.own_values import as_frozenset
from ..windows.family import Family, brief, integer
from .polynomials import exponent
from .sets import LetterSet


def _kind(family: Family, values: set[Any]) -> Kind:
    """Return the kind of a function's values."""
    if not values or any(as_frozenset(value) is None for value in values):
        return Kind.NUMBER
    if any(isinstance(value, LetterSet) for value in values):
        return Kind.LETTERS
    members = frozenset().union(*values)
    has_colors = any(isinstance(m, tuple) or (family.signed and m < 0) for m in members)
    return Kind.LETTERS if has_colors else Kind.PLACES if 0 in members else Kind.VALUES


def plain_member(
    family: Family, kind: Kind, member: Any, name: str, is_bounded: bool = True
) -> Member:
    role = f"a member of the set for {name}"
    if isinstance(member, tuple) and len(member) == 2:
        color, value = integer(member[0], role), integer(member[1], role)
    else:
        value = integer(member, role)
        color, value = (1, -value) if family.signed and value < 0 else (0, value)
    is_too_large = is_bounded and value > family.n
    if is_too_large or value < kind.least_member or not 0 <= color < family.r:
        raise ValueError(
            f"{role} must be a place, value or letter of {family}, not {brief(member)}"
        )
    return (color, value) if kind is Kind.LETTERS else value


def as_exponents(
    family: Family, keywords: Sequence[str], statistics: Sequence[Statistic], counts: Counts
) -> tuple[list[Kind], Counts]:
    """Put the values of users' functions in the plain form that named statistics have."""
    kinds = [
        _kind(family, {key[i] for key in counts}) if s.kind is Kind.ANY else s.kind
        for i, s in enumerate(statistics)
    ]

    def plain(i: int, value: Any) -> Any:
        if statistics[i].is_natural:
            return value
        if kinds[i] is Kind.NUMBER:
            return exponent(value, keywords[i])
        return frozenset(plain_member(family, kinds[i], member, keywords[i]) for member in value)

    result: Counter[Any] = Counter()
    for key, count in counts.items():
        result[tuple(plain(i, value) for i, value in enumerate(key))] += count
    return kinds, result
