"""Which statistics come as columns of integers, and how to test and to read those."""

from collections.abc import Iterable, Sequence
from functools import cache, partial
from itertools import islice
from typing import Any

import numpy as np

from ...protocols import Counts
from ...statistics import Nature, Statistic
from ...statistics.kernels.of_block import Kernels, set_layout
from ...statistics.named.packed_sets import pack_set
from ...statistics.targets import Numbers
from ...subsets.conditions import Condition
from ...windows.blocks import Array, fits_numpy
from ...windows.family import Family
from ...windows.rows import as_digits


def is_named_in_numpy(statistic: Statistic, family: Family) -> bool:
    """Unlike a user's function, such a statistic can be evaluated outside a subset too."""
    if statistic.nature is not Nature.KNOWN or not family.n or not fits_numpy(family):
        return False
    return all(atom.top(family) < 2**61 for atom in statistic.atoms())


def has_columns(statistic: Statistic, family: Family) -> bool:
    """Return whether the values come as arrays. If not, they come window by window."""
    if statistic.nature.is_function and family.n and fits_numpy(family):
        return statistic.nature.is_in_bulk
    return is_named_in_numpy(statistic, family)


def is_among(numbers: Array, value: Numbers) -> Array:
    """Return where some numbers equal a value, or lie in a range or a set of them."""
    if isinstance(value, int):
        is_in_reach = numbers.dtype == object or abs(value) < 2**62
        return numbers == value if is_in_reach else np.zeros((1, 1), bool)
    candidates, digits = as_digits(numbers)
    return np.array([k in value for k in candidates.tolist()])[digits.astype(np.intp)]


def holds(condition: Condition, kernels: Kernels) -> Array:
    """Return where a condition holds, if its statistic has columns of numbers or of a set."""
    statistic, value, is_test = condition
    if not isinstance(value, tuple):
        (numbers,) = statistic.columns(kernels)
        return numbers != 0 if is_test else is_among(numbers, condition.numbers)
    bits, per_column, count = set_layout(statistic.kind, kernels.family)
    packed, width = pack_set(statistic.kind, kernels.family.r, value), bits * per_column
    mask = np.full((1, 1), packed >> width * count == 0)
    for k, column in enumerate(statistic.columns(kernels)):
        mask = mask & (column == (packed >> k * width) % (1 << width))
    return mask


def unpack_columns(family: Family, statistics: Sequence[Statistic], counts: Counts) -> Counts:
    """Turn counts by columns into counts by plain values."""
    packed = [
        s for s in statistics if has_columns(s, family) and (s.kind.is_set or s.nature.is_function)
    ]
    if not (counts and packed):
        return counts

    def unpack(statistic: Statistic, *parts: int) -> Any:
        bits, per_column, _ = set_layout(statistic.kind, family)
        number = sum(part << k * bits * per_column for k, part in enumerate(parts))
        return statistic.plain(family, number)

    columns, values = zip(*counts, strict=True), list[Iterable[Any]]()
    for s in statistics:
        if s in packed:
            width = set_layout(s.kind, family)[2] if s.kind.is_set else 1
            values.append(map(cache(partial(unpack, s)), *islice(columns, width)))
        else:
            values.append(next(columns))
    return dict(zip(zip(*values, strict=True), counts.values(), strict=True))
