"""The elements whose codes meet some of the conditions, in the order of those codes."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from math import prod

from ...engines.enumeration.routes import Route, route_through
from ...engines.product import Factors
from ...engines.request import Request
from ...runtime.limits import Obstacle
from ...statistics import Kind, Side
from ...statistics.targets import bounds
from ...subsets.conditions import Condition
from ...subsets.selection import Selection
from ...subsets.walks import Walk
from ...windows.board import Board

#: Numbering the codes takes a few seconds for so many sums of one choice with what came before.
MAX_SUMS = 5 * 10**6
#: Finding what one choice adds costs as much as so many sums.
SUMS_PER_CHOICE = 20


def _product(board: Board, conditions: Sequence[Condition]) -> Factors:
    return Factors(Request(Selection(board, (), tuple(conditions)), []))


@lru_cache(maxsize=4)
def _coded(board: Board, conditions: tuple[Condition, ...]) -> Walk:
    return _product(board, conditions).walked()


def _is_affordable(board: Board, conditions: Sequence[Condition]) -> bool:
    (r, _, n, _), numbers = board.family, (c for c in conditions if c.statistic.kind is Kind.NUMBER)
    tops = (min(bounds(c.numbers)[1], c.statistic.top(board.family)) for c in numbers)
    sums = prod(max(int(top), 0) + 1 for top in tops)
    return (sums + SUMS_PER_CHOICE) * r * n**2 // 2 <= MAX_SUMS


def coded_route(selection: Selection) -> Route | None:
    """Return the fewest windows that a code can single out by some of the conditions, if any."""
    board, routes = selection.board, []
    for side in Side.SORTING, Side.LENGTH:
        taken: list[Condition] = []
        for condition in selection.conditions:
            if condition.statistic.side is side:
                with suppress(Obstacle):
                    _product(board, [condition])
                    if _is_affordable(board, [*taken, condition]):
                        taken.append(condition)
        if taken and not board.is_empty and board.family.n:
            routes.append(route_through(selection, _coded(board, tuple(taken)), taken))
    return min(routes, key=lambda route: route.source.size, default=None)
