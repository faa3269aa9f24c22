"""The pickle format: a class's name and its constructor's arguments, with no module path."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from io import BytesIO
from typing import Any, TypeVar

from sage.combinat.combinat import CombinatorialObject
from sage.rings.infinity import Infinity, UnsignedInfinityRing
from sage.sets.primes import Primes
from sage.structure.element import InfinityElement

#: The newest format. An object is written in the oldest one that holds it.
FORMAT_VERSION = 6

_CONSTRUCTORS: dict[str, Callable[..., Any]] = {}
Class = TypeVar("Class", bound=type)


def stored(cls: Class) -> Class:
    """Let pickles name ``cls``. Its name and constructor become part of the format."""
    _CONSTRUCTORS[cls.__name__] = cls
    if hasattr(cls, "_fields"):  # a named tuple, whose items are its constructor's arguments
        record: Any = cls
        record.__reduce__ = lambda self: reduction(cls, *self, version=getattr(cls, "_format", 1))
    return cls


def stored_lazily(name: str, constructor: Callable[..., Any]) -> None:
    """Let pickles name a class through a function: which loads its module, or skips its parser."""
    _CONSTRUCTORS.setdefault(name, constructor)


def is_stored(cls: type) -> bool:
    return _CONSTRUCTORS.get(cls.__name__) is cls


def reduction(cls: type, *arguments: Any, version: int = 1) -> tuple[Any, ...]:
    """Return what ``__reduce__`` gives for an object that ``cls(*arguments)`` rebuilds."""
    return reduction_by_name(cls.__name__, *portable(arguments), version=version)


def reduction_by_name(name: str, *arguments: Any, version: int) -> tuple[Any, ...]:
    """Return the same for a function that was given to ``stored_lazily``."""
    return _restore, (version, name, arguments)


#: Objects of Sage's whose own pickles do not pass from a later Sage to 9.5.
_CONSTANTS: dict[str, Callable[[], Any]] = {
    "+Infinity": lambda: Infinity,
    "-Infinity": lambda: -Infinity,
    "Infinity": lambda: UnsignedInfinityRing.gen(),
    "Primes": Primes,
}
stored_lazily("constant", lambda name: _CONSTANTS[name]())


class _Constant:
    """It pickles as one of the ``_CONSTANTS``."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction_by_name("constant", self.name, version=5)


def portable(value: Any) -> Any:
    """Return a value in the form to store it in, so that each Sage can open it."""
    if type(value) in (list, tuple, frozenset):
        return type(value)([item if type(item) is int else portable(item) for item in value])
    if isinstance(value, InfinityElement):
        return _Constant(repr(value))
    return _Constant("Primes") if isinstance(value, Primes) and value == Primes() else value


def forget_hash(thing: Any) -> bool:
    """Sage's partition tuples and their kin pickle a cached hash, which is wrong elsewhere."""
    if was_cached := isinstance(thing, CombinatorialObject) and thing._hash is not None:
        thing._hash = None
    return was_cached


class _Rehasher(pickle.Pickler):
    met_hash = False

    def reducer_override(self, thing: Any) -> Any:
        self.met_hash |= forget_hash(thing)
        return NotImplemented


def rehashed(value: Any) -> Any:
    """Return a loaded value with no hash from another process, however deep it lay."""
    kind = type(value)
    if kind is _Constant:  # a shallow copy has not pickled it
        return _CONSTANTS[value.name]()
    if kind in (int, str) or kind.__module__.startswith("sage_sortidx"):
        return value
    if kind in (list, tuple, frozenset):
        return kind([item if type(item) is int else rehashed(item) for item in value])
    # Copying it rebuilds the sets and dicts inside.
    with suppress(Exception):  # a copy, and not a file, may hold what cannot be pickled
        (pickler := _Rehasher(file := BytesIO())).dump(value)
        if pickler.met_hash:
            return pickle.loads(file.getvalue())
    return value


def _restore(version: int, name: str, arguments: tuple[Any, ...]) -> Any:
    if version > FORMAT_VERSION or name not in _CONSTRUCTORS:
        raise ValueError(f"this {name} was saved by a newer sage_sortidx; upgrade to open it")
    return _CONSTRUCTORS[name](*rehashed(arguments))


# Pickles then refer to the top of the package alone, and every module is free to move.
_restore.__module__ = "sage_sortidx"
