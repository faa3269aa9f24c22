"""
Try the patterns in a small group, to compare the directions of reading.

Their costs may differ by many orders of magnitude, and differ in the same way at a small size.
"""

from functools import lru_cache

from ...runtime.costs import Prices
from ...runtime.limits import Obstacle, TooLarge
from ...subsets.selection import Selection
from ...windows.board import Board
from ...windows.family import Family
from ..meter import Meter
from ..request import Request
from .parts import Part
from .pattern_parts import Avoided, Counted
from .prefixes import Needs, Prefix
from .reading import Patterns
from .states import States
from .threats import Tail


def _complement(tail: Tail) -> Tail:
    return tail._replace(values=tuple(len(tail.values) - 1 - value for value in tail.values))


def _sorted(tails: list[Tail]) -> tuple[Tail, ...]:
    return tuple(sorted(tails, key=lambda tail: (tail.values, tail.colors, sorted(tail.adjacent))))


@lru_cache(maxsize=256)
def _edges(
    avoided: tuple[Tail, ...], counted: tuple[Tail, ...], family: Family, prices: Prices
) -> float:
    """Return the number of edges in a small group; or a high guess, if even that is too many."""
    meter = Meter(Request(Selection(Board.whole(family)), []), prices, prices.trial_steps)
    parts: list[Part] = [Counted(tail, family, meter) for tail in counted]
    parts += [Avoided(avoided, family, meter)] if avoided else []
    states = States(
        Prefix(family.n, Needs(), None), parts, [], range(family.n, 0, -1), family.r, meter
    )
    try:
        while not states.is_finished:
            states.advance()
    except (Obstacle, TooLarge):
        return (meter.edges + 1) * prices.unfinished_place ** (family.n - states.place)
    return meter.edges + 1


def trial_size(patterns: Patterns, family: Family, prices: Prices) -> int:
    longest = max(len(tail.values) for some in patterns for tail in some.values())
    is_plain = family.r == 1 and not patterns.counted
    usual = prices.plain_trial_size if is_plain else prices.trial_size
    return min(max(usual, longest + 3), family.n)


def trial_edges(patterns: Patterns, family: Family, n: int, prices: Prices) -> float:
    """Return the number of edges at the size n. Complements have as many, and share a trial."""
    forms = [
        [_sorted([change(tail) for tail in some.values()]) for some in patterns]
        for change in (Tail._make, _complement)
    ]
    avoided, counted = min(forms, key=lambda form: [t.values for some in form for t in some])
    return _edges(avoided, counted, Family(family.r, 1, n), prices)
