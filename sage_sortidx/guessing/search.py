"""Try each kind of conjecture on a table, and accept one only on good evidence."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from ..windows.family import brief
from .conjecture import Conjecture
from .continued_fractions import find_fraction
from .laws import FEWEST_PREDICTIONS
from .recurrences import find_recurrence
from .values import ring_of, variables_of


def guess(given_ring: Any, given: Mapping[int, Any]) -> Conjecture | None:
    if len(steps := {later - earlier for earlier, later in pairwise(given)}) > 1:
        raise ValueError(f"guess() needs equally spaced sizes, not {brief(list(given))}")
    if len(given) <= FEWEST_PREDICTIONS:
        return None
    (step,), names = steps, variables_of(given_ring)
    ring = ring_of(names, is_integral=False)
    values = {n: ring(value) for n, value in given.items()}
    found = find_recurrence(ring, values, step, False) or find_fraction(ring, values, step)
    return found and Conjecture(given_ring, found.law, step, found.fitted, max(values))
