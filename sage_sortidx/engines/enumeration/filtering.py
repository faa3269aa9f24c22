"""Evaluate what NumPy cannot, and keep the windows that are members."""

from collections.abc import Sequence
from functools import partial, reduce
from operator import call

import numpy as np

from ...protocols import Group
from ...statistics import Kind
from ...statistics.kernels.of_block import Kernels
from ...subsets.conditions import Condition
from ...windows.blocks import Array, Block
from ...windows.rows import classes
from ..request import distinct
from .columns import has_columns, holds, is_named_in_numpy
from .routes import Route


def named_mask(kernels: Kernels, conditions: Sequence[Condition]) -> Array | None:
    """Return where the conditions that NumPy can test hold, or None if there are none."""
    family = kernels.family
    masks = [holds(c, kernels) for c in conditions if is_named_in_numpy(c.statistic, family)]
    return reduce(np.logical_and, masks) if masks else None


def _meets(block: Block, condition: Condition, group: Group | None) -> Array:
    """Return where a condition holds that NumPy cannot test by itself."""
    statistic, kernels = condition.statistic, Kernels(block)
    if statistic.nature.is_in_bulk and statistic.kind is Kind.NUMBER:  # it is compiled
        return holds(condition, kernels)
    atoms = distinct(statistic.atoms())
    if not (atoms and all(has_columns(atom, block.family) for atom in atoms)):
        found = statistic.values(block, group)
        # A function's kernel gives the verdicts itself.
        verdicts = found if statistic.nature.is_function else list(map(condition.accepts, found))
        return np.reshape(verdicts, block.shape)
    # NumPy gives the atoms, so each outcome is tested only once.
    columns = [block.spread(atom.columns(kernels)[0]) for atom in atoms]
    (examples, kinds), read = classes(columns), statistic.reader(atoms)
    outcomes = zip(*(column[examples].tolist() for column in columns), strict=True)
    plain = [partial(atom.plain, block.family) for atom in atoms]
    verdicts = [condition.accepts(read(tuple(map(call, plain, row)))) for row in outcomes]
    return np.array(verdicts)[kinds].reshape(block.shape)


def members(block: Block, route: Route, group: Group | None) -> Block:
    """Return the windows that pass every test. A function sees only what has passed so far."""
    if block.size and (mask := named_mask(Kernels(block), route.conditions)) is not None:
        block = block.kept(mask)
    for restriction in route.restrictions:
        is_column = block.shape[1] == 1 and block.colors.shape[1] == block.size
        block = block if is_column else block.kept()
        block = block.rows(restriction.holds(block)) if block.size else block
    for condition in sorted(route.conditions, key=lambda c: c.statistic.nature.is_function):
        if block.size and not is_named_in_numpy(condition.statistic, block.family):
            block = block.kept(_meets(block, condition, group))
    return block
