"""Evaluate what NumPy cannot, and keep the windows that are members."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from ....protocols import Group
from ....statistics import Statistic
from ....words.blocks import Array, Block
from ...arrays.columns import Columns, is_among, is_named_in_numpy
from ...sets.selection import Condition
from .routes import Route
from .user_kernels import Kernel


def listed(statistic: Statistic, block: Block, group: Group | None) -> list[Any]:
    """Return the value on each window."""
    if isinstance(statistic, Kernel):
        return statistic.values(block, group)
    return [statistic.evaluate(block.family, window) for window in block.windows()]


def named_mask(columns: Columns, conditions: Sequence[Condition]) -> Array | None:
    """Return where the conditions that NumPy can test hold, or None if there are none."""
    family = columns.block.family
    masks = [columns.equals(s, value) for s, value, _ in conditions if is_named_in_numpy(s, family)]
    return reduce(np.logical_and, masks) if masks else None


def members(block: Block, route: Route, group: Group | None) -> Block:
    """Return the windows that pass every test. A function sees only what has passed so far."""
    if block.size and (mask := named_mask(Columns(block), route.conditions)) is not None:
        block = block.kept(mask)
    for restriction in route.restrictions:
        block = (
            block if block.shape[1] == 1 and block.colors.shape[1] == block.size else block.kept()
        )
        block = block.rows(restriction.holds(block)) if block.size else block
    for condition in sorted(route.conditions, key=lambda c: c.statistic.is_function):
        statistic, value, is_test = condition
        if not block.size or is_named_in_numpy(statistic, block.family):
            continue
        if statistic.has_column:
            (numbers,) = Columns(block)[statistic]
            block = block.kept(numbers != 0 if is_test else is_among(numbers, value))
        else:
            found = listed(statistic, block, group)
            if not statistic.is_function:  # a function's kernel gives the verdicts itself
                found = list(map(condition.accepts, found))
            block = block.kept(np.reshape(found, block.shape))
    return block
