"""A statistic as an axis of the boxes, and what one place does to all the axes."""

from collections.abc import Sequence
from math import prod

import numpy as np

from ...runtime.limits import Obstacle
from ...windows.blocks import Array, without_idle_axes
from ..gain_tables import LONGEST_AXIS, Gains

#: In place of a shift: no member has this letter, or these neighbors.
FORBIDDEN = -1


def _from_zero(table: Array) -> tuple[Array, int]:
    """Take from each place its least entry. Return what is left, and the sum that was taken."""
    least = table.min(axis=tuple(range(1, table.ndim)), keepdims=True)
    return table - least, sum(least.ravel().tolist())


def _greatest_sum(*tables: Array) -> int:
    return sum(int(part.max()) for table in tables for part in table)


class Axis:
    """
    The index i stands for the value ``start + unit * i``, and each place adds to the index.

    So the axis can end where a condition fails for good. If the condition is near the greatest
    value, the unit is negative, and the index counts what has been missed.

    EXAMPLES:

    Three descents in S_4 are no ascent, so this axis has the one index 0::

        sage: from sage_sortidx.engines.gain_tables import *
        sage: from sage_sortidx.engines.set_transfer.axes import Axis
        sage: from sage_sortidx.statistics import read_name
        sage: S4 = Family(1r, 1r, 4r)
        sage: axis = Axis(Gains(read_name('des').terms(S4), Setting(S4, True), 3r, 'des'), (3r, 3r))
        sage: axis.start, axis.unit, axis.last
        (3, -1, 0)
    """

    def __init__(self, gains: Gains, bounds: tuple[int, int] | None) -> None:
        lowest, highest = (gains.offset + gains.unit * x.sum() for x in (gains.lows, gains.highs))
        least, most = bounds or (lowest, highest)
        sign, end = (-1, least) if highest - least < most - lowest else (1, most)
        no_neighbors = np.zeros((len(gains.letter), 1, 1, 1, 1), int)
        letter, from_letters = _from_zero(sign * gains.letter)
        neighbors, from_neighbors = _from_zero(sign * gains.runs.get(2, no_neighbors))
        self.unit = sign * gains.unit
        self.start = gains.offset + self.unit * (from_letters + from_neighbors)
        self.last = max(min((end - self.start) // self.unit, _greatest_sum(letter, neighbors)), 0)
        if self.last > LONGEST_AXIS:
            raise Obstacle("a statistic has too long a range")
        #: What is added to the index: by place, value and color; and by place and two letters.
        self.letter, self.neighbors = self._within(letter), self._within(neighbors)

    def value(self, index: int) -> int:
        return self.start + self.unit * index

    def _within(self, gains: Array) -> Array:
        return np.where(gains > self.last, FORBIDDEN, gains).astype(np.int64)


def _shifts(gains: Sequence[Array], box: Sequence[int], zero: Array) -> Array:
    """Return how far some gains, one for each axis, move a count in the flattened box."""
    shifts, is_forbidden = zero, zero != 0
    for axis, gain in enumerate(gains):
        shifts = shifts + gain * prod(box[axis + 1 :])
        is_forbidden = is_forbidden | (gain == FORBIDDEN)
    return np.where(is_forbidden, FORBIDDEN, shifts)


class Place:
    """
    What the letter at one place does to the boxes.

    The boxes are first widened to leave room for every gain. A gain on several axes is then one
    shift of the flattened box: in a box of 3 by 5, a gain of (1, 2) is a shift by 7.
    """

    def __init__(
        self, axes: Sequence[Axis], place: int, box: Sequence[int], allowed: Array
    ) -> None:
        """``allowed`` says by value and color which letters the board allows here."""
        letters = [axis.letter[place] for axis in axes]
        neighbors = [axis.neighbors[place] for axis in axes]
        self.wide_box = tuple(
            length + int(one.max(initial=0)) + int(other.max(initial=0))
            for length, one, other in zip(box, letters, neighbors, strict=True)
        )
        self.new_box = tuple(
            min(length, axis.last + 1) for length, axis in zip(self.wide_box, axes, strict=True)
        )
        #: The shift by the new letter's value and color.
        self.of_letter = _shifts(letters, self.wide_box, np.zeros(allowed.shape, int))
        self.of_letter[~allowed] = FORBIDDEN
        #: The shift by the last letter and the new one. An axis that is not read has length 1.
        self.of_neighbors = without_idle_axes(
            _shifts(neighbors, self.wide_box, np.zeros((1, 1, 1, 1), int))
        )
        #: Each of these needs a matrix.
        self.neighbor_shifts = sorted(set(self.of_neighbors.ravel().tolist()) - {FORBIDDEN})

    @property
    def last_letters(self) -> tuple[int, ...]:
        """How many values and how many colors of the last letter must be told apart."""
        return self.of_neighbors.shape[:2]
