"""The sizes that classical formulas give."""

from math import comb, factorial

from ...words.family import Family


def with_fixed_points(family: Family, k: int) -> int:
    """Count by inclusion and exclusion: fixing some places leaves a smaller group."""
    r, p, n, _ = family
    if not 0 <= k <= n:
        return 0
    orders = (r**m * factorial(m) // p if m else 1 for m in range(n - k + 1))
    signed = ((-1) ** (n - k - m) * comb(n - k, m) * order for m, order in enumerate(orders))
    return comb(n, k) * sum(signed)
