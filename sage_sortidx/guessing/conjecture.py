"""What ``guess`` returns."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from sage.rings.integer_ring import ZZ

from .._storage import reduction, stored_lazily
from ..display.markup import Cell
from ..display.typeset import ShownAsMath
from ..runtime.progress import watched
from ..windows.family import brief, integer
from .carlitz_identities import CarlitzIdentity
from .continued_fractions import ContinuedFraction
from .equations import SeriesEquation
from .laws import Law
from .recurrences import Recurrence
from .text.equation import Equation, aligned, clauses_of, latex_lines, text_lines
from .text.phrases import free_letter
from .transforms import Transformed
from .values import ring_of, variables_of

#: A law is stored with its place in this list. Format 5 has the first two, as False and True.
LAWS: list[Any] = [ContinuedFraction, Recurrence, Transformed, SeriesEquation, CarlitzIdentity]


class Conjecture(ShownAsMath):
    r"""
    A formula for all sizes, which has only been checked at some. Call it for its value at a size.

    The attribute ``kind`` is one of the five in :doc:`/guessing`, which also explains the notation.
    ``latex`` gives the text as mathematics, which needs amsmath.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: g = by_size(lambda n: SignedPermutations(n).distribution('des'), [1..10]).guess(); g
        Conjecture: P(n) = (1 + (2n - 1) t) P(n - 1) + 2 t (1 - t) P'(n - 1), with P(1) = 1 + t.
        Fitted to n <= 5; holds to n = 10.
        sage: g.kind, g(40) == SignedPermutations(40).generating_function(t='des')
        ('recurrence', True)
    """

    def __init__(self, ring: Any, law: Law, step: int, fitted: int, last: int) -> None:
        self._ring, self._law, self._step, self._fitted, self._last = ring, law, step, fitted, last
        self._names, self.kind = variables_of(ring), law.kind
        self._rational_ring = ring_of(self._names, is_integral=False)
        #: The last size that was asked for, and the values after it; so a loop never starts anew.
        self._paused = list[tuple[int, Iterator[tuple[int, Any]]]]()

    def _stored(self) -> tuple[Any, ...]:
        ring = self._names, self._ring.base_ring() is ZZ
        law = LAWS.index(type(self._law)), self._law.to_stored()
        return *ring, *law, self._step, self._fitted, self._last

    def __reduce__(self) -> tuple[Any, ...]:
        law = self._law
        is_old = (
            law.relation.fits_format_5
            if isinstance(law, Recurrence)
            else isinstance(law, ContinuedFraction)
        )
        return reduction(Conjecture, *self._stored(), version=5 if is_old else 6)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conjecture) and self._stored() == other._stored()

    def __hash__(self) -> int:
        return hash((self._names, self._fitted, self._last))

    def _value(self, size: int) -> Any:
        law, ring = self._law, self._rational_ring
        if isinstance(law, Recurrence) and not law.relation.reach:
            return law.closed_value(ring, size)
        # A run is taken out while it goes on, so that no other thread meets it, nor a broken one.
        paused, self._paused = self._paused, []
        reached, values = paused.pop() if paused else (size, iter(()))
        if reached >= size:
            reached, values = law.first - self._step, law.values(ring, self._step)
        for _ in watched(range(reached, size, self._step), "sizes"):
            _, value = next(values)
        self._paused = [(size, values)]
        return value

    def __call__(self, n: Any) -> Any:
        first, size = self._law.first, integer(n, "a size")
        if size < first or (size - first) % self._step:
            sizes = f"{first}, {first + self._step}, ..."
            raise ValueError(f"the conjecture is about the sizes {sizes}, and not {size}")
        value = self._value(size)
        try:
            return self._ring(value)
        except TypeError:
            raise ValueError(
                f"the conjecture fails at n = {size}: it gives {brief(value)}, which is not in "
                f"{self._ring}"
            ) from None

    def equation(self, name: str = "P") -> Equation:
        """
        Return the statement alone, with no evidence, to print or to typeset.

        INPUT:

        - ``name`` -- (default: ``'P'``) what to call the values

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: S = PlainPermutations
            sage: T = by_size(lambda n: S(n).generating_function(t='des', q='maj'), [1..8])
            sage: T.guess('carlitz').equation('A')
            A(n)/(t; q)_(n + 1) = the sum of [k + 1]_q^n t^k over k >= 0
        """
        if not isinstance(name, str):
            raise TypeError(f"the name must be a string, not {brief(name)}")
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)?", name):
            raise ValueError(f"the name must be like 'A', 'phi' or 'B_1', not {brief(name)}")
        if name in self._names:
            raise ValueError(f"{name} is a variable of the table, so choose another name")
        return Equation(clauses_of(self._law, self._rational_ring, name, self._step))

    @cached_property
    def _clauses(self) -> list[Cell]:
        return clauses_of(self._law, self._rational_ring, free_letter(self._names, "P"), self._step)

    def _repr_(self) -> str:
        n = free_letter(self._names, "nm")
        steps = f", in steps of {self._step}" if self._step > 1 else ""
        evidence = f"Fitted to {n} <= {self._fitted}; holds to {n} = {self._last}{steps}."
        return "\n".join([*text_lines(self._clauses, "Conjecture: ", "."), evidence])

    def _latex_(self) -> str:
        n = free_letter(self._names, "nm")
        steps = rf"\text{{, in steps of }} {self._step}" if self._step > 1 else ""
        evidence = (
            rf"\text{{Fitted to }} {n} \le {self._fitted}\text{{; holds to }} {n} = {self._last}"
            f"{steps}."
        )
        return aligned([r"\text{Conjecture:}", *latex_lines(self._clauses, "."), evidence])


def _restored(
    names: Sequence[str], is_integral: bool, kind: int, law: Any, *sizes: int
) -> Conjecture:
    restored = LAWS[kind].from_stored(ring_of(names, is_integral=False), *law)
    return Conjecture(ring_of(names, is_integral), restored, *sizes)


stored_lazily("Conjecture", _restored)
