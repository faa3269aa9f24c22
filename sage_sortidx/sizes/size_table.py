"""A table from sizes to values."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from textwrap import wrap
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._storage import reduction, stored_lazily
from ..display.latex_tables import latex_table
from ..display.markup import html_grid
from ..display.typeset import ShownAsHtml
from ..guessing.conjecture import Conjecture
from ..guessing.search import LawSearch
from ..guessing.values import (
    StoredValue,
    from_stored,
    in_one_ring,
    in_used_variables,
    ring_of,
    to_stored,
    variables_of,
)
from ..workers.main_thread import in_main_thread
from .b_files import b_file
from .properties import SizeVerdict, verdicts
from .showing import SHOWN_SIZES, WIDTH, cells, picture, text_lines


class SizeTable(Mapping[Integer, Any], ShownAsHtml):
    r"""
    What :func:`by_size` returns: a read-only mapping from sizes to values, in increasing order.

    It prints as a column of numbers, a triangle of coefficients, or a list of polynomials.
    ``latex`` gives the same in text mode, cut to fit the page.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: T = by_size(lambda n: PlainPermutations(n).distribution('des'), [1..4]); T
        n  1   t  t^2  t^3
        1  1
        2  1   1
        3  1   4    1
        4  1  11   11    1
        sage: T[3], list(T)
        (t^2 + 4*t + 1, [1, 2, 3, 4])
    """

    def __init__(self, values: Mapping[int, Any], ending: str = "") -> None:
        """``ending`` says why there are no more sizes, if the caller did not choose them."""
        self._given_ring, self._given = in_one_ring(values)
        self._ring, self._values = in_used_variables(self._given_ring, self._given)
        self._names, self._ending = variables_of(self._ring), ending

    def __reduce__(self) -> tuple[Any, ...]:
        values = {n: to_stored(value) for n, value in self._given.items()}
        ring = variables_of(self._given_ring), self._ring.base_ring() is ZZ
        return reduction(SizeTable, *ring, values, self._ending, version=5)

    def __getitem__(self, n: Any) -> Any:
        return self._given[n]

    def __iter__(self) -> Iterator[Integer]:
        return map(Integer, self._values)

    def __len__(self) -> int:
        return len(self._values)

    def _repr_(self) -> str:
        return "\n".join([*text_lines(self._values, self._names), *wrap(self._ending, WIDTH)])

    def _html_(self) -> str:
        shown = dict(islice(self._values.items(), SHOWN_SIZES))
        notes = [f"The first {len(shown)} of {len(self)} sizes."] if len(shown) < len(self) else []
        return html_grid(cells(shown, self._names), True, " ".join([*notes, self._ending]), True)

    def _latex_(self) -> str:
        align = "l" if len(self._names) > 1 else "r"
        return latex_table(
            cells(self._values, self._names), align=align, has_labels=True, is_ragged=True
        )

    def plot(self, **options: Any) -> Any:
        """
        Return a picture: points for numbers, or a curve for the coefficients of each polynomial.

        Large numbers are drawn by their logarithms, and coefficients as shares of their sum. The
        ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: by_size(lambda n: SignedPermutations(n).distribution('des'), [1..8]).plot()
            Graphics object consisting of 8 graphics primitives
        """
        return picture(self._values, self._names, options)

    def b_file(self, columns: Callable[[Any], Iterable[Any]] | None = None) -> str:
        """
        Return the text of a b-file for the OEIS. Its first index is the first size with a term.

        Polynomials in one variable make a triangle, which is read by rows. A line of over 1000
        characters, which the OEIS does not take, gives a warning.

        INPUT:

        - ``columns`` -- (optional) a function that gives the exponents of row ``n``, zeros
          included; by default from 0 to the degree. It must leave out no coefficient but 0

        EXAMPLES:

        A008306 counts derangements by their cycles, of which there are 1 to `n/2`::

            sage: from sage_sortidx import *
            sage: S = PlainPermutations
            sage: T = by_size(lambda n: S(n).derangements().distribution('cyc'), [2..4])
            sage: print(T.b_file(lambda n: [1..n//2]))
            2 1
            3 2
            4 6
            5 3
        """
        if len(self._names) > 1:
            raise ValueError("a b-file needs numbers, or polynomials in one variable")
        return b_file(self._values, bool(self._names), columns)

    def properties(self) -> dict[str, SizeVerdict]:
        r"""
        Return a verdict on six properties of polynomials in one variable, each decided exactly.

        The first four concern the coefficients from the lowest nonzero one to the highest. They
        are ``'log_concave'`` if none of them is 0 and `a_{k-1} a_{k+1} \le a_k^2` throughout, and
        ``'gamma_positive'`` if they are palindromic and no entry of the γ-vector is negative. The
        table is ``'interlacing'`` if it is real-rooted, and the roots at each size alternate with
        those at the size before, where ties are allowed. The zero polynomial has all six.

        A true verdict concerns only the sizes of the table.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: by_size(lambda n: PlainPermutations(n).distribution('inv'), [1..9]).properties()
            {'gamma_positive': False: first at n = 3,
             'interlacing': False: first at n = 3,
             'log_concave': True,
             'palindromic': True,
             'real_rooted': False: first at n = 3,
             'unimodal': True}
        """
        if len(self._names) != 1:
            raise ValueError("properties() needs polynomials in one variable")
        return in_main_thread("properties()", lambda: verdicts(self._values))

    def guess(self, kind: str | None = None) -> Conjecture | None:
        r"""
        Return the simplest conjecture that fits all the values, or ``None``.

        A conjecture is fitted to some early sizes, and must then predict at least three more
        values. The sizes must be equally spaced. ``None`` proves nothing: more sizes may show a
        law. See :doc:`/guessing`.

        INPUT:

        - ``kind`` -- (optional) ``'recurrence'``, ``'continued_fraction'``, ``'ordinary'``,
          ``'exponential'`` or ``'carlitz'``. By default, a plain recurrence or a continued
          fraction is taken if there is one, and else the shortest statement of any kind

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations
            sage: T = by_size(lambda n: B(n).generating_function(q='sor', t='cyc^0'), [1..10])
            sage: g = T.guess(); g
            Conjecture: P(n) = (t + q [2n - 1]_q) P(n - 1), with P(1) = t + q.
            Fitted to n <= 3; holds to n = 10.
            sage: g(20) == B(20).generating_function(q='sor', t='cyc^0')
            True
            sage: by_size(bell_number, [1..20]).guess('exponential').equation()
            the sum of P(n) z^n/n! over n >= 0 is exp(e^z - 1)
            sage: by_size(lambda n: PlainPermutations(n).avoiding('1324'), [1..14]).guess() is None
            True
        """
        search = LawSearch(self._ring, self._values)
        work = search.of_any_kind if kind is None else partial(search.of_kind, kind)
        return in_main_thread("guess()", work)

    def guesses(self) -> list[Conjecture]:
        """
        Return a list with the simplest conjecture of each kind that is found; see :meth:`guess`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: T = by_size(lambda n: PlainPermutations(n).distribution('des'), [1..12])
            sage: [g.kind for g in T.guesses()]
            ['recurrence', 'continued_fraction', 'exponential', 'carlitz']
        """
        return in_main_thread("guesses()", LawSearch(self._ring, self._values).of_each_kind)


def _restored(
    names: Sequence[str], is_integral: bool, values: Mapping[int, StoredValue], ending: str
) -> SizeTable:
    ring = ring_of(names, is_integral)
    return SizeTable({n: from_stored(ring, value) for n, value in values.items()}, ending)


stored_lazily("SizeTable", _restored)
