"""
List a subset, and find its members by position, where no engine numbers them.

The route of ``rules`` fixes the order, but may be far longer than the set. So a search that has
grown dearer than the shortest route changes over: it lists the members by that one, and sorts them.
"""

from collections.abc import Iterator
from functools import cached_property
from math import inf
from operator import itemgetter

from ...engines.enumeration.routes import Route, plain_route
from ...protocols import Group
from ...runtime import costs
from ...runtime.costs import PRICES
from ...runtime.limits import FUNCTION_ELEMENTS, describe_size, log
from ...runtime.progress import watched
from ...statistics import needs_enumeration
from ...subsets.selection import Selection
from ...subsets.source import Source, growing_shards
from ...windows.blocks import Block
from ...windows.family import Word
from ..along_walks import best_route, quickest_walk, walked_route
from .listing import every_member, in_order_of, is_large, members_in_order
from .rules import ordered_route

#: In a set too large to run through, iteration gives up after so many elements with no member.
LONGEST_GAP = 10**6
#: In a vast set, the searches for a rank and for the first member give up after so many steps.
LONGEST_SEARCH, LONGEST_START = 3 * 10**9, 10**9
#: No shorter route is sought during so many steps.
QUICK_SEARCH = 3 * 10**8


class Positions:
    """The members of a selection, in the order of iteration."""

    def __init__(self, selection: Selection, group: Group) -> None:
        self._selection, self._group = selection, group
        self.route = ordered_route(selection)

    @cached_property
    def shortest_route(self) -> Route:
        return best_route(self._selection, 0)

    def walk(self) -> Source | None:
        """Return a numbered set that holds the members, if the route is too long to search."""
        if self.route.numbering or self.route.source.log_size < log(FUNCTION_ELEMENTS):
            return None
        clear = self._selection.without(needs_enumeration)[0]
        route = walked_route(clear, quickest_walk, plain_route(clear).steps() / 2)
        return None if route is None else route.source

    def listed(self) -> Block:
        """Return all the members."""
        if self.route.source.is_listable:
            return every_member(self._selection, self.route, self._group)
        if not (source := self.shortest_route.source).is_listable:
            raise ValueError(f"this would visit over 10^8 elements: {describe_size(source)}")
        found = every_member(self._selection, self.shortest_route, self._group)
        return in_order_of(self.route, self._selection, found)

    def blocks(self, most_steps: float = inf, refusal: str = "") -> Iterator[tuple[int, Block]]:
        """Yield how many windows were visited, and the members among them."""
        source, count, gap, steps = self.route.source, 0, 0, 0.0
        for visited, block in members_in_order(self._selection, self.route, self._group):
            yield visited, block
            count, gap = count + block.size, 0 if block.size else gap + visited
            steps += visited * (
                source.steps_per_window(PRICES) + costs.PER_SEARCHED_LETTER * source.family.n
            )
            is_lost = gap > LONGEST_GAP and not source.is_listable
            if self._should_sort(steps, is_stuck=is_lost or steps > most_steps):
                members = self.listed()
                for ranks in growing_shards(members.size - count, source.family):
                    yield 0, members.rows(slice(count + ranks.start, count + ranks.stop))
                return
            if steps > most_steps:
                raise ValueError(refusal)
            if is_lost:
                raise ValueError(
                    f"iteration passed {gap} elements in a row and met no member; "
                    "try random_element(), cardinality() or distribution()"
                )

    def _should_sort(self, steps: float, is_stuck: bool) -> bool:
        if not is_stuck and (steps < QUICK_SEARCH or self.route.is_exact):
            return False
        is_due = is_stuck or steps > self.shortest_route.steps()
        return (
            is_due and not self.route.source.is_listable and self.shortest_route.source.is_listable
        )

    def _scan(self, most_steps: float = inf, refusal: str = "") -> Iterator[Block]:
        visits = self.blocks(most_steps, refusal)
        return (block for _, block in watched(visits, "elements", amount=itemgetter(0)))

    def first(self) -> Word | None:
        refusal = (
            "the first member does not come early in the order of iteration; try an_element() or "
            "random_element(), or wait for next(iter(X))"
        )
        blocks = self._scan(LONGEST_START if is_large(self._selection) else inf, refusal)
        return next((window for block in blocks for window in block.windows()), None)

    def last(self) -> Word | None:
        if self.route.numbering:
            return self.unrank(self.route.source.size - 1) if self.route.source.size else None
        found = None
        for block in self._scan() if self.route.source.is_listable else [self.listed()]:
            found = block if block.size else found
        return None if found is None else next(found.rows([-1]).windows())

    def rank(self, window: Word) -> int:
        if self.route.numbering:
            return self.route.numbering.rank(window)
        refusal = "this subset is ranked by iteration, and the element does not come early"
        rank = 0
        for block in self._scan(inf if self.route.source.is_listable else LONGEST_SEARCH, refusal):
            if (index := block.find(window)) is not None:
                return rank + index
            rank += block.size
        raise ValueError("the element is no longer in the set")

    def unrank(self, rank: int) -> Word | None:
        """Return the window at a position, or None if the set ends before it."""
        if not self.route.source.is_open and rank >= self.route.source.size:
            return None
        if self.route.numbering:
            return self.route.numbering.unrank(rank)
        if rank > FUNCTION_ELEMENTS:
            raise ValueError("this subset is unranked by iteration, which stops at 10^8 elements")
        for block in self._scan():
            if rank < block.size:
                return next(block.rows([rank]).windows())
            rank -= block.size
        return None
