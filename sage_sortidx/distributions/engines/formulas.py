"""The engines that visit no element."""

from contextlib import suppress

from ..limits import Obstacle, TooLarge
from ..request import Request
from ..sets.selection import Selection
from ..sets.walks import Walk
from . import arc_transfer, code_transfer, place_transfer, product
from .plans import NEGLIGIBLE_STEPS
from .set_transfer import engine as set_transfer

FORMULAS = product, code_transfer, place_transfer, arc_transfer, set_transfer


def walk(selection: Selection, most_steps: float, as_spelled: bool) -> Walk | None:
    """Return the members as a walk, if some engine can count them in so many steps."""
    request, plans = Request(selection, [], as_spelled=as_spelled), []
    for engine in FORMULAS if selection.board.family.n and not selection.board.is_empty else ():
        with suppress(Obstacle, TooLarge):
            plans.append(engine.plan(request))
        request.steps_to_beat = min([most_steps, *(plan.steps for plan in plans)])
        if plans and request.steps_to_beat < NEGLIGIBLE_STEPS:
            break
    for plan in sorted(plans, key=lambda plan: plan.steps):
        if plan.paths and plan.steps <= most_steps:
            with suppress(TooLarge):
                return Walk(selection.board, plan.paths())
    return None
