"""What ``guess`` returns."""

import re
from collections.abc import Sequence
from functools import cached_property
from textwrap import fill
from typing import Any

from sage.rings.integer_ring import ZZ

from .._storage import reduction, stored_lazily
from ..display.latex_text import math_width
from ..display.markup import Cell
from ..display.symbols import as_math
from ..display.typeset import ShownAsMath
from ..windows.family import brief, integer
from .continued_fractions import ContinuedFraction
from .laws import Law
from .recurrences import Recurrence
from .text.statements import clauses_of, free_letter
from .values import ring_of, variables_of

#: The width of the text, and in points that of a line of mathematics in an article.
WIDTH, LINE = 100, 300


def _filled(line: str) -> str:
    """Wrap a line of text, but not inside a short pair of parentheses."""
    tied = re.sub(r"\([^()]{,40}\)", lambda match: match[0].replace(" ", "\0"), line)
    return fill(tied, WIDTH, subsequent_indent="    ").replace("\0", " ")


def _broken(formula: str) -> list[str]:
    """Cut a long formula into lines, before signs that stand outside all brackets."""
    lines, depth = [""], 0
    for piece in re.split(r"(?= [-+=] )", formula):
        if lines[-1] and not depth and _width(lines[-1] + piece) > LINE:
            lines.append(r"\qquad {}")
        lines[-1] += piece
        depth += sum(map(piece.count, "{([")) - sum(map(piece.count, "})]"))
    return lines


def _width(formula: str) -> float:
    """The two parts of a fraction stand one above the other."""
    return math_width(
        re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m.groups(), key=len), formula)
    )


class Conjecture(ShownAsMath):
    r"""
    A formula for all sizes, which has only been checked at some. Call it for its value at a size.

    In its text, ``[m]_q`` is `1 + q + \cdots + q^{m-1}`. ``P'`` is a derivative, and ``P_t`` the
    one by `t`. ``latex`` gives the same as mathematics, which needs amsmath.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: g = by_size(lambda n: SignedPermutations(n).distribution('des'), [1..10]).guess(); g
        Conjecture: P(n) = (1 + (2n - 1) t) P(n - 1) + 2 t (1 - t) P'(n - 1), with P(1) = 1 + t.
        Fitted to n <= 5; holds to n = 10.
        sage: g(40) == SignedPermutations(40).generating_function(t='des')
        True
    """

    def __init__(self, ring: Any, law: Law, step: int, fitted: int, last: int) -> None:
        self._ring, self._law, self._step, self._fitted, self._last = ring, law, step, fitted, last
        self._names = variables_of(ring)
        self._rational_ring, self._index = (
            ring_of(self._names, False),
            free_letter(self._names, "nm"),
        )

    def _stored(self) -> tuple[Any, ...]:
        ring = self._names, self._ring.base_ring() is ZZ
        law = isinstance(self._law, Recurrence), self._law.to_stored()
        return *ring, *law, self._step, self._fitted, self._last

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Conjecture, *self._stored(), version=5)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conjecture) and self._stored() == other._stored()

    def __hash__(self) -> int:
        return hash((self._names, self._fitted, self._last))

    def __call__(self, n: Any) -> Any:
        law, size = self._law, integer(n, "a size")
        first = (
            min(law.initial)
            if isinstance(law, ContinuedFraction) or law.initial
            else law.relation.start
        )
        if size < first or (size - first) % self._step:
            sizes = f"{first}, {first + self._step}, ..."
            raise ValueError(f"the conjecture is about the sizes {sizes}, and not {size}")
        value = next(v for m, v in law.values(self._rational_ring, self._step) if m == size)
        try:
            return self._ring(value)
        except TypeError:
            raise ValueError(
                f"the conjecture fails at n = {size}: it gives {brief(value)}, which is not in "
                f"{self._ring}"
            ) from None

    @cached_property
    def _clauses(self) -> list[Cell]:
        return clauses_of(self._law, self._rational_ring, self._index, self._step)

    def _repr_(self) -> str:
        # A line breaks within a clause only if it must.
        lines, n = ["Conjecture:"], self._index
        for k, clause in enumerate(self._clauses, 1):
            text = clause.text + ("," if k < len(self._clauses) else ".")
            if k > 1 and len(lines[-1]) + len(text) >= WIDTH:
                lines.append(" ")
            lines[-1] += f" {text}"
        spacing = f", in steps of {self._step}" if self._step > 1 else ""
        evidence = f"Fitted to {n} <= {self._fitted}; holds to {n} = {self._last}{spacing}."
        return "\n".join([*(_filled(line) for line in lines), evidence])

    def _latex_(self) -> str:
        n, lines = self._index, [r"\text{Conjecture:}"]
        for k, clause in enumerate(self._clauses, 1):
            formula = as_math(clause) + ("," if k < len(self._clauses) else ".")
            if k > 2 and _width(lines[-1] + formula) < LINE - 10:
                lines[-1] += rf"\quad {formula}"
            else:
                lines += _broken(formula)
        spacing = rf"\text{{, in steps of }} {self._step}" if self._step > 1 else ""
        lines.append(
            rf"\text{{Fitted to }} {n} \le {self._fitted}\text{{; holds to }} {n} = {self._last}"
            f"{spacing}."
        )
        return r"\begin{aligned}&" + r"\\&".join(lines) + r"\end{aligned}"


def _restored(
    names: Sequence[str], is_integral: bool, is_recurrence: bool, law: Any, *sizes: int
) -> Conjecture:
    kind = Recurrence if is_recurrence else ContinuedFraction
    return Conjecture(
        ring_of(names, is_integral), kind.from_stored(ring_of(names, False), *law), *sizes
    )


stored_lazily("Conjecture", _restored)
