"""
The transfer over arcs, for excedances, cycles, depth, crossings and nestings.

Draw an arc from each place to its value, and take place i and value i together, for i = 1 to n.
The state is the height: how many earlier places still wait for a value, which is also how many
earlier values wait for a place. So the sum runs over Motzkin paths, in polynomial time.

Each i has two labels: the waiting place that gets the value i, and the waiting value that goes to
place i. To count crossings they are numbered by age. To count cycles they are numbered by the open
chain that they end, and the second from the first, so that 0 closes a cycle.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...statistics import Statistic, member
from ...statistics.characters import character_in
from ...statistics.terms import PlacedLetter, Term
from ...words.family import Word
from ...words.maps import places
from .. import costs
from ..arrays.blocks import Array, Block
from ..limits import Obstacle
from ..progress import progress
from ..request import Request, Tracked
from ..sets.walks import Label
from .graphs import Graph, Node, Step, Transfer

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


def _weights(statistic: Statistic, tracked: Tracked) -> _Weights:
    if tracked.board.family.r == 1 and statistic in _IN_TYPE_A:
        return _IN_TYPE_A[statistic]
    if statistic in (member("cyc"), member("cyc", "*")):
        return _Weights(cycle=1)
    terms = tracked.terms(statistic)
    if statistic.kind.is_set or not all(map(_is_of_an_arc, terms)):
        raise Obstacle(f"the transfer over arcs does not give {statistic.name}")

    def arc(sign: int, color: int) -> int:
        letter = PlacedLetter(2, 2 + sign, color)
        return sum(term.factor * int(term.function(letter)) for term in terms)

    return _Weights(arc)


class _Waiting:
    """The places and the values that wait."""

    def __init__(self, by_age: bool) -> None:
        self.by_age, self.places, self.values = by_age, list[int](), list[int]()

    def take(self, i: int, a: int, b: int) -> tuple[int, int]:
        """Return the place that gets the value i, and the value at place i; 0 if not yet known."""
        if a == LOOP:
            return i, i
        b = (a + b) % len(self.values) if min(a, b) >= 0 and not self.by_age else b
        taken = self.places[a] if a >= 0 else 0, self.values[b] if b >= 0 else 0
        if self.by_age or a == b == WAIT:
            for waiting, index in (self.places, a), (self.values, b):
                if index >= 0:
                    del waiting[index]
            self.places += [i] * (b == WAIT)
            self.values += [i] * (a == WAIT)
        elif WAIT in (a, b):
            (self.places if b == WAIT else self.values)[max(a, b)] = i
        else:
            self.places[a] = self.places[b]
            del self.places[b], self.values[b]
        return taken

    def labels(self, i: int, place: int, value: int) -> tuple[int, int]:
        if place == i:
            return LOOP, LOOP
        a = self.places.index(place) if place < i else WAIT
        b = self.values.index(value) if value < i else WAIT
        return a, (b - a) % len(self.values) if min(a, b) >= 0 and not self.by_age else b


class ArcTransfer(Transfer):
    title = "transfer over arcs"

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        tracked = self.tracked
        self.length, chi = 2 * self.family.n, character_in(tracked.statistics)
        found = {s: _weights(s, tracked) for s in tracked.statistics if not character_in([s])}
        self.by_age = any(w.crossing or w.nesting for w in found.values())
        if self.by_age and any(w.cycle for w in found.values()):
            raise Obstacle("the transfer over arcs counts crossings or cycles, and not both")
        if not self.board.is_whole_group:
            raise Obstacle("the transfer over arcs needs a whole group")
        # The sign is that of the inversions, or of the arcs and the cycles together.
        sign, color = (chi.sign_step, chi.color_step) if chi else (0, 0)
        of_character = _Weights(lambda _, c: sign + c * color, cycle=sign)
        if self.by_age:
            of_character = _Weights(lambda s, _: sign * (s < 0), crossing=sign)
        self.weights = [found.get(s, of_character) for s in tracked.statistics]
        request.check_terms()
        self._estimate()

    def _estimate(self) -> None:
        r, p, n = min(self.family.r, 10**20), min(self.family.p, 10**20), self.family.n
        # To multiply by the ways to close an arc costs more if they differ in their gains.
        terms = min(r // p, 8) * (min(n // 4 + 1, 30) if self.by_age else 2)
        choices = costs.PER_CHOICE * r * (n * n + 5 * len(self.weights))
        self.estimate(n * n * p * p * terms, 2 * n * p, choices)

    def build(self, graph: Graph) -> Node:
        (r, p, n, _), monomial = self.family, graph.layout.monomial
        crossing, nesting, height, cycle = (
            monomial(w[field] for w in self.weights) for field in range(1, 5)
        )
        arcs = {
            (sign, c): monomial(w.arc(sign, c) for w in self.weights)
            for sign, c in product((-1, 0, 1), range(r))
        }
        waiting, looped = graph.step([((WAIT, 0), 0)]), graph.step([((LOOP, 0), 0)])

        @cache
        def closing(sign: int, h: int, may_end_cycle: bool = False) -> list[Step]:
            """Return the ways to finish an arc at height h, by its color modulo p."""
            gains = {
                k: k * nesting + (h - 1 - k) * crossing + cycle * (may_end_cycle and not k)
                for k in range(h)
            }
            gains = gains if sign else {LOOP: h * nesting + cycle}
            return [
                graph.step(
                    [
                        ((k, c), gain + arcs[sign, c])
                        for k, gain in gains.items()
                        for c in range(t, r, p)
                    ]
                )
                for t in range(p)
            ]

        states = {(0, 0): graph.start}
        with progress(n, "places") as advance:
            for left in range(n - 1, -1, -1):
                given, following = defaultdict(list), defaultdict(list)
                for (h, total), node in states.items():
                    given[h, total, WAIT].append((node, waiting, 0))
                    for t in range(p):
                        given[h, (total + t) % p, LOOP].append((node, closing(0, h)[t], 0))
                        given[h, (total + t) % p, 0].append((node, closing(1, h)[t], 0))
                for (h, total, first), edges in given.items():
                    node, is_taken = graph.node(edges), first == 0
                    if first == LOOP:
                        following[h, total].append((node, looped, h * height))
                        continue
                    # An arc that ends where the next one starts crosses it.
                    up = h + 1 - is_taken
                    following[up, total].append((node, waiting, up * height + is_taken * crossing))
                    for t, step in enumerate(closing(-1, h, is_taken) if h else ()):
                        following[up - 1, (total + t) % p].append((node, step, (up - 1) * height))
                states = {
                    state: graph.node(edges)
                    for state, edges in following.items()
                    if state[0] <= left
                }
                advance(1)
        return states.get((0, 0), Node({}))

    def block(self, numbers: Array, colors: Array) -> Block:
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
        found: list[Any] = []
        for i, (place, value) in enumerate(zip(places(values), values, strict=True), 1):
            a, b = waiting.labels(i, place, value)
            found += [(a, colors[place - 1] * (a != WAIT)), (b, colors[i - 1] * (b >= 0))]
            waiting.take(i, a, b)
        return found[::-1]
