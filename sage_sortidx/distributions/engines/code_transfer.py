"""
The transfer over a code, for Lmal and Lmap with the other statistics of one code.

Read the code from its last entry to its first. The state is the least place so far, and an
entry is a record exactly when its place is below the state.
"""

from collections import Counter
from functools import partial

from ...statistics import Rule
from ..progress import progress
from ..request import Request
from .code_entries import open_places
from .code_monomials import CodePaths
from .graphs import Graph, Node, Step
from .plans import Plan

ALGORITHM = "transfer"


class _CodeTransfer(CodePaths):
    direction = 1

    def build(self, graph: Graph) -> Node:
        n, layout, nothing = self.family.n, graph.layout, Node({})
        states = {n + 1: graph.start}
        with progress(sum(self.board.value_radices), "steps") as advance:
            for j in range(n, 0, -1):
                above, from_here = states.pop(j + 1), Counter[int]()
                for place in reversed(open_places(self.board, j)):
                    before, here = states.get(place, nothing), range(place, place + 1)
                    from_here.update(self.terms(layout, j, here))
                    others = Step(
                        graph, partial(self.choices, layout, j, range(place, j + 1)), from_here
                    )
                    terms = self.terms(layout, j, here, is_record=True)
                    record = Step(graph, partial(self.choices, layout, j, here, True), terms)
                    states[place] = graph.node([(before, others, 0), (above, record, 0)])
                    above = graph.joined([above, before])
                    advance(1)
        return states[1]


def plan(request: Request) -> Plan:
    transfer = _CodeTransfer(request.tracked())
    request.check_terms()
    radices = request.board.value_radices
    choices = sum(radices)
    # To multiply by a sum of weights costs as much as many additions.
    edges = choices * (10 if any(s.rule is Rule.WEIGHT for s in transfer.tracked.numbers) else 3)
    held = 0.7 * (1 + max(radices, default=0))
    return transfer.plan(edges, held, 2 * choices * transfer.cell_steps(range(1)))
