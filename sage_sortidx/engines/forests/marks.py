"""
What each statistic gains in the forest.

========================== ======================================================================
sor                        the weight of each entry, whose part j - c comes one vertex at a time
cyc, by color too          1 at a root
ell_prime                  1 at each vertex but a root of color 0
exc, with one color        1 at each vertex that has a child
lmic                       1 for the vertex 1, and 1 for each of its children
lmax                       1 when the oldest open edge closes, and at a root where none was open
sums over cycles and order the outcome of each tree, at its root
========================== ======================================================================

All but the order are held in one integer, a monomial of a ``Layout``, so that gains just add.
"""

from functools import cached_property

from ...runtime.limits import Obstacle
from ...statistics import Kind, Named, Rule, Side, Statistic, member
from ...statistics.cycle_statistics import ElementOrder, cycle_order
from ..monomials import Layout
from ..tracked import Tracked
from .subtree_sizes import Outcome, Repetition, repetition


def _role(tracked: Tracked, statistic: Statistic) -> str:
    family = tracked.board.family
    if isinstance(statistic, ElementOrder):
        return "order"
    if isinstance(statistic, Named) and statistic.kind is Kind.NUMBER:
        if statistic.rule is Rule.MAX and statistic.side is Side.SORTING:
            return "cyc"
        for name in "sor", "ell_prime", "lmax", "lmic", "exc":
            if statistic == member(name) and (name != "exc" or family.r == 1):
                return name
    if statistic.of_cycle(family) is None:
        raise Obstacle(f"{statistic.name} cannot be read off the forest of the sorting code")
    return "sum over cycles"


class Marks:
    """The statistics of one request, by the way in which they are read off the forest."""

    def __init__(self, tracked: Tracked) -> None:
        self.tracked, self.family = tracked, tracked.board.family
        self._roles = {s: _role(tracked, s) for s in tracked.statistics}
        self.sums = self.with_role("sum over cycles")

    def with_role(self, role: str) -> list[Statistic]:
        return [statistic for statistic, own in self._roles.items() if own == role]

    @cached_property
    def layout(self) -> Layout:
        """The exponent must take few values, and the order and a user's sum may be vast."""
        small = [s for s in self.tracked.numbers if isinstance(s, Named)]
        return Layout(self.tracked, 1, small)

    def unit(self, role: str) -> int:
        """Return the monomial for a gain of 1; or 0, if the request does not ask for it."""
        return sum(self.layout.units[statistic] for statistic in self.with_role(role))

    def monomial_of(self, sums: tuple[int, ...]) -> int:
        return sum(self.layout.units[s] * k for s, k in zip(self.sums, sums, strict=True))

    def of_root(self, c: int, color: int) -> int:
        """Return what the numbers of cycles gain, if c is the least value of one of this color."""
        counted = (s for s in self.with_role("cyc") if isinstance(s, Named))
        return sum(self.layout.units[s] for s in counted if s.keeps(self.family.r, color, c))

    @cached_property
    def outcomes(self) -> list[list[Outcome | None]]:
        """By the length less 1 and by the color, what a cycle adds; None if it is forbidden."""
        (r, _, n, _), has_order = self.family, bool(self.with_role("order"))
        tests = [condition.allows_cycle(self.family) for condition in self.tracked.conditions]
        terms = [term for s in self.sums if (term := s.of_cycle(self.family))]

        def outcome(length: int, color: int) -> Outcome | None:
            if not all(allows(length, color) for allows in tests):
                return None
            order = cycle_order(r, length, color) if has_order else 1
            return Outcome(tuple(term(length, color) for term in terms), order)

        return [[outcome(length, color) for color in range(r)] for length in range(1, n + 1)]

    @cached_property
    def longest(self) -> int:
        """The length of the longest cycle that is allowed."""
        return max((m for m, row in enumerate(self.outcomes, 1) if any(row)), default=0)

    @cached_property
    def repetition(self) -> Repetition:
        asks_for_children = self.with_role("exc") or self.with_role("lmax")
        moduli = [self.tracked.order if s.rule is Rule.CHARACTER else None for s in self.sums]
        return repetition(self.outcomes, 2 if asks_for_children else 1, moduli)

    @property
    def edge_threshold(self) -> int:
        """An edge's parent adds 1 to the size, so an edge may forget it one step sooner."""
        return max(self.repetition.threshold - 1, 1)
