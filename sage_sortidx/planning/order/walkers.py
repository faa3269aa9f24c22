"""
Which engine walks a subset, and so gives it its order.

The planner is free to change its mind from one release to the next, and this choice is not. So it
has a fixed list of engines, and judges them by fixed prices and by the estimates of this module.
The first walker that is good enough is taken, or else the cheapest.

There are two rules. ``spelled_walk`` takes the conditions just as they were typed, with nothing
rewritten. ``simplified_walk`` rewrites them, and also takes patterns and folds.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial

from ...engines.arc_transfer import ArcTransfer
from ...engines.code_history import CodeHistory
from ...engines.code_transfer import CodeTransfer
from ...engines.place_transfer import PlaceTransfer
from ...engines.plans import Budget, Plan
from ...engines.product import Product
from ...engines.request import Request
from ...runtime.limits import Obstacle, TooLarge
from ...statistics import Statistic
from ...statistics.simplifying import simplified
from ...statistics.terms import Term, after
from ...subsets.selection import Selection
from ...subsets.source import Numbered
from ..rewriting import with_sets_as_conditions
from .by_states import SimplifiedStates, SpelledStates
from .prices import GOOD_ENOUGH, RELEASED

POLYNOMIAL_WALKERS: tuple[type[Plan], ...] = (
    Product,
    CodeTransfer,
    PlaceTransfer,
    ArcTransfer,
    CodeHistory,
)


class SpelledRequest(Request):
    """Its terms are not told what is constant on the group, so fewer engines take them."""

    def terms(self, statistic: Statistic, maps: Sequence[str] = ()) -> list[Term] | None:
        return after(statistic.terms(self.board.family), maps, self.board.family)


def _walk(walkers: Iterable[Callable[[Budget], Plan]], most_steps: float) -> Numbered | None:
    """Ask the walkers in turn until one is good enough, and take the cheapest that succeeds."""
    plans, budget = list[Plan](), Budget(most_steps, RELEASED)
    for walker in walkers:
        with suppress(Obstacle, TooLarge):
            plans.append(walker(budget))
        budget = Budget(min([most_steps, *(plan.steps for plan in plans)]), RELEASED)
        if plans and budget.steps < GOOD_ENOUGH:
            break
    for plan in sorted(plans, key=lambda plan: plan.steps):
        if plan.steps <= most_steps:
            with suppress(Obstacle, TooLarge):
                return plan.members()
    return None


def spelled_walk(selection: Selection, most_steps: float) -> Numbered | None:
    request = SpelledRequest(selection, [])
    walkers = [partial(engine, request) for engine in POLYNOMIAL_WALKERS]
    return _walk([*walkers, partial(SpelledStates, request)], most_steps)


def simplified_walk(selection: Selection, most_steps: float) -> Numbered | None:
    request = Request(selection, [])
    request = request.substituted(request.tables.by_order)
    walkers = [partial(engine, request.substituted(simplified)) for engine in POLYNOMIAL_WALKERS]
    states = partial(SimplifiedStates, with_sets_as_conditions(request), most_steps=most_steps)
    return _walk([*walkers, states], most_steps)
