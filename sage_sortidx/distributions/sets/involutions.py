"""Cut what an enumeration runs through into pieces that a worker can turn into blocks."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from math import prod

import numpy as np

from ...words.board import Board, scattered
from ...words.family import Family
from ...words.involutions import Involutions, base_involutions, fixed_colors
from ..arrays.blocks import Block, integer_type
from ..arrays.tiling import Tiling, consecutive, default_block_size, digit_arrays
from .selection import Source
from .walks import Generated

Piece = Callable[[], Iterator[Block]]
#: Generating so many windows takes a tenth of a second or so.
GENERATED_BLOCK = 4000
SCATTERED_BLOCK = 256


def _shards(count: int, size: int) -> Iterator[range]:
    return (range(start, min(start + size, count)) for start in range(0, count, size))


def _color_radices(family: Family, pairs: int) -> list[int]:
    return [family.r] * pairs + [len(fixed_colors(family.r))] * (family.n - 2 * pairs)


def _involution_blocks(
    family: Family, bases: list[tuple[int, ...]], pairs: int, ranks: range
) -> Iterator[Block]:
    """Color some base involutions that all have so many 2-cycles."""
    r, p, n, _ = family
    values = np.array(bases, integer_type(n + 1)).reshape(len(bases), n).T.copy()
    digits = digit_arrays(_color_radices(family, pairs), ranks, 2 * r)
    # A row for the left end of each 2-cycle, for each right end, and for each fixed value.
    table = np.concatenate([digits[:pairs], -digits[:pairs] % r, digits[pairs:] * (r // 2)])
    table = table[:, np.count_nonzero(digits[pairs:], axis=0) % 2 == 0] if r // 2 % p else table
    places = np.arange(1, n + 1)[:, None]
    lefts = np.cumsum(values > places, axis=0) - 1
    rights = pairs + np.take_along_axis(lefts, values - 1, axis=0)
    points = 2 * pairs + np.cumsum(values == places, axis=0) - 1
    slots = np.where(values > places, lefts, np.where(values < places, rights, points))
    if table.shape[1]:
        yield Block(family, values, table.take(slots, axis=0))


def _involution_pieces(board: Board, block_size: int) -> Iterator[Piece]:
    family = board.family
    waiting: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    counts = [prod(_color_radices(family, pairs)) for pairs in range(family.n // 2 + 1)]

    def flush(pairs: int) -> Iterator[Piece]:
        bases = waiting.pop(pairs)
        for ranks in _shards(counts[pairs], block_size):
            yield partial(_involution_blocks, family, bases, pairs, ranks)

    places = range(1, family.n + 1)
    for values in base_involutions(board.shape):
        pairs = sum(map(int.__gt__, values, places))
        waiting[pairs].append(values)
        if (len(waiting[pairs]) + 1) * counts[pairs] > block_size:
            yield from flush(pairs)
    for pairs in list(waiting):
        yield from flush(pairs)


def _generated_blocks(source: Generated, ranks: range) -> Iterator[Block]:
    yield Block.of_windows(source.family, list(source.windows_at(ranks)))


def pieces(source: Source, block_size: int, blocks: int) -> Iterator[Piece]:
    """Yield pieces of at most so many blocks, in no promised order."""
    if isinstance(source, Involutions):
        return _involution_pieces(source.board, block_size)
    if isinstance(source, Generated):
        shards = _shards(source.size, min(block_size, GENERATED_BLOCK))
        return (partial(_generated_blocks, source, ranks) for ranks in shards)
    tiling = Tiling(source, block_size)
    return (partial(tiling.blocks, numbers) for numbers in _shards(tiling.count, blocks))


def blocks_in_order(source: Source) -> Iterator[Block]:
    """Yield the windows in the order of iteration, in blocks of one column that start small."""
    start, size, windows = 0, 64, source.windows()
    while start < source.size:
        if isinstance(source, Board):
            block = consecutive(source, range(start, min(start + size, source.size)))
        elif some := list(islice(windows, min(size, GENERATED_BLOCK))):
            block = Block.of_windows(source.family, some)
        else:
            return
        yield block
        start += block.size
        size = min(2 * size, default_block_size(source.family) // 4 + 1)


def scattered_blocks(board: Board, start: int) -> Iterator[Block]:
    """Yield the windows from the rank ``start`` on, in short runs from all over the board."""
    for number in scattered(-(-(board.size - start) // SCATTERED_BLOCK)):
        first = start + number * SCATTERED_BLOCK
        yield consecutive(board, range(first, min(first + SCATTERED_BLOCK, board.size)))
