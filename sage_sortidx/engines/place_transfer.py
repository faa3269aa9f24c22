"""
The transfer over places: a transfer-matrix method for terms that see only colors, places and which
values rise.

ALGORITHM:

Build the window from the left. At place j choose the color, and the rank k of the value among the
first j. The values rise exactly when k is above the rank before, and j - k earlier values are
larger. So a state is the last rank and color, with a ``Memory`` for the few terms that need more.
Colors that no later term tells apart share a state.

A new rank follows all the lower old ranks by a rise, and all the others by a fall. So running sums
give it two edges where it would have j, and the graph has about r·n^2 edges.

EXAMPLES:

Count S_3 by descents. After two places, the ranks 1 and 2 hold t and 1. The new rank 1 falls from
both, and gets t·(t + 1). The rank 2 rises from the first and falls from the second: t + t·1. The
rank 3 rises from both: t + 1. In all::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.place_transfer import *
    sage: from sage_sortidx.statistics import read_name
    sage: dict(PlaceTransfer(Request(PlainPermutations(3)._selection, [read_name('des')])).counts())
    {(0,): 1, (1,): 4, (2,): 1}
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache, cached_property
from itertools import accumulate, groupby, islice, product
from typing import NamedTuple

import numpy as np

from ..runtime.limits import Obstacle
from ..runtime.progress import Advance, progress
from ..statistics.terms import PlacedLetter, Term, TermKind, totals, unbounded
from ..subsets.walks import Label
from ..windows.blocks import Array, Block, from_unused_ranks
from ..windows.codes import lehmer_code
from ..windows.family import Word
from .graphs import Choices, Edge, Graph, Node, Transfer
from .monomials import Layout
from .plans import UNLIMITED, Budget
from .request import Request


class Memory(NamedTuple):
    """What a state holds besides the last letter."""

    #: The total color so far, as far as it matters.
    total: int
    #: For a term of three letters: the color before the last, and whether the last values rose.
    before: tuple[int, int] | None = None


#: By the memory and the last color, a node for each rank.
States = dict[Memory, dict[int, list[Node]]]


def _is_in_reach(term: Term) -> bool:
    """Return whether a term reads only what the states know."""
    reads, looks_right = term.reads, term.empty_corner and term.empty_corner[0] >= 0
    if term.by_values or term.width > 3 or looks_right or not reads.only_compares:
        return False
    # Of the earlier letters in pairs, only the number below and above the last is known.
    return 0 not in reads.places | reads.colors if term.is_pair else (0, 2) not in reads.orders


def _table(term: Term, j: int, colors: Array, total: int) -> Array:
    """Return the term that ends at place j, by which values rise and then by the colors."""
    width = term.width
    axes = [0, colors] if term.is_pair else np.ix_(*[colors] * width)
    shape = (len(colors),) * (1 if term.is_pair else width)
    tables = []
    for rises in product((False, True), repeat=width - 1):
        # Any values that rise and fall in this way will do.
        steps = (size if is_rise else -size for size, is_rise in zip((2, 1), rises, strict=False))
        values = accumulate(steps, initial=4)
        letters = map(PlacedLetter, range(j - width + 1, j + 1), values, axes, [total] * width)
        tables.append(np.broadcast_to(unbounded(np.asarray(term.function(*letters))), shape))
    return np.reshape(tables, (2,) * (width - 1) + shape) * term.factor


class _Place:
    """The monomials that the choices at one place bring."""

    def __init__(self, layout: Layout, terms: Sequence[Sequence[Term]], j: int, total: int) -> None:
        colors = np.arange(layout.family.r)
        self.j, self._modulus = j, layout.modulus * layout.span
        #: By the width of a run, by "pairs", or by the corner of a record.
        self._sums: dict[TermKind, Array] = defaultdict(lambda: np.zeros((), object))
        self._r, self._choices = len(colors), dict[tuple[int, ...], list[Choices]]()
        for unit, some in zip(layout.units.values(), terms, strict=True):
            for term in (term for term in some if term.width <= j):
                self._sums[term.kind] = self._sums[term.kind] + unit * _table(
                    term, j, colors, total
                )

    def run(self, width: int) -> Array | None:
        return self._sums.get(width)

    def _of_letter(self, k: int) -> list[int]:
        """Return, by color, the monomial of the letter with rank k."""
        sums, j = self._sums, self.j
        total = np.zeros(self._r, object) + sums.get(1, 0)
        total += sums.get((-1, 1), 0) * (k == j) + sums.get((-1, -1), 0) * (k == 1)
        if "pairs" in sums:
            total += (j - k) * sums["pairs"][0] + (k - 1) * sums["pairs"][1]
        return list(total % self._modulus)

    @cached_property
    def _letters(self) -> dict[int, list[int]]:
        return {k: self._of_letter(k) for k in range(1, self.j + 1)}

    def choices(self, graph: Graph, colors: tuple[int, ...]) -> list[Choices]:
        """Return, for each rank, the choice of a letter with that rank and one of some colors."""
        if colors not in self._choices:
            self._choices[colors] = [
                graph.choices([((k, c), monomials[c]) for c in colors])
                for k, monomials in self._letters.items()
            ]
        return self._choices[colors]


def _preceding(graph: Graph, nodes: list[Node], rises: int, j: int) -> list[Node]:
    """Return, for each new rank, the sum of the old ranks that it rises from, or falls from."""
    if j == 1:
        return nodes
    return graph.running_sums(nodes) if rises else graph.running_sums(nodes[::-1])[::-1]


def _stand_ins(r: int, following: Sequence[_Place]) -> list[int]:
    """Return, for each color, the least one that the next two places treat alike."""
    views = []
    for distance, place in enumerate(following, 1):
        for width in range(distance + 1, 4):
            if (table := place.run(width)) is not None:
                views.append(np.moveaxis(table, -1 - distance, 0).reshape(r, -1).tolist())
    first: dict[Hashable, int] = {}
    return [first.setdefault(tuple(tuple(view[c]) for view in views), c) for c in range(r)]


class PlaceTransfer(Transfer):
    """
    The plan for a transfer over places.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.place_transfer import PlaceTransfer
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('des')])
        sage: sorted(PlaceTransfer(request).counts().items())
        [((0,), 1), ((1,), 4), ((2,), 1)]
    """

    title = "transfer over places"

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        tracked = self.tracked
        self.terms = list(map(tracked.terms, tracked.statistics))
        for statistic, terms in zip(tracked.statistics, self.terms, strict=True):
            if not all(map(_is_in_reach, terms)):
                raise Obstacle(f"{statistic.name} reads more than its states remember")
        every = [term for terms in self.terms for term in terms]
        self.modulus, self.totals = totals(self.family, every)
        self.width = max((term.width for term in every if not term.is_pair), default=1)
        request.check_result_size()
        self._estimate()

    def _estimate(self) -> None:
        """Count the states for one rank: a total color, times the colors that are told apart."""
        r, n, runs = min(self.family.r, 10**20), self.family.n, len(self.totals[: 10**9])
        table = (2 * r) ** self.width
        self.request.check_transfer(runs * n * table * self.prices.dearest_place_entry, table * 100)
        last = _Place(Layout(self.tracked, 1), self.terms, n, 0)
        kinds = len(set(_stand_ins(r, [last, last])))
        per_total = kinds * (2 * kinds if self.width > 2 else 1)
        states = self.modulus * per_total
        # Where p > 1, each color leads to another total.
        fanned = 4 * self.modulus * max(kinds, self.modulus) * (per_total if self.width > 2 else 1)
        per_place = (
            self.prices.place_entry * table
            + (self.prices.gain * states + self.prices.choice * n) * r
        )
        # The last place keeps no colors apart, so the most is held at the one before.
        held = (3 * n * states + 4 * n * kinds) * (1 - 1 / max(n, 2)) ** 3
        self.estimate(runs * (6 * states + fanned) * n * n / 2, held, runs * n * per_place)

    def build(self, graph: Graph) -> Node:
        """Terms may read the total color, so there is a pass for each total."""
        n = self.family.n
        with progress(len(self.totals) * n * (n + 1) // 2, "ranks") as advance:
            return graph.joined(
                [node for total in self.totals for node in self._last_nodes(graph, total, advance)]
            )

    def _places(self, graph: Graph, total: int) -> Iterator[tuple[_Place, list[_Place]]]:
        """Yield each place with the next two, whose terms say which colors it must remember."""
        places = (_Place(graph.layout, self.terms, j, total) for j in range(1, self.family.n + 1))
        waiting = list(islice(places, 3))
        while waiting:
            yield waiting[0], waiting[1:]
            waiting = [*waiting[1:], *islice(places, 1)]

    def _last_nodes(self, graph: Graph, total: int, advance: Advance) -> list[Node]:
        """Make one pass, and return the nodes of the windows that do have this total color."""
        states: States = {Memory(0): {0: [graph.start]}}
        for place, following in self._places(graph, total):
            stand_ins = _stand_ins(self.family.r, following)
            states = self._advanced(graph, states, place, stand_ins, advance)
        kept = (by_color for memory, by_color in states.items() if memory.total == total)
        return [node for by_color in kept for nodes in by_color.values() for node in nodes]

    def _gains(self, place: _Place, memory: Memory, rises: int, lefts: list[int]) -> Array:
        """Return what the runs that end here add, by the last color and the new one."""
        gains = np.zeros((len(lefts), self.family.r), object)
        if (table := place.run(2)) is not None:
            gains += table[rises, lefts]
        if (table := place.run(3)) is not None and memory.before:
            color, rose = memory.before
            gains += table[rose, rises, color, lefts]
        return gains

    def _edges(
        self,
        graph: Graph,
        place: _Place,
        stand_ins: list[int],
        memory: Memory,
        lasts: dict[int, list[Node]],
    ) -> Iterator[tuple[Memory, int, list[Edge]]]:
        """Yield where some edges from one memory lead, and one such edge for each new rank."""
        lefts, has_memory = sorted(lasts), self.width > 2
        for rises in (0, 1) if place.j > 1 else (1,):
            sums = _Sums(graph, [_preceding(graph, lasts[c], rises, place.j) for c in lefts])
            # New colors that lead to one state, and gain alike, share an edge.
            alike = defaultdict(list)
            for c, gains in enumerate(self._gains(place, memory, rises, lefts).T.tolist()):
                alike[(memory.total + c) % self.modulus, stand_ins[c], tuple(gains)].append(c)
            for (total, right, gains), colors in alike.items():
                by_rank = place.choices(graph, tuple(colors))
                for left, row, gain in sums.by_gain(gains, is_apart=has_memory):
                    before = (lefts[left], rises) if has_memory and place.j > 1 else None
                    edges: list[Edge] = [(a, b, gain) for a, b in zip(row, by_rank, strict=True)]
                    yield Memory(total, before), right, edges

    def _advanced(
        self, graph: Graph, states: States, place: _Place, stand_ins: list[int], advance: Advance
    ) -> States:
        """Choose the letter at one place. This empties ``states``, to save memory."""
        share = place.j / len(states)
        following: States = defaultdict(lambda: defaultdict(lambda: [Node({})] * place.j))
        while states:
            incoming = defaultdict(list)
            for memory, color, edges in self._edges(graph, place, stand_ins, *states.popitem()):
                incoming[memory, color].append(edges)
            for (memory, color), rows in incoming.items():
                by_rank = zip(following[memory][color], *rows, strict=True)
                nodes = [graph.node([(old, None, 0), *new]) for old, *new in by_rank]
                following[memory][color] = nodes
            advance(share)
        return following

    def block(self, numbers: Array, colors: Array) -> Block:
        values = from_unused_ranks(numbers - 1, self.family.n)  # the labels come from the right
        return Block.of_arrays(self.family, values[::-1], colors[::-1])

    def labels(self, window: Word) -> list[Label]:
        ranks = lehmer_code(self.family, window).values
        return list(zip(ranks, window.colors, strict=True))[::-1]


class _Sums:
    """Rows of nodes, one for each last color, and their sums from either end."""

    def __init__(self, graph: Graph, rows: list[list[Node]]) -> None:
        self._rows = rows
        self._from_end = cache(
            lambda step: list(
                zip(*map(graph.running_sums, zip(*rows[::step], strict=True)), strict=True)
            )
        )

    def by_gain(
        self, gains: Sequence[int], is_apart: bool
    ) -> Iterator[tuple[int, Sequence[Node], int]]:
        """Yield an index, a row and its gain. The rows at an end that gain alike come as one."""
        count, start = len(gains), 0
        for gain, run in groupby(gains):
            size = sum(1 for _ in run)
            if size > 1 and not is_apart and start in (0, count - size):
                yield start, self._from_end(-1 if start else 1)[size], gain
            else:
                yield from ((i, self._rows[i], gain) for i in range(start, start + size))
            start += size
