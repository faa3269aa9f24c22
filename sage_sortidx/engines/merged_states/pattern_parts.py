"""
The part of a state that holds the threats of some patterns.

ALGORITHM:

To avoid patterns, a state holds a set of threats, and a move that completes one is not allowed. We
discard the dominated partial occurrences, which can only be completed if another is, so that more
prefixes merge. To name a
set whatever it holds of those, we take its *closure*: the bits of all the threats that it makes
needless. A move's closure is the OR of its threats' closures, which are tabulated.

To count occurrences, a state holds the multiplicity of every threat, and none is needless.

EXAMPLES:

For 132 only the threat of the least letter so far matters, so there are about n^2/2 states::

    sage: from sage_sortidx import *
    sage: PlainPermutations(60).avoiding('132').cardinality() == catalan_number(60)
    True
"""

from collections.abc import Iterable
from math import comb, prod

import numpy as np

from ...windows.blocks import FLOAT_BITS, Array, integer_type, matrix_product
from ...windows.family import Family
from ...windows.rows import classes, distinct_rows, grouped
from ..meter import Meter
from .parts import Moves, Part
from .prefixes import Needs, Prefix
from .threats import Tail, Tails


class _Threatened(Part):
    """Its one column numbers the *memories*: the distinct collections of threats."""

    def __init__(self, patterns: Iterable[Tail], family: Family, meter: Meter) -> None:
        self._tails, self._family, self._meter = Tails(patterns, family), family, meter
        self._threats, self.columns = self._tails.first_threats(), [np.zeros(1, np.intp)]

    def prepare(self, place: int) -> None:
        cells = len(self._threats.tails) * (self._family.n - place) * self._family.r
        self._meter.spend(
            len(self._tails) * self._meter.prices.tail + cells * self._meter.prices.edge,
            cells * 200,
        )
        self._next = found = self._tails.successors(self._threats, place)
        fits = (found.head_colors[:, None] == np.arange(self._family.r))[:, None]
        #: By threat, rank and color.
        self._advancing = np.where(fits, found.advancing[:, :, None], -1)
        self._occurrences = fits * found.occurrences[:, :, None]


def _with_blank(table: Array, blank: int = 0) -> Array:
    """Append a row, which the index -1 then reads."""
    return np.concatenate([table, np.full((1, *table.shape[1:]), blank, table.dtype)])


