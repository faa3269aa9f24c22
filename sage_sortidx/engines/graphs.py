"""
The transfer-matrix method on a graph, whose paths are the elements.

ALGORITHM:

Each node holds the sum of the monomials of the paths that end in it. An edge multiplies the sum of
an earlier node by that of its ``Choices``. A polynomial is held as one integer, its coefficients
side by side, which GMP adds and shifts far faster than Sage multiplies polynomials in several
variables (Kronecker's substitution). A graph that keeps its edges can also be walked back from its
ends, as a node tells how many paths reach it with each monomial.

EXAMPLES:

With a byte for each coefficient, 1 + q is 0x101. Two such choices in a row give 1 + 2q + q^2::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.graphs import *
    sage: from sage_sortidx.statistics import read_name
    sage: request = Request(PlainPermutations(3)._selection, [read_name('inv')])
    sage: graph = Graph(Tracked(request), False)
    sage: either = graph.choices([('stay', 0r), ('move', 1r)])
    sage: node = graph.node([(graph.node([(graph.start, either, 0r)]), either, 0r)])
    sage: hex(node.sum[0]), graph.counts(node)
    ('0x10201', {(0,): 1, (1,): 2, (2,): 1})
"""

from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import log10

from sage.rings.integer import Integer

from ..protocols import Counts, Row
from ..subsets.walks import Label, Option, Walk
from ..windows.board import Board
from .monomials import Layout, Sum
from .plans import UNLIMITED, Budget, Plan
from .request import Request
from .tracked import Tracked

#: A label with its monomial.
Choice = tuple[Label, int]


def byte_width(board: Board) -> int:
    """Return the bytes for a coefficient. None exceeds the size of G(r,1,n), so none spills."""
    return (board.size * board.family.p).bit_length() // 8 + 1


