"""The enumeration engine: evaluate the statistics on every window."""

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from ...statistics import Kind, Statistic, hashable
from ...words.board import Board
from ...words.family import Word
from .. import Counts
from ..limits import too_many_terms
from ..progress import progress
from .blocks import Tiling, default_block_size, fits_numpy
from .kernels import KERNELS
from .sharding import results, shards, worker_count
from .tally import tally_blocks, unpack_columns

#: A task lasts a tenth of a second or so, so that Ctrl-C leaves little running.
BLOCKS_PER_TASK = 16
WINDOWS_PER_TASK = 2000
#: A small set is still cut up, into so many tasks for each worker.
LEAST_TASKS_PER_WORKER = 4


def tally_windows(
    board: Board, statistics: Sequence[Any], make_element: Callable[[Word], Any], ranks: range
) -> Counts:
    def values(window: Word) -> tuple[Any, ...]:
        element = make_element(window) if needs_element else None
        return tuple(
            s.evaluate(board.family, window) if isinstance(s, Statistic) else hashable(s(element))
            for s in statistics
        )

    needs_element = not all(isinstance(s, Statistic) for s in statistics)
    return Counter(map(values, board.windows(ranks.start, ranks.stop)))


def is_vectorized(board: Board, statistics: Sequence[Any]) -> bool:
    has_kernels = all(isinstance(s, Statistic) and s.definition.name in KERNELS for s in statistics)
    return has_kernels and fits_numpy(board.family) and board.family.n > 0


def count_by_enumeration(
    board: Board,
    statistics: Sequence[Any],
    make_element: Callable[[Word], Any],
    executor: Executor | None,
    term_limit: float,
) -> Counts:
    least_tasks = LEAST_TASKS_PER_WORKER * worker_count(executor) if executor else 1
    share = -(-board.size // least_tasks)
    vectorized = is_vectorized(board, statistics)
    if vectorized:
        tiling = Tiling(board, min(share, default_block_size(board.family)))
        task = partial(tally_blocks, tiling, statistics)
        # Sets make more rows to merge, and a block's cost grows with n.
        is_light = all(s.kind is Kind.NUMBER for s in statistics) and board.family.n < 16
        per_task = min(BLOCKS_PER_TASK if is_light else 1, -(-tiling.count // least_tasks))
        pieces = shards(tiling.count, per_task)
    else:
        task = partial(tally_windows, board, statistics, make_element)
        pieces = shards(board.size, min(share, WINDOWS_PER_TASK))
    total: Counter[Any] = Counter()
    with (
        progress(board.size, "elements") as advance,
        closing(results(task, pieces, executor)) as parts,
    ):
        for part in parts:
            total.update(part)
            advance(sum(part.values()))
            if len(total) > term_limit:
                raise too_many_terms(board, f"has {len(total)} terms or more", term_limit, False)
    if total.total() != board.size:
        raise RuntimeError(f"the tasks counted {total.total()} elements of {board.size}")
    return unpack_columns(board.family, statistics, total) if vectorized else total
