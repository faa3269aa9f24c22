"""Go through the vertices of the forests, from n down to 1, and merge equal states."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from math import comb, lcm
from typing import NamedTuple

from sage.rings.integer import Integer

from ...protocols import Counts
from ...runtime.deadline import check_deadlines
from ...runtime.progress import watched
from ...windows.codes import entry_colors, entry_weight
from ..graphs import byte_width, coefficients_of
from ..monomials import Sum
from .marks import Marks

#: The vertex by which an edge must close, and the size of its subtree as far as that matters.
Label = tuple[int, int]
#: Labels, each with a number of open edges. For lmax they come by age, and else they are sorted.
Edges = tuple[tuple[Label, int], ...]


class Roots(NamedTuple):
    """What the finished cycles leave besides a key: their order and, where p > 1, their color."""

    order: int = 1
    color: int = 0


#: For each state, by key, a polynomial. It is packed into one integer, as in ``graphs.py``.
States = dict[tuple[Edges, Roots], Sum]
#: Halfway through a vertex, a state also holds the size of the vertex's subtree.
Subtrees = dict[tuple[Edges, int, Roots], Sum]


class Sweep:
    def __init__(self, marks: Marks) -> None:
        self._marks, self._layout, tracked = marks, marks.layout, marks.tracked
        self._family, self._deadlines = marks.family, tracked.board.first_places
        self._sor, self._exc, self._lmax, self._lmic, self._moved = map(
            marks.unit, ["sor", "exc", "lmax", "lmic", "ell_prime"]
        )
        self._width = byte_width(tracked.board)
        self._reduced, self._opened = cache(self._reduce), cache(self._open)

    def _add(self, total: Sum, part: Sum, monomial: int, factor: int = 1) -> None:
        """Add a multiple of some polynomials to others. Drop each key that is over a cap."""
        layout = self._layout
        gain, exponent = divmod(monomial, layout.span)
        shift = 8 * self._width * exponent
        for key, packed in part.items():
            key = (key + gain) % layout.modulus
            if not (key + layout.cap_offset) & layout.spare_bits:
                term = packed if factor == 1 else packed * factor
                term = term << shift if shift else term
                total[key] = total[key] + term if key in total else term

    def _reduce(self, size: int, threshold: int) -> tuple[int, int]:
        """Return the size that stands for this one, and the gain that makes up for it."""
        repetition = self._marks.repetition
        size, periods = repetition.reduced(size, threshold)
        return size, periods * self._marks.monomial_of(repetition.drift)

    def _with_more(self, edges: Edges, label: Label, count: int) -> Edges:
        """Put some edges last."""
        if edges and edges[-1][0] == label:
            return (*edges[:-1], (label, edges[-1][1] + count))
        return (*edges, (label, count)) if count else edges

    def _open(self, edges: Edges, label: Label) -> Edges:
        if self._lmax:
            return self._with_more(edges, label, 1)
        return tuple(sorted((Counter(dict(edges)) + Counter([label])).items()))

    def _colored(self, part: Sum, c: int) -> Sum:
        """Let one edge that closes at c take any color. Its length is already counted."""
        if self._family.r == 1:
            return part
        total: Sum = {}
        for color in range(self._family.r):
            self._add(total, part, self._sor * (entry_weight(self._family, c + 1, c, color) - 1))
        return total

    def _closings(
        self, c: int, run: tuple[Label, int], size: int, part: Sum
    ) -> Iterator[tuple[int, int, int, Sum]]:
        """Yield how many edges of a run may close, each time with a size, a gain and a sum."""
        (deadline, each), count = run
        threshold, longest = self._marks.repetition.threshold, self._marks.longest
        for k in range(count + 1):
            if size + k * each > longest:
                return
            part = self._colored(part, c) if k else part
            if k == count or deadline < c:
                larger, gain = self._reduced(size + k * each, threshold)
                yield k, larger, gain + k * self._lmic * (c == 1), part

    def _close_edges(self, c: int, states: States) -> Subtrees:
        """Take steps 1 and 2. The runs of equal labels are decided one by one."""
        # By the number of runs still to decide: the edges that stay, those runs, and the rest.
        waiting = defaultdict[int, dict[tuple[Edges, Edges, int, Roots], Sum]](
            lambda: defaultdict(dict)
        )
        for (edges, roots), part in states.items():
            height = sum(count for _, count in edges)
            self._add(waiting[len(edges)][(), edges, 1, roots], part, self._sor * height)
        for left in range(max(waiting, default=0), 0, -1):
            following = waiting[left - 1]
            for (kept, runs, size, roots), part in waiting.pop(left, {}).items():
                check_deadlines()
                (label, count), rest = runs[0], runs[1:]
                holds_oldest = self._lmax and not kept and size == 1
                for k, larger, gain, colored in self._closings(c, runs[0], size, part):
                    total = following[self._with_more(kept, label, count - k), rest, larger, roots]
                    records = comb(count - 1, k - 1) if holds_oldest and k else 0
                    if records:
                        self._add(total, colored, gain + self._lmax, records)
                    if others := comb(count, k) - records:
                        self._add(total, colored, gain, others)
        return {
            (kept, size, roots): part for (kept, _, size, roots), part in waiting[0].items() if part
        }

    def _as_root(self, c: int, size: int, roots: Roots) -> Iterator[tuple[Roots, int]]:
        """Yield each way for c to end a cycle, with its gain."""
        (r, p, _, _), marks = self._family, self._marks
        for e in entry_colors(self._family, c):
            color = (-e - roots.color) % r if c == 1 else -e % r
            if (outcome := marks.outcomes[size - 1][color]) is None:
                continue
            if marks.tracked.allows_order(order := lcm(roots.order, outcome.order)):
                gain = marks.monomial_of(outcome.sums) + marks.of_root(c, color)
                gain += self._moved * (e != 0) + self._lmic * (c == 1)
                total = (roots.color + color) % r if p > 1 and c > 1 else 0
                yield Roots(order, total), gain + self._sor * entry_weight(self._family, c, c, e)

    def _has_room(self, edges: Edges, vertices: int) -> bool:
        """Return whether so many vertices can still take in these subtrees."""
        sizes = sum(size * count for (_, size), count in edges)
        return sizes <= vertices * (self._marks.longest - 1)

    def _place_vertex(self, c: int, subtrees: Subtrees) -> States:
        """Take step 3."""
        states: States = defaultdict(dict)
        as_root, deadline = (
            cache(lambda *given: list(self._as_root(c, *given))),
            self._deadlines[c - 1],
        )
        for (edges, size, roots), part in subtrees.items():
            own = self._exc * (size > 1)
            is_record = size == 1 and not edges
            for after, gain in as_root(size, roots):
                self._add(states[edges, after], part, own + gain + self._lmax * is_record)
            if deadline < c and size < self._marks.longest:
                smaller, gain = self._reduced(size, self._marks.edge_threshold)
                opened = self._opened(edges, (deadline, smaller))
                self._add(states[opened, roots], part, own + gain + self._moved)
        return {
            (edges, roots): self._within_cap(part)
            for (edges, roots), part in states.items()
            if part and self._has_room(edges, c - 1)
        }

    def _within_cap(self, part: Sum) -> Sum:
        if not (length := self._layout.capped_length):
            return part
        mask = (Integer(1) << 8 * self._width * length) - 1
        return {key: kept for key, packed in part.items() if (kept := packed & mask)}

    def counts(self) -> Counts:
        states: States = {((), Roots()): {0: Integer(1)}}
        for c in watched(range(self._family.n, 0, -1), "vertices"):
            states = self._place_vertex(c, self._close_edges(c, states))
        order = self._marks.unit("order") // self._layout.span
        return self._layout.unpack(
            (key + roots.order * order, coefficients_of(packed, self._width))
            for (_, roots), part in states.items()
            for key, packed in part.items()
        )
