"""Distributions and generating functions of groups and restricted sets."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import cache, partial
from typing import Any

from sage.structure.parent import Parent

from ...distributions import Counts
from ...distributions.polynomials import Variables, exponent
from ...distributions.request import Request
from ...elements.statistic_functions import resolve
from ...statistics import Kind, Statistic, label
from ...values.distribution import Distribution, Verdict, first_difference
from ...values.sets import LetterSet, sage_value
from ...words.board import Board
from ...words.family import Family, brief, integer


class CountingMethods(Parent):
    """The questions that the three engines answer."""

    _board: Board

    def _distribution(self, request: Request) -> Distribution:
        family, statistics = self._board.family, request.statistics
        rows: Any = request.counts(self._group).items()
        sets = {
            i: cache(partial(sage_value, family, s.kind))
            for i, s in enumerate(statistics)
            if isinstance(s, Statistic) and s.kind is not Kind.NUMBER
        }
        if sets:
            rows = (
                ([sets[i](value) if i in sets else value for i, value in enumerate(key)], count)
                for key, count in rows
            )
        return Distribution([label(s) for s in statistics], rows)

    def distribution(
        self,
        *statistics: Any,
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
    ) -> Distribution:
        """
        Return the number of elements with each tuple of values.

        INPUT:

        - ``statistics`` -- names (see :func:`~sage_sortidx.statistic`), or functions of an element
        - ``algorithm`` -- ``'product'``, ``'transfer'`` or ``'enumerate'``; by default the
          first that is valid for these statistics
        - ``limit`` -- the most elements to visit, and terms to return; by default `10^{11}`
          elements (`10^8` with a function) and `10^7` terms
        - ``executor`` -- a ``concurrent.futures.Executor`` to share an enumeration among

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(1, 3).distribution('sor', 'cyc')
            {(0, 3): 1, (1, 2): 2, (2, 1): 1, (2, 2): 1, (3, 1): 1}
            sage: SignedPermutations(2).distribution(lambda pi: pi.order())
            {(1,): 1, (2,): 5, (4,): 2}
            sage: SignedPermutations(2).distribution('ell', 'sor', algorithm='product')
            Traceback (most recent call last):
            ...
            ValueError: algorithm='product' is not valid here: ell and sor come from different codes

        TESTS::

            sage: X = ColoredPermutations(3, 4).restricted([2, 4, 4, 4])
            sage: names = 'sor', 'Cyc', 'Lmap^1'
            sage: X.distribution(*names) == X.distribution(*names, algorithm='enumerate')
            True
        """
        resolved = [resolve(given) for given in statistics]
        return self._distribution(Request(self._board, resolved, algorithm, limit, executor))

    def generating_function(
        self,
        /,
        *,
        factored: bool = False,
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
        **variables: Any,
    ) -> Any:
        r"""
        Return the generating polynomial over `\ZZ`; each keyword names a variable.

        A number is the exponent of its variable. A set of base values ``x`` is a product of
        variables ``x_i``, and a set of letters one of ``x_t_i`` (color `t`, value `i`). A set
        that can hold the place 0, such as ``Des``, also has ``x_0``.

        With ``factored=True``, return the product formula as a Sage ``Factorization``, whose
        factors need not be irreducible. The other options are those of :meth:`distribution`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(1, 3).generating_function(q='sor', t='cyc')
            q^3*t + q^2*t^2 + q^2*t + 2*q*t^2 + t^3
            sage: X = ColoredPermutations(3, 2).restricted([1, 2])
            sage: X.generating_function(q='sor', x='Cyc', factored=True)
            (q^2*x_1_1 + q*x_2_1 + x_0_1) * (q^4*x_1_2 + q^3*x_2_2 + x_0_2)
        """
        family = self._board.family
        statistics = [resolve(given) for given in variables.values()]
        if not statistics:
            raise ValueError("give at least one variable with its statistic, as in q='sor'")
        request = Request(self._board, statistics, algorithm, limit, executor, factored)
        keywords = list(variables)
        # Built first, so that a ring that cannot exist is refused before the work.
        ring = Variables(family, keywords, [getattr(s, "kind", Kind.NUMBER) for s in statistics])
        if factored:
            return ring.factorization(request.factors())
        counts = request.counts(self._group)
        if not all(isinstance(s, Statistic) for s in statistics):
            kinds, counts = _as_exponents(family, keywords, statistics, counts)
            ring = Variables(family, keywords, kinds)
        return ring.polynomial(counts)

    def equidistributed(
        self,
        left: Any,
        right: Any,
        *,
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
    ) -> Verdict:
        """
        Return whether two statistics, or two tuples of them, have the same distribution.

        A false answer has a ``witness``. The options are those of :meth:`distribution`; the
        product and transfer engines rest on the paper's lemmas, and ``'enumerate'`` does not.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: G = ColoredPermutations(3, 4)
            sage: G.equidistributed(('ell', 'rmin'), ('sor', 'cyc'))
            True
            sage: G.equidistributed(('ell', 'rmin^1'), ('sor', 'cyc^1')).witness
            Witness(value=(1, 0), left=3, right=4)
        """
        sides = [side if isinstance(side, tuple | list) else [side] for side in (left, right)]
        if len(sides[0]) != len(sides[1]):
            raise ValueError(f"the sides have {len(sides[0])} and {len(sides[1])} statistics")
        requests = [
            Request(self._board, [resolve(given) for given in side], algorithm, limit, executor)
            for side in sides
        ]
        first, second = (self._distribution(request)._counts for request in requests)
        return Verdict(first_difference(first, second))


def _kind(family: Family, values: set[Any]) -> Kind:
    """Return the kind of a function's values."""
    if not values or not all(isinstance(value, frozenset) for value in values):
        return Kind.NUMBER
    if any(isinstance(value, LetterSet) for value in values):
        return Kind.LETTERS
    members = frozenset().union(*values)
    has_colors = any(isinstance(m, tuple) or (family.signed and m < 0) for m in members)
    return Kind.LETTERS if has_colors else Kind.PLACES if 0 in members else Kind.VALUES


def _member(family: Family, kind: Kind, member: Any, keyword: str) -> Any:
    role = f"a member of the set for {keyword}"
    if isinstance(member, tuple) and len(member) == 2:
        color, value = integer(member[0], role), integer(member[1], role)
    else:
        value = integer(member, role)
        color, value = (1, -value) if family.signed and value < 0 else (0, value)
    if not (kind.least_member <= value <= family.n and 0 <= color < family.r):
        raise ValueError(
            f"{role} must be a place, value or letter of {family}, not {brief(member)}"
        )
    return (color, value) if kind is Kind.LETTERS else value


def _as_exponents(
    family: Family, keywords: Sequence[str], statistics: Sequence[Any], counts: Counts
) -> tuple[list[Kind], Counts]:
    """Put the values of users' functions in the plain form that named statistics have."""
    kinds = [
        s.kind if isinstance(s, Statistic) else _kind(family, {key[i] for key in counts})
        for i, s in enumerate(statistics)
    ]

    def plain(i: int, value: Any) -> Any:
        if isinstance(statistics[i], Statistic):
            return value
        if kinds[i] is Kind.NUMBER:
            return exponent(value, keywords[i])
        return frozenset(_member(family, kinds[i], member, keywords[i]) for member in value)

    result: Counter[Any] = Counter()
    for key, count in counts.items():
        result[tuple(plain(i, value) for i, value in enumerate(key))] += count
    return kinds, result
