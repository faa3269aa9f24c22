"""
Find the linear relations of some shapes that a sequence satisfies.

ALGORITHM:

The coefficients of a relation are unknowns, and each size gives linear equations in them: one for a
number, and for a polynomial one at each of many random points. They are solved modulo a prime,
which is quick. Most shapes have no solution on the later half of the sizes, and are done with. If
there are solutions, we go back to earlier sizes for as long as one is left that involves P(n).

Going forwards again, the rank shows the size by which the solutions are fixed. The relation is
*fitted* to the sizes up to that one, and the later ones are its predictions. The simplest solution
is then found over the rationals, from the fitted sizes alone, and is checked exactly at all sizes.
See [Kau2009]_ for the method in general.

EXAMPLES:

For 1, 2, 6, 24, 120, 720, the shape a P(n) + (b + cn) P(n - 1) = 0 has three unknowns. The sizes 2
and 3 fix them up to a factor, and so the last three values are predictions::

    sage: from sage_sortidx.guessing.fitting import *
    sage: from sage_sortidx.guessing.relations import LEADING, Summand
    sage: values = {n: QQ(factorial(n)) for n in range(1, 7)}
    sage: shape = Shape(((LEADING, 0), (Summand(1), 1)))
    sage: fit = next(Fitter(QQ, values, 3r).fits([shape]))
    sage: list(fit.relation.terms.values()), fit.fitted
    ([1, -1], 3)
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import accumulate, product
from math import prod
from typing import Any, NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from ..runtime.progress import watched
from ..windows.blocks import Array
from .relations import Column, Relation, Sequences, summand_at
from .residues import POINTS, Residues, are_dependent
from .shapes import Shape
from .values import coefficients, variables_of


class Fit(NamedTuple):
    relation: Relation
    #: The last size that was needed to find it.
    fitted: int


class _Plan(NamedTuple):
    """The sizes that give equations, how many each can give, and the latest index to start at."""

    sizes: list[int]
    points: list[int]
    start: int


@cache
def _orders_of_points(sizes: int) -> list[Array]:
    permutation = np.random.default_rng(0).permutation
    return [permutation(POINTS) for _ in range(sizes)]


class Fitter:
    """The search in one sequence, whose values lie in a ring over the rationals."""

    def __init__(
        self, ring: Any, values: Mapping[int, Any], spare: int, series: Sequences | None = None
    ) -> None:
        """
        A relation must leave at least ``spare`` sizes to predict.

        Given the coefficients of some ``series``, it is one among those, and holds from the start.
        """
        self._ring, self._values, self._variables = ring, values, len(variables_of(ring))
        self._spare, self._is_of_series = spare, series is not None
        self._sequences = cache(series or partial(summand_at, ring, values))
        self._residues = Residues(ring, values, self._sequences)
        self._field = GF(self._residues.prime)
        self._has_solution, self._plan = cache(self._solves_later_sizes), cache(self._planned)
        #: By size, the greatest degree so far in each variable.
        tops = (
            [max(e) for e in zip(*coefficients(v) or [(0,) * self._variables], strict=True)]
            for v in values.values()
        )
        self._degrees = dict(
            zip(values, accumulate(tops, lambda a, b: list(map(max, a, b))), strict=True)
        )

    def _planned(self, shape: Shape) -> _Plan | None:
        """Return how to test a shape; or None if the sizes could not fix all its unknowns."""
        reach = 0 if self._is_of_series else shape.reach
        sizes = [n for n in self._values if n - reach in self._values]
        unknowns, points = shape.unknowns(self._variables), []
        for n in sizes:
            # Each monomial of a size gives at most one equation.
            growth = [
                shape.stride * shape.q_degree * n * (i == shape.q) for i in range(self._variables)
            ]
            monomials = prod(
                1 + shape.degree + sum(d) for d in zip(self._degrees[n], growth, strict=True)
            )
            points.append(min(monomials, unknowns, POINTS))
        starts = range(1 if self._is_of_series else len(sizes) // 2 + 1)
        able = [k for k in starts if sum(points[k : -self._spare]) >= unknowns - 1]
        return _Plan(sizes, points, able[-1]) if able and len(sizes) > self._spare else None

    def _equations(self, shape: Shape, plan: _Plan) -> list[Array]:
        """
        Return, for each size, its equations by point and unknown.

        Each size takes its points in another order. If all had the same few, a coefficient could
        vanish on them and yet not be 0.
        """
        columns = [self._residues.column(c, shape.q) for c in shape.columns(self._variables)]
        table = np.stack(columns, axis=-1)[-len(plan.sizes) :]
        if not self._variables:
            return list(table)
        cases = zip(table, _orders_of_points(len(table)), plan.points, strict=True)
        return [rows[order[: k + 1]] for rows, order, k in cases]

    def _matrix(self, equations: Sequence[Array]) -> Any:
        rows = np.concatenate(equations)
        return matrix(self._field, *rows.shape, rows.ravel().tolist())

    def _solves_later_sizes(self, shape: Shape) -> bool:
        plan = self._plan(shape)
        assert plan is not None
        later = np.concatenate(self._equations(shape, plan)[plan.start :])
        return are_dependent(later, self._residues.prime)

    def _solutions(self, equations: list[Array], first: int, leading: list[int]) -> tuple[int, Any]:
        """Go back from an index while some solution involves P(n). Return it, and all solutions."""
        solutions = self._matrix(equations[first:]).right_kernel_matrix()
        while first and solutions.matrix_from_columns(leading):
            failures = solutions * self._matrix([equations[first - 1]]).T
            narrower = failures.T.right_kernel_matrix() * solutions
            if not narrower.matrix_from_columns(leading):
                break
            first, solutions = first - 1, narrower
        return first, solutions

    def _exact(self, columns: list[Column], q: int, sizes: Sequence[int]) -> Relation | None:
        """Return the one relation among these columns at these sizes, in the least integers."""
        rows = defaultdict[tuple[int, tuple[int, ...]], list[Any]](lambda: [0] * len(columns))
        for n, (index, (summand, monomial)) in product(sizes, enumerate(columns)):
            value = monomial.at(self._ring, q, n) * self._sequences(summand, n)
            for key, c in coefficients(value).items():
                rows[n, key][index] = c
        table = matrix(QQ, len(rows), len(columns), list(rows.values()))
        if (solutions := table.right_kernel_matrix()).nrows() != 1:
            return None
        whole = solutions[0] * solutions.denominator()
        terms = {column: int(c) for column, c in zip(columns, whole, strict=True) if c}
        return Relation(terms, q, sizes[0])

    def _fit(self, shape: Shape, plan: _Plan) -> Fit | None:
        """Return the simplest relation of this shape, if it leaves enough sizes to predict."""
        sizes, columns = plan.sizes, shape.columns(self._variables)
        equations = self._equations(shape, plan)
        leading = [index for index, (summand, _) in enumerate(columns) if summand.is_leading]
        first, solutions = self._solutions(equations, plan.start, leading)
        if not solutions.matrix_from_columns(leading):
            return None
        needed = self._matrix(equations[first:]).T.pivots()
        last = first + bisect(list(accumulate(map(len, equations[first:]))), max(needed, default=0))
        if last + self._spare >= len(sizes):  # too little is left to predict
            return None
        # In this echelon form, each solution ends in as early a column as it can.
        backwards = list(range(len(columns)))[::-1]
        rows = solutions.matrix_from_columns(backwards).echelon_form().rows()[::-1]
        supports = (sorted(backwards[k] for k in row.support()) for row in rows)
        support = next(support for support in supports if set(support) & set(leading))
        relation = self._exact([columns[k] for k in support], shape.q, sizes[first : last + 1])
        return relation and Fit(relation, sizes[last])

    def fits(self, candidates: Sequence[Shape]) -> Iterator[Fit]:
        """Yield a relation for each shape that has one. The caller checks it exactly."""
        plans = {shape: plan for shape in candidates if (plan := self._plan(shape))}
        # A shape with no solution rules out those of a lower degree that start no later.
        widest = {(shape._replace(degree=0), plan.start): shape for shape, plan in plans.items()}
        for shape, plan in watched(plans.items(), "shapes"):
            is_possible = self._has_solution(widest[shape._replace(degree=0), plan.start])
            if is_possible and self._has_solution(shape) and (fit := self._fit(shape, plan)):
                yield fit
