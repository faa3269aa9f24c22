"""Build each parent once, even when threads ask for it together."""

from threading import RLock
from typing import Any

from sage.structure.unique_representation import UniqueRepresentation

_BUILDING = RLock()


def unique(cls: type, *arguments: Any, **keywords: Any) -> Any:
    """Return the one ``cls(*arguments)``. Elements of two twins would compare unequal."""
    with _BUILDING:
        return UniqueRepresentation.__classcall__(cls, *arguments, **keywords)
