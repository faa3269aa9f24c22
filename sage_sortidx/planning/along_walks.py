"""Enumerate a set along a *walk*: the elements that meet some conditions, numbered by an engine."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from ..engines.enumeration.enumeration_plan import Enumeration
from ..engines.enumeration.routes import Route, plain_route
from ..engines.request import Request
from ..patterns.avoiders import Avoiders
from ..runtime import costs
from ..runtime.limits import Obstacle, log
from ..statistics import Nature, needs_enumeration
from ..statistics.own.tables.lookups import Tables
from ..subsets.conditions import Conditions
from ..subsets.selection import Selection
from ..subsets.source import Numbered, Source
from .order.coded import coded_route
from .planner import WALKERS, NoPlan, Planner

#: Given a set and the most steps to spend, it returns the members with numbers, if it can.
Walker = Callable[[Selection, float], Numbered | None]


def quickest_walk(selection: Selection, most_steps: float) -> Numbered | None:
    """Return the walk of the engine that the planner chooses."""
    try:
        return Planner(Request(selection, []), WALKERS, most_steps).run(lambda plan: plan.members())
    except NoPlan:
        return None


def without_functions(selection: Selection, tables: Tables) -> tuple[Selection, Conditions]:
    """Return the part of a selection that cannot change, and the conditions that are left."""
    family, size = selection.board.family, 10 ** min(selection.board.log_size, 99)
    tabulated = selection.substituted(partial(tables.by_values, family, elements=size))
    return tabulated.without(lambda statistic: statistic.nature is not Nature.KNOWN)


def _walked_route(selection: Selection, walker: Walker, most_steps: float) -> Route | None:
    classes = tuple(s for s in selection.restrictions if isinstance(s, Avoiders))
    for taken in dict.fromkeys([classes, ()]):
        part = replace(selection, restrictions=taken)
        if not part.is_board and (found := walker(part, most_steps)):
            return Route(found, tuple(s for s in selection.restrictions if s not in taken), ())
    return None


_remembered_walked_route = lru_cache(maxsize=4)(_walked_route)


def walked_route(selection: Selection, walker: Walker, most_steps: float) -> Route | None:
    """Return a route whose windows meet all the conditions, and the patterns too if it can."""
    if selection.board.is_empty or not selection.board.family.n:
        return None
    may_change = any(
        condition.statistic.nature is not Nature.KNOWN for condition in selection.conditions
    )
    find = _walked_route if may_change else _remembered_walked_route
    return find(selection, walker, most_steps)


def _walked_routes(selection: Selection, tables: Tables, most_steps: float) -> list[Route]:
    """Return the routes that need not test all the conditions, if they are quick to prepare."""
    if not selection.conditions or most_steps < costs.NEGLIGIBLE / 2:
        return []
    named, others = without_functions(selection, tables)
    found = [coded := coded_route(named)]
    if not coded or coded.conditions:
        found.append(walked_route(named, quickest_walk, most_steps))
    routes = [route.testing(others) for route in found if route]
    # A fold, or a sum that has no table, may yet be walked.
    clear, opaque = selection.without(needs_enumeration)
    if len(opaque) < len(others) and (walked := walked_route(clear, quickest_walk, most_steps)):
        routes.append(walked.testing(opaque))
    return routes


def _quickest(routes: Sequence[Route], limit: Callable[[Source], float]) -> Route:
    """Return the quickest route that is within its limit on elements, or else the smallest."""
    if within := [r for r in routes if r.source.log_size <= log(limit(r.source)) + 1e-12]:
        return min(within, key=Route.log_steps)
    return min(routes, key=lambda route: route.source.log_size)


def best_route(selection: Selection, limit: float) -> Route:
    """Return the best way to list a set, where the order does not matter."""
    plain = plain_route(selection)
    routes = [plain, *_walked_routes(selection, Tables(), plain.steps() / 2)]
    return _quickest(routes, lambda source: limit)


class WalkedEnumeration(Enumeration):
    """
    The plan that visits the elements along a walk. To know the size of a walk is to have built it,
    so this engine is asked last.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.planning.along_walks import WalkedEnumeration
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(14).where(inv=1)._request([read_name('sor')])
        sage: sorted(WalkedEnumeration(request).counts().items())
        [((1,), 13)]
    """

    plans_dearly = True

    def _chosen_route(self) -> Route:
        selection = self.request.selection
        most_steps = min(plain_route(selection).steps() / 2, self.budget.steps / 4)
        if not (routes := _walked_routes(selection, self.request.tables, most_steps)):
            raise Obstacle  # with no reason, as plain enumeration gives one
        return _quickest(routes, self._limit)
