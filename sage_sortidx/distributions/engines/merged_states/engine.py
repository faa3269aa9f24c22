"""Plan the transfer over sets of values, run it, and walk its counts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import comb, factorial, gcd, inf, prod
from typing import Any, NamedTuple

import numpy as np

from ....statistics import Kind, Rule, Statistic
from ....statistics.maps import MAPS
from ....statistics.named_terms import COL
from ....statistics.packed_sets import digit_bits, unpack_set
from ....statistics.targets import bounds
from ....statistics.terms import totals
from ....words.family import Word
from ... import Counts, costs
from ...arrays.blocks import Array, Block
from ...arrays.lookups import MAX_ENTRIES, entries
from ...arrays.map_kernels import mapped
from ...limits import Obstacle, TooLarge
from ...progress import progress
from ...request import Request, Tracked
from ...sets.walks import Label, Option, Walk
from ..plans import Plan
from .counting import advanced, bytes_needed
from .gains import MAX_TABLE, Gains
from .states import Level, Quantity, levels, memory_needed

#: These let places and values change roles, and take a Ferrers shape to another.
TRANSPOSING = "inverse", "reverse_complement"
#: A statistic with a longer range has few of its values, and goes into the state.
LONGEST_AXIS = 2**13


class _Run(NamedTuple):
    """The transfer for one total color. ``digits`` holds the counts at each place that is kept."""

    levels: list[Level]
    digits: list[list[Array]]
    #: The values of the statistics, the state, the cell of its box, and the count.
    ends: list[tuple[tuple[Any, ...], int, tuple[int, ...], int]]


def _count(digits: Sequence[Array], index: Any) -> Any:
    return sum(np.asarray(digit[index]).astype(object) << 32 * k for k, digit in enumerate(digits))


class _SetTransfer(Walk):
    def __init__(self, tracked: Tracked, maps: tuple[str, ...]) -> None:
        self.tracked, self.board, self.maps = tracked, tracked.board, maps
        self.length = n = self.family.n
        allowed = np.arange(n) < np.array(tracked.board.shape)[:, None]
        self.allowed = allowed.T[::-1, ::-1] if maps else allowed
        self.terms: Any = [tracked.terms(s, maps) for s in tracked.statistics]
        self.modulus, self.totals = totals(self.family, [t for some in self.terms for t in some])
        self.quantities = self._quantities(0)

    def _quantity(self, statistic: Statistic, terms: Any, total: int) -> Quantity:
        r, _, n, _ = family = self.family
        is_number = statistic.kind is Kind.NUMBER
        top = statistic.top(family) if is_number else 1 << n * digit_bits(statistic.kind, r)
        if statistic.rule is Rule.CHARACTER:
            gains = Gains(terms, family, total, top * n * (n + r), statistic.name)
            return Quantity(gains, True, self.tracked.order // gcd(gains.unit, self.tracked.order))
        gains = Gains(terms, family, total, top, statistic.name)
        reach = max(abs(gains.lows).sum(), abs(gains.highs).sum())
        quantity = Quantity(
            gains, not is_number or min(reach, 2 * top // gains.unit) > LONGEST_AXIS
        )
        found = [bounds(c.value) for c in self.tracked.conditions if c.statistic == statistic]
        if found := [ends for ends in found if ends[1] != inf]:
            least, most = max(low for low, _ in found), min(high for _, high in found)
            quantity.bounds = (
                -((gains.offset - least) // gains.unit),
                (most - gains.offset) // gains.unit,
            )
        return quantity

    def _quantities(self, total: int) -> list[Quantity]:
        """Return one for each statistic, and then one for the total color."""
        pairs = zip(self.tracked.statistics, self.terms, strict=True)
        colors = Gains(
            [COL] * (self.modulus > 1), self.family, 0, self.family.r * self.family.n, ""
        )
        return [
            *(self._quantity(s, terms, total) for s, terms in pairs),
            Quantity(colors, True, self.modulus),
        ]

    def estimate(self) -> float:
        """Return the steps. The memory for the counts is known only once the states are."""
        r = self.family.r
        last_values, last_colors = memory_needed(self.quantities)
        steps = kept = largest = 0.0
        for k, bound in enumerate(self.allowed.sum(axis=1).tolist()):
            sizes = [q.modulus or min(q.gains.outcomes(k), 10**30) for q in self.quantities]
            fixed = [
                q.bounds is not None and q.bounds[1] <= 0 <= q.gains.lows.min()
                for q in self.quantities
            ]
            sizes = [1 if is_fixed else size for size, is_fixed in zip(sizes, fixed, strict=True)]
            carried = prod(s for s, q in zip(sizes, self.quantities, strict=True) if q.is_carried)
            memory = k ** min(last_values, k) * r ** min(last_colors, k)
            states = comb(bound, k) * min(memory * carried, factorial(k) * r**k)
            edges = float(min(states * (bound - k) * r, 10**99))
            box = min(prod(sizes) // carried, 10**99)
            steps += costs.PER_LEVEL + edges * (
                costs.PER_EDGE * len(sizes) + box / 2 ** (len(sizes) - 1)
            )
            kept, largest = kept + edges, max(largest, edges)
        self.tracked.request.check_transfer(
            0, kept * costs.KEPT_BYTES + largest * costs.BUILDING_BYTES
        )
        return steps * len(self.totals)

    def _run(self, total: int, keeps_all: bool) -> _Run:
        quantities = self._quantities(total) if total else self.quantities
        (r, _, n, _), check = self.family, self.tracked.request.check_transfer
        found: list[Level] = []

        shapes: list[tuple[int, ...]] = [(1,) * (1 + sum(not q.is_carried for q in quantities))]

        def check_memory(edges: int) -> None:
            counts = (sum if keeps_all else max)([0, *map(bytes_needed, shapes, found)])
            kept = costs.KEPT_BYTES * sum(len(level.sources) for level in found)
            check(0, kept + max(counts, costs.BUILDING_BYTES * edges))

        with progress(n, "places") as advance:
            for level in levels(quantities, self.allowed, r, check_memory):
                found.append(level)
                shapes.append((len(level.starts) - 1, *level.shape))
                advance(1)
        if len(found) < n:
            return _Run([], [], [])
        check_memory(0)
        digits = [[np.ones(shapes[0], np.uint32)]]
        with progress(sum(map(prod, shapes[1:])), "counts") as advance:
            for level in found:
                digits = [*digits * keeps_all, advanced(digits[-1], level, advance)]
        return _Run(found, digits, list(self._ends(quantities, found[-1], digits[-1], total)))

    def _ends(
        self, quantities: list[Quantity], level: Level, digits: list[Array], total: int
    ) -> Iterator[Any]:
        states, *cells = index = np.nonzero(np.bitwise_or.reduce(digits))
        axes, columns = iter(cells), []
        for q, low in zip(quantities, level.lows, strict=True):
            sums = (low[states] if q.is_carried else low[states] + next(axes)).astype(object)
            columns.append((sums * q.gains.unit + q.gains.offset).tolist())
        for i, s in enumerate(self.tracked.statistics):
            if s.rule is Rule.CHARACTER:
                columns[i] = [k % self.tracked.order for k in columns[i]]
            elif s.kind is not Kind.NUMBER:
                columns[i] = [unpack_set(s.kind, self.family.r, packed) for packed in columns[i]]
        places = zip(*(part.tolist() for part in index), strict=True)
        for (*row, color), (state, *cell), count in zip(
            zip(*columns, strict=True), places, _count(digits, index), strict=True
        ):
            if color == total:
                yield tuple(row), state, tuple(cell), count

    def counts(self) -> Counts:
        counts = Counter[Any]()
        for total in self.totals:
            for row, _, _, count in self._run(total, keeps_all=False).ends:
                counts[row] += count
        return self.tracked.answer(counts)

    def walked(self) -> Walk:
        self._runs = [self._run(total, keeps_all=True) for total in self.totals]
        ends = [
            (k, end)
            for k, run in enumerate(self._runs)
            for end in run.ends
            if self.tracked.accepts(end[0])
        ]
        self._starts = [(k, self.length, state, cell) for k, (_, state, cell, _) in ends]
        self.total = sum(end[-1] for _, end in ends)
        return self

    def options(self, position: Any) -> list[Option]:
        if position is None:
            return [option for start in self._starts for option in self.options(start)]
        k, place, state, cell = position
        level, digits = self._runs[k].levels[place - 1], self._runs[k].digits[place - 1]
        edges = np.arange(*level.starts[state : state + 2])
        cells = np.array(cell, np.intp)[:, None] - level.shifts[:, edges]
        is_inside = ((cells >= 0) & (cells < np.array(digits[0].shape[1:])[:, None])).all(axis=0)
        edges, cells = edges[is_inside], cells[:, is_inside]
        sources = level.sources[edges]
        parts = (
            level.values[edges] + 1,
            level.colors[edges],
            sources,
            cells.T,
            _count(digits, (sources, *cells)),
        )
        return [
            ((value, color), (k, place - 1, source, tuple(earlier)), ways)
            for value, color, source, earlier, ways in zip(
                *(part.tolist() for part in parts), strict=True
            )
            if ways
        ]

    def block(self, numbers: Array, colors: Array) -> Block:
        block = Block.of_arrays(self.family, numbers[::-1], colors[::-1])
        for name in self.maps:
            block = mapped(block, name)
        return block

    def labels(self, window: Word) -> list[Label]:
        for name in self.maps:
            window = MAPS[name](self.family, window)
        return list(zip(*window, strict=True))[::-1]


def _check_kinds(request: Request) -> None:
    """Refuse what can be refused before any table is built."""
    r, _, n, _ = family = request.board.family
    request.check_is_named()
    for statistic in (atom for s in request.evaluated for atom in s.atoms()):
        if statistic.is_own and entries(statistic, family) > MAX_ENTRIES:
            raise Obstacle(f"{statistic.name} has no table, or too large a one")
        if not statistic.is_own and statistic.terms(family) is None:
            raise Obstacle(f"{statistic.name} is no sum of terms")
    if not 0 < n <= 62 or r * n**3 > MAX_TABLE:
        raise Obstacle("the transfer over sets needs from 1 to 62 places, and fewer colors")
    edges = [comb(bound, k) * (bound - k) * r for k, bound in enumerate(request.board.shape)]
    request.check_transfer(0, sum(edges) * costs.KEPT_BYTES + max(edges) * costs.BUILDING_BYTES)
    tables = sum(entries(s, family) for s in request.evaluated) * costs.PER_ENTRY
    terms = [term for s in request.evaluated for term in s.terms(family) or ()]
    last_letters = (
        max(n * r / 2, 1)
        if any(t.width > 1 and not t.is_pair and not t.by_values for t in terms)
        else 1
    )
    if sum(edges) * last_letters * costs.PER_EDGE + tables > request.steps_to_beat:
        raise Obstacle("the transfer over sets would be slower")


class SetTransfer(Plan):
    title = "transfer over sets"

    def __init__(self, request: Request) -> None:
        _check_kinds(request)
        request.check_terms()
        tables = sum(entries(s, request.board.family) for s in request.evaluated)
        request = request.tabulated()
        plans, failures = [], []
        has_formulas = any(s.is_formula for s in request.evaluated)
        # A formula is one axis, but its parts may be far shorter ones.
        for tracked in map(request.tracked, (False, True)[: 1 + has_formulas]):
            for maps in (), TRANSPOSING:
                try:
                    transfer = _SetTransfer(tracked, maps)
                    steps = transfer.estimate() + tables * costs.PER_ENTRY
                except (Obstacle, TooLarge) as failure:
                    failures.append(failure)
                else:
                    plans.append((steps, transfer))
                    break
        if not plans:
            raise min(failures, key=lambda failure: isinstance(failure, Obstacle))
        self.steps, self._transfer = min(plans, key=lambda plan: plan[0])
        self.memory = 0

    def counts(self) -> Counts:
        return self._transfer.counts()

    def members(self) -> Walk:
        return self._transfer.walked()
