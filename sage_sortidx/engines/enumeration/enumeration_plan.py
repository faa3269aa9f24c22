"""
The enumeration engine: evaluate the statistics on every window.

ALGORITHM:

Choose a *route*: a source of windows, and the tests that its windows must still pass (``routes``).
Cut the source into pieces, which may go to workers. A piece yields *blocks* of windows as arrays.
Each statistic gives a column of values for a block, in NumPy if it can, and else by calling a
user's function (``user_kernels``). The rows of those columns are counted (``tally``). There is no
state, and nothing rests on a theorem. A named statistic costs about a nanosecond a letter.

EXAMPLES:

The source is the 4 involutions of S_3, and the condition is left to test::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.enumeration.enumeration_plan import *
    sage: from sage_sortidx.statistics import read_name
    sage: X = PlainPermutations(3).involutions().where(des=1)
    sage: plan = Enumeration(Request(X._selection, [read_name('maj')]))
    sage: plan._route.source.size, len(plan._route.conditions), dict(plan.counts())
    (4, 1, {(1,): 1, (2,): 1})
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial

from ...protocols import Counts, Group, Row
from ...runtime import limits
from ...runtime.limits import TooLarge, TooManyRows, log, rounded
from ...runtime.progress import progress
from ...statistics import Nature, Statistic
from ...statistics.own.tables.lookups import MAX_ENTRIES, entries
from ...subsets.source import OpenSource, Piece, Source
from ...windows.family import Family
from ...windows.tiling import fastest_block_size
from ...workers.executors import results, worker_count
from ...workers.main_thread import Relay
from ..plans import UNLIMITED, Budget, Plan
from ..request import Request, distinct, regrouped
from .columns import has_columns, unpack_columns
from .estimate import estimate
from .routes import Route, plain_route
from .tally import Tally
from .user_kernels import OwnFunctions, PythonKernel, Sample, needs_no_kernel, taken_samples

#: A task lasts a tenth of a second or so, so that Ctrl-C leaves little running.
ELEMENTS_PER_TASK = 2**22
WINDOWS_PER_TASK = 2000
#: A Dask worker cannot answer its scheduler while it runs a function on one block.
SHIPPED_BLOCK = 100
#: A small set is still cut up, into so many tasks for each worker.
LEAST_TASKS_PER_WORKER = 4


def _evaluated(route: Route, statistics: Sequence[Statistic]) -> list[Statistic]:
    return [*statistics, *(condition.statistic for condition in route.conditions)]


def _tally_piece(
    statistics: Sequence[Statistic], route: Route, group: Group | None, piece: Piece, relay: Relay
) -> tuple[int, Counts, list[Sample]]:
    """Return the number of windows visited, the members' counts, and samples to check."""
    visited, tally = 0, Tally(statistics, route, group)
    for block in piece():
        relay(partial(tally.add, block))
        visited += block.size
    return visited, tally.counts(), list(taken_samples(_evaluated(route, statistics)))


