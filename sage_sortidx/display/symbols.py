"""Statistics, and the values that they take, as cells."""

import re
from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex
from sage.structure.element import RingElement

from ..sage_classes import SageColoredElement, family_and_window
from ..statistics import TABLE, Named, Nature, Statistic, read_name
from ..statistics.combinations import Combination, bracketed, written_sum
from ..statistics.own.watching import WatchedLetter
from ..windows.notation import window_latex, window_text
from .latex_tables import Prose
from .latex_text import escaped, math_width
from .markup import Cell

_SYMBOLS = {
    "ell": r"\ell",
    "ell_prime": r"{\ell'}",
    "phi": r"\varphi",
    "psi": r"\psi",
    "phi_inverse": r"\varphi^{-1}",
    "psi_inverse": r"\psi^{-1}",
}
_SIGNS = {
    "~": r"\sim",
    "=": "=",
    "-": "-",
    "n": "n",
    "Phi_j": r"\Phi_j",
    "Psi_j": r"\Psi_j",
    "Theta_j": r"\Theta_j",
}
_NAMES = {*_SYMBOLS, "Max", "Min", *(name for row in TABLE for name in (row.name, row.size_name))}
_WORD = re.compile(r"([(|]?)([A-Za-z_]+)(\*?)([)|]?)(?:\^([-+*t0-9]+))?([)|]?)([,:]?)")


def _symbol(name: str) -> str:
    return _SYMBOLS.get(name, r"\mathsf{" + name.replace("_", r"\_") + "}")


def after_latex(formula: str | None, maps: Sequence[str]) -> str:
    """Return a formula after some maps, of which the first acts first; or else the maps alone."""
    return r" \circ ".join(filter(None, [formula, *map(_symbol, reversed(maps))]))


def statistic_latex(statistic: Statistic) -> str:
    if isinstance(statistic, Combination):
        parts, constant = statistic.flattened()
        terms = [(k, bracketed(s, statistic_latex(s))) for k, s in parts]
        return written_sum(terms, constant, r"\,")
    if not isinstance(statistic, Named):
        return as_math(Cell(shown_name(statistic.name)))
    row = statistic.definition
    color = "" if statistic.selector is None else f"^{{{statistic.selector}}}"
    symbol = _symbol(str(row.size_name) if statistic.is_size else row.name) + color
    return after_latex(symbol, statistic.maps)


def shown_name(name: str) -> str:
    return "statistic" if name == "<lambda>" else name


def heading(statistic: Statistic) -> Cell:
    if statistic.is_combination or statistic.nature is Nature.KNOWN:
        return Cell(statistic.name, statistic_latex(statistic))
    return Cell(shown_name(statistic.name))


def name_cell(name: str) -> Cell:
    """Return a statistic's symbol, or else the user's name for a function as text."""
    try:
        return heading(read_name(name))
    except (TypeError, ValueError):
        return Cell(shown_name(name))


def value_cell(value: Any) -> Cell:
    if isinstance(value, SageColoredElement):
        family, window = family_and_window(value)
        return Cell(window_text(family, window), window_latex(family, window))
    if hasattr(value, "_as_typed"):
        return Cell(value._as_typed(), value._latex_())
    if type(value) in (list, tuple, WatchedLetter):
        parts, (left, right) = list(map(value_cell, value)), "[]" if type(value) is list else "()"
        if any(part.formula for part in parts):
            text, formula = (", ".join(map(write, parts)) for write in (str, as_math))
            return Cell(left + text + right, left + formula + right)
    is_math = isinstance(value, int | RingElement) and not isinstance(value, bool)
    return Cell(str(value), str(latex(value)) if is_math and not str(value).isdigit() else None)


def as_math(cell: Cell) -> str:
    if cell.formula is not None or (cell.text.isascii() and cell.text.isdigit()):
        return cell.formula or cell.text
    return rf"\text{{{escaped(cell.text)}}}"


def set_latex(group: str, conditions: list[str]) -> str:
    """Return the elements that meet some conditions, which are stacked if they are long."""
    joined = r",\; ".join(conditions)
    if math_width(joined) > 250:
        joined = r"\begin{aligned}&" + r"\\&".join(conditions) + r"\end{aligned}"
    return rf"\left\{{\pi \in {group} : {joined}\right\}}"


def _word(text: str) -> Cell:
    match = _WORD.fullmatch(text)
    if match is None or match[2] not in _NAMES:
        return Cell(text, _SIGNS.get(text))
    opening, name, star, inner, power, closing, stop = match.groups(default="")
    power = (star or power).replace("+-", r"\pm")
    formula = opening + _symbol(name) + inner + (f"^{{{power}}}" if power else "") + closing
    return Cell(text, formula + stop.replace(":", r"\colon"))


def prose(text: str) -> Prose:
    """Typeset the names of statistics in a sentence of our own."""
    return Prose(tuple(map(_word, text.split())))
