"""What all our groups share, whichever of Sage's classes they extend."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer

from .._storage import stored_lazily
from ..elements.user_input import read_code, read_from_cycles
from ..protocols import GroupElement
from ..windows import codes, generators
from ..windows.family import Family, Word
from .questions.board_methods import BoardMethods
from .restricted_set import RestrictedSet

if TYPE_CHECKING:  # it loads NumPy
    from ..statistics.constructors.word_length import WordLength

stored_lazily("WordLength", lambda group, generators: group.word_length(generators))


class GroupMethods(BoardMethods):
    """A subclass gives ``_family`` and ``_from_window``."""

    _family: Family

    def ell_generators(self) -> tuple[GroupElement, ...]:
        r"""
        Return the generators that ``ell()`` counts.

        They are `(1^{[p]}\;1)` if `p < r`; then `(1^{[k]}\;2)`, for every `k` if `p > 1` and
        else for `k = 0`; then `(i\;i+1)` for `i \ge 2`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).ell_generators()
            ([-1, 2], [2, 1])
            sage: [g.window_notation() for g in ShephardToddFamilyGroup(4, 2, 3).ell_generators()]
            ['1^2 2 3', '2 1 3', '2^3 1^1 3', '2^2 1^2 3', '2^1 1^3 3', '1 3 2']
        """
        return tuple(map(self._from_window, generators.ell_generators(self._family)))

    def word_length(self, generators: Any) -> "WordLength":
        r"""
        Return the statistic that gives the fewest ``generators`` whose product is an element.

        No inverses are added, and where there is no such product the value is ``Infinity``. The
        group is searched when a value is first needed, at a byte for each element, so it may have
        at most `2 \cdot 10^9`.

        INPUT:

        - ``generators`` -- a list of elements, or of anything that this group reads. Where
          `p = 1`, it may also be ``'reversals'`` or ``'prefix_reversals'``: these reverse a block
          of places, or a prefix, and add 1 to each color in it

        EXAMPLES:

        The flips that sort a stack of five burnt pancakes::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(5)
            sage: B.generating_function(q=B.word_length('prefix_reversals')).list()
            [1, 5, 20, 80, 280, 680, 1214, 1127, 389, 40, 4]

        A transposition and a long cycle::

            sage: S = PlainPermutations(5)
            sage: f = S.word_length(['21345', '23451'])
            sage: f('51234'), max(S.distribution(f))
            (4, (11,))
        """
        from ..statistics.constructors.word_length import WordLength

        return WordLength(self, generators)

    def order(self) -> Integer:
        """
        Return the number of elements.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ShephardToddFamilyGroup(4, 2, 3).order()
            192
        """
        return self.cardinality()

    def restricted(self, f: Any) -> RestrictedSet:
        """
        Return the set of elements whose base value at each place `i` is at most `f_i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: X = EvenSignedPermutations(3).restricted([1, 3, 3])
            sage: X.generating_function(q='sor', factored=True)
            (q^2 + 1) * (q^4 + q^3 + q + 1)
        """
        return RestrictedSet(self, f)

    def from_cycles(self, cycles: Any) -> GroupElement:
        """
        Return the element with these cycles; a value that is left out is fixed.

        As in ``colored_cycles()``, a value has the color that it has in the window.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(4)
            sage: B.from_cycles("(1,-2)(3)")
            [-2, 1, 3, 4]
            sage: ColoredPermutations(3, 3).from_cycles([((0, 1), (2, 3))]).window_notation()
            '3^2 2 1'

        If some value comes with both signs, these are the cycles of ``to_cycles()``::

            sage: B.from_cycles([(1, -2), (-1, 2)])
            [-2, -1, 3, 4]

        .. WARNING::

            ``to_cycles(negative_cycles=False)`` would give only ``(1, -2)`` for that element,
            which reads as the first example. Keep the default when you mean to come back.
        """
        return self._from_window(read_from_cycles(self._family, cycles))

    def _decoded(
        self, name: str, decode: Callable[[Family, Word], Word], code: Any
    ) -> GroupElement:
        codes.check_name(self._family, name)
        return self._from_window(decode(self._family, read_code(self._family, code)))

    def from_lehmer_code(self, code: Any) -> GroupElement:
        """
        Return the element with this Lehmer code (`p = 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 3).from_lehmer_code("1^2 2 1^1").window_notation()
            '2^1 3 1^2'
        """
        return self._decoded("lehmer_code", codes.from_lehmer_code, code)

    def from_a_code(self, code: Any) -> GroupElement:
        """
        Return the element with this A-code (`p = 1`). A code is written as a window is.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(4).from_a_code([1, 1, -3, -2])
            [2, -4, 1, -3]
        """
        return self._decoded("a_code", codes.from_insertion_code, code)

    def from_b_code(self, code: Any) -> GroupElement:
        """
        Return the element with this B-code (`p = 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 5).from_b_code("(1^2, 1^2, 2, 2^1, 5^2)").window_notation()
            '2^1 4^2 1 3^1 5^1'
        """
        return self._decoded("b_code", codes.from_sorting_code, code)

    def from_c_code(self, code: Any) -> GroupElement:
        """
        Return the element with this C-code (`p > 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(5).from_c_code([1, -1, -3, 4, -1])
            [-5, -2, -1, -3, 4]
        """
        return self._decoded("c_code", codes.from_insertion_code, code)

    def from_d_code(self, code: Any) -> GroupElement:
        """
        Return the element with this D-code (`p > 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(5).from_d_code([1, -1, -3, 4, -1])
            [-5, -1, -3, 4, -2]
        """
        return self._decoded("d_code", codes.from_sorting_code, code)
