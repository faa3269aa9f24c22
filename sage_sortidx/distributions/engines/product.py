"""The product engine: one factor for each entry of the code (Theorems 5.2 and 6.7)."""

from collections import deque
from collections.abc import Callable
from functools import partial
from math import log2, log10, prod

from sage.rings.integer_ring import ZZ

from .. import Counts
from ..limits import Obstacle, too_many_terms
from ..progress import progress
from ..request import Request, Tracked
from ..result_size import log_factor_terms
from .code_entries import open_places
from .code_monomials import CodePaths
from .graphs import Graph, Node, Step
from .monomials import Layout, Sum
from .plans import Plan

ALGORITHM = "product"
#: With so few keys, two partial products are multiplied as cheaply as one is extended.
FEW_KEYS = 8


class Product(CodePaths):
    direction = -1

    def __init__(self, tracked: Tracked) -> None:
        super().__init__(tracked)
        for statistic in tracked.statistics:
            if statistic.reads_records:
                raise Obstacle(f"{statistic.name} has no product formula")
        # Two numbers alone fill most of their rectangle; beside a set they fill little of it.
        free = [s for s in tracked.numbers if s not in tracked.caps]
        is_pair = (
            len(free) == 2 == len(tracked.statistics) - len(tracked.caps) - (tracked.order > 1)
        )
        self.layout = Layout(tracked, dense=1 + is_pair)

    def build(self, graph: Graph) -> Node:
        node = graph.start
        for j in range(1, self.family.n + 1):
            choices = partial(self.choices, graph.layout, j, open_places(self.board, j))
            node = graph.node([(node, Step(graph, choices), 0)])
        return node

    def _by_key(self, j: int) -> dict[int, dict[int, int]]:
        return self.layout.by_key(self.terms(self.layout, j, open_places(self.board, j)))

    def factors(self) -> list[Counts]:
        entries = map(self._by_key, range(1, self.family.n + 1))
        terms = (((key, counts.items()) for key, counts in entry.items()) for entry in entries)
        return [self.tracked.answer(self.layout.unpack(some)) for some in terms]

    def _times(self, left: Sum, right: Sum, advance: Callable[[float], object]) -> Sum:
        layout, total = self.layout, Sum()
        for right_key, factor in right.items():
            for left_key, polynomial in left.items():
                key = (left_key + right_key) % layout.modulus
                if not (key + layout.bias) & layout.overflow:
                    term = polynomial * factor
                    term = term.truncate(layout.capped_length) if layout.capped_length else term
                    total[key] = total[key] + term if key in total else term
            advance(1 / len(right))
        return total

    def keys(self) -> float:
        tracked = self.tracked
        return tracked.order * 10 ** min(
            tracked.log_size([s for s in tracked.statistics if s not in self.layout.dense]), 99
        )

    def counts(self) -> Counts:
        ring, n, has_few_keys = ZZ["q"], self.family.n, self.keys() <= FEW_KEYS
        total: Sum = {0: ring.one()}
        in_pairs: deque[Sum] = deque([total])
        with progress(2 * n + 1, "factors") as advance:
            for j in range(1, n + 1):
                factor = {key: ring(counts) for key, counts in self._by_key(j).items()}
                if has_few_keys or all(key == 0 for key in factor):
                    in_pairs.append(factor)
                else:
                    total = self._times(total, factor, advance)
                advance(1)
            # In pairs of like size, which is what makes FLINT fast on them.
            while len(in_pairs) > 1:
                in_pairs.append(self._times(in_pairs.popleft(), in_pairs.popleft(), advance))
            total = self._times(total, in_pairs[0], advance)
        terms = ((key, enumerate(part.list())) for key, part in total.items())
        return self.tracked.answer(self.layout.unpack(terms))


def plan(request: Request) -> Plan:
    product, n = Product(tracked := request.tracked()), request.board.family.n
    request.check_terms(can_factor=request.selection.is_board)
    length = min(prod(tracked.top(s) + 1 for s in product.layout.dense), 10**99)
    keys, words = product.keys(), 1 + request.board.log_size / 19
    rounds = log2(n + 1) * keys if keys <= FEW_KEYS else min(n, keys) * tracked.order
    steps = n * product.cell_steps(range(n)) + keys * (
        1000 * rounds + length * (100 + 10 * words * rounds)
    )
    # A coefficient of one word is stored in place. FLINT needs some copies to multiply.
    request.check_transfer(
        steps, (keys + 4) * length * (8 * words + 40 * (words > 1.9)) + 50 * length
    )

    def paths() -> Product:
        choices = request.board.family.r * n**2 / 2
        request.check_transfer(
            choices * keys * (10**4 + length * words), n * keys * length * words * 8
        )
        product.walked()
        return product

    return Plan(steps, product.counts, paths)


def factored(request: Request, algorithm: str | None) -> Callable[[], list[Counts]]:
    """Check a request for the factors, and return the function that finds them."""
    if algorithm not in (None, ALGORITHM):
        raise ValueError(f"factored=True needs the product formula, not {algorithm!r}")
    try:
        if not request.selection.is_board:
            raise Obstacle("a subset has no product formula")
        product = Product(request.tracked(splits_formulas=False))
    except Obstacle as obstacle:
        raise ValueError(f"factored=True is not valid here: {obstacle}") from None
    if request.board.is_empty:
        return lambda: [{}]
    terms = log_factor_terms(request.board, product.tracked.statistics)
    if terms > log10(request.term_limit or 0.1):
        amount = "has some {} terms in its factors"
        raise too_many_terms(request.board, amount, terms, request.term_limit).advising()
    return product.factors
