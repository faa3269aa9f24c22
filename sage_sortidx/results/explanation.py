"""How a request would be answered."""

from textwrap import fill
from typing import TYPE_CHECKING, Any, NamedTuple

from .._storage import reduction_by_name, stored, stored_lazily
from ..runtime import costs

if TYPE_CHECKING:  # they load NumPy
    from ..engines.plans import Plan
    from ..planning.planner import Answer


#: No request takes less memory than about this.
LEAST_BYTES = 10**5


def _rounded(amount: float, units: dict[str, float]) -> str:
    """Return the amount in the largest unit that it reaches."""
    name = [name for k, name in enumerate(units) if not k or units[name] <= amount][-1]
    return f"{float(f'{amount / units[name]:.2g}'):g} {name}"


def _cost(seconds: float, memory: float) -> str:
    time = _rounded(seconds, {"ms": 1e-3, "s": 1, "min": 60, "h": 3600, "days": 86400})
    return f"about {time} and {_rounded(memory, {'kB': 1e3, 'MB': 1e6, 'GB': 1e9})}"


@stored
class Explanation(NamedTuple):
    """
    What ``explain`` returns: an ``engine``, its estimated ``seconds``, and ``memory`` in bytes.

    For a request that would be refused, all three are ``None``. ``others`` says, by name, why each
    other engine is not taken. Where the first line says that the cost is not known, the two figures
    are only what has been seen or guessed so far.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: plan = SignedPermutations(30).explain('des')
        sage: plan.engine, plan.seconds < 1, plan.others['product']
        ('transfer over places', True, 'des is not a sum over the entries of a code')
    """

    engine: str | None
    seconds: float | None
    memory: float | None
    others: dict[str, str]

    def _first_line(self) -> str:
        if self.seconds is None or self.memory is None:
            return "No engine takes this request."
        return f"By {self.engine}, in {_cost(self.seconds, self.memory)}."

    def __repr__(self) -> str:
        lines = [self._first_line()]
        for engine, reason in self.others.items():
            lines.append(
                fill(f"{engine}: {reason}", 100, initial_indent="- ", subsequent_indent="  ")
            )
        return "\n".join(lines)


Explanation._format = 4  # type: ignore[attr-defined]


class _OpenExplanation(Explanation):
    """The explanation of a plan whose cost is not known in advance."""

    _known_so_far: str

    def _first_line(self) -> str:
        return f"By {self.engine}, at a cost that is not known in advance: {self._known_so_far}."

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction_by_name("open Explanation", self._known_so_far, *self, version=5)


def open_explanation(known_so_far: str, *fields: Any) -> Explanation:
    made = _OpenExplanation(*fields)
    made._known_so_far = known_so_far
    return made


stored_lazily("open Explanation", open_explanation)


def _figures(plan: "Plan") -> tuple[float, float]:
    return (plan.steps + costs.PER_REQUEST) / 1e9, max(plan.memory, LEAST_BYTES)


def _reason(answer: "Answer") -> str:
    if isinstance(answer, Exception):
        return str(answer)
    if answer.known_so_far:
        return f"its cost is not known: {answer.known_so_far}"
    return f"would take {_cost(*_figures(answer))}"


def explained(best: "Plan | None", others: "dict[str, Answer]") -> Explanation:
    """Put into words the plan that would run, and the answers of the other engines."""
    reasons = {title: _reason(answer) for title, answer in others.items()}
    if best is None:
        return Explanation(None, None, None, reasons)
    fields = best.title, *_figures(best), reasons
    return (
        open_explanation(best.known_so_far, *fields) if best.known_so_far else Explanation(*fields)
    )
