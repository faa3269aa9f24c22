"""Hold each estimate to its time, and the planner's choice to the quickest engine."""

from contextlib import suppress
from copy import copy
from operator import methodcaller

from sage_sortidx import (
    ColoredPermutations,
    EvenSignedPermutations,
    Pattern,
    PlainPermutations,
    SignedPermutations,
    occurrences,
    sum_over_letters,
    sum_over_neighbors,
)
from sage_sortidx.engines.request import Request
from sage_sortidx.planning.along_walks import WalkedEnumeration
from sage_sortidx.planning.answering import ENGINES, prepared
from sage_sortidx.planning.planner import NoPlan, Planner
from sage_sortidx.runtime.costs import PER_REQUEST
from sage_sortidx.statistics.constructors.statistic_functions import resolve

# isort: split
from reach import monotone_run, piles
from timing import row, seconds

S, B, D, C = PlainPermutations, SignedPermutations, EvenSignedPermutations, ColoredPermutations
#: An engine that expects to take longer is not run. Below the other time, no choice is wrong.
LONGEST_SECONDS, NEGLIGIBLE_SECONDS = 8, 0.03

close = sum_over_neighbors(lambda x, y: abs(x.value - y.value) < 3, name="close")
far = sum_over_letters(lambda x: abs(x.value - x.place) > 5, name="far")
other_distance = sum_over_letters(lambda x: abs(x.value - x.place) not in (1, 2, 6, 24, 120))
gaps = sum_over_neighbors(lambda x, y: abs(x.value - y.value), name="gaps")

#: By the name of a set: the set, and some lists of statistics.
REQUESTS = {
    "S_9": (S(9), [("exc", "maj", "inv"), ("sor", "Cyc")]),
    "S_10": (S(10), [("Des", "inv"), ("exc", "maj"), ("lis",), ("Pin",)]),
    "S_11": (S(11), [("des", "des after inverse"), (occurrences(Pattern.dashed("1-32")),)]),
    "S_14": (S(14), [("exc", "maj"), (gaps,), ("Des",), ("exc", "inv")]),
    "S_16": (S(16), [("exc", "des"), ("crossings", "nestings")]),
    "S_24": (S(24), [("maj", "inv"), ("sor", "exc", "fix")]),
    "S_15": (S(15), [("sor", "order"), ("sor", "cycle_type")]),
    "derangements of B_40": (B(40).derangements(), [("sor",)]),
    "S_60": (S(60), [("left_peaks",), ("inv", "rmin")]),
    "B_7": (B(7), [("fmaj", "ell", "Des"), ("sor", "lmax", "Cyc")]),
    "B_8": (B(8), [("fexc", "fmaj"), ("ell", "Rmil")]),
    "B_14": (B(14), [("fexc", "des"), ("fdes", "fmaj")]),
    "D_8": (D(8), [("des", "exc"), ("ell", "des")]),
    "G(3,6)": (C(3, 6), [("fmaj", "ell")]),
    "G(3,20)": (C(3, 20), [("sor", "cyc", "lmax"), ("fexc", "fix")]),
    "G(20,4)": (C(20, 4), [("fmaj", "exc")]),
    "derangements of B_11": (B(11).derangements(), [("fexc", "fmaj")]),
    "a board in S_13": (S(13).restricted([min(i + 5, 13) for i in range(13)]), [("exc", "maj")]),
    "Av(1324) in S_12": (S(12).avoiding("1324"), [(), ("des",)]),
    "Av(132) in S_15": (S(15).avoiding("132"), [("exc", "inv")]),
    "S_17, no close neighbors": (S(17).where({close: 0}), [()]),
    "S_16, folds": (S(16), [(piles,), (monotone_run, "des")]),
    "S_8, patterns": (
        S(8),
        [(occurrences("1324"),), (occurrences(Pattern("21", shaded=[(1, 1)])),)],
    ),
    "S_10, patterns": (S(10), [(occurrences("2413"), "sor"), (occurrences("132"),)]),
    "Av(1-32) in S_60": (S(60).avoiding(Pattern.dashed("1-32")), [()]),
    "four patterns in S_16": (S(16).avoiding("1234", "1324", "1342", "2413"), [()]),
    "the identity of S_20": (S(20).restricted(range(1, 21)), [(occurrences(range(1, 11)),)]),
    "S_27, five distances": (S(27).where({other_distance: 0}), [()]),
    "S_23, no far letters": (S(23).where({far: 0}), [(), ("des",)]),
}


def best_time(work):
    times = []
    while len(times) < 3 and sum(times) < 1:
        times.append(seconds(work, repeats=1))
    return min(times)


def measured(engine, request):
    """Return an engine's plan and its time, if it takes the request and may be quick."""

    def run():
        return Planner(request(), [engine], LONGEST_SECONDS * 1e9).run(methodcaller("counts"))

    with suppress(NoPlan):
        return Planner(request(), [engine], LONGEST_SECONDS * 1e9).best(), best_time(run)
    return None


def estimate_row(name, estimate, time):
    """An estimate of None says that the cost is not known."""
    if estimate is None:
        return row(name, f"{time:.3f} s; said not to be known")
    ratio = max(estimate, NEGLIGIBLE_SECONDS / 8) / max(time, NEGLIGIBLE_SECONDS / 8)
    return row(name, f"{time:.3f} s; estimated {estimate:.3f} s", "within 8", 1 / 8 <= ratio <= 8)


def compare(name, X, statistics):
    resolved = list(map(resolve, statistics))

    def request():
        # A copy, as a set remembers its size once it has been counted.
        return Request(copy(X)._selection, resolved, X._group)

    found = [pair for engine in ENGINES if (pair := measured(engine, request))]
    time, told = best_time(lambda: prepared(request(), None)()), copy(X).explain(*statistics)
    ratio = max(time / max(min(time for _, time in found), NEGLIGIBLE_SECONDS), 1)
    asked = ", ".join(statistic.name for statistic in resolved) or "the size"
    row(f"{name}: {asked}", f"{ratio:.1f} times the quickest", "<= 3", ratio <= 3)
    is_known = "not known" not in repr(told).splitlines()[0]
    estimate_row(f"  * explain: {told.engine}", told.seconds if is_known else None, time)
    for plan, time in found:
        if not isinstance(plan, WalkedEnumeration):  # its estimate leaves out what planning built
            estimate = None if plan.known_so_far else (plan.steps + PER_REQUEST) / 1e9
            estimate_row(f"    {plan.title}", estimate, time)


def choices():
    for name, (X, requests) in REQUESTS.items():
        for statistics in requests:
            compare(name, X, statistics)


if __name__ == "__main__":
    choices()
