"""Put formulas together. Each is a cell, which holds both its text and its LaTeX."""

import re
from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from sage.misc.latex import latex_variable_name

from ...display.markup import Cell
from ...display.symbols import as_math

#: Whether something is negative, and its absolute value.
Signed = tuple[bool, Cell]
ONE = Cell("1", "1")
_BARE_ARGUMENT = r"(cos|sin)h? \w+"


def symbol(name: str) -> Cell:
    return Cell(name, str(latex_variable_name(name)))


def number(value: Any) -> Cell:
    return Cell(str(value), str(value))


def joined(cells: Iterable[Cell], text: str = " ", formula: str = r"\,") -> Cell:
    listed = list(cells)
    return Cell(text.join(c.text for c in listed), formula.join(map(as_math, listed)))


def phrase(*parts: Cell | str) -> Cell:
    """Join some words and formulas."""
    cells = (Cell(part, rf"\text{{{part}}}") if isinstance(part, str) else part for part in parts)
    return joined(cells, "", "")


def equal(*sides: Cell, verb: str = "=") -> Cell:
    return joined(sides, f" {verb} ", " = ")


def has_outside_brackets(cell: Cell, marks: str) -> bool:
    """Return whether one of these marks stands outside all brackets."""
    depths = accumulate((c in "([") - (c in ")]") for c in cell.text)
    return any(c in marks and not depth for c, depth in zip(cell.text, depths, strict=True))


def grouped(cell: Cell) -> Cell:
    left, right = (r"\left(", r"\right)") if r"\frac" in as_math(cell) else "()"
    return Cell(f"({cell.text})", f"{left}{as_math(cell)}{right}")


def grouped_if(cell: Cell, marks: str = "+-") -> Cell:
    return grouped(cell) if has_outside_brackets(cell, marks) else cell


def bare(cell: Cell) -> Cell:
    """Return a formula without the parentheses that hold all of it."""
    if cell.text[0] + cell.text[-1] != "()" or has_outside_brackets(cell, " +-/^_"):
        return cell
    return Cell(cell.text[1:-1], re.sub(r"^(\\left)?\(|(\\right)?\)$", "", as_math(cell)))


def times(*cells: Cell) -> Cell:
    kept = [cell for cell in cells if cell.text != "1"]
    if len(kept) < 2:
        return kept[0] if kept else ONE
    # Only the text needs brackets around a quotient, as 1/2 t might mean 1/(2t).
    return joined(Cell(grouped_if(cell, "/").text, as_math(cell)) for cell in kept)


def plus(terms: Iterable[Signed]) -> Cell:
    text = formula = ""
    for is_negative, term in terms:
        cell = term if is_negative else bare(term)
        minus, plus_sign = (" - ", " + ") if text else ("-", "")
        sign = minus if is_negative else plus_sign
        text, formula = text + sign + cell.text, formula + sign + as_math(cell)
    return Cell(text or "0", formula or "0")


def over(above: Cell, below: Cell) -> Cell:
    if below.text == "1":
        return above
    # A reader cannot tell where the n of 1/2n stands, nor what cos z/2 takes the cosine of.
    is_product = has_outside_brackets(below, "+- /") or re.match(r"\d+[^\d^]", below.text)
    is_one_factor = not is_product or re.fullmatch(_BARE_ARGUMENT, below.text)
    top = (
        grouped(above) if re.search(f"{_BARE_ARGUMENT}$", above.text) else grouped_if(above, "+-/")
    )
    text = f"{top.text}/{(below if is_one_factor else grouped(below)).text}"
    return Cell(text, rf"\frac{{{as_math(bare(above))}}}{{{as_math(bare(below))}}}")


def power(base: Cell, exponent: Cell | int) -> Cell:
    exponent = bare(exponent) if isinstance(exponent, Cell) else number(exponent)
    if exponent.text == "0" or base.text == "1":
        return ONE
    if exponent.text == "1":
        return base
    if has_outside_brackets(base, " +-/^") or re.match(r"\d+\D", base.text):
        base = grouped(base)
    is_bare = exponent.text.isdigit() or exponent.text.isalpha()
    shown = exponent.text if is_bare else f"({exponent.text})"
    small = as_math(exponent) if r"\frac" not in as_math(exponent) else _slashed(exponent)
    return Cell(f"{base.text}^{shown}", f"{as_math(base)}^{{{small}}}")


def _slashed(cell: Cell) -> str:
    """In an exponent a fraction would be too small to read, so a simple one has a slash."""
    is_simple = re.fullmatch(r"([-+/() 0-9]|\b[a-z]\b)*", cell.text)
    return cell.text if is_simple else as_math(cell)


def applied(function: Cell, *arguments: Cell) -> Cell:
    return joined([function, grouped(joined(arguments, ", ", ", "))], "", "")


def function_of(name: str, argument: Cell) -> Cell:
    """Write exp, sqrt, cos and the like."""
    if name == "sqrt":
        return Cell(f"sqrt({argument.text})", rf"\sqrt{{{as_math(argument)}}}")
    if name != "exp" and argument.text.isalpha():
        return Cell(f"{name} {argument.text}", rf"\{name} {as_math(argument)}")
    return applied(Cell(name, rf"\{name}"), argument)


def subscripted(cell: Cell, index: Cell) -> Cell:
    shown = (
        index.text
        if index.text.isalnum() and (len(index.text) == 1 or index.text.isalpha())
        else f"({index.text})"
    )
    return Cell(f"{cell.text}_{shown}", f"{as_math(cell)}_{{{as_math(index)}}}")


def q_integer(inside: Cell, q: Cell) -> Cell:
    return subscripted(Cell(f"[{inside.text}]", f"[{as_math(inside)}]"), q)
