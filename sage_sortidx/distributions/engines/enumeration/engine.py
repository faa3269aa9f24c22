"""The enumeration engine: evaluate the statistics on every window."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from ....statistics import Kind, Statistic
from ... import Counts
from ...arrays.blocks import Block
from ...arrays.columns import has_columns, unpack_columns
from ...arrays.tiling import fastest_block_size
from ...limits import too_many_terms
from ...progress import progress
from ...sets.involutions import Piece, blocks_in_order, pieces, scattered_blocks
from ...sets.selection import Condition, Scope
from ...workers.executors import results, worker_count
from ...workers.main_thread import Relay
from .filtering import members
from .tally import Tally
from .user_kernels import OwnFunctions, Sample, UserKernel, taken_samples

#: A task lasts a tenth of a second or so, so that Ctrl-C leaves little running.
ELEMENTS_PER_TASK = 2**22
WINDOWS_PER_TASK = 2000
#: A Dask worker cannot answer its scheduler while it runs a function on one block.
SHIPPED_BLOCK = 100
#: A small set is still cut up, into so many tasks for each worker.
LEAST_TASKS_PER_WORKER = 4
#: In a large board, members may lie far apart in order and yet be common. This counts letters.
GAP_BEFORE_SCATTERING = 2 * 10**6


def _tally_piece(
    statistics: Sequence[Any],
    conditions: Sequence[Condition],
    group: Any,
    piece: Piece,
    relay: Relay,
) -> tuple[int, Counts, list[Sample]]:
    """Return the number of windows visited, the members' counts, and samples to check."""
    visited, tally = 0, Tally(statistics, conditions, group)
    for block in piece():
        relay(partial(tally.add, block))
        visited += block.size
    evaluated = [*statistics, *(condition.statistic for condition in conditions)]
    return visited, tally.counts(), list(taken_samples(evaluated))


def _evaluated(scope: Scope, statistics: Sequence[Any]) -> list[Any]:
    return [*statistics, *(condition.statistic for condition in scope.conditions)]


def _cut(scope: Scope, statistics: Sequence[Any], executor: Executor | None) -> Iterator[Piece]:
    source, family = scope.source, scope.board.family
    least_tasks = LEAST_TASKS_PER_WORKER * worker_count(executor) if executor else 1
    share = max(-(-source.size // least_tasks), 1)
    if not all(has_columns(s, family) for s in _evaluated(scope, statistics)):
        per_task = min(share, WINDOWS_PER_TASK)
        size = min(per_task, SHIPPED_BLOCK) if executor else per_task
        return pieces(source, size, per_task // size)
    size = min(share, fastest_block_size(family))
    # Sets make more rows to merge, and a block's cost grows with n.
    is_light = (
        all(
            isinstance(s, Statistic) and s.kind is Kind.NUMBER
            for s in _evaluated(scope, statistics)
        )
        and family.n < 16
    )
    return pieces(source, size, min(ELEMENTS_PER_TASK, share) // size if is_light else 1)


def count_by_enumeration(
    scope: Scope,
    statistics: Sequence[Any],
    group: Any,
    executor: Executor | None,
    term_limit: float,
) -> Counts:
    functions = OwnFunctions(scope, group, is_shared=executor is not None)
    scope, source = functions.scope, scope.source
    statistics = list(map(functions.kernel, statistics))
    runs_python = not all(
        isinstance(s, Statistic | UserKernel) for s in _evaluated(scope, statistics)
    )
    task = partial(_tally_piece, statistics, scope.conditions, group if runs_python else None)
    visited, total = 0, Counter[Any]()
    with (
        progress(source.size, "elements") as advance,
        closing(results(task, _cut(scope, statistics, executor), executor, runs_python)) as parts,
    ):
        for size, part, samples in parts:
            functions.check(samples)
            total.update(part)
            visited += size
            advance(size)
            if len(total) > term_limit:
                raise too_many_terms(source, f"has {len(total)} terms or more", term_limit, False)
    if visited != source.size and (scope.board.is_whole_group or not scope.only_involutions):
        raise RuntimeError(f"the tasks visited {visited} elements of {source.size}")
    return unpack_columns(source.family, statistics, total)


def members_in_order(scope: Scope, group: Any) -> Iterator[tuple[int, Block]]:
    """Yield how many windows were visited, and the members among them, in a fixed order."""
    functions, source = OwnFunctions(scope, group), scope.source
    blocks, visited, gap = blocks_in_order(source), 0, 0
    may_scatter = scope.is_large and source is scope.board
    while (block := next(blocks, None)) is not None:
        kept = members(block, functions.scope.conditions, group)
        functions.check()
        yield block.size, kept
        visited, gap = visited + block.size, 0 if kept.size else gap + block.size
        if may_scatter and gap * source.family.n > GAP_BEFORE_SCATTERING:
            blocks, may_scatter = scattered_blocks(scope.board, visited), False
