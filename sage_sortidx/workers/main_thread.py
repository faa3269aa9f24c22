"""Find a way into the main thread."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Protocol, TypeVar

if TYPE_CHECKING:  # it loads NumPy
    from ..subsets.source import Piece

Result = TypeVar("Result")


class Relay(Protocol):
    """It calls a function of no arguments in a thread where that is safe."""

    def __call__(self, work: Callable[[], Result]) -> Result: ...


#: It does one piece of an enumeration.
Task = Callable[["Piece", Relay], Result]


def directly(work: Callable[[], Result]) -> Result:
    return work()


def main_thread_relay() -> Relay | None:
    """Return a way into this process's main thread: we are in it, or Dask's event loop is."""
    if threading.current_thread() is threading.main_thread():
        return directly
    try:
        worker = sys.modules["distributed"].get_worker()
    except (KeyError, ValueError):
        return None
    if worker.thread_id != threading.main_thread().ident:
        return None

    def on_event_loop(work: Callable[[], Result]) -> Result:
        outcome: Future[Result] = Future()

        def run() -> None:
            try:
                outcome.set_result(work())
            except BaseException as error:
                outcome.set_exception(error)

        worker.loop.add_callback(run)
        return outcome.result()

    return on_event_loop


def in_main_thread(task: str, work: Callable[[], Result]) -> Result:
    """Do some work that needs PARI, which crashes the process in any other thread; or refuse."""
    if (relay := main_thread_relay()) is None:
        raise ValueError(f"{task} needs PARI, which works only in the main thread; call it there")
    return relay(work)
