"""The enumeration engine: evaluate the statistics on every window."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from ...statistics import Kind
from ...words.board import Board
from .. import Counts
from ..limits import too_many_terms
from ..progress import progress
from .blocks import Tiling, default_block_size
from .columns import has_columns, unpack_columns
from .sharding import results, shards, worker_count
from .tally import tally

#: A task lasts a tenth of a second or so, so that Ctrl-C leaves little running.
BLOCKS_PER_TASK = 16
WINDOWS_PER_TASK = 2000
#: A small set is still cut up, into so many tasks for each worker.
LEAST_TASKS_PER_WORKER = 4


def tally_blocks(tiling: Tiling, statistics: Sequence[Any], group: Any, numbers: range) -> Counts:
    total: Counter[Any] = Counter()
    for block in tiling.blocks(numbers):
        tally(block, statistics, group, total)
    return total


def count_by_enumeration(
    board: Board,
    statistics: Sequence[Any],
    group: Any,
    executor: Executor | None,
    term_limit: float,
) -> Counts:
    family = board.family
    least_tasks = LEAST_TASKS_PER_WORKER * worker_count(executor) if executor else 1
    vectorized = all(has_columns(s, family) for s in statistics)
    size = default_block_size(family) if vectorized else WINDOWS_PER_TASK
    tiling = Tiling(board, min(-(-board.size // least_tasks), size))
    # Sets make more rows to merge, and a block's cost grows with n.
    is_light = vectorized and all(s.kind is Kind.NUMBER for s in statistics) and family.n < 16
    per_task = min(BLOCKS_PER_TASK if is_light else 1, -(-tiling.count // least_tasks))
    task = partial(tally_blocks, tiling, statistics, group)
    total: Counter[Any] = Counter()
    with (
        progress(board.size, "elements") as advance,
        closing(results(task, shards(tiling.count, per_task), executor)) as parts,
    ):
        for part in parts:
            total.update(part)
            advance(sum(part.values()))
            if len(total) > term_limit:
                raise too_many_terms(board, f"has {len(total)} terms or more", term_limit, False)
    if total.total() != board.size:
        raise RuntimeError(f"the tasks counted {total.total()} elements of {board.size}")
    return unpack_columns(family, statistics, total)
