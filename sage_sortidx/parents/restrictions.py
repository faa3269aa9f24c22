"""
The kinds of subset that are no condition of ``where``.

Each is stored as its name and some plain data, so both are part of the format.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import reduce
from operator import and_
from typing import NamedTuple

from ..patterns.avoiders import Avoiders
from ..patterns.containment import braid_patterns, minimal
from ..patterns.pattern import Pattern
from ..results.sets import ValueSet
from ..statistics import member
from ..statistics.cycle_statistics import CycleType, ElementOrder
from ..statistics.cycle_types import CycleTypes
from ..statistics.targets import bounds, is_allowed
from ..subsets.conditions import Condition
from ..subsets.conjugates import Conjugates
from ..subsets.intervals import Interval
from ..subsets.involutions import Involutions
from ..subsets.listed import Listed
from ..subsets.selection import Selection
from ..subsets.source import Source
from ..windows.blocks import Block
from ..windows.board import Board
from ..windows.conjugacy import representatives
from ..windows.family import StoredWord, Word
from ..windows.notation import window_latex, window_text

#: So many patterns or elements are shown.
SHOWN = 6


class Restriction(NamedTuple):
    """What the members must lie in or meet, and how to say so."""

    test: Source | Condition
    text: str
    latex: str


def _written(board: Board, windows: Sequence[StoredWord]) -> tuple[str, str]:
    shown = [Word(*window) for window in windows[:SHOWN]]
    texts = [f"[{window_text(board.family, window)}]" for window in shown]
    formulas = [window_latex(board.family, window) for window in shown]
    if more := len(windows) - len(shown):
        texts, formulas = [*texts, f"... {more} more"], [*formulas, r"\ldots"]
    return ", ".join(texts), r",\; ".join(formulas)


def _involutions(board: Board) -> Restriction:
    return Restriction(Involutions(board), "pi^2 = 1", r"\pi^2 = 1")


def _avoiders(board: Board, patterns: Iterable[StoredWord], globally: bool) -> Avoiders:
    longest = board.family.n * (1 + globally)
    basis = minimal(Word(*pattern) for pattern in patterns if len(pattern[0]) <= longest)
    whole, none = Board.whole(board.family), frozenset[Word]()
    if globally:
        return Avoiders(whole, patterns=none, global_patterns=basis)
    return Avoiders(whole, patterns=basis, global_patterns=none)


def _avoids(globally: bool) -> str:
    return "globally avoids" if globally else "avoids"


def _avoiding(board: Board, patterns: Sequence[StoredWord], globally: bool) -> Restriction:
    (text, latex), verb = _written(board, patterns), _avoids(globally)
    source = _avoiders(board, patterns, globally)
    return Restriction(source, f"pi {verb} {text}", rf"\pi \text{{ {verb} }} {latex}")


def _avoiding_mesh(board: Board, pattern: Pattern, globally: bool) -> Restriction:
    """Deleting a letter may make such a pattern, so its class is a condition, and is not grown."""
    condition, verb = Condition(replace(pattern._counted, is_global=globally), 0), _avoids(globally)
    return Restriction(
        condition, f"pi {verb} {pattern}", rf"\pi \text{{ {verb} }} {pattern._latex_()}"
    )


def _fully_commutative(board: Board) -> Restriction:
    source = _avoiders(board, braid_patterns(*board.family[:2]), False)
    return Restriction(source, "pi is fully commutative", r"\pi \text{ is fully commutative}")


def _conjugates(board: Board, window: StoredWord) -> Restriction:
    text, latex = _written(board, [window])
    source = Conjugates(Board.whole(board.family), Word(*window))
    return Restriction(source, f"pi is conjugate to {text}", rf"\pi \sim {latex}")


def _interval(board: Board, bottom: StoredWord, top: StoredWord, order: str) -> Restriction:
    (low, low_latex), (high, high_latex) = _written(board, [bottom]), _written(board, [top])
    name, sign = {
        "bruhat": ("Bruhat", ""),
        "right": ("right weak", "_R"),
        "left": ("left weak", "_L"),
    }[order]
    return Restriction(
        Interval(Board.whole(board.family), Word(*bottom), Word(*top), order),
        f"{low} <= pi <= {high} in the {name} order",
        rf"{low_latex} \le{sign} \pi \le{sign} {high_latex}",
    )


def _descents_within(board: Board, places: tuple[int, ...]) -> Restriction:
    shown, condition = ValueSet(places), Condition(member("Des").outside(places), 0)
    return Restriction(
        condition, f"Des is within {shown}", rf"\mathsf{{Des}} \subseteq {shown._latex_()}"
    )


def _listed(board: Board, windows: Sequence[StoredWord]) -> Restriction:
    source = Listed(board, Block.of_windows(board.family, [Word(*window) for window in windows]))
    text, latex = _written(board, windows)
    return Restriction(source, f"pi is in {{{text}}}", rf"\pi \in \{{{latex}\}}")


class KindOfSet(NamedTuple):
    #: The first format that has it. A new kind takes the next one.
    format: int
    #: Given a board and the stored data, it makes the restriction.
    make: Callable[..., Restriction]


KINDS = {
    "involutions": KindOfSet(2, _involutions),
    "avoiding": KindOfSet(3, _avoiding),
    "avoiding a mesh": KindOfSet(4, _avoiding_mesh),
    "fully commutative": KindOfSet(3, _fully_commutative),
    "conjugates": KindOfSet(3, _conjugates),
    "interval": KindOfSet(3, _interval),
    "descents within": KindOfSet(3, _descents_within),
    "listed": KindOfSet(3, _listed),
}


def _source_for(board: Board, condition: Condition) -> tuple[Source | None, bool]:
    """Return a source that a condition on the cycles implies, and whether it says as much."""
    (statistic, value, _), family = condition, board.family
    if isinstance(statistic, ElementOrder) and isinstance(value, int | range | frozenset):
        least, most = bounds(value)
        if most <= 2:
            return Involutions(board), least <= 1 and most == 2 and is_allowed(1, value)
    if isinstance(statistic, CycleType) and isinstance(value, CycleTypes) and value.only:
        windows = list(representatives(family, value.only))
        if len(windows) == 1:  # where p > 1, a type may have no class, or several
            return Conjugates(Board.whole(family), windows[0]), True
    return None, False


def _never(condition: Condition) -> Condition:
    """Return a condition on the same set that nothing meets. No engine sees a member above n."""
    size = condition.on_numbers()[-1].statistic
    return Condition(size, frozenset())


def selection_of(board: Board, tests: Iterable[Source | Condition]) -> Selection:
    """Return the set that passes some tests. Where it can, a condition gives way to a source."""
    found, conditions = list[Source](), []
    for test in tests:
        if isinstance(test, Condition) and test.is_beyond(board.family.n):
            test = _never(test)
        if isinstance(test, Source):
            found.append(test)
            continue
        source, is_enough = _source_for(board, test)
        if source is not None:
            found.append(source)
        if not is_enough:
            conditions.append(test)
    return Selection(board, _merged(found), tuple(conditions))


def _merged(found: list[Source]) -> tuple[Source, ...]:
    """Return the sources to generate from, each once. All the patterns go into one."""
    avoiders = [s for s in found if isinstance(s, Avoiders) and not s.is_everything]
    found = [source for source in dict.fromkeys(found) if not isinstance(source, Avoiders)]
    if avoiders:
        found.append(reduce(and_, avoiders))
    return tuple(sorted(found, key=lambda source: source.plural))
