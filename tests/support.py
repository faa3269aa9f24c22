"""Helpers and Hypothesis strategies that several test modules use."""

import os
import subprocess
import sys
import sysconfig
from collections import Counter
from contextlib import suppress
from pathlib import Path

from hypothesis import strategies as st

from sage_sortidx import (
    ColoredPermutations,
    EvenSignedPermutations,
    PlainPermutations,
    ShephardToddFamilyGroup,
    SignedPermutations,
    statistic,
)
from sage_sortidx.engines.request import Request
from sage_sortidx.planning.rewriting import rewritten
from sage_sortidx.statistics.constructors.statistic_functions import resolve

ROOT = Path(__file__).resolve().parent.parent
SETS = ["Cyc", "Rmil", "Rmip", "Lmal", "Lmap", "Lmil", "Lmic"]
SIZES = ["cyc", "rmin", "lmax", "lmin", "lmic"]


def group(name):
    """Return the group called "S4", "B4", "D4", "3,4" or "4,2,3"."""
    named = {"S": PlainPermutations, "B": SignedPermutations, "D": EvenSignedPermutations}
    if name[0] in named:
        return named[name[0]](int(name[1:]))
    numbers = [int(number) for number in name.split(",")]
    return (ColoredPermutations if len(numbers) == 2 else ShephardToddFamilyGroup)(*numbers)


def parameters(G):
    return tuple(G._family[:3])


def window(pi):
    """Return the base values and the colors, read from the letters that iteration gives."""
    letters = [x if isinstance(x, tuple) else (x < 0, abs(x)) for x in pi]
    return [int(value) for _, value in letters], [int(color) for color, _ in letters]


def from_window(G, values, colors):
    return G(" ".join(f"{value}^{color}" for value, color in zip(values, colors, strict=True)))


def step(G, i, t, j):
    """Return (i^t j), with the extra factor that keeps it in a subgroup."""
    _, p, n = parameters(G)
    colors, values = [0] * n, list(range(1, n + 1))
    values[i - 1], values[j - 1] = j, i
    colors[i - 1], colors[j - 1] = -t, t
    if p > 1 and i == j > 1:
        colors[0] = -t
    return from_window(G, values, colors)


def transpositions(G):
    """Return the generators that ell_prime counts."""
    r, p, n = parameters(G)
    return [
        step(G, i, t, j)
        for j in range(1, n + 1)
        for i in range(1, j + 1)
        for t in range(0, r, p if j == 1 else 1)
    ]


def letters(text):
    """Return the set of (color, value) pairs written as "1^2 7"."""
    parts = (word.partition("^") for word in text.split())
    return {(int(color or 0), int(value)) for value, _, color in parts}


def by_loop(elements, names):
    functions = [statistic(name) for name in names]
    return dict(Counter(tuple(f(pi) for f in functions) for pi in elements))


def by_engine(engine, X, *given):
    """Return the distribution that one engine gives, whether or not it is the quickest."""
    statistics = list(map(resolve, given))
    counts = engine(rewritten(Request(X._selection, statistics, limit=10**20))).counts()
    return X._distribution(statistics, counts)


def distances(G, generators):
    """Search the group breadth first, with Sage's product."""
    found, level = {G.one(): 0}, [G.one()]
    for pi in level:
        for neighbor in (pi * g for g in generators):
            if neighbor not in found:
                found[neighbor] = found[pi] + 1
                level.append(neighbor)
    return found


def is_interrupted(work, functions, delay):
    """Press Ctrl-C at the given step of the functions with these names, if the work gets there."""

    def trace(frame, event, argument):
        nonlocal delay
        if frame.f_code.co_name not in functions:
            return None
        delay -= 1
        if not delay:
            raise KeyboardInterrupt
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    with suppress(KeyboardInterrupt):
        work()
    sys.settrace(before)
    return delay == 0


def child_environment():
    paths = [str(ROOT), str(ROOT / "tests"), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}


def run_python(*arguments):
    """Run a new interpreter, and return its outcome if it succeeds."""
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=child_environment())
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def run_sage(path):
    """Return all that ``sage file.sage`` prints, in the Sage under test."""
    folders = [Path(prefix) / "bin" for prefix in (sys.prefix, sys.base_prefix)]
    sage = next(folder / "sage" for folder in folders if (folder / "sage").exists())
    # That Sage may run another Python, which does not see this one's environment.
    environment = child_environment()
    environment["PYTHONPATH"] += os.pathsep + sysconfig.get_path("purelib")
    environment["PATH"] = f"{sage.parent}{os.pathsep}{environment['PATH']}"
    done = subprocess.run([sage, path], capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@st.composite
def groups(draw, max_r=6, max_n=12):
    n = draw(st.integers(0, max_n))
    kind = draw(st.sampled_from(["B", "D", "colored", "colored", "family", "family"]))
    if kind in ("B", "D"):
        return group(f"{kind}{n}")
    r = draw(st.integers(1, max_r))
    divisors = [p for p in range(2, r + 1) if r % p == 0 and kind == "family"]
    return ShephardToddFamilyGroup(r, draw(st.sampled_from(divisors or [1])), n)


@st.composite
def elements(draw, max_r=6, max_n=12):
    G = draw(groups(max_r, max_n))
    r, p, n = parameters(G)
    values = draw(st.permutations(range(1, n + 1)))
    colors = draw(st.lists(st.integers(0, r - 1), min_size=n, max_size=n))
    if n:
        colors[0] -= sum(colors) % p
    return from_window(G, values, colors)


@st.composite
def small_sets(draw, most=800):
    G = draw(groups(max_n=6).filter(lambda G: G._m**G._n <= most * G._p))
    n = parameters(G)[2]
    shape = sorted(draw(st.integers(i, n)) for i in range(1, n + 1))
    while G.restricted(shape).cardinality() > most:
        place = next(i for i, bound in enumerate(shape) if bound > i + 1)
        shape[place] -= 1
    return G.restricted(shape)
