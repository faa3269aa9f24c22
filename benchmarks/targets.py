"""Measure the package against Sage's own length(), and print each ratio beside its target."""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from time import perf_counter

from sage_sortidx import ColoredPermutations, EvenSignedPermutations, SignedPermutations

# isort: split
import estimates
import guesses
import questions
import transfers
from permuta import Perm
from permuta.permutils.statistics import PermutationStatistic
from sage.combinat.colored_permutations import ColoredPermutations as SageColored
from sage.misc.randstate import set_random_seed
from timing import peak_megabytes, row, seconds, side_by_side


def each(method):
    return lambda *elements: [getattr(x, method)() for x in elements]


def baseline():
    elements = list(SageColored(3, 4))
    per_element = seconds(each("length"), lambda: elements, repeats=10) / len(elements)
    row("Sage's length() on G(3,4)", f"{1 / per_element:,.0f} elements/s")
    return per_element


def enumeration(per_element):
    narrow = ColoredPermutations(2, 12).restricted([2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 12, 12])
    for name, X, target in [
        ("G(3,8)", ColoredPermutations(3, 8), 5000),
        ("B_9", SignedPermutations(9), 3000),
        ("D_9", EvenSignedPermutations(9), 3000),
        ("S_11", ColoredPermutations(1, 11), 500),
        (f"{narrow.cardinality():,} elements of G(2,12)", narrow, 500),
    ]:
        rate = int(X.cardinality()) / seconds(X.distribution, lambda: ("ell", "sor"), repeats=2)
        ratio = rate * per_element
        measured = f"{rate / 1e6:.0f} million/s, {ratio:,.0f} times"
        row(f"(ell, sor) on {name}", measured, f">= {target:,}", ratio >= target)


def memory():
    """Measure before any other work, which would have raised the peak."""
    before = peak_megabytes()
    ColoredPermutations(3, 8).distribution("ell", "sor")
    extra = peak_megabytes() - before
    row("memory for (ell, sor) on G(3,8)", f"{extra:.0f} MB above Sage's", "< 500", extra < 500)


def workers():
    work = partial(ColoredPermutations(4, 8).distribution, "ell", "sor")
    with ProcessPoolExecutor(1) as one, ProcessPoolExecutor(2) as two:
        times = side_by_side(partial(work, executor=one), partial(work, executor=two))
    ratio = times[0] / times[1]
    measured = f"{times[0]:.1f} s and {times[1]:.1f} s, {ratio:.2f} times"
    row("two workers against one, G(4,8)", measured, ">= 1.6", ratio >= 1.6 and times[0] >= 10)


def formulas(per_element):
    small, large = ColoredPermutations(3, 20), ColoredPermutations(3, 200)
    for name, work, target in [
        ("(sor, cyc, lmax) on G(3,20)", lambda: small.distribution("sor", "cyc", "lmax"), 50_000),
        (
            "generating function of sor on G(3,200)",
            lambda: large.generating_function(q="sor"),
            10_000,
        ),
    ]:
        time = seconds(work)
        cost = time / per_element
        row(name, f"{time:.2f} s, as {cost:,.0f} elements", f"< {target:,}", cost < target)


def single_elements():
    G, S = ColoredPermutations(3, 8), SageColored(3, 8)
    lists = [[x.colors(), list(x.permutation())] for x in (G.random_element() for _ in range(500))]
    theirs = seconds(each("length"), lambda: [S(x) for x in lists])
    for method in "ell", "sor":
        # New elements each time, as an element remembers its window.
        ours = seconds(each(method), lambda: [G(x) for x in lists])
        measured = f"{ours / len(lists) * 1e6:.1f} us, {theirs / ours:.0f} times as fast"
        row(f"{method}() against length() in G(3,8)", measured, ">= 20", theirs / ours >= 20)


def growth():
    for method in "sor", "ell", "phi", "psi", "Lmic":
        times = []
        for n in 10**4, 10**5:
            G = EvenSignedPermutations(n) if method == "psi" else ColoredPermutations(3, n)
            times.append(
                seconds(each(method), lambda G=G: [G.random_element() for _ in range(3)]) / 3
            )
        ratio = times[1] / times[0]
        measured = f"{times[0] * 1e3:.1f} ms to {times[1] * 1e3:.0f} ms, {ratio:.1f} times"
        row(f"{method}() from n = 10^4 to 10^5", measured, "<= 20", ratio <= 20)


def peer():
    G = ColoredPermutations(1, 9)
    inversions = PermutationStatistic("inversions", Perm.count_inversions)
    start = perf_counter()
    counts = inversions.distribution_for_length(9)
    theirs = perf_counter() - start
    ours = seconds(lambda: G.distribution("ell", algorithm="enumerate"))
    agree = counts == G.generating_function(q="ell", algorithm="enumerate").list()
    measured = f"Permuta {theirs:.2f} s, ours {ours * 1e3:.0f} ms, {theirs / ours:.0f} times"
    row("inversions on S_9, by enumeration", measured, "same counts", agree)


def import_time():
    script = (
        "import runpy, sys, time; runpy.run_path(sys.argv[1]); start = time.perf_counter()\n"
        "import sage_sortidx; print(time.perf_counter() - start)"
    )
    command = [sys.executable, "-c", script, sys.modules["sage_sortidx._startup"].__file__]
    time = min(float(subprocess.check_output(command)) for _ in range(3))
    row("import into a running Sage", f"{time:.2f} s", "< 0.5", time < 0.5)


if __name__ == "__main__":
    set_random_seed(0)
    row("Work", "Measured", "Target")
    memory()
    unit = baseline()
    enumeration(unit)
    workers()
    formulas(unit)
    questions.large_groups(unit)
    transfers.requests(unit)
    transfers.enumerated_sums()
    guesses.guesses(unit)
    questions.kernels()
    questions.own_functions()
    questions.iteration()
    questions.plain_permutations()
    questions.searches()
    questions.against_c()
    single_elements()
    growth()
    peer()
    transfers.against_permuta()
    import_time()
    estimates.choices()
