"""
Types that several layers share: our elements and groups, and the counts that every engine returns.

A protocol serves the layers that cannot import the class. It names what is ours. The rest comes
from Sage, which has no types, so ``__getattr__`` allows it.
"""

from collections.abc import Iterator
from typing import Any, Protocol

from .windows.board import Board
from .windows.family import Family, Word


class GroupElement(Protocol):
    _family: Family
    _window: Word

    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[Any]: ...

    def __hash__(self) -> int: ...

    def __mul__(self, other: "GroupElement") -> "GroupElement": ...

    def __invert__(self) -> "GroupElement": ...

    def __getattr__(self, name: str) -> Any: ...


class Group(Protocol):
    _family: Family
    _board: Board

    def _from_window(self, window: Word) -> GroupElement: ...

    def __iter__(self) -> Iterator[GroupElement]: ...

    def __contains__(self, given: Any) -> bool: ...

    def __call__(self, given: Any) -> GroupElement: ...

    def __getattr__(self, name: str) -> Any: ...


#: Plain values, in the form that ``Statistic.evaluate`` gives. A user's function may give anything.
Row = tuple[Any, ...]
#: A count is an integer; with a character, it may be an element of a cyclotomic field.
Counts = dict[Row, Any]
