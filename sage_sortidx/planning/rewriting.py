"""
The pass before planning: put a request in the form that most engines take.

Then its spelling does not matter. A user's sum that only compares gets a small table, a statistic
is simplified on its group, and a kind of set becomes conditions where it can.

EXAMPLES:

The class of a long cycle is the set with one cycle, and with one color nsp vanishes::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.planning.rewriting import Request, rewritten
    sage: from sage_sortidx.statistics import read_name
    sage: X = PlainPermutations(4).conjugates("2341")
    sage: request = rewritten(Request(X._selection, [read_name('nsp')]))
    sage: request.selection.restrictions, [s.name for s in request.evaluated]
    ((), ['0', 'cyc'])
"""

from dataclasses import replace
from itertools import product

from ..engines.request import Request
from ..statistics import member
from ..statistics.cycle_statistics import (
    MAX_KINDS,
    CyclesAboveOrderTwo,
    CycleSum,
    CycleType,
    ElementOrder,
    cycle_order,
)
from ..statistics.cycle_types import CycleTypes
from ..statistics.simplifying import sheared, simplified
from ..subsets.conditions import Condition, Conditions
from ..subsets.selection import Selection
from ..windows.family import Family


def with_sets_as_conditions(request: Request) -> Request:
    """Return the request with conditions in place of each restriction that has such a form."""
    restrictions, conditions = [], list(request.selection.conditions)
    for source in request.selection.restrictions:
        if (equivalent := source.as_conditions()) is None:
            restrictions.append(source)
        else:
            conditions += equivalent
    selection = Selection(request.board, tuple(restrictions), tuple(conditions))
    return replace(request, selection=selection)


def _allows_only_involutions(conditions: Conditions, family: Family) -> bool:
    r, _, n, _ = family
    tests = [c.allows_cycle(family) for c in conditions if isinstance(c.statistic, CycleSum)]
    if not tests or r * n > MAX_KINDS:
        return False
    longer = (kind for kind in product(range(1, n + 1), range(r)) if cycle_order(r, *kind) > 2)
    return not any(all(allows(*kind) for allows in tests) for kind in longer)


def _by_fixed_points(condition: Condition, family: Family) -> Condition:
    """The fixed points of an involution give its order and, with one color, its cycle type."""
    r, _, n, _ = family
    if isinstance(condition.statistic, ElementOrder):
        allowed = [k for k in range(n + 1) if condition.accepts(1 if k == n else 2)]
    elif isinstance(condition.value, CycleTypes) and condition.statistic == CycleType() and r == 1:
        allowed = [
            lengths.count(1)
            for (lengths,) in condition.value.allowed
            if max(lengths, default=0) <= 2
        ]
    else:
        return condition
    return Condition(member("fix"), frozenset(allowed))


def _with_involutions_named(request: Request) -> Request:
    """The transfer over arcs must be told if a set holds only involutions, as some classes do."""
    conditions, family = request.selection.conditions, request.board.family
    if not _allows_only_involutions(conditions, family):
        return request
    conditions = tuple(_by_fixed_points(condition, family) for condition in conditions)
    if (named := Condition(CyclesAboveOrderTwo(), 0)) not in conditions:
        conditions += (named,)
    return replace(request, selection=replace(request.selection, conditions=conditions))


def rewritten(request: Request) -> Request:
    """Return a request that has the same answer."""
    request = with_sets_as_conditions(request).substituted(request.tables.by_order)
    request = _with_involutions_named(request).substituted(simplified)
    return replace(request, statistics=sheared(request.statistics, request.board.family))
