"""
A time at which our own long loops stop.

No signal is used: one could land inside an import or inside FLINT, and break the session. Instead,
each loop that reports progress looks at the clock. So a user's own code is never cut off.

EXAMPLES::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.runtime.deadline import Deadline
    sage: with Deadline(0) as deadline:
    ....:     PlainPermutations(12).distribution('sor', 'maj')
    sage: deadline.has_struck
    True
"""

from contextvars import ContextVar
from time import monotonic
from typing import Any, Self

#: The deadlines that are in force, the outermost first.
_IN_FORCE: ContextVar[tuple["Deadline", ...]] = ContextVar("deadlines", default=())


class OutOfTime(BaseException):
    """Like Ctrl-C, it passes through a user's ``except Exception``."""


class Deadline:
    """A context that is left early if one of our loops finds that ``monotonic()`` has passed it."""

    def __init__(self, time: float) -> None:
        self.time, self.has_struck = time, False

    def __enter__(self) -> Self:
        self._token = _IN_FORCE.set((*_IN_FORCE.get(), self))
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, traceback: Any) -> bool:
        _IN_FORCE.reset(self._token)
        return isinstance(error, OutOfTime) and error.args[0] is self


def is_any_in_force() -> bool:
    return bool(_IN_FORCE.get())


def check_deadlines() -> None:
    """Leave the outermost context whose time has come."""
    for deadline in _IN_FORCE.get():
        if monotonic() >= deadline.time:
            deadline.has_struck = True
            raise OutOfTime(deadline)
