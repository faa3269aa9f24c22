"""A Ferrers shape, and the set of those of one size."""

from collections.abc import Iterator
from typing import Any, Self

from gmpy2 import comb  # Sage needs it too, and its own binomial is 20 times slower here
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

from ._storage import reduction, stored
from .sage_classes import unique
from .windows.board import checked_shape, first_places
from .windows.family import checked_family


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


@stored
class FerrersShapes(UniqueRepresentation, Parent):
    """
    The shapes of length `n` that hold some element, in lexicographic order.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: FerrersShapes(3).list()
        [(1, 2, 3), (1, 3, 3), (2, 2, 3), (2, 3, 3), (3, 3, 3)]

    TESTS::

        sage: TestSuite(FerrersShapes(4)).run()
    """

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> "FerrersShapes":
        return unique(cls, checked_family(1, 1, n).n)

    def __init__(self, n: int) -> None:
        self._n = n
        Parent.__init__(self, facade=(FerrersShape,), category=FiniteEnumeratedSets())

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(FerrersShapes, self._n)

    def _repr_(self) -> str:
        return f"Ferrers shapes of size {self._n}"

    def _latex_(self) -> str:
        return rf"\mathrm{{Ferrers}}_{{{self._n}}}"

    def __call__(self, f: Any) -> FerrersShape:
        shape = FerrersShape(f)
        if len(shape) != self._n:
            raise ValueError(f"wrong length: expected {self._n} entries, got {len(shape)}")
        if any(bound < i for i, bound in enumerate(shape, 1)):
            raise ValueError(f"the shape {shape} holds no element")
        return shape

    def __contains__(self, f: Any) -> bool:
        try:
            self(f)
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[FerrersShape]:
        shape: FerrersShape | None = FerrersShape(range(1, self._n + 1))
        while shape is not None:
            yield shape
            shape = self.next(shape)

    def next(self, obj: Any) -> FerrersShape | None:
        """
        Return the shape that follows ``obj`` in the iteration, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: FerrersShapes(3).next([1, 3, 3]), FerrersShapes(3).next([3, 3, 3])
            ((2, 2, 3), None)
        """
        n, bounds = self._n, list(self(obj))
        last = sum(bound < n for bound in bounds) - 1
        if last < 0:
            return None
        bounds[last:] = [max(bounds[last] + 1, i + 1) for i in range(last, n)]
        return FerrersShape(bounds)

    def cardinality(self) -> Integer:
        """
        Return the number of shapes, a Catalan number.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: FerrersShapes(10).cardinality()
            16796
        """
        return Integer(comb(2 * self._n, self._n)) // (self._n + 1)