def coefficients_of(packed: Integer, width: int) -> Iterator[tuple[int, int]]:
    """Yield the exponents and the coefficients of a polynomial that is held as one integer."""
    lowest = packed.trailing_zero_bits() // (8 * width)  # beside a set, most low ones are 0
    data = int(packed).to_bytes(packed.nbits() // 8 + 1, "little")
    for exponent, start in enumerate(range(lowest * width, len(data), width), lowest):
        yield exponent, int.from_bytes(data[start : start + width], "little")


class Choices:
    """The labels on one edge. ``terms`` may say more briefly how many have each monomial."""

    def __init__(
        self,
        graph: "Graph",
        choices: Callable[[], Iterable[Choice]],
        terms: Mapping[int, int] | None = None,
    ) -> None:
        self._choices = choices
        by_key = graph.layout.by_key(terms or Counter(m for _, m in choices()))
        #: A key, a shift in bits, and a factor.
        self.terms: list[tuple[int, int, int]] = []
        bits = 8 * graph.width
        for key, counts in by_key.items():
            low = min(counts)
            if len(counts) < 4 or max(counts) - low > 8 * len(counts):
                self.terms += [(key, bits * e, count) for e, count in counts.items()]
            else:
                factor = sum(Integer(count) << bits * (e - low) for e, count in counts.items())
                self.terms.append((key, bits * low, factor))

    @cached_property
    def labels(self) -> dict[int, list[Label]]:
        found = defaultdict(list)
        for label, monomial in self._choices():
            found[monomial].append(label)
        return found


#: An earlier node, the choices on the way if there are any, and a monomial besides.
Edge = tuple["Node", Choices | None, int]
_NO_CHOICE = [(0, 0, 1)]


class Node:
    __slots__ = "edges", "sum"

    def __init__(self, total: Sum, edges: Sequence[Edge] = ()) -> None:
        self.sum, self.edges = total, edges


class Graph:
    def __init__(self, tracked: Tracked, keeps_edges: bool) -> None:
        self.tracked, self.keeps_edges = tracked, keeps_edges
        self.layout = Layout(tracked, dense=1)
        self.width = byte_width(tracked.board)
        self.start = Node({0: Integer(1)})
        length = self.layout.capped_length
        self._mask = length and (Integer(1) << 8 * self.width * length) - 1

    def choices(self, choices: Sequence[Choice]) -> Choices:
        return Choices(self, choices.__iter__)

    def node(self, edges: Iterable[Edge]) -> Node:
        """Return the node into which these edges lead. It drops whatever is over a cap."""
        edges = [edge for edge in edges if edge[0].sum]
        total: Sum = {}
        layout, bits = self.layout, 8 * self.width
        modulus, cap_offset, spare_bits = layout.modulus, layout.cap_offset, layout.spare_bits
        for node, choices, monomial in edges:
            own_key, exponent = divmod(monomial, layout.span)
            for gain, shift, factor in choices.terms if choices else _NO_CHOICE:
                gain, shift, is_plain = gain + own_key, shift + bits * exponent, factor == 1
                if self._mask and shift >= bits * layout.capped_length:
                    continue  # it may be too far to shift at all
                for key, packed in node.sum.items():
                    key = (key + gain) % modulus
                    if not (key + cap_offset) & spare_bits:
                        term = packed if is_plain else packed * factor
                        term = term << shift if shift else term
                        total[key] = total[key] + term if key in total else term
        if self._mask:
            total = {key: kept for key, packed in total.items() if (kept := packed & self._mask)}
        return Node(total, edges if self.keeps_edges else ())

    def joined(self, nodes: Iterable[Node]) -> Node:
        """Return the sum of some nodes."""
        kept = [node for node in nodes if node.sum]
        if len(kept) < 2:
            return kept[0] if kept else Node({})
        total = dict(kept[0].sum)
        for node in kept[1:]:
            for key, packed in node.sum.items():
                total[key] = total[key] + packed if key in total else packed
        return Node(total, [(node, None, 0) for node in kept] if self.keeps_edges else ())

    def running_sums(self, nodes: Sequence[Node]) -> list[Node]:
        """Return the sums of the first 0, 1, 2, ... nodes."""
        sums = [Node({})]
        for node in nodes:
            sums.append(self.joined([sums[-1], node]))
        return sums

    def counts(self, node: Node) -> Counts:
        parts = node.sum.items()
        return self.layout.unpack((key, coefficients_of(part, self.width)) for key, part in parts)

    def count(self, node: Node, monomial: int) -> int:
        """Return the number of paths that reach a node with this monomial."""
        key, exponent = divmod(monomial, self.layout.span)
        packed, bits = node.sum.get(key), 8 * self.width
        if packed is None or bits * exponent >= packed.nbits():
            return 0
        return int((packed >> bits * exponent) % (Integer(1) << bits))


class Transfer(Plan, Walk[tuple[Node, int]]):
    """A subclass builds the graph, and reads a window off the labels, which come last first."""

    def __init__(
        self, request: Request, budget: Budget = UNLIMITED, splits_combinations: bool = True
    ) -> None:
        super().__init__(request, budget)
        self.board, self.length = request.board, request.board.family.n
        self.tracked = Tracked(request, splits_combinations)

    @abstractmethod
    def build(self, graph: Graph) -> Node:
        """Return the node in which all paths end."""

    def estimate(self, operations: float, held: float, extra_steps: float = 0) -> None:
        """Set the estimates, given the number of edges and of the nodes that are held at once."""
        tracked = self.tracked
        length = min(max((tracked.top(s) + 1 for s in tracked.numbers), default=1), 10**99)
        log_keys = max(tracked.log_size(tracked.statistics) - log10(length), 0)
        keys = 10 ** min(log_keys, 99) * tracked.order
        words = length * (1 + self.board.log_size / 19)
        # On average a polynomial has reached a third of its size; less if a set doubles it each
        # time.
        growth = (
            max(self.family.n / 1.5, 3) if any(s.kind.is_set for s in tracked.statistics) else 3
        )
        self.steps = extra_steps + operations * keys * (self.prices.operation + words) / growth
        self.memory = held * keys * (8 * words + 100) / 2
        self.request.check_transfer(self.steps, self.memory)

    def counts(self) -> Counts:
        graph = Graph(self.tracked, keeps_edges=False)
        return self.tracked.answer(graph.counts(self.build(graph)))

    def members(self) -> Walk:
        self.request.check_transfer(self.steps, self.memory * self.family.n / 2)
        return self.walked()

    def as_numbers(self, row: Row) -> Row:
        """Return the numbers that stand for some values in a monomial."""
        return row

    def walked(self) -> Walk:
        """Build the graph with its edges, and start from the monomials that are allowed."""
        graph = self._graph = Graph(self.tracked, keeps_edges=True)
        end, layout = self.build(graph), graph.layout
        found = graph.counts(end)
        kept = {self.as_numbers(row): k for row, k in found.items() if self.tracked.accepts(row)}
        units = layout.units.values()
        self._ends = [(end, sum(map(int.__mul__, row, units))) for row in sorted(kept)]
        self.size = sum(kept.values())
        return self

    def options(self, position: tuple[Node, int] | None) -> list[Option]:
        """A position is a node, with the monomial that the paths to it must have."""
        waiting = self._ends[::-1] if position is None else [position]
        options: list[Option] = []
        while waiting:
            node, monomial = waiting.pop()
            for earlier, choices, own in node.edges:
                for gain, labels in choices.labels.items() if choices else [(0, None)]:
                    if ways := self._graph.count(earlier, left := monomial - own - gain):
                        if labels is None:
                            waiting.append((earlier, left))
                        else:
                            options += [(label, (earlier, left), ways) for label in labels]
        return options
