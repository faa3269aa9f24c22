"""The γ-vector of some counts, and its two-sided form."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, product
from math import comb
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..runtime.progress import watched
from ..windows.family import brief

#: The time grows as the cube of the degree, and is a minute or so here.
MAX_DEGREE = 20_000
#: With two sides, it grows as the fourth power.
MAX_TWO_SIDED_DEGREE = 200


def gamma_vector(pairs: Sequence[tuple[Any, Integer]]) -> list[Integer]:
    """The pairs are distinct values, each with its count."""
    for value, _ in pairs:
        if value not in ZZ:
            raise ValueError(f"a gamma vector needs integers as values, not {brief(value)}")
    counts = {int(value): count for value, count in pairs}
    low, high = min(counts), max(counts)
    for value in sorted(counts):
        if counts[value] != (other := counts.get(mirror := low + high - value, 0)):
            raise ValueError(
                f"the distribution is not palindromic: {value} has the count {counts[value]}, "
                f"but {mirror} has {other}"
            )
    if (degree := high - low) > MAX_DEGREE:
        raise ValueError(f"the values span {degree}, and a gamma vector stops at {MAX_DEGREE}")
    # After the first γ is taken off, what is left is t times a palindrome of a degree less by 2.
    ring, gammas = ZZ["t"], []
    rest, binomials = ring({value - low: count for value, count in counts.items()}), ring([1, 1])
    for left in watched(range(degree, -1, -2), "entries"):
        gammas.append(rest[0])
        rest = (rest - rest[0] * binomials**left).truncate(left // 2 + 1) >> 1
    return gammas


def two_sided_gamma(
    counts: Mapping[tuple[Any, Any], Integer],
) -> dict[tuple[Integer, Integer], Integer]:
    """
    Expand in the (st)^i (s + t)^j (1 + st)^(d - 2i - j), as Gessel proposed.

    The terms of least degree in such a product are (st)^i (s + t)^j, and of these s^(i + j) t^i
    lies farthest out. So we take the products off by rising degree, and from the outside in.
    """
    for value in chain.from_iterable(counts):
        if value not in ZZ:
            raise ValueError(f"a gamma expansion needs integers as values, not {brief(value)}")
    table = {(int(a), int(b)): count for (a, b), count in counts.items()}
    low, high = min(map(min, table)), max(map(max, table))
    for (a, b), count in sorted(table.items()):
        for mirror in (b, a), (low + high - a, low + high - b):
            if count != table.get(mirror, 0):
                raise ValueError(
                    f"the distribution lacks a symmetry: {a, b} has the count {count}, "
                    f"but {mirror} has {table.get(mirror, 0)}"
                )
    if (degree := high - low) > MAX_TWO_SIDED_DEGREE:
        raise ValueError(f"the values span {degree}, and this stops at {MAX_TWO_SIDED_DEGREE}")
    rest, gammas = Counter({(a - low, b - low): count for (a, b), count in table.items()}), {}
    for total in watched(range(degree + 1), "degrees"):
        for i in range(total // 2 + 1):
            j, left = total - 2 * i, degree - total
            if gamma := rest[i + j, i]:
                gammas[Integer(low + i), Integer(j)] = Integer(gamma)
                for k, m in product(range(j + 1), range(left // 2 + 1)):
                    rest[i + k + m, i + j - k + m] -= gamma * comb(j, k) * comb(left, m)
    return dict(sorted(gammas.items()))
