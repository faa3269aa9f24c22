"""The product engine: one factor for each entry of the code (Theorems 5.2 and 6.7)."""

from collections.abc import Sequence
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ...statistics import Kind, Statistic
from ...words.board import Board
from .. import Counts
from ..progress import progress
from .entries import open_places
from .packing import Packing


def factors(board: Board, statistics: Sequence[Statistic]) -> list[Counts]:
    """Return the counts of each entry of the code."""
    packing = Packing(board, statistics, dense=1)
    return [
        packing.unpack(
            (key, c.items()) for key, c in packing.terms(j, open_places(board, j)).items()
        )
        for j in range(1, board.family.n + 1)
    ]


def count_by_product(board: Board, statistics: Sequence[Statistic]) -> Counts:
    ring, n = ZZ["q"], board.family.n
    # Two numbers alone fill most of their rectangle; beside a set they fill little of it.
    has_sets = any(s.kind is not Kind.NUMBER for s in statistics)
    packing = Packing(board, statistics, dense=1 if has_sets or len(statistics) > 2 else 2)
    total: dict[int, Any] = {0: ring.one()}
    keyless = []
    with progress(n, "factors") as advance:
        for j in range(1, n + 1):
            terms = packing.terms(j, open_places(board, j))
            factor = {key: ring(dict(coefficients)) for key, coefficients in terms.items()}
            if list(factor) == [0]:
                keyless.append(factor[0])
            else:
                previous, total = total, {}
                packing.add_product(total, previous, factor)
            advance(1)
        # Sage's prod balances the factors, which is what makes FLINT fast on them.
        common = prod(keyless, ring.one())
    return packing.unpack((key, enumerate((part * common).list())) for key, part in total.items())
