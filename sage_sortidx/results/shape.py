"""A Ferrers shape."""

from typing import Any, Self

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._storage import reduction, stored
from ..windows.board import checked_shape, first_places


@stored
class FerrersShape(tuple[Any, ...], SageObject):
    r"""
    A tuple `1 \le f_1 \le \cdots \le f_n \le n`, which bounds the base value at place `i` by `f_i`.

    A shape with some `f_i < i` is allowed, and holds no element.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: FerrersShape([2, 3, 3, 4])
        (2, 3, 3, 4)
        sage: FerrersShape([2, 1])
        Traceback (most recent call last):
        ...
        ValueError: a shape must not decrease, but 1 follows 2
    """

    def __new__(cls, f: Any) -> Self:
        return tuple.__new__(cls, map(Integer, checked_shape(f)))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(FerrersShape, [int(bound) for bound in self])

    def _latex_(self) -> str:
        return f"({', '.join(map(str, self))})"

    def H(self) -> tuple[Integer, ...]:
        r"""
        Return `(h_1, \ldots, h_n)`, where `h_j` is the first place `i` with `f_i \ge j`.

        If there is none, `h_j = n + 1`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: FerrersShape([2, 3, 3, 4]).H()
            (1, 1, 2, 4)
        """
        return tuple(map(Integer, first_places(self)))

    def dominates(self, g: Any) -> bool:
        r"""
        Return whether `f_i \ge g_i` at every place.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: f = FerrersShape([2, 3, 3])
            sage: f.dominates([1, 3, 3]), f.dominates([3, 3, 3])
            (True, False)
        """
        other = checked_shape(g)
        if len(other) != len(self):
            raise ValueError(f"wrong length: the shapes have {len(self)} and {len(other)} entries")
        return all(ours >= theirs for ours, theirs in zip(self, other, strict=True))
