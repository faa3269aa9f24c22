"""The positions of a set's elements in its iteration."""

from typing import Any, Protocol

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ...protocols import GroupElement
from ...runtime.limits import describe_size
from ...sage_classes import given_element
from ...windows.family import Word, integer


class Order(Protocol):
    """The windows of a set in the order of iteration. None says that there is no such window."""

    def first(self) -> Word | None: ...

    def last(self) -> Word | None: ...

    def rank(self, window: Word) -> int: ...

    def unrank(self, rank: int) -> Word | None: ...


class RankingMethods(Parent):
    """A subclass gives ``_order``, ``_group``, ``_board`` and ``_selection``."""

    def _order(self) -> Order:
        raise NotImplementedError

    def _element_or_empty(self, window: Word | None) -> GroupElement:
        if window is None:
            raise EmptySetError(f"{self} is empty")
        return self._group._from_window(window)

    def first(self) -> GroupElement:
        """
        Return the first element of the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).derangements().first()
            [-1, -2, -3]
        """
        return self._element_or_empty(self._order().first())

    def last(self) -> GroupElement:
        """
        Return the last element of the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: B.restricted([2, 3, 3]).last(), B.involutions().last()
            ([-2, -3, -1], [-3, -2, -1])
        """
        return self._element_or_empty(self._order().last())

    def next(self, obj: Any) -> GroupElement | None:
        """
        Return the element that follows ``obj`` in the iteration, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().next([2, 1])
            [-2, -1]
        """
        order = self._order()
        window = order.unrank(order.rank(given_element(self, obj)._window) + 1)
        return None if window is None else self._group._from_window(window)

    def rank(self, x: Any) -> Integer:
        """
        Return the position of ``x`` in the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: B.restricted([2, 3, 3]).rank([2, -3, 1]), B.involutions().rank([1, 3, 2])
            (26, 8)
        """
        return Integer(self._order().rank(given_element(self, x)._window))

    def unrank(self, r: int) -> GroupElement:
        """
        Return the element at position ``r`` of the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 7).unrank(200000).window_notation()
            '1^1 2^1 6 7 3^1 5 4^2'
            sage: SignedPermutations(2).involutions().unrank(4)
            [2, 1]
        """
        if (rank := integer(r, "a rank")) < 0 or (window := self._order().unrank(rank)) is None:
            size = f" for {describe_size(self._board)}" if self._selection.is_board else ""
            raise ValueError(f"the rank {r} is out of range{size}")
        return self._group._from_window(window)
