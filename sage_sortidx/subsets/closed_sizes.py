"""The sizes that classical recurrences give."""

from collections.abc import Callable

from sage.rings.integer import Integer

from ..runtime.progress import progress
from ..windows.family import Family
from ..windows.involution_windows import fixed_colors

#: A 2 by 2 matrix, row by row.
Matrix = tuple[Integer, Integer, Integer, Integer]


def _first_entry(step: Callable[[int], tuple[int, ...]], n: int, start: tuple[int, int]) -> Integer:
    """Apply the matrices for 1 to n to a vector. In halves, GMP does that in nearly linear time."""

    def product(low: int, high: int) -> Matrix:
        if high - low == 1:
            return tuple(map(Integer, step(low)))
        middle = (low + high) // 2
        (a, b, c, d), (e, f, g, h) = product(middle, high), product(low, middle)
        found = a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h
        advance(high - low)
        return found

    with progress(n * max(n - 1, 0).bit_length(), "steps") as advance:
        a, b, _, _ = product(1, n + 1) if n else (1, 0, 0, 1)
    return a * start[0] + b * start[1]


def with_fixed_points(family: Family, k: int) -> Integer:
    """In G(r,1,m) there are d(m) = rm·d(m - 1) + (-1)^m derangements."""
    r, p, n, _ = family
    if not 0 <= k <= n:
        return Integer(0)
    every, sign = _first_entry(lambda m: (r * m, -1, 0, -1), n - k, (1, 1)), (-1) ** (n - k)
    # By inclusion and exclusion, in which only the empty group has no p-th part.
    return Integer(n).binomial(k) * ((every - sign) // p + sign)


def involution_count(family: Family) -> Integer:
    r, p, n, _ = family

    def count(fixed: int) -> Integer:
        """With r colorings to a 2-cycle, and so many to a point."""
        return _first_entry(lambda m: (fixed, (m - 1) * r, 1, 0), n, (1, 0))

    every = count(len(fixed_colors(r)))
    # Otherwise an even number of points must be colored: average with the count signed by that.
    return every if fixed_colors(r)[-1] % p == 0 else (every + count(0)) // 2
