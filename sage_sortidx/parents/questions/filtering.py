"""A subset as an enumerated set. Nothing is remembered, as a user's function may change."""

import builtins
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from itertools import chain, islice
from math import inf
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
from ...words.notation import window_text

#: In a set too large to run through, iteration gives up after so many elements with no member.
LONGEST_GAP = 10**6
#: Likewise, the search for a rank gives up after so many steps, which take a few seconds.
LONGEST_SEARCH = 3 * 10**9
QUICK_DRAWS, RANDOM_DRAWS = 100, 2000
TESTED_RANKS = 1000


def _is_listable(source: Any) -> bool:
    return source.size_within(FUNCTION_ELEMENTS) is not None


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

    def _blocks(self, route: Any, advance: Callable[[int], object] = int) -> Iterator[Any]:
        from ...distributions.engines.enumeration.ordering import members_in_order

        gap, source = 0, route.source
        for visited, block in members_in_order(self._selection, route, self._group):
            advance(visited)
            gap = 0 if block.size else gap + visited
            if gap > LONGEST_GAP and not _is_listable(source):
                raise ValueError(
                    f"iteration passed {gap} elements in a row and met no member; "
                    "try random_element(), cardinality() or distribution()"
                )
            yield block

    def __iter__(self) -> Iterator[Any]:
        for block in self._blocks(self._route()):
            yield from build_elements(self._group, block.windows())

    def _smallest_route(self) -> Any:
        from ...distributions.engines.enumeration.routes import best_route

        return best_route(self._selection, lambda source: 0)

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
        route = self._route()
        blocks = self._all_blocks(route if _is_listable(route.source) else self._smallest_route())
        windows = chain.from_iterable(block.windows() for block in blocks)
        return [*build_elements(self._group, windows)]

    def _all_blocks(self, route: Any) -> Iterator[Any]:
        if not _is_listable(source := route.source):
            raise ValueError(f"this would visit over 10^8 elements: {describe_size(source)}")
        with progress(source.known_size(), "elements") as advance:
            yield from self._blocks(route, advance)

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
        route, found = self._route(), None
        if route.numbering and route.numbering.size:
            return self.unrank(route.numbering.size - 1)
        for block in self._all_blocks(route):
            found = block if block.size else found
        if found is not None:
            return self._group._from_window(next(found.rows([-1]).windows()))
        raise EmptySetError(f"{self} is empty")

    def next(self, obj: Any) -> Any:
        """
        Return the element that follows ``obj`` in the iteration, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().next([2, 1])
            [-2, -1]
        """
        return self._at(int(self.rank(obj)) + 1)

    def rank(self, x: Any) -> Integer:
        """
        Return the position of ``x`` in the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().rank([2, 1])
            4
        """
        window, route = self(x)._window, self._route()
        if route.numbering:
            return Integer(route.numbering.rank(window))
        source, rank, steps = route.source, 0, 0.0
        most = inf if _is_listable(source) else LONGEST_SEARCH
        with progress(source.known_size() if most == inf else None, "elements") as advance:

            def visit(count: int) -> None:
                nonlocal steps
                advance(count)
                if (steps := steps + count * (source.cost + 20 * source.family.n)) > most:
                    raise ValueError(
                        "this subset is ranked by iteration, and the element does not come early"
                    )

            for block in self._blocks(route, visit):
                if (index := block.find(window)) is not None:
                    return Integer(rank + index)
                rank += block.size
        raise ValueError(f"{x} is no longer in the set")

    def unrank(self, r: int) -> Any:
        """
        Return the element at position ``r`` of the iteration, counting from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().unrank(4)
            [2, 1]
        """
        if (position := integer(r, "a rank")) < 0 or (element := self._at(position)) is None:
            raise ValueError(f"the rank {r} is out of range")
        return element

    def _at(self, position: int) -> Any:
        """Return the element at a position, or None if the set ends before it."""
        source = (route := self._route()).source
        if not source.is_open and position >= source.size:
            return None
        if route.numbering:
            return self._group._from_window(route.numbering.unrank(position))
        if position > FUNCTION_ELEMENTS:
            raise ValueError("this subset is unranked by iteration, which stops at 10^8 elements")
        with progress(position, "elements") as advance:
            for block in self._blocks(route):
                if position < block.size:
                    return self._group._from_window(next(block.rows([position]).windows()))
                position -= block.size
                advance(block.size)
        return None

    def _drawn(self, source: Any, draws: int = RANDOM_DRAWS) -> Any:
        """Return a uniform member found by trial in a source, or None if there are too few."""
        for _ in range(0 if source.log_size < 0 else draws):
            # As text, since it may lie outside the group.
            if (text := window_text(source.family, source.random_window(randrange))) in self:
                return self(text)
        return None

    def _by_trial(self) -> Any:
        if (element := self._drawn(self._route().source, QUICK_DRAWS)) is not None:
            return element
        source = self._smallest_route().source
        return None if source.is_open else self._drawn(source)

    def random_element(self) -> Any:
        """
        Return a uniformly random element, following ``set_random_seed``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 20).where(cyc=1).random_element().cyc()
            1
        """
        if (element := self._by_trial()) is not None:
            return element
        if (source := self._route().source).is_open and not _is_listable(source):
            raise ValueError("a uniform element is found by iteration here, which stops at 10^8")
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
        route = self._route()
        if route.is_exact or (route.source.is_ordered and _is_listable(route.source)):
            return self.first()
        if self._is_given_by_formula() and not self.cardinality():
            raise EmptySetError(f"{self} is empty")
        with seed(0):
            element = self._by_trial()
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
