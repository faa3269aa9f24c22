"""
Try each kind of law on a table.

The search for a kind goes in *rounds*, of which the earlier ones give the laws that a paper would
prefer. The first round that gives any decides. Of its laws, the one with the shortest statement is
taken, once it has given every value of the table.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise, product
from math import comb
from typing import Any

from ..runtime.progress import watched
from ..windows.family import brief
from .carlitz_identities import find_identities
from .conjecture import Conjecture
from .continued_fractions import find_fraction
from .equations import algebraic_shapes, differential_shapes, find_equations, quotient_shapes
from .laws import FEWEST_PREDICTIONS, Found, gives_all
from .recurrences import find_recurrence
from .series import Series, series_of
from .shapes import STRIDES, Shape
from .text.phrases import Notation
from .text.series_statements import has_closed_form
from .transforms import find_transformed
from .values import coefficients, ring_of, variables_of

KINDS = "recurrence", "continued_fraction", "ordinary", "exponential", "carlitz"
#: The transforms of an exponential series that are tried. The last two give powers of 1 - z, and
#: an integral.
TRANSFORMS = (
    (),
    ("reciprocal",),
    ("logarithm",),
    ("logarithm", "scaling"),
    ("reciprocal", "derivative", "logarithm"),
)
#: Given a series and its terms, it yields some laws.
Route = Callable[[Series, list[Any]], Iterable[Found | None]]


def _length(conjecture: Conjecture) -> int:
    """The first value does not count, or we would hide it in the equation."""
    return sum(len(c.text) for c in conjecture._clauses if not c.text.startswith("with "))


class LawSearch:
    """The search in one table."""

    def __init__(self, ring: Any, values: Mapping[int, Any]) -> None:
        if len(steps := {later - earlier for earlier, later in pairwise(values)}) > 1:
            raise ValueError(f"guess() needs equally spaced sizes, not {brief(list(values))}")
        self._given_ring, self._step, self._variables = (
            ring,
            min(steps, default=1),
            len(variables_of(ring)),
        )
        self._ring = ring_of(variables_of(ring), is_integral=False)
        self._values = {n: self._ring(value) for n, value in values.items()}
        self._table = self._ring, self._values, self._step
        self._is_long_enough = (
            sum(map(bool, values.values())) >= FEWEST_PREDICTIONS
            and len(values) > FEWEST_PREDICTIONS
        )

    def _conjecture(self, found: Found | None) -> Conjecture | None:
        return found and Conjecture(
            self._given_ring, found.law, self._step, found.fitted, max(self._values)
        )

    def _simplest(self, candidates: Iterable[Found | None]) -> Conjecture | None:
        conjectures = [c for c in map(self._conjecture, candidates) if c and c._clauses]
        shortest_first = sorted(conjectures, key=_length)
        return next((c for c in shortest_first if gives_all(c._law, *self._table)), None)

    def _is_closed(self, found: Found) -> bool:
        return has_closed_form(Notation(self._ring, "P", self._step), found.law)

    def _by_series(self, is_exponential: bool, *routes: Route) -> list[Found]:
        """Take some routes for each reading of the table. A first term alone seldom hides a law."""
        found = list[Found]()
        for series, terms in series_of(*self._table, is_exponential):
            found += filter(None, (law for route in routes for law in route(series, terms)))
            if not found and min(self._values) < 2 * self._step:
                break
        return found

    def _equation(
        self, shapes: Sequence[Shape], series: Series, terms: list[Any]
    ) -> Iterator[Found | None]:
        yield next(find_equations(self._ring, series, terms, shapes), None)

    def _transformed(
        self, names: Sequence[str], series: Series, terms: list[Any]
    ) -> Iterator[Found | None]:
        yield find_transformed(self._ring, series, terms, names)

    def _q_exponential(self, series: Series, terms: list[Any]) -> Iterator[Found | None]:
        """A variable can be the q of [n]_q! only if its degree grows about as that one's does."""
        degrees = [max(column) for column in zip(*coefficients(terms[-1]), strict=True)]
        for (index, degree), power in product(enumerate(degrees), STRIDES):
            if 2 * degree >= power * comb(len(terms) - 1, 2):
                yield from self._transformed(
                    ["reciprocal"], series._replace(q=(index, power)), terms
                )

    def _ordinary(self) -> Conjecture | None:
        products = self._by_series(False, partial(self._transformed, ["logarithm"]))
        equations = self._by_series(
            False, partial(self._equation, algebraic_shapes(self._variables))
        )
        return self._simplest(equations + [found for found in products if self._is_closed(found)])

    def _exponential(self) -> Conjecture | None:
        routes: list[Route] = [partial(self._transformed, names) for names in TRANSFORMS]
        routes += [self._q_exponential, partial(self._equation, quotient_shapes(self._variables))]
        found = self._by_series(True, *routes)
        if closed := self._simplest(each for each in found if self._is_closed(each)):
            return closed
        found = [each for each in found if len(getattr(each.law, "transforms", ())) == 1]
        for order in 1, 2:
            shapes = differential_shapes(self._variables, order)
            if simplest := self._simplest(
                found + self._by_series(True, partial(self._equation, shapes))
            ):
                return simplest
        return None

    def _recurrence(self, is_wider: bool) -> Conjecture | None:
        return self._conjecture(find_recurrence(*self._table, is_wider))

    def of_kind(self, kind: Any) -> Conjecture | None:
        if not isinstance(kind, str) or kind not in KINDS:
            error = ValueError if isinstance(kind, str) else TypeError
            raise error(f"the kind must be one of {', '.join(map(repr, KINDS))}, not {brief(kind)}")
        if kind == "carlitz" and not self._variables:
            raise ValueError(
                "a Carlitz identity is about polynomials, and this table holds numbers"
            )
        if not self._is_long_enough:
            return None
        if kind == "recurrence":
            return self._recurrence(is_wider=False) or self._recurrence(is_wider=True)
        if kind == "continued_fraction":
            return self._conjecture(find_fraction(*self._table))
        if kind == "carlitz":
            return self._simplest(find_identities(*self._table))
        return self._ordinary() if kind == "ordinary" else self._exponential()

    def of_each_kind(self, kinds: Sequence[str] = KINDS) -> list[Conjecture]:
        applying = [kind for kind in kinds if self._variables or kind != "carlitz"]
        return list(filter(None, map(self.of_kind, watched(applying, "kinds"))))

    def of_any_kind(self) -> Conjecture | None:
        """The first two searches are the quickest, and users rely on what they find."""
        if not self._is_long_enough:
            return None
        if first := self._recurrence(is_wider=False) or self.of_kind("continued_fraction"):
            return first
        others = self._recurrence(is_wider=True), *self.of_each_kind(KINDS[2:])
        return min(filter(None, others), key=_length, default=None)
