"""
Read a window by its cycles, so that cyc mixes with any sums over letters.

ALGORITHM:

Write each cycle from its largest value, and the cycles by rising maxima: this is Foata's
fundamental transformation [FS1970]_. A state holds the set of the values written, and the last one.
The open cycle began at the greatest value of that set. So a smaller value v adds the letter v, at
the place that the last value names. A larger one first closes the cycle, by the greatest value at
that place, and opens another. The color that comes with a value is that of the letter at its place.

EXAMPLES:

The word 2 4 1 3 stands for the cycles (2)(4 1 3). Its 4 adds the letter 2 at place 2; its 1 adds 1
at place 4; its 3 adds 3 at place 1; and the end adds 4 at place 3. So the window is 3 2 4 1. Among
the six long cycles of S_4, only (1 4 3 2) takes no i to i + 1 mod 4::

    sage: from sage_sortidx import *
    sage: next_one = sum_over_letters(lambda x: (x.value - x.place) % x.n == 1)
    sage: PlainPermutations(4).where({next_one: 0}, cyc=1).cardinality(algorithm='transfer')
    1
"""

from collections.abc import Sequence

import numpy as np

from ...runtime.limits import Obstacle
from ...statistics import Statistic, member
from ...statistics.terms import Term
from ...windows.blocks import Array, without_idle_axes
from ..gain_tables import Setting
from .parts import Moves
from .prefixes import Needs, Prefix
from .reading import Reading
from .term_gains import TermGains

CYCLES = member("cyc"), member("cyc", "*")


def _greatest_used(prefix: Prefix, moves: Moves) -> Array:
    assert prefix.used is not None
    is_used = prefix.used.is_used
    return (is_used.shape[1] - 1 - is_used[:, ::-1].argmax(axis=1))[moves.sources]


class _LetterGains(TermGains):
    """A sum over letters. Each value but the first adds one letter, and the last adds two."""

    def __init__(self, terms: Sequence[Term], setting: Setting, top: int, name: str) -> None:
        super().__init__(terms, setting, top, name)
        self._table, n = without_idle_axes(self.letter, [2]), setting.family.n
        letters = np.array([(k > 0) + (k == n - 1) for k in range(n)], object)
        self.lows, self.highs = 0 * letters, int(self._table.max()) * letters

    @property
    def needs(self) -> Needs:
        return Needs(values=1, colors=int(self._table.shape[2] > 1))

    def allowed_letters(self, least: int, most: int) -> Array:
        return np.ones(self.letter.shape, bool)

    def at(self, prefix: Prefix, moves: Moves) -> Array:
        table, gain = self._table, np.zeros(len(moves.sources), self._table.dtype)
        has_colors = table.shape[2] > 1
        if moves.place:
            (last,) = (column[moves.sources] for column in prefix.last_values.columns)
            color = prefix.last_colors.columns[0][moves.sources] if has_colors else 0
            gain += table[last, np.minimum(moves.values, _greatest_used(prefix, moves)), color]
        if moves.place == len(table) - 1:
            gain += table[moves.values, -1, moves.colors if has_colors else 0]
        return gain


class _CycleGains(TermGains):
    """The cycle of n is sure to come. Counted in advance, it lets a cap rule out the others."""

    def __init__(self, setting: Setting) -> None:
        super().__init__([], setting, 0, "cyc")
        self.offset, self.highs = 1, np.ones(setting.family.n, object)

    def outcomes(self, places: int) -> int:
        return places + 1

    def allowed_letters(self, least: int, most: int) -> Array:
        return np.ones(self.letter.shape, bool)

    def at(self, prefix: Prefix, moves: Moves) -> Array:
        opens = moves.values > _greatest_used(prefix, moves) if moves.place else True
        return (opens & (moves.values < len(self.letter) - 1)).astype(np.int64)


class CycleReading(Reading):
    """It only counts."""

    def _terms_of(self, statistic: Statistic) -> list[Term]:
        if statistic in CYCLES:
            return []
        terms = self.tracked.terms(statistic)
        if any(term.kind != 1 or term.reads_total for term in terms):
            raise Obstacle(f"beside cyc it takes only sums over letters, and not {statistic.name}")
        return terms

    def _gains(self, total: int) -> dict[Statistic, TermGains]:
        if self.folds or any(self.way.patterns) or not self.tracked.board.is_whole_group:
            raise Obstacle("beside cyc it takes no fold, no pattern and no Ferrers shape")
        setting = Setting(self.family, knows_values=True)
        return {
            s: _CycleGains(setting)
            if s in CYCLES
            else _LetterGains(terms, setting, self._top(s), s.name)
            for s, terms in self.terms.items()
        }
