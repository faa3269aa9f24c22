"""A subset as an enumerated set. Nothing is remembered, as a user's function may change."""

import builtins
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, Any

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange, sample
from sage.misc.randstate import seed
from sage.rings.integer import Integer

from ...protocols import GroupElement
from ...sage_classes import build_elements, true_signature
from ...subsets.selection import Selection
from .ranking import RankingMethods

if TYPE_CHECKING:
    from ...planning.order.positions import Positions
    from ...subsets.source import Source

QUICK_DRAWS, RANDOM_DRAWS = 100, 2000
#: No trial is made where the odds against it have so many digits.
HOPELESS_DIGITS = 7
TESTED_RANKS = 1000


class FilteringMethods(RankingMethods):
    """A subclass gives ``_selection``, the ``_ambient`` set and its ``_group``."""

    _selection: Selection

    def _order(self) -> "Positions":
        from ...planning.order.positions import Positions

        return Positions(self._selection, self._group)

    def _is_counted_as_empty(self) -> bool:
        """Return whether a count without enumeration shows that there is no member."""
        if (size := self._selection.known_size()) is not None:
            return not size
        for algorithm in "product", "transfer":
            with suppress(ValueError):
                return not any(self._prepared([], algorithm)().values())
        return False

    def __iter__(self) -> Iterator[GroupElement]:
        for _, block in self._order().blocks():
            yield from build_elements(self._group, block.windows())

    @true_signature
    def cardinality(
        self, *, algorithm: str | None = None, limit: Any = None, executor: Executor | None = None
    ) -> Integer:
        """
        Return the number of elements. The options are those of :meth:`distribution`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(12).where(Des={0, 5}).cardinality()
            3138561
            sage: SignedPermutations(4).derangements().cardinality(algorithm='enumerate')
            233
        """
        if algorithm is not None or (size := self._selection.known_size()) is None:
            size = sum(self._prepared([], algorithm, limit, executor)().values())
        return Integer(size)

    def list(self) -> builtins.list[GroupElement]:
        """
        Return the elements.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).where(sor=2).list()
            [[2, -1], [-2, -1]]
        """
        return [*build_elements(self._group, self._order().listed().windows())]

    def _tuple_from_iterator(self) -> tuple[GroupElement, ...]:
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

    def _drawn(self, source: "Source", draws: int = RANDOM_DRAWS) -> GroupElement | None:
        """Return a uniform member found by trial in a source, or None if there are too few."""
        # An open source draws from its whole board.
        is_rare = source.is_open and source.log_size < source.board.log_size - HOPELESS_DIGITS
        for _ in range(0 if source.log_size < 0 or is_rare else draws):
            window = source.random_window(randrange)
            is_in_group = sum(window.colors) % source.family.p == 0
            if is_in_group and (element := self._group._from_window(window)) in self:
                return element
        return None

    def _by_dearer_trial(self, search: "Positions") -> GroupElement | None:
        """Draw from smaller sets that hold this one, which cost more to find."""
        source = search.shortest_route.source
        if not source.is_open and (element := self._drawn(source)) is not None:
            return element
        return None if (walk := search.walk()) is None else self._drawn(walk)

    def random_element(self) -> GroupElement:
        """
        Return a uniformly random element, following ``set_random_seed``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 20).where(cyc=1).random_element().cyc()
            1
        """
        source = (search := self._order()).route.source
        element = self._drawn(source, QUICK_DRAWS)
        if element is not None or (element := self._by_dearer_trial(search)) is not None:
            return element
        if source.is_open and not source.is_listable:
            raise ValueError("a uniform element is found by iteration here, which stops at 10^8")
        if not (size := self.cardinality()):
            raise EmptySetError(f"{self} is empty")
        return self.unrank(randrange(size))

    _random_element_from_unrank = random_element

    def an_element(self) -> GroupElement:
        """
        Return an element, always the same one.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).derangements().an_element()
            [-1, -2]
        """
        route, element = (search := self._order()).route, None
        if not (route.is_exact or (route.source.is_ordered and route.source.is_listable)):
            with seed(0):
                if (element := self._drawn(route.source, QUICK_DRAWS)) is None:
                    if self._is_counted_as_empty():
                        return self._element_or_empty(None)
                    element = self._by_dearer_trial(search)
        return self._element_or_empty(search.unrank(0)) if element is None else element

    _an_element_ = an_element

    def _test_rank(self, **options: Any) -> None:
        """Sage's own test draws ranks that may be out of reach of iteration, or of 64 bits."""
        tester, numbering = self._tester(**options), self._order().route.numbering
        if numbering:
            ranks = [randrange(numbering.size) for _ in range(min(numbering.size, 10))]
            cases = [(rank, self.unrank(rank)) for rank in ranks]
        else:
            first = list(enumerate(islice(self, TESTED_RANKS)))
            cases = sample(first, min(len(first), 10))
        for rank, element in cases:
            tester.assertEqual((self.rank(element), self.unrank(rank)), (rank, element))
