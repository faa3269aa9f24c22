"""Keep Ctrl-C out of FLINT."""

import signal
import threading
from contextlib import AbstractContextManager, nullcontext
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
