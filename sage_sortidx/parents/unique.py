"""Build each parent once, even when threads ask for it together."""

from threading import RLock
from typing import Any, TypeVar

from sage.structure.unique_representation import UniqueRepresentation

Made = TypeVar("Made")

_BUILDING = RLock()


def unique(cls: type[Made], *arguments: Any, **keywords: Any) -> Made:
    """Return the one ``cls(*arguments)``. Elements of two twins would compare unequal."""
    with _BUILDING:
        return UniqueRepresentation.__classcall__(cls, *arguments, **keywords)
