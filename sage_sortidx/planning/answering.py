"""Answer a user's request by the planner, or say how it would be answered."""

from collections import defaultdict
from collections.abc import Callable, Collection

from ..engines.code_history import CodeHistory
from ..engines.enumeration.enumeration_plan import Enumeration
from ..engines.forests.forest_plan import ForestTransfer
from ..engines.merged_states.state_plan import MergedStates
from ..engines.necklaces.necklace_plan import Necklaces
from ..engines.plans import Plan
from ..engines.request import Request
from ..engines.set_transfer.set_plan import SetTransfer
from ..protocols import Counts
from ..runtime.limits import OutOfRoom, Refusal, Result, TooLarge
from ..windows.family import brief
from .along_walks import WalkedEnumeration
from .bijections import without_common_maps
from .planner import POLYNOMIAL, Answer, Engine, NoPlan, Planner

#: Those that plan quickly come first, so that the others know what they must beat.
ENGINES: tuple[Engine, ...] = (
    *POLYNOMIAL, Necklaces, Enumeration, ForestTransfer, CodeHistory, SetTransfer, MergedStates,
    WalkedEnumeration,
)  # fmt: skip

_HINT = "explain() gives each engine's reason"


def planner_for(request: Request, algorithm: str | None) -> Planner:
    """Return a planner over the engines that ``algorithm=`` allows."""
    algorithms = list(dict.fromkeys(engine.algorithm for engine in ENGINES))
    if algorithm is not None and algorithm not in algorithms:
        choices = f"{', '.join(map(repr, algorithms[:-1]))} or {algorithms[-1]!r}"
        raise ValueError(f"algorithm must be {choices}, not {brief(algorithm)}")
    if algorithm != "enumerate":  # which promises to rest on no lemma
        request = without_common_maps(request)
    return Planner(request, [engine for engine in ENGINES if algorithm in (None, engine.algorithm)])


def _refusal(answers: Collection[Answer], algorithm: str | None) -> ValueError:
    if misses := [answer for answer in answers if isinstance(answer, TooLarge)]:
        advice = "drop algorithm=" if algorithm else "ask for another statistic"
        return min(misses, key=lambda miss: miss.excess).advising(advice, _HINT)
    for answer in answers:
        if isinstance(answer, OutOfRoom):
            return Refusal(f"{answer} ({_HINT})")
    reasons = "; ".join(filter(None, dict.fromkeys(map(str, answers))))
    return ValueError(f"algorithm={algorithm!r} is not valid here: {reasons}")


def prepared(request: Request, algorithm: str | None) -> Callable[[], Counts]:
    """Check a request, and return the function that answers it."""
    planner = planner_for(request, algorithm)

    def run(task: Callable[[Plan], Result]) -> Result:
        try:
            return planner.run(task)
        except NoPlan:
            raise _refusal(planner.answers.values(), algorithm) from None

    if request.board.is_empty:
        return dict
    run(lambda plan: None)
    return lambda: run(lambda plan: plan.counts())


def _merit(answer: Answer) -> tuple[int, float]:
    """Order answers from the best: plans, then near misses, and then obstacles with a reason."""
    if isinstance(answer, Plan):
        return 0, answer.steps
    return (1, answer.excess) if isinstance(answer, TooLarge) else (2, not answer.args)


def survey(planner: Planner) -> tuple[Plan | None, dict[str, Answer]]:
    """Return the plan that would run, if any, and by title the best answer of each other engine."""
    try:
        best: Plan | None = planner.run(lambda plan: plan.previewed())
    except NoPlan:
        best = None
    answers: dict[str, list[Answer]] = defaultdict(list)
    for engine in planner.engines:
        if best is None or engine.title != best.title:
            answers[engine.title].append(planner.ask(engine))
    return best, {title: min(some, key=_merit) for title, some in answers.items()}
