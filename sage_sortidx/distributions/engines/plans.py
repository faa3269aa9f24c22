"""
What the engines have in common.

An engine is a module with an ``ALGORITHM`` and a function ``plan(request)``. That returns a
``Plan``, or raises an ``Obstacle`` or ``TooLarge``.
"""

from collections.abc import Callable
from typing import NamedTuple

from .. import Counts
from ..sets.walks import Paths

#: Python's cost for one operation on large integers, in steps. A step takes about a nanosecond.
STEPS_PER_OPERATION = 400
#: To find a better plan than one of so few steps would take longer than to run it.
NEGLIGIBLE_STEPS = 10**7


class Plan(NamedTuple):
    steps: float
    run: Callable[[], Counts]
    #: The elements that meet the conditions, if the engine's counts can lead to them.
    paths: Callable[[], Paths] | None = None
