"""
A fold over a code, as a finite automaton.

ALGORITHM:

The entries of a code are independent, so whatever state the fold is in after j - 1 entries, any
entry j may follow. Call the step once for each such state and entry, and number the states that
come out. This gives a table for each j, and the last one leads to the fold's values. The transfer
follows these tables, and enumeration looks up a whole block in them, with no further call.

EXAMPLES:

Let the state be the greatest place so far. The third entry may be 1, 2 or 3, and the two states
before it have the numbers 0 and 1::

    sage: from sage_sortidx.statistics.own.tables.automata import *
    sage: fold = Fold(lambda top, x: max(top, x.value), 0, None, 'top', True)
    sage: automaton = AutomatonBuilder(fold, Family(1r, 1r, 3r)).finished(lambda *sizes: True)
    sage: automaton.tables[2][:, :, 0].tolist(), automaton.outcomes
    ([[0, 1, 2], [1, 1, 2]], [1, 2, 3])
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....runtime.interrupts import uncollected
from ....runtime.progress import watched
from ....windows.blocks import Array, integer_type
from ....windows.codes import entry_colors
from ....windows.family import Family, Word
from ... import Kind, Nature, Statistic
from ...kernels.of_block import Kernels
from ..folds import Fold, common_type, fingerprint, letters_in
from ..letters import user_letter

#: It says whether to go on, given the least number of calls still to come and the states in hand.
Affordable = Callable[[float, int], bool]
#: The states from so many calls are numbered together. More would leave the processor's cache.
CALLS_AT_ONCE = 500


@dataclass(frozen=True, eq=False)
class Automaton(Statistic):
    """Each table is indexed by state, place less 1, and color. The last indexes ``outcomes``."""

    name: str
    tables: list[Array]
    outcomes: list[Any]
    kind, nature = Kind.ANY, Nature.NUMBERED

    def top(self, family: Family) -> int:
        return len(self.outcomes)

    def plain(self, family: Family, number: int) -> Any:
        return self.outcomes[number]

    def evaluate(self, family: Family, window: Word) -> Any:
        state = 0
        for table, place, color in zip(self.tables, *window, strict=True):
            state = table[state, place - 1, color]
        return self.outcomes[state]

    def columns(self, kernels: Kernels) -> list[Array]:
        states, (_, places, colors) = np.zeros((1, 1), np.intp), kernels.block
        for j, table in enumerate(self.tables):
            states = table[states, places[j, :, None] - 1, colors[j]]
        return [states]


class _Reached:
    """The distinct states after one entry, in the order in which they are met."""

    def __init__(self) -> None:
        self.states = list[Any]()
        #: While all have one type, a state is its own key. After that, its fingerprint is.
        self.common_type: Any = None
        self._numbers: dict[Any, int] = {}

    def _keys(self, states: list[Any]) -> list[Any]:
        if not self.states:
            self.common_type = common_type(states)
        elif self.common_type and common_type(states) != self.common_type:
            self.common_type = None
            self._numbers = {fingerprint(state): k for k, state in enumerate(self.states)}
        return states if self.common_type else list(map(fingerprint, states))

    def numbers(self, states: list[Any]) -> list[int]:
        """Return the number of each state, and keep those that are new."""
        known, found = self.states, []
        for key, state in zip(self._keys(states), states, strict=True):
            if (number := self._numbers.setdefault(key, len(known))) == len(known):
                known.append(state)
            found.append(number)
        return found


def _check(states: list[Any]) -> None:
    for state in states:
        list(letters_in(state))  # which says what a state may hold


class AutomatonBuilder:
    """It keeps what it has built, in case it is asked again with more to spend."""

    def __init__(self, fold: Fold, family: Family) -> None:
        self._fold, self._family = fold, family
        self._states, self._tables = [fold.start], list[Array]()
        self._may_hold_letters = True
        self._automaton: Automaton | None = None

    def _read_entry(self, j: int) -> None:
        """Step each state by each choice for entry ``j``, and number the states that come out."""
        family, colors = self._family, entry_colors(self._family, j)
        entries = [user_letter(family, j, c, e, True) for c in range(1, j + 1) for e in colors]
        reached, targets, batch = _Reached(), list[int](), CALLS_AT_ONCE // len(entries) + 1
        for start in watched(range(0, len(self._states), batch), "batches of the fold's states"):
            states = self._fold.all_stepped(self._states[start : start + batch], entries)
            try:
                targets += reached.numbers(states)
            except TypeError:
                _check(states)
                raise
        self._may_hold_letters = not reached.common_type
        if self._may_hold_letters and j < family.n:  # a last state is checked with its value
            _check(reached.states)
        table = np.zeros((len(self._states), j, family.r), integer_type(len(reached.states)))
        table[:, :, :: colors.step] = np.reshape(targets, (len(self._states), j, -1))
        self._states = reached.states
        self._tables.append(table)

    def finished(self, allows: Affordable) -> Automaton | None:
        """Return the automaton, or None once it is too large. States seldom grow fewer."""
        r, _, n, _ = self._family
        for j in range(len(self._tables) + 1, n + 1):
            if not allows(len(self._states) * r * (n + j) * (n - j + 1) / 2, len(self._states)):
                return None
            with uncollected():
                self._read_entry(j)
        if self._automaton is None:
            numbers: dict[Any, int] = {}
            values = (self._fold.value(state, self._may_hold_letters) for state in self._states)
            ends = [numbers.setdefault(value, len(numbers)) for value in values]
            last = [
                np.array(ends, integer_type(len(numbers)))[table] for table in self._tables[-1:]
            ]
            self._automaton = Automaton(self._fold.name, self._tables[:-1] + last, list(numbers))
            self._states = []
        return self._automaton
