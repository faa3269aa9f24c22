"""What an enumeration is expected to take."""

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from ...patterns.avoiders import Avoiders
from ...patterns.occurrence_count import Occurrences
from ...runtime import costs, limits
from ...runtime.costs import PRICES
from ...runtime.limits import log, rounded
from ...statistics import Named, Statistic
from ...statistics.own.own_terms import OwnFold
from ...statistics.own.tables.lookups import MAX_ENTRIES, entries
from ...windows.blocks import fits_numpy
from ...windows.family import Family
from ...windows.tiling import BLOCK_LETTERS
from ..request import Request
from .routes import Route


class Estimate(NamedTuple):
    steps: float
    memory: float
    #: Where those two are only guesses: what is known instead.
    known_so_far: str


def _pattern_steps(statistic: Occurrences, family: Family, size: float) -> tuple[float, bool]:
    """
    Return the steps to seek a pattern in so many windows, and whether that figure is sure.

    NumPy tries every set of places. Python, which takes the small blocks, tries only those whose
    start fits: few in a random window, but all of them in some.
    """
    n, k = family.n * (1 + statistic.is_global), len(statistic.pattern(family).values)
    k = len(statistic.bars.whole.values) if statistic.bars else k
    tied = len(statistic.shaded.columns - {k})
    if not 0 < k <= n:
        return 0, True
    sets = min(comb(n - tied, k - tied), 10**99)
    blocks, regions = 1 + size * n / BLOCK_LETTERS, len([*statistic.shaded.rectangles()]) - tied
    in_bulk = sets * (1 + regions) * (blocks * costs.PER_PLACES_IN_BULK + size)
    in_python = size * (n + sets * k / n) * costs.PER_PLACES_IN_PYTHON
    steps = min(in_bulk, in_python)
    return steps, k < 5 or steps < costs.NEGLIGIBLE


def _steps_per_letter(statistic: Statistic, is_bulk: bool) -> float:
    if is_bulk:
        return costs.PER_LETTER_IN_BULK * (costs.SET_IN_BULK if statistic.kind.is_set else 1)
    return costs.PER_FOLDED_LETTER if isinstance(statistic, OwnFold) else costs.PER_LETTER_IN_PYTHON


def estimate(
    request: Request, route: Route, evaluated: Sequence[Statistic], is_bulk: bool
) -> Estimate:
    """Add up making the windows, evaluating them, filling tables, and reading off the rows."""
    source, family = route.source, request.board.family
    size, doubts = 10 ** min(source.log_size, 99), []
    if source.is_open or not source.is_counted:
        doubts.append(f"it visits some {rounded(source.log_size)} {source.plural}, at a guess")
    if functions := [atom.name for s in evaluated for atom in s.atoms() if atom.nature.is_function]:
        doubts.append(f"it calls {functions[0]} on up to {rounded(source.log_size)} elements")

    is_bulk = is_bulk and fits_numpy(family)
    each = max(family.n, 1) * sum(_steps_per_letter(s, is_bulk) for s in evaluated)
    sizes = [entries(s, family) for s in evaluated]
    tables = sum(min(k, size * each) for k in sizes if k <= MAX_ENTRIES)
    steps = size * (route.steps_per_window(PRICES) + each) + tables * PRICES.entry
    for pattern in (a for s in evaluated for a in s.atoms() if isinstance(a, Occurrences)):
        searching, is_sure = _pattern_steps(pattern, family, size)
        steps += searching
        if not is_sure:
            doubts.append(f"the time to find {pattern.name} depends on the windows")
    if any(s.kind.is_set for s in request.statistics) and size < limits.NAMED_ELEMENTS:
        named = tuple(s for s in request.statistics if isinstance(s, Named))
        rows = min(size, 10 ** min(request.log_rows(named), 99))
        if costs.PER_ROW * rows > 4 * max(steps, costs.NEGLIGIBLE / 4):
            doubts.append(f"its result may have up to {rounded(log(rows))} terms")
        steps += costs.PER_ROW * rows
    if not evaluated and route.is_exact and family.p == 1 and isinstance(source, Avoiders):
        steps = size * costs.PER_COUNTED_AVOIDER

    memory = 8 * min(size * family.n, BLOCK_LETTERS) * (1 + len(evaluated)) + 8 * tables
    return Estimate(steps, memory, "; ".join(doubts))
