"""
The planner: ask each engine for a plan, run the cheapest, or refuse with the nearest miss.

ALGORITHM:

The engines are asked in turn, those that plan quickly first. Each gets the steps of the best plan
so far as its budget, so that it need not prepare what cannot win. A plan whose cost is not known
goes first if it might be the quickest, and gives way if it looks like taking longer than
the best sure one. Whenever a run gives up, the next best plan is taken.

EXAMPLES:

The first two engines need a code, and the third is quick enough to end the search::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.planning.planner import WALKERS, Planner, Request
    sage: from sage_sortidx.statistics import read_name
    sage: planner = Planner(Request(PlainPermutations(9)._selection, [read_name('des')]), WALKERS)
    sage: planner.best().title, len(planner.answers)
    ('transfer over places', 3)
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf

from ..engines.arc_transfer import ArcTransfer
from ..engines.code_history import CodeHistory
from ..engines.code_transfer import CodeTransfer
from ..engines.merged_states.state_plan import MergedStates
from ..engines.place_transfer import PlaceTransfer
from ..engines.plans import Budget, Plan
from ..engines.product import Product
from ..engines.request import Request
from ..runtime import costs
from ..runtime.limits import Obstacle, OutOfRoom, Result, TooLarge, TooManyRows
from .rewriting import rewritten

Engine = type[Plan]
#: An engine's plan, or why it has none.
Answer = Plan | Obstacle | TooLarge | OutOfRoom

POLYNOMIAL: tuple[Engine, ...] = Product, CodeTransfer, PlaceTransfer, ArcTransfer
#: The engines that can walk through a set.
WALKERS: tuple[Engine, ...] = (*POLYNOMIAL, CodeHistory, MergedStates)


class NoPlan(Exception):
    """No engine is left. The planner's ``answers`` say why."""


class Planner:
    """The answers of some engines to one request, which may take at most so many steps."""

    def __init__(
        self, request: Request, engines: Sequence[Engine], most_steps: float = inf
    ) -> None:
        self._request, self.engines, self._most_steps = request, engines, most_steps
        self.answers: dict[Engine, Answer] = {}

    @cached_property
    def _rewritten(self) -> Request:
        return rewritten(self._request)

    @property
    def _plans(self) -> list[Plan]:
        return [answer for answer in self.answers.values() if isinstance(answer, Plan)]

    @property
    def _sure_steps(self) -> float:
        """The steps of the best plan that will run to its end."""
        return min((plan.steps for plan in self._plans if not plan.can_give_way), default=inf)

    def ask(self, engine: Engine) -> Answer:
        if engine not in self.answers:
            request = self._request if engine.takes_functions else self._rewritten
            try:
                plan = engine(request, Budget(min(self._sure_steps, self._most_steps)))
                Budget(self._most_steps).check(plan.steps)
                self.answers[engine] = plan
            except (Obstacle, TooLarge, OutOfRoom) as reason:
                self.answers[engine] = reason
        return self.answers[engine]

    def _is_needless(self, engine: Engine) -> bool:
        """Return whether it could gain nothing to ask an engine."""
        # Enumeration along a walk would only list the members that such a plan counts.
        counts_them = not self._request.statistics and any(p.can_give_way for p in self._plans)
        return (counts_them and engine.plans_dearly) or self._sure_steps < costs.NEGLIGIBLE

    def best(self) -> Plan:
        for engine in self.engines:
            if not self._is_needless(engine):
                self.ask(engine)
        if not self._plans:
            raise NoPlan
        plan = min(self._plans, key=lambda plan: plan.steps)
        return plan.against(min(self._sure_steps, self._most_steps))

    def run(self, task: Callable[[Plan], Result]) -> Result:
        """Do a task with the best plan that carries it through. Some sizes show only on the way."""
        while True:
            plan = self.best()
            try:
                return task(plan)
            except TooManyRows as reason:  # no other engine could avoid it
                self.answers = dict.fromkeys(self.engines, reason)
            except (Obstacle, TooLarge) as reason:
                self.answers[type(plan)] = reason
