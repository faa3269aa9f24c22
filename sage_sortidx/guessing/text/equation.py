"""A law as a sentence, in lines of text and in lines of LaTeX."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from ..._storage import reduction, stored
from ...display.latex_text import math_width
from ...display.markup import Cell
from ...display.symbols import as_math
from ...display.typeset import ShownAsMath
from ..carlitz_identities import CarlitzIdentity
from ..continued_fractions import ContinuedFraction
from ..equations import SeriesEquation
from ..laws import Law
from ..recurrences import Recurrence
from ..transforms import Transformed
from .phrases import Notation
from .series_statements import of_equation, of_identity, of_transformed
from .statements import of_fraction, of_recurrence

#: The width of the text, and in points that of a line of mathematics in an article.
WIDTH, LINE = 100, 300

_WRITERS: dict[type, Callable[[Notation, Any], list[Cell] | None]] = {
    Recurrence: of_recurrence,
    ContinuedFraction: of_fraction,
    Transformed: of_transformed,
    SeriesEquation: of_equation,
    CarlitzIdentity: of_identity,
}


def clauses_of(law: Law, ring: Any, name: str, step: int) -> list[Cell]:
    """Return the clauses that state a law; or none, if we cannot write it."""
    return _WRITERS[type(law)](Notation(ring, name, step), law) or []


def _broken(formula: str, is_too_long: Callable[[str], bool], indent: str) -> list[str]:
    """
    Cut a formula into lines, before signs that stand outside all brackets: never in a product.
    """
    pieces, depth = [""], 0
    for piece in re.split(r"(?= [-+=] | is )", formula):
        pieces += [piece] if pieces[-1] and not depth else [pieces.pop() + piece]
        depth += sum(map(piece.count, "{([")) - sum(map(piece.count, "})]"))
    lines = pieces[:1]
    for piece in pieces[1:]:
        lines += [indent + piece] if is_too_long(lines[-1] + piece) else [lines.pop() + piece]
    return lines


def _width(formula: str) -> float:
    """The two parts of a fraction stand one above the other, and so do a sum and its bounds."""
    formula = re.sub(r"\\sum_\{[^{}]*\}", "MM", re.sub(r"\\left|\\right", "", formula))
    part = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
    return math_width(re.sub(rf"\\frac{part}{part}", lambda m: max(m.groups(), key=len), formula))


def text_lines(clauses: Sequence[Cell], opening: str = "", ending: str = "") -> list[str]:
    """A line breaks within a clause only if it must."""
    texts = [f"{clause.text}," for clause in clauses[:-1]] + [clauses[-1].text + ending]
    lines = list[str]()
    for text in opening + texts[0], *texts[1:]:
        if lines and len(lines[-1]) + len(text) < WIDTH:
            lines[-1] += f" {text}"
        else:
            lines += _broken(f"  {text}" if lines else text, lambda line: len(line) > WIDTH, "   ")
    return lines


def latex_lines(clauses: Sequence[Cell], ending: str = "") -> list[str]:
    formulas = [f"{as_math(clause)}," for clause in clauses[:-1]] + [as_math(clauses[-1]) + ending]
    lines = list[str]()
    for formula in formulas:
        if lines and _width(lines[-1] + formula) < LINE - 10:
            lines[-1] += rf"\quad {formula}"
        else:
            lines += _broken(formula, lambda line: _width(line) > LINE, r"\qquad {}")
    return lines


def aligned(lines: Sequence[str]) -> str:
    if len(lines) == 1:
        return lines[0]
    return r"\begin{aligned}&" + r"\\&".join(lines) + r"\end{aligned}"


@stored
class Equation(ShownAsMath):
    r"""
    The statement of a conjecture, with no evidence. ``latex`` gives mathematics, which needs
    amsmath.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: latex(by_size(factorial, [0..9]).guess().equation('a'))
        a(n) = n\,a(n - 1),\quad \text{with }a(0) = 1
    """

    def __init__(self, clauses: Sequence[Cell]) -> None:
        self._clauses = list(clauses)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Equation, self._clauses, version=6)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and self._clauses == other._clauses

    def __hash__(self) -> int:
        return hash(tuple(self._clauses))

    def _repr_(self) -> str:
        return "\n".join(text_lines(self._clauses))

    def _latex_(self) -> str:
        return aligned(latex_lines(self._clauses))
