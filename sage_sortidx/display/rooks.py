"""Colored rooks on a Ferrers board, or among the boxes of a mesh pattern."""

from typing import Any

from sage.plot.line import line
from sage.plot.polygon import polygon
from sage.plot.text import text

from ..patterns.shading import Shading
from ..windows.board import Board
from ..windows.family import Word
from .drawing import MAX_DISCS, canvas, letter_disc

MAX_SIZE = int(MAX_DISCS**0.5)


def rooks(board: Board, window: Word, options: dict[str, Any]) -> Any:
    """Draw place i as a column of f_i cells, with its rook at the height of its value."""
    r, _, n, _ = board.family
    if n > MAX_SIZE:
        raise ValueError(f"the board has {n} columns; it is legible up to {MAX_SIZE}")
    parts = []
    for k, (height, first) in enumerate(zip(board.shape, board.first_places, strict=True), 1):
        column = [(k - 1, 0), (k - 1, height), (k, height), (k, 0), (k - 1, 0)]
        parts += [
            line(column, color="gray"),
            line([(first - 1, k), (n, k)], color="gray"),
            text(str(k), (k - 0.5, -0.35), color="black"),
            text(str(k), (-0.35, k - 0.5), color="black"),
        ]
    for place, letter in enumerate(window.letters(), 1):
        parts += letter_disc((place - 0.5, letter[1] - 0.5), letter, r)
    parts += [
        text("place", (n / 2, -0.85), color="black"),
        text("value", (-0.9, n / 2), color="black", rotation=90),
    ]
    return canvas(parts, (-1.2, -1.2), (n + 0.2, n + 0.2), options)


def mesh(word: Word, r: int, shaded: Shading, options: dict[str, Any]) -> Any:
    """Draw the letters of a pattern on the lines of a grid, whose cells are its boxes."""
    if (k := len(word.values)) > MAX_SIZE:
        raise ValueError(f"the pattern has {k} letters; it is legible up to {MAX_SIZE}")
    corners = (0, 0), (1, 0), (1, 1), (0, 1)
    boxes = shaded.every_box()
    parts = [polygon([(i + a, j + b) for a, b in corners], color="lightgray") for i, j in boxes]
    for place, letter in enumerate(word.letters(), 1):
        parts += [line([(place, 0), (place, k + 1)], color="gray", zorder=3)]
        parts += [line([(0, place), (k + 1, place)], color="gray", zorder=3)]
        parts += letter_disc((place, letter[1]), letter, r)
    return canvas(parts, (0, 0), (k + 1, k + 1), options)
