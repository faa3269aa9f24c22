"""Timing and printing, for the benchmark."""

from time import perf_counter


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
