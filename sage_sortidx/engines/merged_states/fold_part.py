"""
The part of a state that holds the state of a fold.

ALGORITHM:

If the step only compares letters, the state of a fold is a *shape*, in which the letters show just
their colors and their order, and for each letter the number of unused values below it. A new letter
of rank k lies above the letters whose number is at most k. So the step is called once for each
shape, color and position among the letters, and all the rest is arithmetic on the numbers.

A step may ask for a value, or for the place of an earlier letter. The part then raises
``Undisclosed``, which says what was asked, and the engine starts again with letters that show it.

EXAMPLES:

To count descents, the shapes are (a letter, d), and the step is called twice for each, though there
are some n^3/6 states. The other calls are the check on real letters, which ``run.Trail`` explains::

    sage: from sage_sortidx import *
    sage: calls = []
    sage: def step(state, x):
    ....:     calls.append(type(x).__name__)
    ....:     return x, state[1] + (state[0] is not None and state[0] > x)
    sage: des = fold_over_letters(step, (None, 0), lambda state: state[1])
    sage: PlainPermutations(30).distribution(des) == PlainPermutations(30).distribution('des')
    True
    sage: calls.count('HiddenLetter')
    59
"""

from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...runtime.progress import watched
from ...statistics.own.folds import Fold, fingerprint, letters_in, with_letters
from ...statistics.own.hidden_letters import Hidden, HiddenLetter, Spy
from ...windows.blocks import Array, integer_type
from ...windows.family import Family, Word
from ...windows.rows import renumbered
from ..meter import Meter
from .parts import Moves, Part

#: What the letters of each fold show besides their order: pairs of a fold and 'value' or 'place'.
Shown = frozenset[tuple[Fold, str]]


class Undisclosed(Exception):
    """A fold has asked for something that its letters do not show."""

    def __init__(self, fold: Fold, what: str) -> None:
        self.asked: Shown = frozenset([(fold, what)])


class _Outcome(NamedTuple):
    shape: int
    #: Where each letter of the new shape comes from: its index in the old one, or -1 if it is new.
    origins: list[int]


class Folded(Part):
    """Its columns are the shape, and then each letter's number. At the end, they give the value."""

    def __init__(self, fold: Fold, family: Family, shown: Shown, meter: Meter) -> None:
        self._fold, self._family, self._meter = fold, family, meter
        self._spy = Spy(family, (fold, "value") in shown)
        self._keeps_places = (fold, "place") in shown
        self._shapes, self._numbers = [fold.start], {fingerprint(fold.start): 0}
        #: The outcomes that hold at every place, by shape, position and color.
        self._outcomes: dict[tuple[int, ...], _Outcome] = {}
        self.columns = [np.zeros(1, np.intp)]
        self.values: list[Any] = []

    def prepare(self, place: int) -> None:
        self.bytes_per_move = 30 + 6 * len(self.columns)

    def _outcome(self, place: int, shape: int, position: int, color: int) -> _Outcome:
        """Call the step. Hidden letters have the numbers 2, 4, ..., and the new one an odd one."""
        spy = self._spy
        spy.has_shown_place = self._keeps_places
        new = HiddenLetter(
            spy, position + 1 if spy.shows_values else 2 * position + 1, color, place + 1
        )
        state = spy.call(self._fold.stepped, self._shapes[shape], new)
        letters = {letter.number: letter for letter in letters_in(state)}
        held = sorted(letters)
        # One object for each letter, as a step may ask whether two are the same by "is".
        remembered = {
            k: HiddenLetter(
                spy,
                k if spy.shows_values else 2 * i,
                letters[k].color,
                letters[k].known_place if self._keeps_places else None,
            )
            for i, k in enumerate(held, 1)
        }
        state = with_letters(state, lambda x: remembered[x.number]) if held else state
        number = self._numbers.setdefault(fingerprint(state), len(self._shapes))
        if number == len(self._shapes):
            self._shapes.append(state)
            self._meter.held_bytes += self._meter.prices.fold_state_bytes
        found = _Outcome(
            number, [] if spy.shows_values else [-1 if k % 2 else k // 2 - 1 for k in held]
        )
        if not spy.has_shown_place:
            self._outcomes[shape, position, color] = found
        return found

    def _outcomes_of(self, moves: Moves, positions: Array) -> tuple[list[_Outcome], Array]:
        """Return the distinct outcomes, and the index of each move's."""
        sizes = len(self._shapes), int(positions.max()) + 1, self._family.r
        shapes = self.columns[0][moves.sources]
        distinct, indices = renumbered((shapes * sizes[1] + positions) * sizes[2] + moves.colors)
        cases = list(
            zip(*(part.tolist() for part in np.unravel_index(distinct, sizes)), strict=True)
        )
        calls = sum(case not in self._outcomes for case in cases)
        self._meter.spend(
            calls * self._meter.prices.fold_call, calls * self._meter.prices.fold_state_bytes
        )
        found = [
            self._outcomes.get(case) or self._outcome(moves.place, *case)
            for case in watched(cases, "steps of the fold")
        ]
        return found, indices

    def after(self, moves: Moves) -> list[Array]:
        try:
            return self._after(moves)
        except Hidden as asked:
            raise Undisclosed(self._fold, str(asked)) from None

    def _after(self, moves: Moves) -> list[Array]:
        """Find each new letter's position among the held ones, and then apply the outcome."""
        left, dtype = self._family.n - 1 - moves.place, integer_type(self._family.n)
        ranks = moves.ranks.astype(dtype)
        # The old letters; one that fills the columns of a short shape; and the new letter.
        below = np.empty((len(self.columns) + 1, len(ranks)), dtype)
        below[-2], below[-1], positions = left, ranks, np.zeros(len(ranks), dtype)
        for row, column in zip(below, self.columns[1:], strict=False):
            column.take(moves.sources, out=row)
            is_above = row > ranks
            row -= is_above
            positions += ~is_above
        outcomes, indices = self._outcomes_of(
            moves, moves.values if self._spy.shows_values else positions
        )
        shapes = [outcome.shape for outcome in outcomes]
        if not left:
            return [np.array(self._finished(shapes))[indices]]
        origins = np.full((max(len(o.origins) for o in outcomes), len(outcomes)), -2)
        for k, outcome in enumerate(outcomes):
            origins[: len(outcome.origins), k] = outcome.origins
        starts, offsets = origins % len(below) * len(ranks), np.arange(len(ranks))
        return [np.array(shapes)[indices], *(below.take(row[indices] + offsets) for row in starts)]

    def _finished(self, shapes: list[int]) -> list[int]:
        """Set the ``values``, and return the index of each shape's."""
        values = {
            k: self._spy.call(self._fold.value, self._shapes[k]) for k in dict.fromkeys(shapes)
        }
        numbers: dict[Any, int] = {}
        indices = [numbers.setdefault(values[shape], len(numbers)) for shape in shapes]
        self.values = list(numbers)
        if self._spy.has_hashed:
            self._try_real_letters()
        return indices

    def _try_real_letters(self) -> None:
        """A hidden letter is never in ``{7}``, but the letter 7 reports that mistake."""
        values = list(range(1, self._family.n + 1))
        for k, color in product(values, range(min(self._family.r, 2))):
            self._fold(self._family, Word(values[k:] + values[:k], [color] * len(values)))
