"""Users' own statistics."""

from typing import Any

from ..words.family import brief
from .names import Statistic


def label(statistic: Any) -> str:
    """Return what to call a named statistic or a function."""
    if isinstance(statistic, Statistic):
        return statistic.name
    if hasattr(type(statistic), "_as_statistic"):
        return str(statistic._as_statistic().name)
    return str(getattr(statistic, "__name__", None) or brief(statistic))


def hashable(value: Any) -> Any:
    """Return a function's value in a form that can be a key."""
    if isinstance(value, set):
        return frozenset(value)
    if type(value) in (list, tuple):
        return tuple(map(hashable, value))
    try:
        hash(value)
    except TypeError:
        raise TypeError(f"a statistic's value must be hashable, not {brief(value)}") from None
    return value
