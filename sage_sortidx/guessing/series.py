"""A table as a power series in z: ordinary, exponential or q-exponential."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

#: A series is continued back to z^0 from a table that starts at most so many terms later.
MOST_ASSUMED = 3


class Series(NamedTuple):
    """
    The sum of P(n) z^m over the sizes from ``first`` on, perhaps each divided by m! or by [m]_q!.

    Here m is the *index* of the size n. Its *terms* are the P(n) by their index, with 0 in the
    gaps.
    """

    is_exponential: bool
    first: int
    #: The size of the index m is ``origin + spacing*m``.
    origin: int = 0
    spacing: int = 1
    #: For a q-exponential series: the index of a variable, and the power of it that is q.
    q: tuple[int, int] | None = None

    @property
    def kind(self) -> str:
        return "exponential" if self.is_exponential else "ordinary"

    def size(self, index: int) -> int:
        return self.origin + self.spacing * index

    def by_size(self, terms: Iterable[Any], step: int) -> Iterator[tuple[int, Any]]:
        for n, term in zip(count(self.origin, self.spacing), terms):
            if n >= self.first and (n - self.first) % step == 0:
                yield n, term

    def binomials(self, ring: Any) -> Iterator[list[Any]]:
        """Yield the rows of weights by which the terms of two such series give their product's."""
        row = [1]
        q = ring.gen(self.q[0]) ** self.q[1] if self.q else 1
        while True:
            yield row
            if self.is_exponential:
                row = [1, *(row[k - 1] + q**k * row[k] for k in range(1, len(row))), 1]
            else:
                row = [*row, 1]


def series_of(
    ring: Any, values: Mapping[int, Any], step: int, is_exponential: bool
) -> Iterator[tuple[Series, list[Any]]]:
    """
    Yield the likely ways to read a table as a series, each with its terms.

    A table mostly starts after its series does. The missing values are taken to be 1 and then 0, or
    all 1, or all 0. An ordinary series of a table that starts late simply starts there.
    """
    first, last = min(values), max(values)
    missing = range(first % step, first, step)
    if len(missing) > MOST_ASSUMED:
        if is_exponential:
            return
        missing = range(first, first)
    for ones in dict.fromkeys([missing[:1], missing, missing[:0]]):
        known = dict.fromkeys(ones, ring.one()) | dict(values)
        start = missing.start if ones else first
        series = (
            Series(True, start) if is_exponential else Series(False, start, missing.start, step)
        )
        sizes = range(series.origin, last + 1, series.spacing)
        yield series, [known.get(n, ring.zero()) for n in sizes]
