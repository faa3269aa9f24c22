"""Stand-ins for what a transfer does not know. A term that needs more of them fails."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...statistics import Statistic
from ...statistics.terms import Term
from ...words.family import Family
from ..limits import Obstacle


class Unknown:
    """A number of which nothing is known."""

    __array_ufunc__ = None

    def __eq__(self, other: object) -> bool:
        raise TypeError

    def __bool__(self) -> bool:
        raise TypeError


class Ranked(Unknown):
    """A number that is known only by how it compares with some others."""

    def __init__(self) -> None:
        self._signs: dict[int, int] = {}

    def exceeds(self, other: "Ranked", sign: int) -> None:
        """Say that this number less the other has the given sign."""
        self._signs[id(other)], other._signs[id(self)] = sign, -sign

    def _sign(self, other: object) -> int:
        if id(other) not in self._signs:
            raise TypeError
        return self._signs[id(other)]

    def __lt__(self, other: object) -> bool:
        return self._sign(other) < 0

    def __le__(self, other: object) -> bool:
        return self._sign(other) <= 0

    def __eq__(self, other: object) -> bool:
        return self._sign(other) == 0


def chained(rises: Sequence[bool]) -> list[Ranked]:
    """Return numbers of which it is known only whether each rises to the next."""
    numbers = [Ranked() for _ in range(len(rises) + 1)]
    for i, is_rise in enumerate(rises):
        numbers[i + 1].exceeds(numbers[i], 1 if is_rise else -1)
    return numbers


@contextmanager
def terms_for(engine: str, statistic: Statistic, family: Family) -> Iterator[list[Term]]:
    """Yield a statistic's terms to try. If they need what is unknown, that is an obstacle."""
    obstacle: Any = Obstacle(f"the transfer over {engine} does not give {statistic.name}")
    if (terms := statistic.terms(family)) is None:
        raise obstacle
    try:
        yield terms
    except TypeError:
        raise obstacle from None