def _cut(
    route: Route, statistics: Sequence[Statistic], executor: Executor | None
) -> Iterator[Piece]:
    """Cut the source into tasks that are short, and enough to keep the workers busy."""
    source, family, evaluated = route.source, route.source.family, _evaluated(route, statistics)
    least_tasks = LEAST_TASKS_PER_WORKER * worker_count(executor) if executor else 1
    share = max(-(-source.size // least_tasks), 1)
    if not all(has_columns(s, family) for s in evaluated):
        per_task = min(share, WINDOWS_PER_TASK)
        size = min(per_task, SHIPPED_BLOCK) if executor else per_task
        return source.pieces(size, per_task // size)
    size = min(share, fastest_block_size(family))
    # Sets make more rows to merge, and a block's cost grows with n.
    are_numbers = all(not (s.nature.is_function or s.kind.is_set) for s in evaluated)
    is_light = are_numbers and family.n < 16 and not route.restrictions
    return source.pieces(size, min(ELEMENTS_PER_TASK, share) // size if is_light else 1)


def _check_visited(visited: int, limit: float) -> None:
    if visited > limit:
        text = f"enumeration has visited {visited} elements"
        raise limits.TooLarge(text, limits.log(visited), limit, limits.NAMED_ELEMENTS)


def _count(request: Request, route: Route, limit: float) -> Counts:
    """Put kernels in place of users' functions, tally every piece, and add up the tallies."""
    source, executor = route.source, request.executor
    if isinstance(source, OpenSource) and route.is_exact and not request.statistics:
        size = source.size_within(limit)
        _check_visited(int(limit) + 1 if size is None else size, limit)
        return {(): size}
    functions = OwnFunctions(source, request.group, executor is not None, request.tables)
    asked = [functions.tabulated(s) for s in request.statistics]
    counted = distinct(part for s in asked for part in _apart(s, source.family))
    statistics = [functions.kernel(s) for s in counted]
    route = functions.prepared(route)
    runs_python = any(isinstance(s, PythonKernel) for s in _evaluated(route, statistics))
    # A worker gets its windows with each piece, and needs no source.
    tests = route._replace(source=None)  # type: ignore[arg-type]
    task = partial(_tally_piece, statistics, tests, request.group if runs_python else None)
    visited, total = 0, Counter[Row]()
    with (
        progress(None if source.is_open else source.size, "elements") as advance,
        closing(results(task, _cut(route, statistics, executor), executor, runs_python)) as parts,
    ):
        for size, part, samples in parts:
            functions.check(samples)
            total.update(part)
            _check_visited(visited := visited + size, limit)
            advance(size)
            if (terms := len(total)) > (most := request.row_limit):
                amount = f"has {terms} terms or more"
                raise TooManyRows(request.subject, amount, limits.log(terms), most)
    if not total:
        functions.finish()
    if source.is_counted and visited != source.size:
        raise RuntimeError(f"the tasks visited {visited} elements of {source.size}")
    counts = unpack_columns(source.family, statistics, total)
    return counts if counted == asked else regrouped(counts, [s.reader(counted) for s in asked])


def _runs_in_bulk(statistic: Statistic, family: Family) -> bool:
    is_quick = statistic.nature.is_in_bulk or needs_no_kernel(statistic, family)
    return is_quick or entries(statistic, family) <= MAX_ENTRIES


def _apart(statistic: Statistic, family: Family) -> list[Statistic]:
    """Split a combination that runs a user's code or outgrows NumPy, so that its parts run fast."""
    is_slow = statistic.is_combination and (
        statistic.nature is not Nature.KNOWN or statistic.top(family) >= 2**61
    )
    return statistic.atoms() if is_slow else [statistic]


class Enumeration(Plan):
    """
    The plan that visits every element of the smallest source.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.enumeration.enumeration_plan import Enumeration
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3).involutions()._request([read_name('inv')])
        sage: sorted(Enumeration(request).counts().items())
        [((0,), 1), ((1,), 2), ((3,), 1)]
    """

    title, algorithm = "enumeration", "enumerate"
    takes_functions = takes_shapes = True

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        family = request.board.family
        self._evaluated = [part for s in request.statistics for part in _apart(s, family)]
        self._evaluated += [condition.statistic for condition in request.selection.conditions]
        self._is_bulk = all(_runs_in_bulk(s, family) for s in self._evaluated)
        self._route = self._chosen_route()
        source = self._route.source
        usual, limit = self._usual_limit(source), self._limit(source)
        if not source.is_open:
            source.check_within(limit, usual, "enumeration")
            if source.size > request.row_limit:
                request.check_result_size()
        elif source.least_log_size > log(limit):  # otherwise it is stopped as it runs
            text = f"enumeration would visit some {rounded(source.log_size)} {source.plural}"
            raise TooLarge(text, source.log_size, limit, usual)
        self.steps, self.memory, self.known_so_far = estimate(
            request, self._route, self._evaluated, self._is_bulk
        )

    def _chosen_route(self) -> Route:
        return plain_route(self.request.selection)

    def _usual_limit(self, source: Source) -> int:
        return source.most_elements if self._is_bulk else limits.FUNCTION_ELEMENTS

    def _limit(self, source: Source) -> float:
        return limits.checked_limit(self.request.limit, self._usual_limit(source))

    def counts(self) -> Counts:
        return _count(self.request, self._route, self._limit(self._route.source))
