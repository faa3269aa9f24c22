"""Run pieces of work, here or on an executor."""

import os
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from itertools import islice
from typing import Any

TASKS_PER_WORKER = 2


def worker_count(executor: Executor) -> int:
    """Return a guess, as executors have no public size; it only tunes how work is cut up."""
    client = getattr(executor, "_client", None)
    if hasattr(client, "nthreads"):
        return max(1, sum(client.nthreads().values()))  # type: ignore[union-attr]
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1


def results(
    task: Callable[[Any], Any], pieces: Iterator[Any], executor: Executor | None
) -> Generator[Any, None, None]:
    """Yield each piece's result. Closing the generator cancels whatever has not started."""
    if executor is None:
        yield from map(task, pieces)
        return
    bound = TASKS_PER_WORKER * worker_count(executor)
    in_flight: set[Future[Any]] = set()
    try:
        while True:
            for piece in islice(pieces, bound - len(in_flight)):
                in_flight.add(executor.submit(task, piece))
            if not in_flight:
                return
            # The timeout matters: Sage's Ctrl-C handler does not wake a waiting thread, and
            # wait() overlooks a future that was cancelled from outside.
            wait(in_flight, timeout=0.2, return_when=FIRST_COMPLETED)
            for future in [future for future in in_flight if future.done()]:
                in_flight.remove(future)
                yield future.result()
    finally:
        for future in in_flight:
            future.cancel()
