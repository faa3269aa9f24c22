"""
Generate the windows on which some statistics take given values, from their codes.

Each entry of a code adds its own amount to such a statistic. So a table of the ways to reach each
sum, entry by entry, numbers the codes that reach the values.
"""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf, log10, prod
from operator import add, le, sub
from typing import Any, NamedTuple

from ...statistics import Kind, Rule, Side, Statistic
from ...words import codes
from ...words.board import Board, scattered
from ...words.family import Family, Letter, Word, word_of
from ..engines.code_entries import Cell, added, open_places, side_of, why_no_code_gives

#: A table with this many steps takes a few seconds to fill.
MAX_STEPS = 5 * 10**6
#: Finding what one choice of an entry adds costs about so many steps.
STEPS_PER_CHOICE = 20

#: A statistic with the plain value that it must take.
Target = tuple[Statistic, Any]
#: One amount for each numerical statistic.
Amounts = tuple[int, ...]


class _Run(NamedTuple):
    """From rank ``start`` on, each of these letters is followed by ``ways`` shorter codes."""

    start: int
    letters: list[Letter]
    rest: Amounts
    ways: int


def _adds_right_member(statistic: Statistic, members: Any, j: int, letter: Any) -> bool:
    if statistic.kind is not Kind.LETTERS:
        return (letter is not None) == (j in members)
    return bool(letter == next((member for member in members if member[1] == j), None))


class _Table:
    def __init__(self, board: Board, targets: Sequence[Target]) -> None:
        self._board, self.side = board, side_of([s for s, _ in targets])
        self._numbers = [s for s, _ in targets if s.kind is Kind.NUMBER]
        self._sets = [(s, value) for s, value in targets if s.kind is not Kind.NUMBER]
        self.goal = tuple(value for s, value in targets if s.kind is Kind.NUMBER)
        self._choices = [self._choices_for(j) for j in range(1, board.family.n + 1)]
        #: For each length, the number of codes with each sum that is not past the goal.
        self._ways = [Counter({(0,) * len(self.goal): 1})]
        for choices in self._choices:
            longer = Counter[Amounts]()
            for before, ways in self._ways[-1].items():
                for gain, letters in choices.items():
                    if all(map(le, after := tuple(map(add, before, gain)), self.goal)):
                        longer[after] += ways * len(letters)
            self._ways.append(longer)
        self.size = self._ways[-1][self.goal]
        self.runs = lru_cache(maxsize=2**14)(self._runs)

    def _added(self, statistic: Statistic, j: int, place: int, color: int) -> Any:
        if statistic.rule is Rule.WEIGHT:
            return codes.entry_weight(self._board.family, j, place, color)
        cell = Cell(j, range(place, place + 1), range(color, color + 1))
        return added(statistic, self._board.family, self.side, cell, False)

    def _choices_for(self, j: int) -> dict[Amounts, list[Letter]]:
        """Group by what they add the letters for entry ``j`` that suit the sets."""
        choices = defaultdict(list)
        for color in codes.entry_colors(self._board.family, j):
            for place in reversed(open_places(self._board, j)):
                if all(
                    _adds_right_member(s, members, j, self._added(s, j, place, color))
                    for s, members in self._sets
                ):
                    gains = [self._added(s, j, place, color) for s in self._numbers]
                    amounts = [1 if isinstance(gain, tuple) else gain or 0 for gain in gains]
                    choices[tuple(amounts)].append((color, place))
        return choices

    def _runs(self, j: int, goal: Amounts) -> tuple[list[int], list[_Run]]:
        """Cut up the codes of length ``j`` that reach ``goal``, by their last entry."""
        start, runs = 0, []
        for gain, letters in self._choices[j - 1].items():
            if ways := self._ways[j - 1][rest := tuple(map(sub, goal, gain))]:
                runs.append(_Run(start, letters, rest, ways))
                start += ways * len(letters)
        return [run.start for run in runs], runs


_table = lru_cache(maxsize=4)(_Table)


@dataclass(frozen=True)
class Generated:
    """It stands in for the board in an enumeration, and has an order of its own."""

    board: Board
    targets: tuple[Target, ...]
    #: Whether other conditions remain, which a filter will apply.
    is_filtered: bool

    @property
    def family(self) -> Family:
        return self.board.family

    @cached_property
    def size(self) -> int:
        return _table(self.board, self.targets).size

    @property
    def log_size(self) -> float:
        return log10(self.size) if self.size else -inf

    def windows(self) -> Iterator[Word]:
        # Neighbors are alike, and would fail a filter by the million.
        return self.windows_at(scattered(self.size) if self.is_filtered else range(self.size))

    def windows_at(self, ranks: Iterable[int]) -> Iterator[Word]:
        table = _table(self.board, self.targets)
        decode = (
            codes.from_sorting_code if table.side is Side.SORTING else codes.from_insertion_code
        )
        for rank in ranks:
            goal, code = table.goal, []
            for j in range(self.family.n, 0, -1):
                starts, runs = table.runs(j, goal)
                start, letters, goal, ways = runs[bisect(starts, rank) - 1]
                index, rank = divmod(rank - start, ways)
                code.append(letters[index])
            values, colors = decode(self.family, word_of(code[::-1]))
            yield Word(tuple(values), tuple(colors))

    def unrank(self, rank: int) -> Word:
        return next(self.windows_at([rank]))

    def rank(self, window: Word) -> int:
        table = _table(self.board, self.targets)
        encode = codes.sorting_code if table.side is Side.SORTING else codes.insertion_code
        code = encode(self.family, window)
        goal, rank = table.goal, 0
        for j, letter in reversed(list(enumerate(code.letters(), 1))):
            (run,) = (run for run in table.runs(j, goal)[1] if letter in run.letters)
            goal, rank = run.rest, rank + run.start + run.letters.index(letter) * run.ways
        return rank


def _is_affordable(family: Family, targets: Sequence[Target]) -> bool:
    sums = prod(
        max(min(value, s.top(family) or 0), 0) + 1 for s, value in targets if s.kind is Kind.NUMBER
    )
    return (sums + STEPS_PER_CHOICE) * family.r * family.n**2 // 2 <= MAX_STEPS


def generated(board: Board, conditions: Sequence[tuple[Any, Any]]) -> Generated | None:
    """Return the fewest windows that a code can single out by some of the conditions, if any."""
    targets = [(s, value) for s, value in conditions if isinstance(s, Statistic)]
    found = []
    for side in Side.SORTING, Side.LENGTH:
        taken: list[Target] = []
        for target in targets:
            statistic = target[0]
            is_given = not why_no_code_gives(board.family, [statistic])
            is_given &= statistic.definition.side is side and not statistic.reads_records
            if is_given and _is_affordable(board.family, [*taken, target]):
                taken.append(target)
        if taken:
            found.append(Generated(board, tuple(taken), len(taken) < len(conditions)))
    return min(found, key=lambda source: source.size, default=None)
