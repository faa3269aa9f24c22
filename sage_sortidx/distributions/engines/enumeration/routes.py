"""Choose what to run through, and what is then left to test."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from math import log10, prod
from typing import NamedTuple

from ....statistics import Kind, Side, Statistic
from ....words.board import Board
from ...limits import Obstacle
from ...request import Request
from ...sets.selection import Condition, Selection
from ...sets.source import Numbered, Source
from ...sets.walks import Walk
from ...sets.whole_board import WholeBoard
from ..product import Product

#: Numbering the codes takes a few seconds for so many sums of one choice with what came before.
MAX_SUMS = 5 * 10**6
#: Finding what one choice adds costs as much as so many sums.
SUMS_PER_CHOICE = 20
#: About what it costs to test one window in NumPy, in steps.
TESTING_STEPS = 10


class Route(NamedTuple):
    source: Source
    #: The restrictions and the conditions that its windows may fail.
    restrictions: tuple[Source, ...]
    conditions: tuple[Condition, ...]

    @property
    def is_exact(self) -> bool:
        return not (self.restrictions or self.conditions)

    @property
    def numbering(self) -> Numbered | None:
        """The source, if it ranks exactly the members."""
        return self.source if self.is_exact and isinstance(self.source, Numbered) else None

    @property
    def log_steps(self) -> float:
        return self.source.log_size + log10(self.source.cost + TESTING_STEPS)


def _route(selection: Selection, source: Source, met: Sequence[Condition] = ()) -> Route:
    restrictions = tuple(other for other in selection.restrictions if other is not source)
    return Route(source, restrictions, tuple(c for c in selection.conditions if c not in met))


def plain_route(selection: Selection) -> Route:
    """Return the route through the smallest restriction, or else through the board."""
    sources = selection.restrictions or [WholeBoard(selection.board)]
    return min((_route(selection, source) for source in sources), key=lambda r: r.log_steps)


def _product(board: Board, conditions: Sequence[Condition]) -> Product:
    return Product(Request(Selection(board, (), tuple(conditions)), []).tracked())


@lru_cache(maxsize=4)
def _coded(board: Board, conditions: tuple[Condition, ...]) -> Walk:
    return Walk(board, _product(board, conditions).walked())


def _is_affordable(board: Board, conditions: Sequence[Condition]) -> bool:
    (r, _, n, _), numbers = board.family, (c for c in conditions if c.statistic.kind is Kind.NUMBER)
    sums = prod(max(min(c.bounds()[1], c.statistic.top(board.family)), 0) + 1 for c in numbers)
    return (sums + SUMS_PER_CHOICE) * r * n**2 // 2 <= MAX_SUMS


def coded_route(selection: Selection) -> Route | None:
    """Return the fewest windows that a code can single out by some of the conditions, if any."""
    board, routes = selection.board, []
    for side in Side.SORTING, Side.LENGTH:
        taken: list[Condition] = []
        for condition in selection.conditions:
            statistic = condition.statistic
            if isinstance(statistic, Statistic) and statistic.definition.side is side:
                with suppress(Obstacle):
                    _product(board, [condition])
                    taken += [condition] * _is_affordable(board, [*taken, condition])
        if taken and not board.is_empty and board.family.n:
            routes.append(_route(selection, _coded(board, tuple(taken)), taken))
    return min(routes, key=lambda route: route.source.size, default=None)


def smallest_route(selection: Selection) -> Route:
    """Return the route for work that is slow on each window."""
    is_coded = selection.is_large and not selection.restrictions
    return (coded_route(selection) if is_coded else None) or plain_route(selection)


def quickest_route(selection: Selection) -> Route:
    """Return the route for work that runs in bulk."""
    return min(plain_route(selection), smallest_route(selection), key=lambda r: r.log_steps)
