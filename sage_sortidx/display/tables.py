"""Tables of statistics, like the paper's Tables 1 and 2."""

from collections.abc import Sequence
from typing import Any

from sage.misc.table import table

from .._storage import reduction, stored
from ..statistics import TABLE, Kind, Statistic, label
from ..words.family import Family
from ..words.notation import letter_text, window_latex, window_text
from .markup import Cell, html_grid
from .typeset import letters_latex

_SYMBOLS = {
    "ell": r"\ell",
    "ell_prime": r"{\ell'}",
    "phi": r"\varphi",
    "psi": r"\psi",
    "phi_inverse": r"\varphi^{-1}",
    "psi_inverse": r"\psi^{-1}",
}


@stored
class StatisticsTable(table):
    """A Sage table whose HTML, unlike Sage's own, never reads a label as markup."""

    def __init__(self, rows: Sequence[Sequence[Any]], options: dict[str, Any]) -> None:
        table.__init__(self, rows, **options)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(StatisticsTable, self._rows, self._options)

    def _html_(self) -> str:
        return html_grid(self._rows, self._options["header_row"])

    _repr_html_ = _html_

    def transpose(self) -> "StatisticsTable":
        """
        Return the table with rows and columns exchanged.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: turned = SignedPermutations(2).table('sor').transpose()
            sage: len(str(turned).splitlines())
            2
        """
        turned = table.transpose(self)
        return StatisticsTable(turned._rows, turned._options)


def _symbol(name: str) -> str:
    return _SYMBOLS.get(name, r"\mathsf{" + name.replace("_", r"\_") + "}")


def statistic_latex(statistic: Statistic) -> str:
    row = statistic.definition
    color = "" if statistic.selector is None else f"^{{{statistic.selector}}}"
    symbol = _symbol(str(row.size_name) if statistic.is_size else row.name) + color
    return r" \circ ".join([symbol, *map(_symbol, reversed(statistic.maps))])


def _heading(statistic: Any) -> Cell:
    if isinstance(statistic, Statistic) and statistic.definition in TABLE:
        return Cell(statistic.name, statistic_latex(statistic))
    return Cell(label(statistic))


def _value(statistic: Any, family: Family, element: Any) -> Cell:
    if not isinstance(statistic, Statistic):
        return Cell(str(statistic(element)))
    value = statistic.evaluate(family, element._window)
    if statistic.kind is Kind.LETTERS and value:
        text = ",".join(letter_text(letter, family.signed) for letter in value)
        return Cell(text, letters_latex(value, family.r))
    return Cell(str(value) if statistic.kind is Kind.NUMBER else ",".join(map(str, value)))


def statistics_table(
    family: Family,
    elements: Sequence[Any],
    columns: Sequence[tuple[str | None, Any]],
    left: str | None,
) -> StatisticsTable:
    """Return the table of some statistics, each with its own label or None."""
    rows = [[Cell("pi", r"\pi")] + [Cell(text) if text else _heading(s) for text, s in columns]]
    for element in elements:
        first = Cell(window_text(family, element._window), window_latex(family, element._window))
        rows.append([first] + [_value(s, family, element) for _, s in columns])
    if left:
        rows.append([Cell(f"... {left} (raise max_rows=)")] + [Cell("")] * len(columns))
    return StatisticsTable(rows, {"header_row": True})
