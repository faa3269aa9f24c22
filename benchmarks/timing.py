"""Timing and printing, for the benchmark."""

import resource
import sys
from pathlib import Path
from time import perf_counter


def peak_megabytes():
    if (status := Path("/proc/self/status")).exists():  # Linux's rusage would count the parent's
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    scale = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * scale / 1e6


def seconds(work, prepare=tuple, repeats=3):
    """Return the best time of ``work``, on arguments that ``prepare`` makes anew for each run."""
    times = []
    for _ in range(repeats):
        arguments = prepare()
        start = perf_counter()
        work(*arguments)
        times.append(perf_counter() - start)
    return min(times)


def row(work, measured, target="", holds=None):
    verdict = {None: "", True: "met", False: "MISSED"}[holds]
    print(f"{work:54} {measured:46} {target:12} {verdict}".rstrip(), flush=True)


def floor(work, ratio, target, detail=""):
    row(
        work,
        f"{detail}{ratio:,.3g} times" if ratio < 100 else f"{detail}{ratio:,.0f} times",
        f">= {target}",
        ratio >= target,
    )


def side_by_side(first, second, repeats=3):
    """Return the best times of two pieces of work. They alternate, to share the machine's moods."""
    rounds = [(seconds(first, repeats=1), seconds(second, repeats=1)) for _ in range(repeats)]
    return tuple(map(min, zip(*rounds, strict=True)))
