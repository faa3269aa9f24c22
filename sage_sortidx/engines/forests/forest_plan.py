"""
Plan the transfer over forests. Its cost is estimated before it starts, by counting its states.

At a vertex, let the open edges hold subtrees of total size t. The rest of the vertices that have
been passed lie in finished cycles. So the number of polynomials is the sum, over t, of the number
of ways to label the edges, times the number of keys that those cycles can give.
"""

from collections import Counter
from functools import cached_property
from math import ceil, prod

import numpy as np

from ...protocols import Counts
from ...runtime import costs
from ...runtime.interrupts import uncollected
from ...runtime.limits import Obstacle
from ...statistics import Kind, Rule, Statistic, member
from ...windows.blocks import Array
from ..plans import UNLIMITED, Budget, Plan
from ..request import Request
from ..tracked import Tracked
from .marks import Marks
from .sweep import Sweep

MAX_PLACES, MAX_KINDS = 2000, 10**5
#: The estimate looks at so many vertices, and takes their neighbors to cost the same.
SAMPLED_VERTICES = 8
#: Larger numbers of states would overflow a float, and are all the same to us.
VAST = 1e60


def _times(left: Array, right: Array) -> Array:
    """Multiply two power series."""
    return np.minimum(np.convolve(left, right)[: len(left)], VAST)


class ForestTransfer(Plan):
    """
    The plan for a transfer over forests.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.forests.forest_plan import ForestTransfer
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3).where(exc=1)._request([read_name('sor')])
        sage: sorted(ForestTransfer(request).counts().items())
        [((1,), 2), ((2,), 1), ((3,), 1)]
    """

    title, takes_shapes = "transfer over forests", True

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        self._board, self._tracked = request.board, Tracked(request)
        r, _, n, _ = self._family = request.board.family
        if not 0 < n <= MAX_PLACES or r * n > MAX_KINDS:
            raise Obstacle(f"it takes 1 to {MAX_PLACES} places, and r times n up to {MAX_KINDS}")
        self._marks = Marks(self._tracked)
        budget.check(costs.NEGLIGIBLE + n * r * costs.PER_FOREST_MOVE)
        request.check_result_size()
        self._estimate()
        request.check_transfer(self.steps, self.memory)

    @property
    def _sizes(self) -> int:
        """How many sizes a label may have."""
        marks = self._marks
        return max(min(marks.edge_threshold + marks.repetition.period, marks.longest) - 1, 1)

    def _labellings(self, most_edges: int, length: int) -> Array:
        """Return, by total size, the ways to give sizes to up to so many edges."""
        sizes, totals = self._sizes, np.arange(length)
        if sizes == 1:
            return 1.0 * (totals <= most_edges)
        ways = np.zeros((min(most_edges, length) + 1, length))  # by their number and their total
        ways[0, 0] = 1
        if self._marks.with_role("lmax"):  # their order matters
            for k in range(1, len(ways)):
                ways[k] = _times(ways[k - 1], 1.0 * ((totals > 0) & (totals <= sizes)))
            return ways.sum(axis=0)
        for size in range(1, min(sizes + 1, length)):
            for start in range(size, length, size):
                part = ways[1:, start : start + size]
                part += ways[:-1, start - size : start - size + part.shape[1]]
        return np.minimum(ways.sum(axis=0), VAST)

    @cached_property
    def _cycle_types(self) -> Array:
        """By size, the number of cycle types that differ in their outcomes."""
        types = np.zeros(self._family.n + 1)
        types[0] = 1
        for length, row in enumerate(self._marks.outcomes, 1):
            padded = np.resize(types, (len(types) // length + 1, length))
            for _ in set(filter(None, row)):
                padded = np.minimum(padded.cumsum(axis=0), VAST)
            types = padded.ravel()[: len(types)]
        return types

    def _spread(self, statistic: Statistic, passed: int | Array) -> float | Array:
        """Return about how many values a statistic takes, for one state, on so many vertices."""
        (_, _, n, _), tracked = self._family, self._tracked
        if statistic.rule is Rule.CHARACTER:
            return tracked.order
        if statistic.kind is Kind.ANY:
            return VAST
        top = float(min(tracked.full_top(statistic), VAST)) * passed / n
        if statistic in self._marks.with_role("order"):
            top = np.minimum(top, self._family.r * (passed / 3) ** 2.5)
        return 1 + np.minimum(top / 2, float(min(tracked.top(statistic), VAST)))

    def _keys(self, passed: int) -> Array:
        """Return the number of keys of a state, by the total size of its open edges."""
        marks, finished = self._marks, passed - np.arange(passed + 1)
        of_cycles = [
            s for s in marks.sums + marks.with_role("order") if s not in marks.layout.dense
        ]
        others = [s for s in self._tracked.statistics if s not in of_cycles + marks.layout.dense]
        keys = np.ones(passed + 1) * prod(self._spread(s, passed) for s in others)
        if of_cycles:
            by_cycles = np.ones(passed + 1)
            for statistic in of_cycles:
                by_cycles = np.minimum(by_cycles * self._spread(statistic, finished), VAST)
            # Where sizes are cut down, we do not know how many vertices are in finished cycles.
            types = self._cycle_types[finished]
            is_exact = self._sizes >= marks.longest - 1
            keys *= np.minimum(by_cycles, types if is_exact else np.maximum(types, 1))
        return np.minimum(keys, VAST) * (self._family.r if self._family.p > 1 else 1)

    def _polynomial_bytes(self, passed: int) -> float:
        (r, _, n, _), tracked, length = self._family, self._tracked, 1.0
        for statistic in self._marks.layout.dense:
            share = (passed / n) ** (2 if r == 1 and statistic.rule is Rule.WEIGHT else 1)
            length += min(tracked.full_top(statistic) * share, tracked.top(statistic))
        return length * (1 + self._board.log_size / 2.4)

    def _cost_at(self, c: int) -> tuple[float, float]:
        """Return the steps and the memory of one vertex."""
        (r, _, n, _), longest = self._family, self._marks.longest
        passed, totals = n - c, np.arange(n - c + 1)
        blocks = Counter(h for h in self._board.first_places[c:] if h <= c)
        states = 1.0 * (totals == 0)
        for edges, count in Counter(blocks.values()).items():
            labellings = self._labellings(edges, passed + 1)
            for _ in range(count):
                states = _times(states, labellings)
        states[totals > c * (longest - 1)] = 0
        if (most_sor := self._tracked.caps.get(member("sor"))) is not None:
            # The lengths of h open edges differ, so they sum to over h^2/2.
            states[totals > self._sizes * (2 * most_sor) ** 0.5] = 0
        polynomials = states * self._keys(passed)
        # Each state gives about one move for each open edge, and then one for each color of a root.
        closing = np.minimum(totals, longest - 1) * (1 if r == 1 else r + 1)
        moves = polynomials @ (closing + 2 * (r + 2))
        size = self._polynomial_bytes(passed)
        steps = moves * (costs.PER_FOREST_KEY + costs.PER_FOREST_BYTE * size)
        steps += (states * (self._keys(passed) > 0)) @ (closing + r + 2) * costs.PER_FOREST_MOVE
        return float(steps), float(polynomials.sum() * (4 * size + 1000))

    def _estimate(self) -> None:
        n = self._family.n
        vertices = range(1, n + 1, ceil(n / SAMPLED_VERTICES))
        steps, memory = zip(*map(self._cost_at, vertices), strict=True)
        self.steps, self.memory = sum(steps) * n / len(vertices), max(memory)

    @uncollected()
    def counts(self) -> Counts:
        return self._tracked.answer(Sweep(self._marks).counts())
