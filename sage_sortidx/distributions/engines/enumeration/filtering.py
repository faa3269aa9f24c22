"""Evaluate what NumPy cannot, and keep the windows that meet some conditions."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from ....statistics import Statistic
from ...arrays.blocks import Block
from ...arrays.columns import Columns, is_named_in_numpy
from ...sets.selection import Condition
from .user_kernels import UserKernel


def listed(statistic: Any, block: Block, group: Any) -> list[Any]:
    """Return the value on each window, of a named statistic or a kernel."""
    if isinstance(statistic, UserKernel):
        return list(block.spread(statistic(block)).tolist())
    if isinstance(statistic, Statistic):
        return [statistic.evaluate(block.family, window) for window in block.windows()]
    return list(statistic.values(block, group))


def named_mask(columns: Columns, conditions: Sequence[Condition]) -> Any:
    """Return where the conditions that NumPy can test hold, or None if there are none."""
    family = columns.block.family
    masks = [columns.equals(s, value) for s, value, _ in conditions if is_named_in_numpy(s, family)]
    return reduce(np.logical_and, masks) if masks else None


def members(block: Block, conditions: Sequence[Condition], group: Any) -> Block:
    """Return the windows that meet the conditions. A function sees only what has passed so far."""
    if (mask := named_mask(Columns(block), conditions)) is not None:
        block = block.kept(mask)
    for condition in conditions:
        statistic, value, is_test = condition
        if not block.size or is_named_in_numpy(statistic, block.family):
            continue
        if isinstance(statistic, UserKernel):
            numbers = statistic(block)
            block = block.kept(numbers != 0 if is_test else numbers == value)
        else:
            found = listed(statistic, block, group)
            if isinstance(statistic, Statistic):  # a function's kernel gives the verdicts itself
                found = list(map(condition.accepts, found))
            block = block.kept(np.reshape(found, block.shape))
    return block
