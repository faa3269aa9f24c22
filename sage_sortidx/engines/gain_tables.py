"""
What the next letter may be, and what it adds to a statistic, as tables.

ALGORITHM:

The terms of letters, of runs and of records are each looked up. A term h(x, y) of pairs cannot be,
as the state forgets where the earlier letters stand. Where only ranks are known, h may read the
order and x alone: a letter of rank k has k later letters below it, and the others above. Where the
values are known, h must *split* as A(x, the value of y) + B(y, the value of x). Then a new letter
gains A for each unused value, and B for each used one.

EXAMPLES:

A letter of rank k makes k inversions, so the first of four gains from 0 to 3::

    sage: from sage_sortidx.engines.gain_tables import *
    sage: from sage_sortidx.statistics.named.summands import BASE_INV
    sage: gains = Gains([BASE_INV], Setting(Family(1, 1, 4), knows_values=False), 6r, 'inv')
    sage: gains.highs.tolist()
    [3, 2, 1, 0]
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import prod
from typing import NamedTuple

import numpy as np

from ..runtime.limits import Obstacle
from ..statistics.reading_terms import Operand
from ..statistics.terms import PlacedLetter, Term, TermKind
from ..windows.blocks import Array, IntegerType, without_idle_axes
from ..windows.board import Board
from ..windows.family import Family
from ..windows.rows import renumbered

#: Some maps, of which the first acts first. They take the window that is read to the element.
Maps = tuple[str, ...]
#: These let places and values change roles, and take a Ferrers shape to another.
TRANSPOSING = "inverse", "reverse_complement"
#: The most entries in one table.
MAX_TABLE = 10**7
#: A statistic with a longer range has few of its values, and goes into the state.
LONGEST_AXIS = 2**13


def allowed_values(board: Board, maps: Maps) -> Array:
    """Return by place and value what the board allows in the window that is read."""
    allowed = np.arange(board.family.n) < np.array(board.shape)[:, None]
    return allowed.T[::-1, ::-1] if maps == TRANSPOSING else allowed


class Setting(NamedTuple):
    family: Family
    knows_values: bool
    #: The window's total color, for the terms that read it.
    total: int = 0
    #: Whether to forget the colors that a table turns out to ignore.
    forgets_colors: bool = False


def needs_no_values(term: Term) -> bool:
    """Return whether the ranks of the letters are enough for a term."""
    if term.by_values or not term.reads.only_compares:
        return False
    return not term.is_pair or 1 not in term.reads.places | term.reads.colors


def _evaluated(term: Term, places: Array, values: Array, colors: Array, total: int) -> Array:
    """Call a term once, on a grid of all these places, values and colors."""
    if term.is_pair:
        axes = np.ix_(*[places, values, colors] * 2)
        letters = [PlacedLetter(axes[k], axes[k + 1], axes[k + 2], total) for k in (0, 3)]
    else:
        axes = np.ix_(places, *[values, colors] * term.width)
        letters = [
            PlacedLetter(axes[0] + k, axes[2 * k + 1], axes[2 * k + 2], total)
            for k in range(term.width)
        ]
    table = np.asarray(term.function(*letters))
    return table.reshape(table.shape or (1,) * len(axes))


def _table(term: Term, setting: Setting, dtype: IntegerType, name: str) -> Array:
    """
    Return a term by its first place, then by each letter's value and color; a pair has the second
    place before the second letter. An axis that does not matter may have length 1.
    """
    r, _, n, _ = setting.family
    places = np.arange(1, n + 2 - term.width + term.is_pair)
    values = np.arange(1, 1 + (n if setting.knows_values else term.width))
    too_large = Obstacle(f"the table for {name} would be too large")
    if (n if term.is_pair else 1) * n * (len(values) * min(r, 2)) ** term.width > MAX_TABLE:
        raise too_large
    # Two colors show whose colors matter.
    table = _evaluated(term, places, values, np.arange(min(r, 2)), setting.total)
    colored = table.shape[2::3] if term.is_pair else table.shape[2::2]
    if r > 2 and max(colored) > 1:
        if n * prod(table.shape[1:]) * (r / 2) ** colored.count(2) > MAX_TABLE:
            raise too_large
        table = _evaluated(term, places, values, np.arange(r), setting.total)
    return (table.astype(np.int8) if table.dtype == bool else table).astype(dtype) * term.factor


def _split(pairs: Array, n: int, name: str) -> tuple[Array, Array]:
    """
    Write h(x, y) as A(x, the value of y) + B(y, the value of x), and return A and B.

    Any place can precede the last and follow the first, so those two fix the candidates.
    """
    pairs = np.broadcast_to(pairs, (n, n, pairs.shape[2], n, n, pairs.shape[5]))
    earlier = pairs[:, :, :, -1:, :, :1]
    later = pairs[:1, :, :1] - earlier[:1, :, :1]
    i, v, _, j, w, _ = np.ix_(*map(range, pairs.shape))
    if ((pairs != earlier + later) & (i < j) & (v != w)).any():
        raise Obstacle(f"the pairs of {name} do not split")
    differs = (1 - np.eye(n, dtype=np.int64))[None, :, None, :]
    return earlier[:, :, :, 0, :, 0] * differs, later[0, :, 0].transpose(1, 2, 3, 0) * differs


def _by_place(extreme: Callable[..., Array], table: Array) -> list[int]:
    return list(extreme(table.reshape(len(table), -1), axis=1).tolist())


class Gains:
    """The statistic is ``offset`` plus ``unit`` times the sum of the gains."""

    def __init__(self, terms: Sequence[Term], setting: Setting, top: int, name: str) -> None:
        self._setting, (r, _, n, _) = setting, setting.family
        dtype = np.int64 if max([top, *(abs(t.factor) for t in terms)]) * 8 * n < 2**62 else object
        tables: dict[TermKind, Operand] = defaultdict(int)
        for term in (term.by_places() for term in terms if term.width <= n):
            if term.by_values:
                raise Obstacle(f"{name} reads three or more letters in the order of their values")
            tables[term.kind] = tables[term.kind] + _table(term, setting, dtype, name)
        #: By place, value and color. Where the values are not known, that axis has length 1.
        self.letter = np.zeros((n, n if setting.knows_values else 1, r), dtype) + tables.pop(1, 0)
        #: The same, and by a value: what is added if that value has been used.
        self.of_used: Array | None = None
        #: By place and color: what is added for each unused value below the letter's.
        self.of_rank: Array | None = None
        #: For each width: by the last place, and then by the value and the color of each letter.
        self.runs: dict[int, Array] = {}
        self.records: dict[tuple[int, int], Array] = {}
        self._start_letters_at_zero()
        for kind, table in tables.items():
            if isinstance(kind, str):
                self._add_pairs(table, name)
            elif isinstance(kind, tuple):
                self._add_records(kind, table)
            else:
                self._add_runs(kind, table)
        self._divide_by_unit()

    def _start_letters_at_zero(self) -> None:
        lows, highs = (np.array(_by_place(f, self.letter), object) for f in (np.min, np.max))
        self.offset = lows.sum()
        self.letter -= lows.astype(self.letter.dtype)[:, None, None]
        #: Bounds on the gain at each place.
        self.lows, self.highs = lows - lows, highs - lows

    def _widen(self, table: Array, repeats: Array | int = 1) -> None:
        """Let the bounds at each place take in so many entries of a table."""
        self.lows += np.array(_by_place(np.min, table), object) * repeats
        self.highs += np.array(_by_place(np.max, table), object) * repeats

    def _add_pairs(self, pairs: Array, name: str) -> None:
        """Charge each pair to one of its letters, by a split or else by the rank of the first."""
        r, _, n, _ = self._setting.family
        earlier, later = np.arange(n).astype(object), np.arange(n)[::-1].astype(object)
        if self._setting.knows_values:
            to_later, to_earlier = _split(pairs, n, name)
            self.letter += to_later.sum(axis=3)
            self.of_used = np.broadcast_to(to_earlier - to_later, (n, n, r, n))
            self._widen(to_later, later)
            self._widen(to_earlier, earlier)
            return
        pairs = np.broadcast_to(pairs[:, :, :, -1, :, 0], (n, 2, r, 2))
        falls, rises = pairs[:, 1, :, 0], pairs[:, 0, :, 1]
        self.letter += (rises * later.astype(rises.dtype)[:, None])[:, None]
        self.of_rank = falls - rises
        self._widen(np.stack([falls, rises], axis=1), later)

    def _add_records(self, corner: tuple[int, int], table: Array) -> None:
        self.records[corner] = table = np.broadcast_to(table, self.letter.shape)
        self._widen(np.stack([table, np.zeros_like(table)], axis=1))

    def _add_runs(self, width: int, table: Array) -> None:
        if self._setting.forgets_colors:
            table = without_idle_axes(table, range(2, table.ndim, 2))
        table = np.broadcast_to(table, (len(self.letter) + 1 - width, *table.shape[1:]))
        self.runs[width] = np.concatenate([np.zeros_like(table[:1])] * (width - 1) + [table])
        self._widen(self.runs[width])

    def _divide_by_unit(self) -> None:
        """Take the gcd out of all the gains, which shortens the axis of the counts."""
        of_pairs = [table for table in (self.of_used, self.of_rank) if table is not None]
        tables = [self.letter, *self.runs.values(), *self.records.values(), *of_pairs]
        values = np.unique(np.concatenate([renumbered(table.ravel())[0] for table in tables]))
        self.unit = unit = int(np.gcd.reduce(np.append(values, 0))) or 1
        self.lows, self.highs = -(-self.lows // unit), self.highs // unit
        self.letter = self.letter // unit
        self.of_used = None if self.of_used is None else self.of_used // unit
        self.of_rank = None if self.of_rank is None else self.of_rank // unit
        self.runs = {width: table // unit for width, table in self.runs.items()}
        self.records = {corner: table // unit for corner, table in self.records.items()}
        self._kinds, self._per_place = len(values), len(tables) + len(self.letter) * len(of_pairs)
