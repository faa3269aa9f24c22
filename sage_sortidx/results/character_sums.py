"""Turn counts by the exponent of a character into sums of its values."""

from collections import defaultdict
from functools import cache
from typing import Any

from sage.rings.integer_ring import ZZ

from ..protocols import Counts
from ..statistics.characters import Character
from ..windows.family import Family


def value_ring(family: Family, chi: Character) -> Any:
    """Return the integers if the character is real on this group, or else a cyclotomic field."""
    if not family.n or 2 * chi.color_step * family.p % chi.order == 0:
        return ZZ
    from sage.rings.number_field.number_field import CyclotomicField

    return CyclotomicField(family.r)


def weighted(family: Family, chi: Character, counts: Counts) -> Counts:
    """Sum out the last statistic, which is the character."""
    r, ring = family.r, value_ring(family, chi)

    @cache
    def value(exponent: int) -> Any:
        if ring is ZZ:
            return -1 if exponent else 1
        k = exponent * 2 * r // chi.order
        # An odd power of a root of order 2r comes only with an odd r, where it is -ζ^((k + r)/2).
        return -(ring.gen() ** ((k + r) // 2)) if k % 2 else ring.gen() ** (k // 2)

    sums: Counts = defaultdict(int)
    for key, count in counts.items():
        sums[key[:-1]] += value(key[-1]) * count
    return {key: total for key, total in sums.items() if total}
