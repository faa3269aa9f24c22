"""Measure a run whose size shows only on the way, and stop it at the limits."""

from abc import abstractmethod
from copy import copy
from math import inf
from time import perf_counter
from typing import Self

from ..protocols import Counts
from ..runtime.costs import Prices
from ..runtime.deadline import check_deadlines
from ..runtime.limits import Obstacle, log, rounded
from .plans import Plan
from .request import Request

#: ``explain`` lets such a run take so many steps, to have something to tell.
PREVIEW_STEPS = 2 * 10**8


class OutOfSteps(Obstacle):
    """The run has taken all the steps that it was given."""


class Meter:
    """
    The time and the memory that one run has taken so far.

    The run is stopped after ``most_steps``. It also gives way once it looks like taking more than
    ``rival_steps``. Levels tend to widen up to the middle place, so we expect as many more of the
    present cost as there are places before the middle, and up to three times that while they grow.
    That is only a guess: it may choose another engine, but it never refuses a request.
    """

    def __init__(
        self, request: Request, prices: Prices, most_steps: float = inf, rival_steps: float = inf
    ) -> None:
        self._request, self.prices, self.reached = request, prices, "one state"
        self._n = request.board.family.n
        self._most_steps, self._rival_steps = most_steps, rival_steps
        self.restarted()

    def restarted(self) -> Self:
        """Return the meter, with all that it has measured forgotten."""
        self.steps = self.held_bytes = self.peak_bytes = 0.0
        self.edges = self._place = 0
        self._level_steps = self._earlier_level_steps = 0.0
        return self

    @property
    def _expected_steps(self) -> float:
        growth = min(max(self._level_steps / (self._earlier_level_steps or inf), 1), 3)
        levels = max(self._n / 2 - self._place - 1, 0)
        return self.steps + levels * growth * self._level_steps

    def spend(self, steps: float, passing_bytes: float = 0) -> None:
        """Call this before some work, with the memory that it needs for a while."""
        check_deadlines()
        self.steps += steps
        self._level_steps += steps
        self.peak_bytes = max(self.peak_bytes, self.held_bytes + passing_bytes)
        self._request.check_transfer(self.steps, self.peak_bytes, self.reached)
        if self._expected_steps > self._rival_steps:
            raise Obstacle(f"it looks slower, as it reached {self.reached}")
        if self.steps > self._most_steps:
            raise OutOfSteps(f"it ran out of time at {self.reached}")

    def next_size(self, size: int, products: float, steps: float, memory: float) -> None:
        """Begin one size of a recurrence. No guess is made about the later ones."""
        self.reached, self._place = f"{rounded(log(products))} products at n = {size}", self._n
        self.spend(steps, memory)

    def reach(self, place: int, states: int, candidates: int) -> None:
        """Begin a level, which has so many moves to rule in or out."""
        prices, self._place = self.prices, place
        self.reached = f"{rounded(log(states))} states after {place} places"
        self._earlier_level_steps, self._level_steps = self._level_steps, 0
        self.spend(
            prices.level + prices.candidate * candidates, prices.candidate_bytes * candidates
        )

    def make_edges(self, count: int, statistics: int, extra_bytes: int) -> None:
        self.edges += count
        own_bytes = self.prices.building_bytes if statistics else self.prices.bare_edge_bytes
        steps = self.prices.edge * (1 + statistics) + self.prices.edge_byte * extra_bytes
        self.spend(count * steps, count * (own_bytes + extra_bytes))


class MeteredPlan(Plan):
    """A plan that counts under a meter, and so can give way, and can be tried for a moment."""

    _rival_steps = inf

    @abstractmethod
    def _counted(self, meter: Meter) -> Counts: ...

    def _meter(self, most_steps: float = inf) -> Meter:
        return Meter(self.request, self.prices, most_steps, self._rival_steps)

    def counts(self) -> Counts:
        return self._counted(self._meter())

    def against(self, steps: float) -> Self:
        plan = copy(self)
        plan._rival_steps = steps if self.can_give_way else inf
        return plan

    def previewed(self) -> Self:
        """Count for a moment. If that is enough to finish, the cost is known after all."""
        if not self.can_give_way:
            return self
        plan, meter, start = copy(self), self._meter(PREVIEW_STEPS), perf_counter()
        try:
            plan._counted(meter)
            plan.known_so_far = ""
        except OutOfSteps:
            plan.known_so_far = f"a short run reached {meter.reached}"
        plan.steps, plan.memory = self.steps + 10**9 * (perf_counter() - start), meter.peak_bytes
        return plan