def _as_words(truths: Array) -> Array:
    padded = np.zeros((len(truths), (truths.shape[1] // 64 + 1) * 64), bool)
    padded[:, : truths.shape[1]] = truths
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


def _undominated(members: Array, needless_by: Array) -> Array:
    """Blank each threat that another in its column makes needless, by the bits of that other."""
    needless = np.zeros((members.shape[1], needless_by.shape[1]), needless_by.dtype)
    for threats in members:
        needless |= needless_by.take(threats, axis=0)
    columns = np.arange(members.shape[1])
    is_needless = needless.view(np.uint8)[columns, members >> 3] >> (members & 7) & 1
    members[is_needless > 0] = -1
    return members


def _packed(members: Array) -> Array:
    """
    Blank the repeats in each column, sort it, and drop the rows that hold nothing but blanks.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_sortidx.engines.merged_states.pattern_parts import _packed
        sage: _packed(np.array([[4, 2], [-1, 0], [4, -1]], int)).tolist()
        [[-1, 0], [4, 2]]
    """
    members.sort(axis=0)
    members[:-1][members[:-1] == members[1:]] = -1
    members.sort(axis=0)
    return members[-max(int((members >= 0).sum(axis=0).max()), 1) :]


class Avoided(_Threatened):
    def __init__(self, patterns: Iterable[Tail], family: Family, meter: Meter) -> None:
        super().__init__(patterns, family, meter)
        #: By slot and memory: a threat, or -1.
        self._members = np.arange(-1, len(self._threats.tails))[:, None]

    def prepare(self, place: int) -> None:
        super().prepare(place)
        count = len(self._next.threats.tails)
        tables = 4 * count**2 + self._advancing.size * (count // 2 + 32)
        self._meter.spend(self._meter.prices.threat_pair * tables, tables)
        self.bytes_per_move = 24 * (count // 64 + 1)

    def allows(self) -> Array:
        is_fatal = _with_blank(self._occurrences > 0)
        is_dead = is_fatal[self._members[0]]
        for threats in self._members[1:]:
            is_dead |= is_fatal[threats]
        return ~is_dead[self.columns[0]]

    def after(self, moves: Moves) -> list[Array]:
        """Number the moves by their closures, and keep one memory for each closure."""
        implications = self._tails.implications(self._next.threats)
        closures = _with_blank(_as_words(implications))
        table = _with_blank(closures[self._next.staying][:, :, None] | closures[self._advancing])
        _, left, r, words = table.shape
        memories, choices = self.columns[0][moves.sources], moves.ranks * r + moves.colors
        found = np.zeros((len(memories), words), table.dtype)
        for threats in self._members:
            rows = threats.astype(np.intp) * (left * r)
            found |= table.reshape(-1, words).take(rows[memories] + choices, axis=0)
        examples, numbers = distinct_rows(found)
        del found  # it is the largest array
        self._move_bytes = self._meter.prices.bare_edge_bytes * len(numbers)
        np.fill_diagonal(implications, False)
        self._remember(moves.only(examples), _with_blank(_as_words(implications)))
        return [numbers]

    def _successors(self, moves: Moves) -> Array:
        """Return, by slot and move, the threats that stay and those that advance."""
        dtype = integer_type(len(self._next.threats.tails))
        # To reduce them takes a few copies.
        cells = 2 * len(self._members) * len(moves.sources)
        passing = 4 * cells * np.dtype(dtype).itemsize
        self._meter.spend(self._meter.prices.threat_pair * cells, passing + self._move_bytes)
        old = self._members[:, self.columns[0][moves.sources]]
        staying = _with_blank(self._next.staying, -1).astype(dtype)[old, moves.ranks]
        advancing = _with_blank(self._advancing, -1).astype(dtype)[old, moves.ranks, moves.colors]
        return np.concatenate([staying, advancing])

    def _remember(self, moves: Moves, needless_by: Array) -> None:
        """Make the memories of these moves, given the bits that each threat makes needless."""
        members = _packed(_undominated(self._successors(moves), needless_by))
        # Keep only the threats that some memory holds, and number them anew.
        is_live = np.zeros(len(needless_by), bool)
        is_live[members] = True
        new_numbers = _with_blank(np.cumsum(is_live[:-1]) - 1, -1).astype(members.dtype)
        self._members, self._threats = new_numbers[members], self._next.threats.only(is_live[:-1])


class Counted(_Threatened):
    """The part for the occurrences of one pattern, which are also its gains."""

    offset, unit, needs = 0, 1, Needs()

    def __init__(self, pattern: Tail, family: Family, meter: Meter) -> None:
        super().__init__([pattern], family, meter)
        self._most = comb(family.n, len(pattern.values))
        self.lows, self.highs = np.zeros(family.n, object), np.full(family.n, self._most, object)
        # A threat comes at most once for each set of places that its matched letters may take.
        bound = comb(family.n, min(len(pattern.values), family.n // 2))
        self._integers = np.int64 if bound < 2**62 else object
        #: By memory and threat. Floats multiply faster, and serve for as long as they are exact.
        self._multiplicities = np.ones(
            (1, len(self._threats.tails)), float if bound < 2**FLOAT_BITS else self._integers
        )

    def outcomes(self, places: int) -> int:
        return self._most * places // self._family.n + 1

    def prepare(self, place: int) -> None:
        super().prepare(place)
        count = len(self._next.threats.tails)
        self._meter.spend(self._advancing.size * count, 8 * len(self._advancing) * count)
        self.bytes_per_move = 24 * count

    def at(self, prefix: Prefix, moves: Moves) -> Array:
        by_move = self._occurrences.reshape(
            len(self._occurrences), prod(self._occurrences.shape[1:])
        )
        found = matrix_product(self._multiplicities, by_move.astype(self._multiplicities.dtype))
        found = found.astype(self._integers).reshape(len(found), -1, self._family.r)
        return found[self.columns[0][moves.sources], moves.ranks, moves.colors]

    def after(self, moves: Moves) -> list[Array]:
        """Each letter acts on the multiplicities by a matrix: a threat stays, and may advance."""
        old, new, r = len(self._threats.tails), len(self._next.threats.tails), self._family.r
        found = np.empty((len(moves.sources), new + 1), self._multiplicities.dtype)
        order, starts = grouped(moves.ranks * r + moves.colors)
        for some in np.split(order, starts[1:-1]):
            rank, color = moves.ranks[some[0]], moves.colors[some[0]]
            step = np.zeros((old, new + 1), np.int8)
            for threats in self._next.staying[:, rank], self._advancing[:, rank, color]:
                step[np.arange(old), threats] += threats >= 0
            before = self._multiplicities[self.columns[0][moves.sources[some]]]
            found[some] = matrix_product(before, step.astype(found.dtype))
        examples, numbers = classes([*found.T]) if found.dtype == object else distinct_rows(found)
        is_live = found[examples].max(axis=0) > 0
        self._multiplicities = found[examples][:, is_live]
        self._threats = self._next.threats.only(is_live[:-1])
        return [numbers]
