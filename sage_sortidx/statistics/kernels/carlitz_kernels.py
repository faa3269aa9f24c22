"""Carlitz's insertion on a block of windows; ``windows/carlitz.py`` explains it."""

import numpy as np

from ...windows.blocks import Array, Block, integer_type


def _gains(word: Array, letter: Array) -> Array:
    """Return, by gap and window, what the major index gains if the letter goes there."""
    gaps = np.arange(len(word) + 1, dtype=word.dtype)[:, None]
    descents = np.zeros((len(word) + 1, len(letter)), word.dtype)
    descents[1:-1] = word[:-1] > word[1:]
    gains = descents[::-1].cumsum(axis=0, dtype=word.dtype)[::-1] - (gaps + 1) * descents
    gains[1:] += gaps[1:] * (word > letter)
    gains[:-1] += gaps[1:] * (letter > word)
    return gains


def code_of_gains(block: Block) -> Block:
    """Return the A-codes of the images."""
    (r, _, n, _), block = block.family, block.kept()
    dtype, columns = integer_type(2 * (r + 1) * n), np.arange(block.size)
    word = block.values - n * block.colors[:, :, 0].astype(dtype)
    places, colors = np.empty_like(word), np.empty_like(word)
    for j in range(n, 0, -1):
        gap = ((word - j) % n == 0).argmax(axis=0)
        letter = word[gap, columns]
        word = np.where(np.arange(j - 1)[:, None] < gap, word[:-1], word[1:])
        colors[j - 1], rest = np.divmod(
            r * _gains(word, letter)[gap, columns] + (j - letter) // n, j
        )
        places[j - 1] = np.where(colors[j - 1] != 0, rest + 1, j - rest)
    return Block.of_arrays(block.family, places, colors)


def with_gains(codes: Block) -> Block:
    """Undo ``code_of_gains``."""
    (r, _, n, _), codes = codes.family, codes.kept()
    dtype, columns = integer_type(2 * (r + 1) * n), np.arange(codes.size)
    word = np.zeros((n, codes.size), dtype)
    for j in range(1, n + 1):
        c, e = codes.values[j - 1].astype(dtype), codes.colors[j - 1, :, 0].astype(dtype)
        gain, color = np.divmod(np.where(e != 0, e * j + c - 1, j - c), r)
        gap = (_gains(word[: j - 1], j - n * color) == gain).argmax(axis=0)
        word[1:j] = np.where(np.arange(1, j)[:, None] > gap, word[: j - 1], word[1:j])
        word[gap, columns] = j - n * color
    return Block.of_arrays(codes.family, (word - 1) % n + 1, -((word - 1) // n))
