"""What groups and restricted sets share: their order as enumerated sets, and ``verify``."""

from collections.abc import Iterator
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, NamedTuple

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.integer import Integer

from ...elements.user_input import is_shorter_permutation
from ...engines.code_entries import open_places
from ...protocols import GroupElement
from ...sage_classes import build_elements, true_signature
from ...theorems.report import Report
from ...theorems.verification import verify
from ...windows import maps
from ...windows.board import Board
from ...windows.codes import entry_colors
from ...windows.family import Word, integer
from .exploring import ExploringMethods
from .ranking import Order, RankingMethods

if TYPE_CHECKING:  # it loads NumPy
    from ...windows.blocks import Array


class _BoardOrder(NamedTuple):
    board: Board

    def first(self) -> Word | None:
        return next(self.board.windows(), None)

    def last(self) -> Word | None:
        return None if self.board.is_empty else self.board.unrank(self.board.size - 1)

    def rank(self, window: Word) -> int:
        return self.board.rank(window)

    def unrank(self, rank: int) -> Word | None:
        return self.board.unrank(rank) if rank < self.board.size else None


class BoardMethods(RankingMethods, ExploringMethods):
    """
    Everything that a group and a restricted set have in common.

    A subclass gives ``_board``, ``_group`` and ``_from_window``.
    """

    _board: Board

    def _order(self) -> Order:
        return _BoardOrder(self._board)

    def __iter__(self) -> Iterator[GroupElement]:
        return build_elements(self._group, self._board.windows())

    def __contains__(self, x: Any) -> bool:
        try:
            self(x)
        except Exception:  # an iterable can raise anything, and "in" must not
            return False
        return not is_shorter_permutation(x, self._board.family.n)

    @true_signature
    def cardinality(
        self, *, algorithm: str | None = None, limit: Any = None, executor: Executor | None = None
    ) -> Integer:
        """
        Return the number of elements. With ``algorithm``, count them as :meth:`distribution` does.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(4).cardinality()
            192
            sage: ColoredPermutations(3, 4).restricted([2, 3, 3, 4]).cardinality()
            324
        """
        if algorithm is not None:
            return Integer(sum(self._prepared([], algorithm, limit, executor)().values()))
        r, p, n, _ = self._board.family
        if n and self._board.is_whole_group:  # GMP is far quicker than Python at large n
            return Integer(n).factorial() * Integer(r) ** n // p
        return Integer(self._board.size)

    def __getitem__(self, key: int | slice) -> GroupElement | list[GroupElement]:
        # Sage's own method lists the whole set for a slice or a negative index.
        ranks = range(self._board.size)[key]
        return list(map(self.unrank, ranks)) if isinstance(ranks, range) else self.unrank(ranks)

    def random_element(self) -> GroupElement:
        """
        Return a uniformly random element, following ``set_random_seed``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: X = ColoredPermutations(3, 200).restricted([min(i + 2, 200) for i in range(200)])
            sage: X.random_element() in X
            True
        """
        if self._board.is_empty:
            raise EmptySetError(f"{self} is empty")
        digits = [randrange(radix) for radix in self._board.radices]
        return self._from_window(self._board.from_digits(digits))

    # This is Sage's method, a uniform rank unranked, with the rank drawn digit by digit.
    _random_element_from_unrank = random_element

    def blocks(self, size: int | None = None) -> Iterator[tuple["Array", "Array"]]:
        """
        Iterate over pairs of NumPy arrays ``(values, colors)``, with a row for each element.

        Values run from 1 to `n` and colors from 0 to `r - 1`, in signed groups too; both are
        64-bit. Each element comes once, in no promised order.

        INPUT:

        - ``size`` -- the most rows in a block; by default a block takes up to 32 MB

        EXAMPLES:

        The total number of descents among the base values::

            sage: from sage_sortidx import *
            sage: G = ColoredPermutations(3, 5)
            sage: sum(ZZ((values[:, :-1] > values[:, 1:]).sum()) for values, colors in G.blocks())
            58320
        """
        from ...windows.blocks import fits_numpy
        from ...windows.tiling import default_block_size, window_arrays

        family = self._board.family
        rows = default_block_size(family) if size is None else integer(size, "size")
        if rows < 1:
            raise ValueError(f"size must be positive, not {rows}")
        if not fits_numpy(family):
            raise ValueError(f"the colors of {family} are too large for NumPy's integers")
        return window_arrays(self._board, rows)

    def algebra_factors(self) -> list[Any]:
        r"""
        Return the factors `\Phi_j`, `\Psi_j` or `\Theta_j` in the group algebra over `\ZZ`.

        Factor `j` is the sum of the sorting steps open to the value `j`. They come from `j = n`
        down, so that their product in Sage's order is the sum of all elements.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: X = SignedPermutations(3).restricted([2, 3, 3])
            sage: factors = X.algebra_factors()
            sage: [len(factor) for factor in factors]
            [4, 4, 2]
            sage: prod(factors) == factors[0].parent().sum_of_monomials(X)
            True
        """
        from sage.rings.integer_ring import ZZ

        family, algebra = self._board.family, self._group.algebra(ZZ)

        def steps(j: int) -> Iterator[Word]:
            for place in open_places(self._board, j):
                for color in entry_colors(family, j):
                    yield maps.transposition(family, place, color, j)

        values = range(family.n, 0, -1)
        if family.is_plain and self._group.options.mult == "r2l":
            values = values[::-1]
        return [algebra.sum_of_monomials(map(self._from_window, steps(j))) for j in values]

    @true_signature
    def verify(self, *, limit: Any = None, **replacements: Any) -> Report:
        """
        Return a report on every result of the paper that applies to this set.

        INPUT:

        - ``limit`` -- (default: `10^6`) the most elements to visit
        - ``replacements`` -- functions to try in place of element methods, as in ``sor=f``

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: X = ColoredPermutations(3, 3).restricted([2, 3, 3])
            sage: bool(X.verify())
            True

        Sage's length is no sorting index::

            sage: report = X.verify(sor=lambda pi: pi.length())
            sage: bool(report), report.failures()[0].counterexample
            (False, 'at 1 2 3^1: 1 against 6')
        """
        self._check_size("verify()", limit)
        return verify(self, replacements)
