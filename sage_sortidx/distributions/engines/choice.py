"""Ask each engine for a plan. Run the cheapest, or refuse with the nearest miss."""

from collections.abc import Callable
from math import inf

from ...words.family import brief
from .. import Counts
from ..limits import Obstacle, TooLarge
from ..request import Request
from .enumeration import engine as enumeration
from .formulas import FORMULAS
from .plans import NEGLIGIBLE_STEPS, Plan

ENGINES = (*FORMULAS, enumeration)


def prepared(request: Request, algorithm: str | None) -> Callable[[], Counts]:
    """Check a request, and return the function that answers it."""
    algorithms = list(dict.fromkeys(engine.ALGORITHM for engine in ENGINES))
    if algorithm is not None and algorithm not in algorithms:
        choices = f"{', '.join(map(repr, algorithms[:-1]))} or {algorithms[-1]!r}"
        raise ValueError(f"algorithm must be {choices}, not {brief(algorithm)}")
    if request.board.is_empty:
        return dict
    choice = _Choice(request, algorithm)
    choice.ask()
    return choice.run


class _Choice:
    def __init__(self, request: Request, algorithm: str | None) -> None:
        self._request, self._algorithm = request, algorithm
        self._engines = [engine for engine in ENGINES if algorithm in (None, engine.ALGORITHM)]
        self._plans: list[Plan] = []
        self._obstacles: list[str] = []
        self._misses: list[TooLarge] = []

    def ask(self) -> None:
        """Gather plans until one is good enough, or refuse if there is none."""
        while self._engines:
            best = self._request.steps_to_beat = min((p.steps for p in self._plans), default=inf)
            if best < NEGLIGIBLE_STEPS:
                break
            try:
                self._plans.append(self._engines.pop(0).plan(self._request))
            except Obstacle as obstacle:
                self._obstacles.append(str(obstacle))
            except TooLarge as miss:
                self._misses.append(miss)
        if not self._plans:
            raise self._refusal()
        self._plans.sort(key=lambda plan: plan.steps)

    def _refusal(self) -> ValueError:
        reasons = "; ".join(dict.fromkeys(self._obstacles))
        if not self._misses:
            return ValueError(f"algorithm={self._algorithm!r} is not valid here: {reasons}")
        nearest = min(self._misses, key=lambda miss: miss.excess)
        if self._algorithm:
            return nearest.advising("drop algorithm=")
        return nearest.advising(reasons=reasons if len(self._misses) == 1 else "")

    def run(self) -> Counts:
        while True:
            try:
                return self._plans.pop(0).run()
            except TooLarge as miss:  # some sizes show only on the way
                if miss.is_final:
                    raise miss.advising() from None
                self._misses.append(miss)
            self.ask()
