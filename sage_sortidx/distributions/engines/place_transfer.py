"""
The transfer over places, for the descent statistics on a whole group.

Build the window from the left. At place j choose the color, and the rank k of the value among the
first j; the values rise exactly when k is above the rank before. So the state is the last rank and
color. For the descent at 0 and for p > 1 it also has a *memory*: the total color, and whether the
leading color is nonzero. Polynomials are held as in the transfer over a code.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import Any

from sage.rings.integer import Integer

from ...statistics import Kind, Rule, Side, Statistic
from ...statistics.characters import character_in
from ...words import descents
from ...words.board import Board
from ...words.codes import entry_weight
from ...words.descents import DescentSum
from ...words.family import Family
from .. import Counts
from ..progress import progress
from .code_entries import Cell, added
from .monomials import Layout, Required, Sum, add_to, coefficients

#: What these add at a place depends on its rank and color alone.
_BY_RANK = Rule.COLORED, Rule.COLOR, Rule.CHARACTER

#: By the memory and the last color, a sum for each rank.
States = dict[tuple[int, bool, int], list[Sum]]


def _is_ell(statistic: Statistic) -> bool:
    return statistic.rule is Rule.WEIGHT and statistic.definition.side is Side.LENGTH


def _is_left_maxima(statistic: Statistic) -> bool:
    """The places of the maxima are known as they come, and their values are not."""
    return statistic.rule is Rule.RECORD_PLACE or (statistic.reads_records and statistic.is_size)


def _is_descent_set(statistic: Statistic) -> bool:
    return statistic.definition.evaluate is descents.descent_set


def _descent_sum(statistic: Statistic) -> DescentSum | None:
    function = statistic.definition.evaluate
    return function if isinstance(function, DescentSum) else None


def _counts_zero(statistic: Statistic) -> bool:
    return _is_descent_set(statistic) or getattr(_descent_sum(statistic), "counts_zero", False)


def why_places_fail(board: Board, statistics: Sequence[Statistic]) -> str | None:
    """Return the reason that the transfer over places is not valid, or None."""
    for s in statistics:
        tests = _is_ell, _is_left_maxima, _is_descent_set, _descent_sum
        if s.maps or not (s.rule in _BY_RANK or any(test(s) for test in tests)):
            return f"the transfer over places does not give {s.name}"
    return None if board.is_whole_group else "the transfer over places needs a whole group"


def memory_size(family: Family, statistics: Sequence[Statistic]) -> tuple[int, int]:
    """Return the modulus of the total color, and the number of states of the leading color."""
    counts_zero = any(map(_counts_zero, statistics))
    needs_total = family.p > 1 and (counts_zero or any(map(_is_ell, statistics)))
    return family.r if needs_total else family.p, 1 + counts_zero


class _Walk:
    """What each step adds to the statistics."""

    def __init__(self, board: Board, statistics: Sequence[Statistic], required: Required) -> None:
        self.family = family = board.family
        self.statistics = statistics
        tops = {s: s.top(family) or 0 for s in statistics if s.kind is Kind.NUMBER}
        self.layout = Layout(family, statistics, tops, required, dense=1)
        # In bytes. No coefficient exceeds the size of G(r,1,n), so none spills into the next.
        self.width = (board.size * family.p).bit_length() // 8 + 1
        self.modulus, leading_states = memory_size(family, statistics)
        self.counts_zero = leading_states > 1

    def _of_letter(self, statistic: Statistic, j: int, k: int, color: int) -> Any:
        family = self.family
        if _is_ell(statistic):
            return entry_weight(family, j, k, color) if family.p == 1 or j > 1 else 0
        if descent_sum := _descent_sum(statistic):
            return descent_sum.first_term(color) if j == 1 else 0
        if _is_descent_set(statistic):
            return None
        if chi := character_in([statistic]):
            return chi.exponent(j - k, color)
        cell = Cell(j, range(k, k + 1), range(color, color + 1))
        return added(statistic, family, Side.LENGTH, cell, is_record=k == j)

    def _of_pair(self, statistic: Statistic, i: int, *pair: Any) -> Any:
        if descent_sum := _descent_sum(statistic):
            return descent_sum.term(self.family.r, i, *pair)
        is_member = _is_descent_set(statistic) and descents.falls_in_length_order(*pair)
        return (0, i) if is_member else None

    def _of_memory(self, statistic: Statistic, total: int, leading: bool) -> Any:
        if _is_ell(statistic) and self.family.p > 1:
            return total // self.family.p
        is_descent = _counts_zero(statistic) and descents.zero_is_descent(
            self.family, leading, total
        )
        return (0, 0) if is_descent else None

    def _monomial(self, gain: Any, *arguments: Any) -> tuple[int, int]:
        return self.layout.monomial((s, gain(s, *arguments)) for s in self.statistics)

    def _add_multiple(self, total: Sum, part: Sum, key_gain: int, exponent_gain: int) -> None:
        bits = 8 * self.width * exponent_gain
        for key, packed in part.items():
            key, term = (key + key_gain) % self.layout.modulus, packed << bits if bits else packed
            total[key] = total[key] + term if key in total else term

    def start(self) -> States:
        states: States = {}
        for color in range(self.family.r):
            first: Sum = {}
            self._add_multiple(
                first, {0: Integer(1)}, *self._monomial(self._of_letter, 1, 1, color)
            )
            states[color % self.modulus, self.counts_zero and color != 0, color] = [first]
        return states

    def step(self, states: States, j: int) -> States:
        """Choose the letter at place ``j``. This empties ``states``, to save memory."""
        colors = range(self.family.r)
        letters = [[self._monomial(self._of_letter, j, k + 1, c) for k in range(j)] for c in colors]
        following: States = defaultdict(lambda: [{} for _ in range(j)])
        while states:
            (total, leading, left), by_rank = states.popitem()
            # For each new rank, the sums over the old ranks that it falls from, and rises from.
            sums = _running_sums(by_rank[::-1])[::-1], _running_sums(by_rank)
            for right, rises in product(colors, (False, True)):
                if j == 2 and self.counts_zero:
                    leading = descents.leading_color(self.family, rises, left, right) != 0
                key, exponent = self._monomial(self._of_pair, j - 1, rises, left, right)
                targets = following[(total + right) % self.modulus, leading, right]
                for target, part, gains in zip(targets, sums[rises], letters[right], strict=True):
                    self._add_multiple(target, part, key + gains[0], exponent + gains[1])
        return {
            state: [self.layout.pruned(part, 1, j - 1) for part in by_rank]
            for state, by_rank in following.items()
        }

    def finish(self, states: States) -> Sum:
        result: Sum = {}
        for (total, leading, _), by_rank in states.items():
            if total % self.family.p == 0:
                gains = self._monomial(self._of_memory, total, leading)
                for part in by_rank:
                    self._add_multiple(result, part, *gains)
        return result


def _running_sums(parts: Sequence[Sum]) -> list[Sum]:
    sums: list[Sum] = [{}]
    for part in parts:
        sums.append(dict(sums[-1]))
        add_to(sums[-1], part)
    return sums


def count_by_places(board: Board, statistics: Sequence[Statistic], required: Required) -> Counts:
    n, walk = board.family.n, _Walk(board, statistics, required)
    if not n:
        return walk.layout.unpack([(0, [(0, 1)])])
    states = walk.start()
    with progress(n - 1, "places") as advance:
        for j in range(2, n + 1):
            states = walk.step(states, j)
            advance(1)
    result = walk.finish(states)
    return walk.layout.unpack((key, coefficients(part, walk.width)) for key, part in result.items())
