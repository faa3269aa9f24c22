"""Evaluate what NumPy cannot, and keep the windows that meet some conditions."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from ...sage_classes import build_elements
from ...statistics import Statistic, hashable
from ..scope import Condition
from .blocks import Block
from .columns import Columns, is_named_in_numpy
from .user_kernels import UserKernel


def _values(statistic: Any, block: Block, group: Any) -> list[Any]:
    if isinstance(statistic, UserKernel):
        return list(statistic(block).ravel().tolist())
    if isinstance(statistic, Statistic):
        return [statistic.evaluate(block.family, window) for window in block.windows()]
    # Not map(), which a StopIteration from the function would cut short.
    return [statistic(element) for element in build_elements(group, block.windows())]


def listed(statistic: Any, block: Block, group: Any) -> list[Any]:
    """Return the hashable value on each window, of a statistic that has no columns."""
    return list(map(hashable, _values(statistic, block, group)))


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
            found = _values(statistic, block, group)
            block = block.kept(np.reshape([condition.accepts(x) for x in found], block.shape))
    return block
