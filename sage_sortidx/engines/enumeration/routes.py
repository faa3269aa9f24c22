"""A source to run through, and what is then left to test."""

from collections.abc import Sequence
from math import log10
from typing import NamedTuple

from ...runtime.costs import PRICES, Prices
from ...subsets.conditions import Condition
from ...subsets.selection import Selection
from ...subsets.source import Numbered, Source
from ...subsets.whole_board import WholeBoard


class Route(NamedTuple):
    source: Source
    #: The restrictions and the conditions that its windows may fail.
    restrictions: tuple[Source, ...]
    conditions: tuple[Condition, ...]

    @property
    def is_exact(self) -> bool:
        return not (self.restrictions or self.conditions)

    @property
    def numbering(self) -> Numbered | None:
        """The source, if it ranks exactly the members."""
        return self.source if self.is_exact and isinstance(self.source, Numbered) else None

    def testing(self, conditions: Sequence[Condition]) -> "Route":
        return self._replace(conditions=(*self.conditions, *conditions))

    def steps_per_window(self, prices: Prices) -> float:
        tests = prices.tested_pair * len(self.restrictions) * self.source.family.n**2
        return self.source.steps_per_window(prices) + tests

    def log_steps(self, prices: Prices = PRICES) -> float:
        return self.source.log_size + log10(self.steps_per_window(prices) + prices.test)

    def steps(self, prices: Prices = PRICES) -> float:
        return 10 ** min(self.log_steps(prices), 99)


def route_through(selection: Selection, source: Source, met: Sequence[Condition] = ()) -> Route:
    """Return the route through a source whose windows already meet some conditions."""
    restrictions = tuple(other for other in selection.restrictions if other is not source)
    if source.board != selection.board:  # it is generated in the whole group
        restrictions = WholeBoard(selection.board), *restrictions
    return Route(source, restrictions, tuple(c for c in selection.conditions if c not in met))


def plain_route(selection: Selection, prices: Prices = PRICES) -> Route:
    """Return the route through the smallest restriction, or else through the board."""
    sources = list(selection.restrictions)
    if all(source.is_open or source.board != selection.board for source in sources):
        sources.append(WholeBoard(selection.board))
    routes = (route_through(selection, source) for source in sources)
    return min(routes, key=lambda route: route.log_steps(prices))
