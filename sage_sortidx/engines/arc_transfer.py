"""
The transfer over arcs, for excedances, cycles, depth, crossings and nestings.

ALGORITHM:

Draw an arc from each place to its value, and take place i and value i together, for i = 1 to n.
The state is the height: how many earlier places still wait for a value, which is also how many
earlier values wait for a place. So the sum runs over Motzkin paths, as in the bijections of Foata
and Zeilberger [FZ1990]_ and of Biane, and the graph has about n^2 edges.

Each i has two labels. The *place label* says which waiting place gets the value i, and the *value
label* which waiting value goes to place i. To count crossings they are numbered by age. To count
cycles they are numbered by the open chain that they end, and the second from the first, so that 0
closes a cycle.

In an involution a place and its value wait together, so each i has one label: it is fixed, it opens
an arc, or it closes one. Any sum over cycles is then a sum over arcs. At the height h, inv gains 2h
at a fixed point, 2h + 1 on opening, and one of 0, 2, ..., 2h - 2 on closing.

EXAMPLES:

In 3 1 2, both place 1 and value 1 wait, so the height is 1. Then place 2 takes the waiting value,
and value 2 waits. Last, value 3 goes to the waiting place, and place 3 takes the waiting value. The
heights 1, 1, 0 sum to the depth::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.arc_transfer import *
    sage: plan = ArcTransfer(Request(PlainPermutations(3)._selection, [member('depth')]))
    sage: [label for label, color in plan.labels(Word((3, 1, 2), (0, 0, 0)))[::-1]]
    [-1, -1, -1, 0, 0, 0]
    sage: dict(plan.counts())
    {(0,): 1, (1,): 2, (2,): 3}
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ..runtime.limits import Obstacle
from ..runtime.progress import watched
from ..statistics import Kind, Statistic, member
from ..statistics.characters import character_in
from ..statistics.cycle_statistics import CyclesAboveOrderTwo
from ..statistics.terms import PlacedLetter, Term
from ..subsets.walks import Label, Walk
from ..windows.blocks import Array, Block
from ..windows.family import Word
from ..windows.involution_windows import fixed_colors
from ..windows.maps import places
from .graphs import Choices, Edge, Graph, Node, Transfer
from .plans import UNLIMITED, Budget
from .request import Request
from .tracked import Tracked

#: The labels that choose nothing that waits: i waits in its turn, or it is fixed.
WAIT, LOOP = -1, -2


class _Weights(NamedTuple):
    """What a statistic gains for each thing. An arc has the sign of value - place, and a color."""

    arc: Callable[[int, int], int] = lambda sign, color: 0
    crossing: int = 0
    nesting: int = 0
    height: int = 0
    cycle: int = 0


_INVERSIONS = _Weights(lambda sign, color: sign < 0, crossing=1, nesting=2)
_IN_TYPE_A = {
    member("crossings"): _Weights(crossing=1),
    member("nestings"): _Weights(nesting=1),
    member("depth"): _Weights(height=1),
    member("inv"): _INVERSIONS,
    member("ell"): _INVERSIONS,
}


def _is_of_an_arc(term: Term) -> bool:
    reads = term.reads
    is_of_a_letter = term.width == 1 and not (term.empty_corner or term.reads_total)
    return is_of_a_letter and not (reads.places or reads.values)


def _weights(statistic: Statistic, tracked: Tracked, of_involutions: bool) -> _Weights:
    """Write a statistic in arcs, crossings, nestings, heights and cycles, or refuse it."""
    is_number = statistic.kind is Kind.NUMBER
    family = tracked.board.family
    if of_involutions and is_number and family.n and (of_cycle := statistic.of_cycle(family)):
        # A pair counts at its upper arc. There is none if n = 1.
        of_pair = of_cycle(2, 0) if family.n > 1 else 0
        return _Weights(lambda sign, color: (sign > 0) * of_pair if sign else of_cycle(1, color))
    if family.r == 1 and statistic in _IN_TYPE_A:
        return _IN_TYPE_A[statistic]
    if statistic in (member("cyc"), member("cyc", "*")):
        return _Weights(cycle=1)
    terms = tracked.terms(statistic)
    if statistic.kind.is_set or not all(map(_is_of_an_arc, terms)):
        raise Obstacle(f"{statistic.name} is not a sum over arcs, crossings or cycles")

    def arc(sign: int, color: int) -> int:
        letter = PlacedLetter(2, 2 + sign, color)
        return sum(term.factor * int(term.function(letter)) for term in terms)

    return _Weights(arc)


class _Waiting:
    """The places and the values that wait."""

    def __init__(self, by_age: bool) -> None:
        self.by_age, self.places, self.values = by_age, list[int](), list[int]()

    def _is_relative(self, place_label: int, value_label: int) -> bool:
        """Return whether the second label counts from the first."""
        return min(place_label, value_label) >= 0 and not self.by_age

    def take(self, i: int, place_label: int, value_label: int) -> tuple[int, int]:
        """Return the place that gets the value i, and the value at place i; 0 if not yet known."""
        if place_label == LOOP:
            return i, i
        if self._is_relative(place_label, value_label):
            value_label = (place_label + value_label) % len(self.values)
        place = 0 if place_label == WAIT else self.places[place_label]
        value = 0 if value_label == WAIT else self.values[value_label]
        if self.by_age or place_label == value_label == WAIT:
            self._update_by_age(i, place_label, value_label)
        else:
            self._update_chains(i, place_label, value_label)
        return place, value

    def _update_by_age(self, i: int, place_index: int, value_index: int) -> None:
        if place_index == WAIT:
            self.values.append(i)
        else:
            del self.places[place_index]
        if value_index == WAIT:
            self.places.append(i)
        else:
            del self.values[value_index]

    def _update_chains(self, i: int, place_index: int, value_index: int) -> None:
        """The k-th chain runs from the k-th value to the k-th place. Extend one, or join two."""
        if value_index == WAIT:
            self.places[place_index] = i
        elif place_index == WAIT:
            self.values[value_index] = i
        else:
            self.places[place_index] = self.places[value_index]
            del self.places[value_index], self.values[value_index]

    def labels(self, i: int, place: int, value: int) -> tuple[int, int]:
        """Return the labels for which ``take`` gives this place and this value."""
        if place == i:
            return LOOP, LOOP
        place_label = self.places.index(place) if place < i else WAIT
        value_label = self.values.index(value) if value < i else WAIT
        if self._is_relative(place_label, value_label):
            value_label = (value_label - place_label) % len(self.values)
        return place_label, value_label


#: The height, and the total color modulo p.
State = tuple[int, int]
#: Halfway through an i, a state says what became of the value i: WAIT, LOOP, or this.
TAKEN = 0


class _Arcs:
    """The edges for each i: first for the place label, and then for the value label."""

    def __init__(self, graph: Graph, weights: list[_Weights]) -> None:
        self._graph, monomial = graph, graph.layout.monomial
        self._r, self._p, _, _ = graph.layout.family
        self._crossing = monomial(w.crossing for w in weights)
        self._nesting = monomial(w.nesting for w in weights)
        self._height = monomial(w.height for w in weights)
        self._cycle = monomial(w.cycle for w in weights)
        self._arcs = {
            (sign, c): monomial(w.arc(sign, c) for w in weights)
            for sign, c in product((-1, 0, 1), range(self._r))
        }
        self._waiting, self._looped = (graph.choices([((k, 0), 0)]) for k in (WAIT, LOOP))
        self._closing = cache(self._ways_to_close)

    def edges(self, states: dict[State, Node]) -> dict[State, list[Edge]]:
        """Return the edges of one i, by the state that they lead to."""
        return self.fill_place(self.give_value(states))

    def _ways_to_close(self, sign: int, h: int, may_end_cycle: bool = False) -> list[Choices]:
        """Return the ways to finish an arc at height h, by its color modulo p."""
        if sign:  # the k older arcs nest this one, and the younger ones cross it
            gains = {k: k * self._nesting + (h - 1 - k) * self._crossing for k in range(h)}
            if may_end_cycle:
                gains[0] += self._cycle
        else:
            gains = {LOOP: h * self._nesting + self._cycle}
        return [
            self._graph.choices(
                [
                    ((k, c), gain + self._arcs[sign, c])
                    for k, gain in gains.items()
                    for c in range(t, self._r, self._p)
                ]
            )
            for t in range(self._p)
        ]

    def give_value(self, states: dict[State, Node]) -> dict[tuple[State, int], list[Edge]]:
        """The value i waits, stays at place i, or goes to a waiting place."""
        edges = defaultdict[tuple[State, int], list[Edge]](list)
        for (h, total), node in states.items():
            edges[(h, total), WAIT].append((node, self._waiting, 0))
            for t in range(self._p):
                state = h, (total + t) % self._p
                edges[state, LOOP].append((node, self._closing(0, h)[t], 0))
                edges[state, TAKEN].append((node, self._closing(1, h)[t], 0))
        return edges

    def fill_place(self, halfway: dict[tuple[State, int], list[Edge]]) -> dict[State, list[Edge]]:
        """Unless i is fixed, the place i waits, or takes a waiting value."""
        edges = defaultdict[State, list[Edge]](list)
        for ((h, total), fate), incoming in halfway.items():
            node, is_taken = self._graph.node(incoming), fate == TAKEN
            if fate == LOOP:
                edges[h, total].append((node, self._looped, h * self._height))
                continue
            up = h if is_taken else h + 1
            # An arc that ends where the next one starts crosses it.
            gain = up * self._height + (self._crossing if is_taken else 0)
            edges[up, total].append((node, self._waiting, gain))
            down = up - 1
            for t, choices in enumerate(self._closing(-1, h, is_taken) if h else ()):
                edges[down, (total + t) % self._p].append((node, choices, down * self._height))
        return edges


class _Matchings(_Arcs):
    """The edges for each i of an involution."""

    def __init__(self, graph: Graph, weights: list[_Weights]) -> None:
        super().__init__(graph, weights)
        self._pairing = cache(self._ways_to_pair)

    def _ways_to_pair(self, h: int) -> Choices:
        """The upper and the lower arc close together, with opposite colors."""
        return self._graph.choices(
            [
                ((k, c), 2 * (k * self._nesting + (h - 1 - k) * self._crossing) + self._of_pair(c))
                for k, c in product(range(h), range(self._r))
            ]
        )

    def _of_pair(self, color: int) -> int:
        return self._arcs[1, color] + self._arcs[-1, -color % self._r]

    def edges(self, states: dict[State, Node]) -> dict[State, list[Edge]]:
        edges = defaultdict[State, list[Edge]](list)
        for (h, total), node in states.items():
            for c in fixed_colors(self._r):
                gain = h * (self._nesting + self._height) + self._arcs[0, c]
                edges[h, (total + c) % self._p].append((node, None, gain))
            edges[h + 1, total].append((node, None, (h + 1) * self._height))
            if h:
                edges[h - 1, total].append((node, self._pairing(h), (h - 1) * self._height))
        return edges


class ArcTransfer(Transfer):
    """
    The plan for a transfer over arcs.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.arc_transfer import ArcTransfer
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('fix')])
        sage: sorted(ArcTransfer(request).counts().items())
        [((0,), 2), ((1,), 3), ((3,), 1)]
    """

    title = "transfer over arcs"

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        tracked = self.tracked
        self.length, chi = 2 * self.family.n, character_in(tracked.statistics)
        bounds = tracked.bounds(CyclesAboveOrderTwo())
        self._of_involutions = is_paired = bounds is not None and bounds[1] == 0
        asked = [s for s in tracked.statistics if is_paired or not character_in([s])]
        found = {s: _weights(s, tracked, is_paired) for s in asked}
        self.by_age = any(w.crossing or w.nesting for w in found.values())
        if self.by_age and any(w.cycle for w in found.values()):
            raise Obstacle("it counts crossings or cycles, and not both")
        # The sign is that of the inversions, or of the arcs and the cycles together.
        sign, color = (chi.sign_step, chi.color_step) if chi else (0, 0)
        of_character = _Weights(lambda _, c: sign + c * color, cycle=sign)
        if self.by_age:
            of_character = _Weights(lambda s, _: sign * (s < 0), crossing=sign)
        self.weights = [found.get(s, of_character) for s in tracked.statistics]
        request.check_result_size()
        self._estimate()

    def _estimate(self) -> None:
        r, p, n = min(self.family.r, 10**20), min(self.family.p, 10**20), self.family.n
        # To multiply by the ways to close an arc costs more if they differ in their gains.
        terms = min(r // p, 8) * (min(n // 4 + 1, 30) if self.by_age else 2)
        choices = self.prices.choice * r * (n * n + 5 * len(self.weights))
        self.estimate(n * n * p * p * terms / (1 + 3 * self._of_involutions), 2 * n * p, choices)

    def build(self, graph: Graph) -> Node:
        arcs = (_Matchings if self._of_involutions else _Arcs)(graph, self.weights)
        states = {(0, 0): graph.start}
        for left in watched(range(self.family.n)[::-1], "places"):
            following = arcs.edges(states)
            # The height must come back to 0.
            states = {(h, t): graph.node(e) for (h, t), e in following.items() if h <= left}
        return states.get((0, 0), Node({}))

    def members(self) -> Walk:
        if self._of_involutions:
            raise Obstacle("it only counts involutions")
        return super().members()

    def block(self, numbers: Array, colors: Array) -> Block:
        """Replay the labels of each path, to see which places and values they join."""
        tables = np.zeros((2, self.family.n + 1, numbers.shape[1]), np.int64)
        for path, (labels, shades) in enumerate(
            zip(numbers[::-1].T.tolist(), colors[::-1].T.tolist(), strict=True)
        ):
            waiting, letters = _Waiting(self.by_age), [(0, 0)] * (self.family.n + 1)
            for i in range(1, self.family.n + 1):
                place, value = waiting.take(i, *labels[2 * i - 2 : 2 * i])
                letters[i] = value, shades[2 * i - 1]
                letters[place] = i, shades[2 * i - 2]
            tables[:, :, path] = np.transpose(letters)
        return Block.of_arrays(self.family, *tables[:, 1:])

    def labels(self, window: Word) -> list[Label]:
        (values, colors), waiting = window, _Waiting(self.by_age)
        found: list[Label] = []
        for i, (place, value) in enumerate(zip(places(values), values, strict=True), 1):
            place_label, value_label = waiting.labels(i, place, value)
            # An arc has its color where it is finished.
            found.append((place_label, 0 if place_label == WAIT else colors[place - 1]))
            found.append((value_label, 0 if value_label < 0 else colors[i - 1]))
            waiting.take(i, place_label, value_label)
        return found[::-1]
