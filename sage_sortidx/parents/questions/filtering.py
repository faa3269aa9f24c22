"""A subset as an enumerated set. Nothing is remembered, as a user's function may change."""

import builtins
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from itertools import dropwhile, islice
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange, sample
from sage.misc.randstate import seed
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ...display.signatures import true_signature
from ...distributions.limits import FUNCTION_ELEMENTS, describe_size
from ...distributions.progress import progress
from ...distributions.sets.selection import Selection
from ...sage_classes import build_elements
from ...words.family import integer
from ...words.involutions import MAX_COUNTED, random_involution

#: In a set too large to run through, iteration gives up after so many elements with no member.
LONGEST_GAP = 10**6
RANDOM_DRAWS = 2000
TESTED_RANKS = 1000


class FilteringMethods(Parent):
    """A subclass gives ``_selection``, the ``_ambient`` set and its ``_group``."""

    _selection: Selection

    def _route(self) -> Any:
        from ...distributions.engines.enumeration.ordering import ordered_route

        return ordered_route(self._selection)

    def _is_given_by_formula(self) -> bool:
        if self._selection.known_size() is not None:
            return True
        for algorithm in "product", "transfer":
            with suppress(ValueError):
                return bool(self._prepared([], algorithm))
        return False

    def __iter__(self) -> Iterator[Any]:
        return self._members(lambda visited: None)

    def _members(self, advance: Callable[[int], object]) -> Iterator[Any]:
        from ...distributions.engines.enumeration.ordering import members_in_order

        route, gap = self._route(), 0
        for visited, block in members_in_order(self._selection, route, self._group):
            advance(visited)
            gap = 0 if block.size else gap + visited
            if gap > LONGEST_GAP and route.source.size > FUNCTION_ELEMENTS:
                raise ValueError(
                    f"iteration passed {gap} of {describe_size(route.source)} and met no member; "
                    "try random_element(), cardinality() or distribution()"
                )
            yield from build_elements(self._group, block.windows())

    @true_signature
    def cardinality(self, *, limit: Any = None, executor: Executor | None = None) -> Integer:
        """
        Return the number of elements. The options are those of :meth:`distribution`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(12).where(Des={0, 5}).cardinality()
            3138561
        """
        if (size := self._selection.known_size()) is None:
            size = sum(self._prepared([], None, limit, executor)().values())
        return Integer(size)

    def list(self) -> builtins.list[Any]:
        """
        Return the elements.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).where(sor=2).list()
            [[2, -1], [-2, -1]]
        """
        if self._route().source.size > FUNCTION_ELEMENTS:
            raise ValueError(
                f"listing would visit {describe_size(self._route().source)}, over 10^8"
            )
        with progress(self._route().source.size, "elements") as advance:
            return [*self._members(advance)]

    def _tuple_from_iterator(self) -> tuple[Any, ...]:
        return tuple(self.list())

    def is_empty(self) -> bool:
        """
        Return whether no element meets the conditions.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(30).where(cyc=31).is_empty()
            True
        """
        try:
            self.an_element()
        except EmptySetError:
            return True
        return False

    def __bool__(self) -> bool:
        return not self.is_empty()

    def first(self) -> Any:
        """
        Return the first element of the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).derangements().first()
            [-1, -2, -3]
        """
        for element in self:
            return element
        raise EmptySetError(f"{self} is empty")

    def last(self) -> Any:
        """
        Return the last element of the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).involutions().last()
            [-3, -2, -1]
        """
        if (numbering := self._route().numbering) and numbering.size:
            return self.unrank(numbering.size - 1)
        for element in self.list()[-1:]:
            return element
        raise EmptySetError(f"{self} is empty")

    def next(self, obj: Any) -> Any:
        """
        Return the element that follows ``obj`` in the iteration, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().next([2, 1])
            [-2, -1]
        """
        window = self(obj)._window
        if numbering := self._route().numbering:
            following = numbering.rank(window) + 1
            return self.unrank(following) if following < numbering.size else None
        from_here = dropwhile(lambda element: element._window != window, self)
        return next(islice(from_here, 1, None), None)

    def rank(self, x: Any) -> Integer:
        """
        Return the position of ``x`` in the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().rank([2, 1])
            4
        """
        window = self(x)._window
        if numbering := self._route().numbering:
            return Integer(numbering.rank(window))
        return Integer(next(i for i, element in enumerate(self) if element._window == window))

    def unrank(self, r: int) -> Any:
        """
        Return the element at position ``r`` of the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().unrank(4)
            [2, 1]
        """
        if 0 <= (position := integer(r, "a rank")) < self._route().source.size:
            if numbering := self._route().numbering:
                return self._group._from_window(numbering.unrank(position))
            if position > FUNCTION_ELEMENTS:
                raise ValueError("a subset is unranked by iteration, which stops at 10^8 elements")
            for element in islice(self, position, None):
                return element
        raise ValueError(f"the rank {r} is out of range")

    def _drawn(self) -> Any:
        """Return a uniform member found by trial, or None if there are too few."""
        board, source = self._selection.board, self._route().source
        (r, _, n, _), source = board.family, getattr(source, "walk", source)
        for _ in range(0 if source.log_size < 0 else RANDOM_DRAWS):
            if hasattr(source, "unrank"):
                candidate = self._group._from_window(source.unrank(randrange(source.size)))
            elif self._only_involutions and n <= MAX_COUNTED:
                # Perhaps outside the group or the shape, which "in" then finds.
                candidate = self._group._from_window(random_involution(r, n, randrange))
                candidate = candidate.window_notation()
            else:
                candidate = self._ambient.random_element()
            if candidate in self:
                return self(candidate)
        return None

    def random_element(self) -> Any:
        """
        Return a uniformly random element, following ``set_random_seed``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 20).where(cyc=1).random_element().cyc()
            1
        """
        if (element := self._drawn()) is not None:
            return element
        if not (size := self.cardinality()):
            raise EmptySetError(f"{self} is empty")
        return self.unrank(randrange(size))

    _random_element_from_unrank = random_element

    def an_element(self) -> Any:
        """
        Return an element, always the same one.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).derangements().an_element()
            [-1, -2]
        """
        source = self._route().source
        is_quick = source.size <= FUNCTION_ELEMENTS and source.is_ordered
        if is_quick or self._route().numbering:
            return self.first()
        if self._is_given_by_formula() and not self.cardinality():
            raise EmptySetError(f"{self} is empty")
        with seed(0):
            element = self._drawn()
        return self.first() if element is None else element

    _an_element_ = an_element

    def _test_rank(self, **options: Any) -> None:
        """Sage's own test draws ranks that may be out of reach of iteration, or of 64 bits."""
        tester, numbering = self._tester(**options), self._route().numbering
        if numbering:
            ranks = [randrange(numbering.size) for _ in range(min(numbering.size, 10))]
            cases = [(rank, self.unrank(rank)) for rank in ranks]
        else:
            first = list(enumerate(islice(self, TESTED_RANKS)))
            cases = sample(first, min(len(first), 10))
        for rank, element in cases:
            tester.assertEqual((self.rank(element), self.unrank(rank)), (rank, element))
