"""
The product engine: one factor for each entry of the code (Theorems 5.2 and 6.7 of the paper).

ALGORITHM:

A code maps the set onto a box: entry j chooses a place up to j and a color, whatever the others
do. If each entry adds to the statistics by itself, their generating function is the product of n
sums, one over the choices of each entry. There is no state. FLINT multiplies the sums, in time
nearly linear in the size of the result.

EXAMPLES:

At the place c, entry j adds j - c to sor, and 1 to cyc if c = j::

    sage: from sage_sortidx import *
    sage: PlainPermutations(3).generating_function(q='sor', t='cyc', factored=True)
    t * (q + t) * (q^2 + q + t)
"""

from collections import deque
from collections.abc import Callable
from functools import partial
from math import log2, log10, prod

from sage.rings.integer_ring import ZZ

from ..protocols import Counts
from ..runtime.limits import Obstacle, TooManyRows
from ..runtime.progress import Advance, progress, watched
from ..statistics import Rule
from ..subsets.walks import Walk
from .code_entries import open_places
from .code_monomials import CodePaths
from .graphs import Choices, Graph, Node
from .monomials import Layout, Sum
from .plans import UNLIMITED, Budget
from .request import Request
from .result_size import log_factor_rows

#: With so few keys, two partial products are multiplied as cheaply as one is extended.
FEW_KEYS = 8


class Factors(CodePaths):
    """The product, with no regard to its size."""

    title, algorithm, direction = "product", "product", -1

    def __init__(
        self, request: Request, budget: Budget = UNLIMITED, splits_combinations: bool = True
    ) -> None:
        super().__init__(request, budget, splits_combinations)
        tracked = self.tracked
        for statistic in tracked.statistics:
            if statistic.reads_records:
                raise Obstacle(f"{statistic.name} has no product formula")
        # Two numbers alone fill most of their rectangle; beside a set they fill little of it.
        free = [s for s in tracked.numbers if s not in tracked.caps]
        others = len(tracked.statistics) - len(free) - len(tracked.caps) - (tracked.order > 1)
        self.layout = Layout(tracked, dense=2 if len(free) == 2 and not others else 1)

    def _places_within_caps(self, j: int) -> range:
        """At the place c, entry j weighs at least j - c. So a cap rules out the early places."""
        rules = (Rule.WEIGHT, Rule.INVERSIONS) if self.family.r == 1 else (Rule.WEIGHT,)
        caps = [cap for s, cap in self.tracked.caps.items() if s.rule in rules]
        return open_places(self.board, j)[-1 - min(caps, default=j) :]

    def build(self, graph: Graph) -> Node:
        node = graph.start
        for j in watched(range(1, self.family.n + 1), "factors"):
            choices = partial(self.choices, graph.layout, j, self._places_within_caps(j))
            node = graph.node([(node, Choices(graph, choices), 0)])
        return node

    def _by_key(self, j: int) -> dict[int, dict[int, int]]:
        layout = self.layout
        terms = self.terms(layout, j, open_places(self.board, j))
        length = layout.capped_length or layout.span  # a user's term may lie far past a cap
        return layout.by_key({m: k for m, k in terms.items() if m % layout.span < length})

    def factors(self) -> list[Counts]:
        entries = map(self._by_key, range(1, self.family.n + 1))
        terms = (((key, counts.items()) for key, counts in entry.items()) for entry in entries)
        return [self.tracked.answer(self.layout.unpack(some)) for some in terms]

    def _times(self, left: Sum, right: Sum, advance: Advance) -> Sum:
        layout, total = self.layout, Sum()
        for right_key, factor in right.items():
            for left_key, polynomial in left.items():
                key = (left_key + right_key) % layout.modulus
                if not (key + layout.cap_offset) & layout.spare_bits:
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
        """Multiply in pairs the factors that have few keys, and the others one after another."""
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


class Product(Factors):
    """
    The plan for a product over the entries of a code.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.product import Product
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3)._request([read_name('sor')])
        sage: sorted(Product(request).counts().items())
        [((0,), 1), ((1,), 2), ((2,), 2), ((3,), 1)]
    """

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        request.check_result_size(can_factor=request.selection.is_board)
        n, keys = self.family.n, self.keys()
        self._length = length = min(
            prod(self.tracked.top(s) + 1 for s in self.layout.dense), 10**99
        )
        self._words = words = 1 + self.board.log_size / 19
        rounds = log2(n + 1) * keys if keys <= FEW_KEYS else min(n, keys) * self.tracked.order
        per_coefficient = self.prices.coefficient + self.prices.word * words * rounds
        per_key = self.prices.key * rounds + length * per_coefficient
        self.steps = n * self.cell_steps(range(n)) + keys * per_key
        # A coefficient of one word is stored in place. FLINT needs some copies to multiply.
        self.memory = (keys + 4) * length * (8 * words + 40 * (words > 1.9)) + 50 * length
        request.check_transfer(self.steps, self.memory)

    def members(self) -> Walk:
        (r, _, n, _), keys, size = self.family, self.keys(), self._length * self._words
        steps = r * n**2 / 2 * keys * (self.prices.walked_choice + size)
        self.request.check_transfer(steps, n * keys * size * 8)
        return self.walked()


def factored(request: Request, algorithm: str | None) -> Callable[[], list[Counts]]:
    """Check a request for the factors, and return the function that finds them."""
    if algorithm not in (None, Product.algorithm):
        raise ValueError(f"factored=True needs the product formula, not {algorithm!r}")
    try:
        if not request.selection.is_board:
            raise Obstacle("a subset has no product formula")
        product = Factors(request.substituted(request.tables.by_order), splits_combinations=False)
    except Obstacle as obstacle:
        raise ValueError(f"factored=True is not valid here: {obstacle}") from None
    if request.board.is_empty:
        return lambda: [{}]
    terms = log_factor_rows(request.board, product.tracked.statistics)
    if terms > log10(request.row_limit or 0.1):
        amount = "has some {} terms in its factors"
        raise TooManyRows(request.subject, amount, terms, request.row_limit).advising()
    return product.factors
