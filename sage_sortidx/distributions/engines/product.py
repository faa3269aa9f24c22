"""The product engine: one factor for each entry of the code (Theorems 5.2 and 6.7)."""

from collections import deque
from collections.abc import Sequence

from sage.rings.integer_ring import ZZ

from ...statistics import Kind, Rule, Statistic
from ...words.board import Board
from .. import Counts
from ..progress import progress
from .code_entries import open_places
from .code_monomials import Packing
from .monomials import Required, Sum


def factors(board: Board, statistics: Sequence[Statistic]) -> list[Counts]:
    """Return the counts of each entry of the code."""
    packing = Packing(board, statistics, {}, dense=1)
    return [
        packing.unpack(
            (key, c.items()) for key, c in packing.terms(j, open_places(board, j)).items()
        )
        for j in range(1, board.family.n + 1)
    ]


def _times(packing: Packing, left: Sum, right: Sum) -> Sum:
    total: Sum = {}
    packing.add_product(total, left, right)
    return total


def count_by_product(board: Board, statistics: Sequence[Statistic], required: Required) -> Counts:
    ring, n = ZZ["q"], board.family.n
    # Two numbers alone fill most of their rectangle; beside a set they fill little of it.
    others = [s for s in statistics if s.rule is not Rule.CHARACTER]
    has_sets = any(s.kind is not Kind.NUMBER for s in others)
    packing = Packing(board, statistics, required, dense=1 if has_sets or len(others) > 2 else 2)
    total: Sum = {0: ring.one()}
    keyless: deque[Sum] = deque([total])
    with progress(2 * n, "factors") as advance:
        for j in range(1, n + 1):
            terms = packing.pruned(packing.terms(j, open_places(board, j)), j, j)
            factor = {key: ring(dict(coefficients)) for key, coefficients in terms.items()}
            if all(key % packing.plain_keys == 0 for key in factor):
                keyless.append(factor)
                advance(1)
            else:
                total = _times(packing, total, factor)
                advance(2)
        # In pairs of like size, which is what makes FLINT fast on them.
        while len(keyless) > 1:
            keyless.append(_times(packing, keyless.popleft(), keyless.popleft()))
            advance(1)
    total = _times(packing, total, keyless[0])
    return packing.unpack((key, enumerate(part.list())) for key, part in total.items())
