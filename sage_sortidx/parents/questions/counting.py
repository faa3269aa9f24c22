"""Distributions and generating functions of groups and restricted sets."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from ...protocols import Counts
from ...results.distribution import Distribution
from ...results.explanation import Explanation, explained
from ...results.exponents import as_exponents
from ...results.polynomials import Variables, value_ring, weighted
from ...results.sets import sage_value
from ...results.verdict import Verdict, first_difference
from ...sage_classes import true_signature
from ...statistics import Kind, Statistic, member
from ...statistics.characters import Character, character
from ...statistics.constructors.statistic_functions import resolve
from ...statistics.own.calling import expecting_numbers
from ...subsets.selection import Selection
from ...windows.board import Board
from ...windows.family import integer, warn_user

if TYPE_CHECKING:
    from ...engines.request import Request

_WHERE_IS_A_VARIABLE = (
    "where= names a variable here, and leaves no element out; "
    "for a subset, call X.where(f).generating_function(...)"
)


def _are_truth_values(values: Iterable[Any]) -> bool:
    return set(map(type, values)) <= {bool}


def _resolved(statistics: Sequence[Any]) -> list[Statistic]:
    if not statistics:
        raise ValueError("give at least one statistic, such as 'sor'")
    return [resolve(given) for given in statistics]


def _of_variables(variables: dict[str, Any]) -> list[Statistic]:
    return [expecting_numbers(resolve(given)) for given in variables.values()]


def _kinds(statistics: Sequence[Statistic]) -> list[Kind]:
    """A function is taken for a number, until its values show otherwise."""
    return [s.kind if s.kind.is_set else Kind.NUMBER for s in statistics]


class CountingMethods(Parent):
    """The questions that the engines answer."""

    _board: Board
    _selection: Selection

    def _request(
        self, statistics: Sequence[Statistic], limit: Any = None, executor: Executor | None = None
    ) -> "Request":
        # This and the engines are imported late, to keep NumPy out of the package's start-up.
        from ...engines.request import Request

        return Request(self._selection, statistics, self._group, limit, executor)

    def _prepared(
        self, statistics: Sequence[Statistic], algorithm: str | None, *options: Any
    ) -> Callable[[], Counts]:
        """Check a request, and return the function that answers it."""
        from ...planning.answering import prepared

        return prepared(self._request(statistics, *options), algorithm)

    def _distribution(self, statistics: Sequence[Statistic], counts: Counts) -> Distribution:
        family = self._board.family
        rows: Iterable[tuple[Sequence[Any], int]] = counts.items()
        sets = {
            i: cache(partial(sage_value, family, s.kind))
            for i, s in enumerate(statistics)
            if s.kind.is_set
        }
        if sets:
            columns = enumerate(zip(*counts, strict=True))
            shown = [map(sets[i], column) if i in sets else column for i, column in columns]
            rows = zip(zip(*shown, strict=True), counts.values(), strict=True)
        return Distribution([s.name for s in statistics], rows)

    @true_signature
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
          quickest that is valid for these statistics, which :meth:`explain` shows
        - ``limit`` -- the most elements to visit, and terms to return; by default `10^{11}`
          elements (`10^8` with a function that is not compiled) and `10^7` terms. Above `10^{11}`
          it also raises the 2 GB and the time that a transfer may take, in proportion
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
        resolved = _resolved(statistics)
        return self._distribution(resolved, self._prepared(resolved, algorithm, limit, executor)())

    @true_signature
    def explain(
        self, *statistics: Any, algorithm: str | None = None, limit: Any = None
    ) -> Explanation:
        """
        Return how :meth:`distribution` would answer, or why it would refuse, without running it.

        With no statistic, this is about counting the set. An estimate is meant to be within a
        factor of eight. Where the cost shows only on the way, as for patterns, folds and your own
        functions, the first line says that it is not known, and what has been seen so far. To see
        that, a transfer may be run for a moment.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(24).explain('maj', 'inv')
            By transfer over states, in about ...
            - product: maj is not a sum over the entries of a code
            ...
            - enumeration: enumeration would visit 6.2e23 elements, over the limit of 1.0e11
            ...
            sage: PlainPermutations(40).avoiding('1324').explain()
            By transfer over states, at a cost that is not known in advance: a short run reached ...
            sage: PlainPermutations(24).explain('maj', 'sor').engine is None
            True
        """
        from ...planning.answering import planner_for, survey

        planner = planner_for(self._request(list(map(resolve, statistics)), limit), algorithm)
        is_closed = not (statistics or algorithm) and self._selection.known_size() is not None
        if self._board.is_empty or is_closed:
            return Explanation("a closed formula", 0, 0, {})
        return explained(*survey(planner))

    @true_signature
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
        variables ``x_i``, and a set of letters one of ``x_t_i`` (color `t`, value `i`);
        plain permutations have only the first kind. A set that can hold the place 0, such as
        ``Des``, also has ``x_0``.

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
        return self._polynomial(variables, None, factored, algorithm, limit, executor)

    @true_signature
    def character_sum(
        self,
        /,
        a: int,
        b: int,
        *,
        factored: bool = False,
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
        **variables: Any,
    ) -> Any:
        r"""
        Return the :meth:`generating_function` with each element weighted by a character.

        The weight of `\pi` is `\chi_{a,b}(\pi) = \operatorname{sign}(|\pi|)^a \zeta^{b\,
        \mathsf{col}(\pi)}`, where `|\pi|` is the base permutation and `\zeta = e^{2\pi i/r}`. In
        type B, `(-1)^\ell` is `\chi_{1,1}`. The coefficients lie in `\ZZ` if the character is real
        on the group, and else in ``CyclotomicField(r)``. With no variable, the result is a number.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).character_sum(1, 0, q='sor')
            q^4 - 2*q^2 + 1
            sage: ColoredPermutations(3, 1).character_sum(0, 1, q='ell')
            (-zeta3 - 1)*q^2 + zeta3*q + 1
            sage: SignedPermutations(3).derangements().character_sum(1, 1)
            -1

        TESTS::

            sage: B = SignedPermutations(4)
            sage: f = B.generating_function(q='ell')
            sage: B.character_sum(1, 1, q='ell') == f(-f.parent().gen())
            True
        """
        chi = character(self._board.family, integer(a, "a"), integer(b, "b"))
        if not (variables or factored):
            family, counts = self._board.family, self._prepared([chi], algorithm, limit, executor)()
            return value_ring(family, chi)(weighted(family, chi, counts).get((), 0))
        return self._polynomial(variables, chi, factored, algorithm, limit, executor)

    @true_signature
    def quasisymmetric_function(
        self,
        /,
        *,
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
        **statistics: Any,
    ) -> Any:
        """
        Return the sum of Gessel's fundamental quasisymmetric functions of the descent sets.

        Each keyword names a variable, which weights the elements as in :meth:`generating_function`.
        There must be one color.

        EXAMPLES:

        The involutions are Schur positive::

            sage: from sage_sortidx import *
            sage: f = PlainPermutations(3).involutions().quasisymmetric_function(); f
            F[1, 1, 1] + F[1, 2] + F[2, 1] + F[3]
            sage: SymmetricFunctions(ZZ).schur()(f.to_symmetric_function())
            s[1, 1, 1] + s[2, 1] + s[3]
            sage: PlainPermutations(2).quasisymmetric_function(q='inv')
            q*F[1, 1] + F[2]
        """
        from sage.combinat.composition import Composition
        from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions

        if (family := self._board.family).r > 1:
            raise ValueError(
                f"quasisymmetric_function() needs one color, and {family} has {family.r}"
            )
        ring, counts = self._exponents(statistics, [member("Des")], ZZ, algorithm, limit, executor)
        by_descents: dict[tuple[int, ...], Counts] = defaultdict(dict)
        for (*row, descents), count in counts.items():
            by_descents[descents][tuple(row)] = count
        ring.make_room([counts])
        base = ring.ring if statistics else ZZ
        return (
            QuasiSymmetricFunctions(base)
            .F()
            .sum_of_terms(
                (
                    Composition([b - a for a, b in pairwise([0, *descents, family.n]) if b]),
                    base(ring.polynomial(some)),
                )
                for descents, some in by_descents.items()
            )
        )

    def _exponents(
        self, variables: dict[str, Any], others: list[Statistic], base: Any, *options: Any
    ) -> tuple[Variables, Counts]:
        """Return the ring of some variables, and the counts by their exponents and some others."""
        family, keywords, statistics = self._board.family, list(variables), _of_variables(variables)
        # The request is checked first, then the ring is built, and only then comes the work.
        count = self._prepared(statistics + others, *options)
        ring, counts = Variables(family, keywords, _kinds(statistics), base), count()
        if (
            counts
            and "where" in keywords
            and _are_truth_values(key[keywords.index("where")] for key in counts)
        ):
            warn_user(_WHERE_IS_A_VARIABLE)
        if not all(s.is_natural for s in statistics):
            kinds, counts = as_exponents(family, [*keywords, ""], statistics + others, counts)
            ring = Variables(family, keywords, kinds[: len(keywords)], base)
        return ring, counts

    def _polynomial(
        self,
        variables: dict[str, Any],
        chi: Character | None,
        factored: bool,
        algorithm: str | None,
        *options: Any,
    ) -> Any:
        if not variables:
            raise ValueError("give at least one variable with its statistic, as in q='sor'")
        family, weights = self._board.family, list[Statistic]([chi] if chi else [])
        base = value_ring(family, chi) if chi else ZZ
        weigh = partial(weighted, family, chi) if chi else dict
        if factored:
            from ...engines import product

            statistics = _of_variables(variables)
            factors = product.factored(self._request(statistics + weights, *options), algorithm)
            ring = Variables(family, list(variables), _kinds(statistics), base)
            return ring.factorization([weigh(factor) for factor in factors()])
        ring, counts = self._exponents(variables, weights, base, algorithm, *options)
        return ring.polynomial(weigh(counts))

    @true_signature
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
        # A match from identify is a tuple too.
        sides = [
            s if isinstance(s, tuple | list) and not callable(s) else [s] for s in (left, right)
        ]
        if len(sides[0]) != len(sides[1]):
            raise ValueError(f"the sides have {len(sides[0])} and {len(sides[1])} statistics")
        resolved = list(map(_resolved, sides))
        counts = [self._prepared(side, algorithm, limit, executor) for side in resolved]
        first, second = map(self._distribution, resolved, (count() for count in counts))
        is_equal = first._comparable == second._comparable
        return Verdict(None if is_equal else first_difference(first, second))
