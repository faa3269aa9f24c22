"""
The transfer over a code, for a user's sums over neighbors and folds.

ALGORITHM:

Read the code from its first entry. A state holds the last few entries, for the sums, and a state
of each fold's automaton (``statistics/own/tables/automata.py``). The entries are independent, so
each choice may follow each state. The named statistics of that code add what they do in the
product.

Lmal and Lmap ask whether an entry is below all the later ones. So beside them a state also holds a
guess of the least later place, and a path goes on only while its guesses can come true.

EXAMPLES:

The A-codes for n = 3 are 111, 112, 113, 121, 122 and 123. To count their ascents, a state is the
last entry::

    sage: from sage_sortidx import *
    sage: ascents = sum_over_neighbors(lambda x, y: x < y, code='a')
    sage: PlainPermutations(3).generating_function(t=ascents, algorithm='transfer')
    t^2 + 4*t + 1
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import repeat
from math import prod
from typing import Any

import numpy as np

from ..protocols import Counts, Row
from ..runtime.interrupts import uncollected
from ..runtime.limits import Obstacle
from ..runtime.progress import watched
from ..statistics import Kind, Rule, Statistic
from ..statistics.on_code import OnCode
from ..statistics.own.tables.automata import Automaton
from ..subsets.walks import Label
from ..windows.blocks import Array
from ..windows.codes import entry_colors
from ..windows.family import Family
from .code_entries import open_places, table_of
from .code_monomials import CodePaths
from .graphs import Choice, Graph, Node
from .monomials import Layout
from .plans import UNLIMITED, Budget
from .request import Request

#: The least place still to come, or 0 if no statistic asks; the last entries; each fold's state.
State = tuple[int, tuple[Label, ...], tuple[int, ...]]


def _width(statistic: Statistic) -> int:
    """Return how many entries a term reads. Its table has one axis, and two for each of them."""
    return table_of(statistic).ndim // 2


class CodeHistory(CodePaths):
    """
    The plan for a transfer over a code, whose states remember earlier entries.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.code_history import CodeHistory
        sage: own = fold_over_letters(lambda top, x: max(top, x.value), 0, code='b')
        sage: request = PlainPermutations(3)._request([own._as_statistic()])
        sage: sorted(CodeHistory(request).counts().items())
        [((1,), 1), ((2,), 3), ((3,), 2)]
    """

    title, direction, has_history = "transfer over a code", -1, True

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        if not any(atom.rule is Rule.HISTORY for s in request.evaluated for atom in s.atoms()):
            raise Obstacle  # with no reason, as the other transfer over a code speaks for both
        if not request.board.family.n:
            raise Obstacle("the code has no entry")
        super().__init__(request, budget)  # so that it refuses before any automaton is built
        request.check_result_size()
        super().__init__(request.substituted(self._with_automata), budget)
        statistics = [s for s in self.tracked.statistics if s.rule is Rule.HISTORY]
        self._sums = [s for s in statistics if s.kind is Kind.NUMBER]
        self._folds = {
            s: s.inner
            for s in statistics
            if isinstance(s, OnCode) and isinstance(s.inner, Automaton)
        }
        self._remembered = max(map(_width, self._sums), default=1) - 1
        self._has_records = any(s.reads_records for s in self.tracked.statistics)
        self._estimate()

    def _with_automata(self, family: Family, statistic: Statistic) -> Statistic:
        def allows(calls: float, states: int) -> bool:
            steps = calls * self.prices.automaton_call
            self.budget.check(steps)
            reached = f"{states} states of {statistic.name}"
            self.request.check_transfer(steps, states * self.prices.fold_state_bytes, reached)
            return True

        return self.request.tables.by_states(family, statistic, allows)

    def _estimate(self) -> None:
        choices = [self.family.r * radix for radix in self.board.value_radices]
        states = [
            (j + 1 if self._has_records else 1)
            * prod(choices[max(j - self._remembered, 0) : j])
            * prod(len(automaton.tables[j]) for automaton in self._folds.values())
            for j in range(self.family.n)
        ]
        edges = min(sum(map(int.__mul__, states, choices)), 10**99)
        self.estimate(edges, 2 * min(max(states), 10**99), edges * self.prices.history_edge)

    def _guesses(self, j: int, least: int, place: int) -> Iterator[tuple[int, bool]]:
        """Yield the next guess, and whether entry j is then a record."""
        n = self.family.n
        if not least:
            yield 0, False
            return
        if place >= least and j < n:
            yield least, False
        if place == least:
            yield from ((later, True) for later in range(place + 1 if j < n else n + 1, j + 2))

    def _summed(self, layout: Layout, j: int, run: tuple[Label, ...]) -> int:
        """Return the monomial of the terms that end with entry j."""
        monomial = 0
        for statistic in self._sums:
            if (width := _width(statistic)) <= j:
                places, colors = zip(*run[-width:], strict=True)
                gain = table_of(statistic).item(j - width, *places, *colors)
                monomial += layout.units[statistic] * gain
        return monomial

    def _moves(
        self, layout: Layout, j: int, least: int, recent: tuple[Label, ...]
    ) -> Iterator[tuple[int, tuple[Label, ...], Choice]]:
        """Yield each choice for entry j, with the guess and the recent entries after it."""
        for label, monomials in self._named[j - 1].items():
            run = (*recent, label)
            gain = self._summed(layout, j, run)
            kept = run[max(len(run) - self._remembered, 0) :]
            for guess, is_record in self._guesses(j, least, label[0]):
                yield guess, kept, (label, monomials[is_record] + gain)

    def _named_gains(self, layout: Layout, j: int) -> dict[Label, tuple[int, int]]:
        """Return the monomials of each choice: if it is no record, and if it is one."""
        places = open_places(self.board, j)
        both = zip(
            self.choices(layout, j, places), self.choices(layout, j, places, True), strict=True
        )
        return {label: (plain, record) for (label, plain), (_, record) in both}

    def _read_entry(self, graph: Graph, j: int, nodes: dict[State, Node]) -> dict[State, Node]:
        """The states that lead to one state by one choice are added up before they take it."""
        layout, alike = graph.layout, defaultdict(list)
        for (least, recent, folded), node in nodes.items():
            alike[least, recent].append((folded, node))
        sources: dict[State, dict[Choice, list[Node]]] = defaultdict(lambda: defaultdict(list))
        for (least, recent), some in alike.items():
            states, before = zip(*some, strict=True)
            by_fold = np.array(states, np.intp).T
            for guess, kept, choice in self._moves(layout, j, least, recent):
                for folded, node in zip(
                    self._followed(j, by_fold, choice[0]), before, strict=False
                ):
                    sources[guess, kept, folded][choice].append(node)
        edge = cache(lambda choice: graph.choices([choice]))
        return {
            state: graph.node(
                (graph.joined(some), edge(choice), 0) for choice, some in ways.items()
            )
            for state, ways in sources.items()
        }

    def _followed(self, j: int, states: Array, label: Label) -> Iterable[tuple[int, ...]]:
        """Return where the folds go on an entry, given a row of states for each of them."""
        if not self._folds:
            return repeat(())
        place, color = label
        pairs = zip(self._folds.values(), states, strict=True)
        return zip(
            *(fold.tables[j - 1][row, place - 1, color].tolist() for fold, row in pairs),
            strict=True,
        )

    def build(self, graph: Graph) -> Node:
        layout, entries = graph.layout, range(1, self.family.n + 1)
        self._named = [self._named_gains(layout, j) for j in entries]
        nodes: dict[State, Node] = {
            (int(self._has_records), (), (0,) * len(self._folds)): graph.start
        }
        for j in watched(entries, "entries"):
            with uncollected():
                nodes = self._read_entry(graph, j, nodes)
        units = [layout.units[statistic] for statistic in self._folds]
        ends = (
            (node, sum(map(int.__mul__, units, folded))) for (_, _, folded), node in nodes.items()
        )
        return graph.node((node, None, monomial) for node, monomial in ends)

    def counts(self) -> Counts:
        """A fold that stands alone needs no graph: one number for each of its states will do."""
        if len(self._folds) != 1 or len(self.tracked.statistics) != 1:
            return super().counts()
        (automaton,), codes = self._folds.values(), np.ones(1, object)
        for j, table in enumerate(automaton.tables, 1):
            targets = table[
                :, self.board.first_places[j - 1] - 1 :, :: entry_colors(self.family, j).step
            ]
            reached = np.zeros(int(table.max()) + 1, object)
            np.add.at(reached, targets, codes[:, None, None])
            codes = reached
        pairs = zip(automaton.outcomes, codes, strict=True)
        return self.tracked.answer({(value,): count for value, count in pairs if count})

    @cached_property
    def _outcome_numbers(self) -> dict[Statistic, dict[Any, int]]:
        return {s: {v: k for k, v in enumerate(fold.outcomes)} for s, fold in self._folds.items()}

    def as_numbers(self, row: Row) -> Row:
        numbers, pairs = self._outcome_numbers, zip(self.tracked.statistics, row, strict=True)
        return tuple(numbers[s][value] if s in numbers else value for s, value in pairs)
