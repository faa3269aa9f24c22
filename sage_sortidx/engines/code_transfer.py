"""
The transfer over a code, for Lmal and Lmap with the other statistics of one code.

ALGORITHM:

The left-to-right maxima of a window are the *records* of its code: the entries whose place is below
that of every later entry (Lemmas 3.2 and 3.4 of the paper). So read the code from its last entry to
its first. The state is the least place so far, and an entry is a record exactly when its place is
below the state. There are n^2/2 states, each with two edges once the larger states are summed.

EXAMPLES:

For n = 3, the last entry is a record at any of the places 1, 2, 3, which becomes the state. The
entry before is then a record in 0, 1 and 2 of its two ways. The first is one unless the state has
reached 1::

    sage: from sage_sortidx import *
    sage: PlainPermutations(3).generating_function(t='lmax', algorithm='transfer')
    t^3 + 3*t^2 + 2*t
"""

from collections import Counter
from functools import partial

from ..runtime.progress import progress
from ..statistics import Rule
from .code_entries import open_places
from .code_monomials import CodePaths
from .graphs import Choices, Graph, Node
from .plans import UNLIMITED, Budget
from .request import Request


class CodeTransfer(CodePaths):
    """
    The plan for a transfer over a code, whose state is the least entry so far.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.code_transfer import CodeTransfer
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('lmax')])
        sage: sorted(CodeTransfer(request).counts().items())
        [((1,), 2), ((2,), 3), ((3,), 1)]
    """

    title, direction = "transfer over a code", 1

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        request.check_result_size()
        radices = self.board.value_radices
        has_weights = any(s.rule is Rule.WEIGHT for s in self.tracked.numbers)
        edges = sum(radices) * (
            self.prices.weighted_edge if has_weights else self.prices.plain_edge
        )
        held = 0.7 * (1 + max(radices, default=0))
        self.estimate(edges, held, 2 * sum(radices) * self.cell_steps(range(1)))

    def build(self, graph: Graph) -> Node:
        """``states`` is by the least place so far, and ``above`` sums those beyond a place."""
        n, layout, nothing = self.family.n, graph.layout, Node({})
        states = {n + 1: graph.start}
        with progress(sum(self.board.value_radices), "steps") as advance:
            for j in range(n, 0, -1):
                above, from_here = states.pop(j + 1), Counter[int]()
                for place in reversed(open_places(self.board, j)):
                    before, here = states.get(place, nothing), range(place, place + 1)
                    from_here.update(self.terms(layout, j, here))
                    others = Choices(
                        graph, partial(self.choices, layout, j, range(place, j + 1)), from_here
                    )
                    terms = self.terms(layout, j, here, is_record=True)
                    record = Choices(graph, partial(self.choices, layout, j, here, True), terms)
                    states[place] = graph.node([(before, others, 0), (above, record, 0)])
                    above = graph.joined([above, before])
                    advance(1)
        return states[1]
