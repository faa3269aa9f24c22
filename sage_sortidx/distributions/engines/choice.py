"""Ask each engine for a plan. Run the cheapest, or refuse with the nearest miss."""

from collections.abc import Callable

from ...words.family import brief
from .. import Counts
from ..limits import Obstacle, TooLarge
from ..request import Request
from .enumeration import engine as enumeration
from .formulas import FORMULAS

ENGINES = (*FORMULAS, enumeration)
#: To find a better plan than one of so few steps would take longer than to run it.
NEGLIGIBLE_STEPS = 2 * 10**7


def prepared(request: Request, algorithm: str | None) -> Callable[[], Counts]:
    """Check a request, and return the function that answers it."""
    algorithms = list(dict.fromkeys(engine.ALGORITHM for engine in ENGINES))
    if algorithm is not None and algorithm not in algorithms:
        choices = f"{', '.join(map(repr, algorithms[:-1]))} or {algorithms[-1]!r}"
        raise ValueError(f"algorithm must be {choices}, not {brief(algorithm)}")
    if request.board.is_empty:
        return dict
    plans, obstacles, misses = [], [], []
    for engine in ENGINES:
        if algorithm in (None, engine.ALGORITHM):
            try:
                plans.append(engine.plan(request))
            except Obstacle as obstacle:
                obstacles.append(str(obstacle))
            except TooLarge as miss:
                misses.append(miss)
        if plans and plans[-1].steps < NEGLIGIBLE_STEPS:
            break
    reasons = "; ".join(dict.fromkeys(obstacles))

    def refusal() -> ValueError:
        if not misses:
            return ValueError(f"algorithm={algorithm!r} is not valid here: {reasons}")
        nearest = min(misses, key=lambda miss: miss.excess)
        if algorithm:
            return nearest.advising("drop algorithm=")
        return nearest.advising(reasons=reasons if len(misses) == 1 else "")

    def run() -> Counts:
        for plan in sorted(plans, key=lambda plan: plan.steps):
            try:
                return plan.run()
            except TooLarge as miss:  # some sizes show only on the way
                misses.append(miss)
                if miss.is_final:
                    break
        raise refusal()

    if not plans:
        raise refusal()
    return run
