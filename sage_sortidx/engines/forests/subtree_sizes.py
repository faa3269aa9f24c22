"""
How much the transfer must know of the size of a subtree.

A cycle has an *outcome*: what it adds to each sum over cycles and to the order, or None if a
condition forbids it. Mostly the outcomes repeat. From some *threshold* on, to lengthen a cycle by
some *period* only adds a constant *drift* to the sums. A subtree that has passed the threshold by a
period is then taken to be that much smaller, and the drift is gained at once.

EXAMPLES:

To count fixed points, it is enough to know whether a size is 1. For cycles of even length, we need
its parity::

    sage: from sage_sortidx.engines.forests.subtree_sizes import *
    sage: fixed = [[Outcome((int(m == 1),), 1)] for m in range(1, 10)]
    sage: even = [[Outcome((1 - m % 2,), 1)] for m in range(1, 10)]
    sage: repetition(fixed, 1, [None]), repetition(even, 1, [None])
    (Repetition(threshold=2, period=1, drift=(0,)), Repetition(threshold=1, period=2, drift=(0,)))
"""

from collections.abc import Sequence
from typing import NamedTuple


class Outcome(NamedTuple):
    sums: tuple[int, ...]
    order: int


#: By the length less 1, and then by the color.
Outcomes = Sequence[Sequence[Outcome | None]]
#: For each sum, the modulus that it is taken by, if there is one.
Moduli = Sequence[int | None]


class Repetition(NamedTuple):
    threshold: int
    period: int
    drift: tuple[int, ...]

    def reduced(self, size: int, threshold: int) -> tuple[int, int]:
        """Return the least size from a threshold on that acts alike, and the periods between."""
        periods = max(size - threshold, 0) // self.period
        return size - periods * self.period, periods


def _with_period(outcomes: Outcomes, period: int, moduli: Moduli) -> Repetition:
    """Go down from the longest cycle, for as long as the outcomes repeat with one drift."""
    drift: tuple[int, ...] | None = None
    no_drift = (0,) * len(moduli)
    for length in range(len(outcomes) - period, 0, -1):
        for short, long in zip(outcomes[length - 1], outcomes[length - 1 + period], strict=True):
            if short is None and long is None:
                continue
            if short is None or long is None or short.order != long.order:
                return Repetition(length + 1, period, drift or no_drift)
            triples = zip(short.sums, long.sums, moduli, strict=True)
            gains = tuple((b - a) % modulus if modulus else b - a for a, b, modulus in triples)
            # A sum must never fall, or we could not drop what has passed a cap.
            if min(gains, default=0) < 0 or drift not in (None, gains):
                return Repetition(length + 1, period, drift or no_drift)
            drift = gains
    return Repetition(1, period, drift or no_drift)


def repetition(outcomes: Outcomes, least_threshold: int, moduli: Moduli) -> Repetition:
    """Return the repetition that leaves the fewest sizes. If there is none, that is all of them."""
    best = Repetition(len(outcomes) + 1, 1, (0,) * len(moduli))
    for period in range(1, len(outcomes) + 1):
        if least_threshold + period >= best.threshold + best.period:
            break
        found = _with_period(outcomes, period, moduli)
        found = found._replace(threshold=max(found.threshold, least_threshold))
        if found.threshold + found.period < best.threshold + best.period:
            best = found
    return best
