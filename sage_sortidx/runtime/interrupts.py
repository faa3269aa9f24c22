"""
Hold back what would disturb a long run: Ctrl-C inside FLINT, and Python's collector of cycles.
"""

import gc
import signal
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from cysignals.pysignals import changesignal
from cysignals.signals import python_check_interrupt


def interrupts_between_calls() -> AbstractContextManager[Any]:
    """
    Return a context in which Ctrl-C waits for the end of the current call into a library.

    Sage's handler jumps out of a running call. If FLINT was inside ``malloc`` then, the next call
    can wait for that lock for ever. Python's own handler acts only between two steps of Python, so
    we put it in the place of Sage's. A handler that the user has set is left alone.
    """
    is_main = threading.current_thread() is threading.main_thread()
    if is_main and signal.getsignal(signal.SIGINT) is python_check_interrupt:
        return changesignal(signal.SIGINT, signal.default_int_handler)
    return nullcontext()


@contextmanager
def uncollected() -> Iterator[None]:
    """While many small tuples are made and kept, the collector would take half of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
