"""Run the checks that apply to a set, in one pass over its elements."""

import gc
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from typing import Any

from ..runtime.progress import progress
from ..statistics import PAPER_ROWS
from ..subsets.selection import ElementSet
from ..windows.codes import own_name
from ..windows.family import brief
from . import colored_results, subgroup_results
from .batches import Batch, Methods
from .check_kinds import Check, Pointwise, Skipped, Tallied, TalliedValues
from .report import Report, Row

#: About so many letters make a batch.
BATCH_LETTERS = 300
OBJECTS_PER_COLLECTION = 10**6


def _check_replacements(studied: ElementSet, replacements: Mapping[str, Any]) -> None:
    # No result of the paper mentions a statistic that no code gives.
    known = [name for row in PAPER_ROWS if row.rule for name in (row.name, row.size_name) if name]
    known += [own_name(studied._board.family, name) for name in ("phi", "phi_inverse")]
    for name, function in replacements.items():
        if name not in known:
            raise TypeError(f"verify() cannot replace {name!r}; it takes {', '.join(known)}")
        if not callable(function):
            raise TypeError(f"the replacement for {name} must be a function, not {brief(function)}")


def _row(check: Check, size: int) -> Row:
    if isinstance(check, Skipped):
        return Row(check.result, check.compared, 0, "skipped", None)
    found = check.counterexample()
    return Row(check.result, check.compared, size, "FAILED" if found else "ok", found)


def _shared_tallies(checks: list[Check]) -> dict[TalliedValues, Counter[Any]]:
    """Give each check its counters; a tuple that several rows need is counted once."""
    tallies: dict[TalliedValues, Counter[Any]] = defaultdict(Counter)
    for check in checks:
        if isinstance(check, Tallied):
            check.tallies = [
                tallies[side if callable(side) else tuple(side)] for side in check.sides
            ]
    return tallies


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """The tallies grow and hold no garbage, yet each full collection passes over all of Sage."""
    usual = gc.get_threshold()
    gc.set_threshold(usual[0] and max(usual[0], OBJECTS_PER_COLLECTION), *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_collecting_seldom()
def verify(studied: ElementSet, replacements: Mapping[str, Any]) -> Report:
    """Show each batch to the pointwise checks and to the tallies; then ask for the verdicts."""
    _check_replacements(studied, replacements)
    family = studied._board.family
    results = colored_results if family.p == 1 else subgroup_results
    checks = list(results.checks(studied))
    tallies, seen = _shared_tallies(checks), 0
    watching = [check for check in checks if isinstance(check, Pointwise)]
    methods, elements = Methods(family, replacements), iter(studied)
    with progress(studied._board.size, "elements") as advance:
        while some := list(islice(elements, 1 + BATCH_LETTERS // (family.n + 1))):
            batch = Batch(some, methods)
            for check in watching:
                check.see(batch)
            for side, tally in tallies.items():
                tally.update(side(batch) if callable(side) else batch.rows(side))
            seen += len(some)
            advance(len(some))
    return Report(repr(studied), [_row(check, seen) for check in checks])
