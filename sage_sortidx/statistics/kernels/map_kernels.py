"""The named maps and the codes, on a block of windows. The images come in the windows' order."""

import numpy as np

from ...windows.blocks import Array, Block, fits_numpy, from_unused_ranks
from ..named_maps import MAPS
from . import carlitz_kernels, foata_kernels
from .paper_kernels import sorting_places


def _negated(colors: Array, r: int) -> Array:
    return (r - colors) * (colors != 0) if r > 2 else colors


def _negate_colors(block: Block) -> Block:
    return Block(block.family, block.values, _negated(block.colors, block.family.r))


def _inverse(block: Block) -> Block:
    family, values, colors = block
    if (indices := block.known_indices()) is None:
        indices = np.empty_like(values)
        indices[values - 1, np.arange(block.shape[0])] = np.arange(family.n)[:, None]
    if family.r > 1:
        colors = _negate_colors(block).colors_at(indices)
    return Block(family, indices + 1, colors)


def _reverse(block: Block) -> Block:
    return Block(block.family, block.values[::-1], block.colors[::-1])


def _complement(block: Block) -> Block:
    return Block(block.family, block.family.n + 1 - block.values, block.colors)


def insertion_code(block: Block) -> Block:
    """Return the A- or C-codes, with the places c_j in the stead of values."""
    r, p, n, _ = block.family
    _, places, negated = _inverse(block)
    indices = [(places[:j] < places[j]).sum(axis=0) for j in range(n)]
    code = np.broadcast_to(_negated(negated, r), (n, *block.shape)).copy()
    total = np.zeros(block.shape, code.dtype)
    for j in reversed(range(n if p > 1 else 0)):
        total = (total + code[j]) % r
        code[j, indices[j] == 0] = total[indices[j] == 0]
    return Block(block.family, np.array(indices, places.dtype) + 1, code)


def from_sorting_code(block: Block) -> Block:
    """Return the windows whose sorting codes the argument holds, with colors for each row."""
    (r, p, _, _), indices, code = block.family, block.values - 1, block.colors
    values, colors, rows = np.zeros_like(indices), np.zeros_like(code), np.arange(block.shape[0])
    for j, index in enumerate(indices):
        values[j], colors[j] = values[index, rows], (colors[index, rows] + code[j]) % r
        if p > 1 and j:
            colors[0] = (colors[0] + code[j] * (index == j)[:, None]) % r
        values[index, rows], colors[index, rows] = j + 1, _negated(code[j], r)
    return Block(block.family, values, colors)


def sorting_code(block: Block) -> Block:
    """Return the B- or D-codes, likewise."""
    (r, p, n, _), rows = block.family, np.arange(block.shape[0])
    colors = np.broadcast_to(block.colors, (n, *block.shape)).copy()
    indices, code = np.empty_like(block.values), np.empty_like(colors)
    for j, index in sorting_places(block):
        found = colors[index, rows]
        indices[j - 1], code[j - 1] = index, _negated(found, r)
        colors[index, rows] = (found + colors[j - 1]) % r
        if p > 1:
            colors[0] = (colors[0] + found * (index == j - 1)[:, None]) % r
    return Block(block.family, indices + 1, code)


def from_insertion_code(block: Block) -> Block:
    """Return the windows whose insertion codes the argument holds, with colors for each row."""
    (r, p, n, _), indices, code = block.family, block.values - 1, block.colors.copy()
    total = np.zeros(block.shape, code.dtype)
    for j in reversed(range(n if p > 1 else 0)):
        code[j] = (code[j] - total * (indices[j] == 0)[:, None]) % r
        total = (total + code[j]) % r
    # Read from the right, a rank among the values so far is one among the unused values.
    places = from_unused_ranks(indices[::-1], n)[::-1]
    return _inverse(Block(block.family, places, _negated(code, r)))


def _length_to_sorting(block: Block) -> Block:
    return from_sorting_code(insertion_code(block))


def _sorting_to_length(block: Block) -> Block:
    return from_insertion_code(sorting_code(block))


_KERNELS = {
    "inverse": _inverse,
    "reverse": _reverse,
    "complement": _complement,
    "reverse_complement": lambda block: _reverse(_complement(block)),
    "negate_colors": _negate_colors,
    "phi": _length_to_sorting,
    "psi": _length_to_sorting,
    "phi_inverse": _sorting_to_length,
    "psi_inverse": _sorting_to_length,
    "foata_bijection": foata_kernels.foata_bijection,
    "foata_bijection_inverse": foata_kernels.foata_bijection_inverse,
    "fundamental_transformation": foata_kernels.fundamental_transformation,
    "fundamental_transformation_inverse": foata_kernels.fundamental_transformation_inverse,
    "carlitz_bijection": lambda block: from_insertion_code(carlitz_kernels.code_of_gains(block)),
    "carlitz_bijection_inverse": lambda block: carlitz_kernels.with_gains(insertion_code(block)),
}


def mapped(block: Block, name: str) -> Block:
    """Return the images: in a grid like the block's or, if the map needs that, in one column."""
    family = block.family
    if name in _KERNELS and family.n and fits_numpy(family):
        return _KERNELS[name](block)
    return Block.of_windows(family, [MAPS[name](family, window) for window in block.windows()])
