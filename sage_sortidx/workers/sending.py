"""Send a task that holds users' functions, so that another process sees what this one does."""

import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from io import BytesIO
from types import FunctionType
from typing import Any
from warnings import warn

import cloudpickle
from sage.combinat.permutation import Permutations
from sage.misc.cachefunc import CachedFunction

from .._storage import forget_hash
from ..sage_classes import USERS_MODULES, is_typed_by_user
from ..statistics.own.own_statistic import OwnStatistic
from ..subsets.source import Piece
from .main_thread import Result, Task, main_thread_relay

#: Sage's options that change what a function of permutations returns.
_OPTIONS = "mult", "display"


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


class _Pickler(cloudpickle.CloudPickler):
    """Sends whole what would go by its name, under which a worker may know an older one."""

    def reducer_override(self, thing: Any) -> Any:
        forget_hash(thing)
        if isinstance(thing, OwnStatistic):
            return thing._by_value()
        if isinstance(thing, CachedFunction) and is_typed_by_user(thing.f):
            return CachedFunction, (thing.f,)
        if not isinstance(thing, FunctionType | type) and is_typed_by_user(thing):
            if hasattr(thing, "cache_parameters"):
                return _cached, (thing.__wrapped__, thing.cache_parameters())
            if isinstance(thing.__reduce_ex__(pickle.HIGHEST_PROTOCOL), str):
                raise pickle.PicklingError(f"{thing!r} can only be sent by its name")
        return super().reducer_override(thing)


def packed(thing: Any) -> bytes:
    with ExitStack() as stack:
        for name in {*USERS_MODULES} & sys.modules.keys() - {"__main__"}:
            if name not in cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(sys.modules[name])
                stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
        _Pickler(file := BytesIO()).dump(thing)
    return file.getvalue()


def current_options() -> dict[str, str]:
    return {name: Permutations.options[name] for name in _OPTIONS}


@contextmanager
def options_set(options: dict[str, str]) -> Iterator[None]:
    before = current_options()
    try:
        if options != before:
            Permutations.options(**options)
        yield
    finally:
        if options != before:
            Permutations.options(**before)


#: The tasks that this process has sent out, for its own threads and for forked children.
SENT: dict[str, Task[object]] = {}


_opened = lru_cache(maxsize=2)(lambda token, payload: pickle.loads(payload))


def _packed_error(error: Exception) -> bytes:
    error.add_note("In the worker:\n" + "".join(traceback.format_tb(error.__traceback__)[-3:]))
    try:
        data = packed(error)
        pickle.loads(data)
    except Exception:
        return pickle.dumps(RuntimeError(f"a worker raised {error!r}"))
    return data


@dataclass(frozen=True)
class Shipment:
    """A task under way. It returns the result as bytes, or None to hand the piece back."""

    token: str
    sender: int
    payload: bytes | None
    options: dict[str, str]

    def _as_at_home(self, work: Callable[[], Result]) -> Result:
        with options_set(self.options):
            return work()

    def __call__(self, piece: Piece) -> bytes | None:
        is_at_home = os.getpid() == self.sender and self.token in SENT
        relay = None if is_at_home else main_thread_relay()
        if relay is None or (self.payload is None and self.token not in SENT):
            return None
        try:
            task = SENT.get(self.token) or relay(lambda: _opened(self.token, self.payload))
            result = task(piece, lambda work: relay(partial(self._as_at_home, work)))
        except Exception as error:
            return relay(partial(_packed_error, error))
        try:
            return relay(partial(packed, result))
        except Exception:  # the function's values cannot be pickled
            return None


def unpacked(data: bytes) -> Any:
    result = pickle.loads(data)
    if isinstance(result, Exception):
        raise result
    return result


def shipment(token: str, task: Task[object], executor: Executor) -> Shipment:
    payload = None
    if not isinstance(executor, ThreadPoolExecutor):
        try:
            payload = packed(task)
        except Exception as error:
            message = (
                f"the function cannot be pickled ({error}), so it may run in this process alone"
            )
            warn(message, stacklevel=2)
    return Shipment(token, os.getpid(), payload, current_options())
