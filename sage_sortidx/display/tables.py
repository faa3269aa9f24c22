"""Tables of elements, like the paper's Tables 1 and 2, and tables of counts."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sage.misc.table import table

from .._storage import reduction, stored
from ..protocols import GroupElement
from ..statistics import Kind, Statistic
from ..statistics.own.calling import caller
from ..windows.family import Family
from ..windows.notation import letter_text
from .latex_tables import folded, latex_table
from .markup import Cell, html_grid
from .symbols import as_math, heading, name_cell, value_cell
from .typeset import letters_latex


@stored
class StatisticsTable(table):
    """A Sage table whose LaTeX fits the page, and whose HTML never reads a label as markup."""

    def __init__(self, rows: Sequence[Sequence[Any]], options: dict[str, Any]) -> None:
        table.__init__(self, rows, **options)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(StatisticsTable, self._rows, self._options)

    def _html_(self) -> str:
        return html_grid(
            self._rows, self._options["header_row"], "", self._options["header_column"]
        )

    def _latex_(self) -> str:
        options, rows = self._options, self._rows
        is_list = options["header_row"] and len(rows[0]) == 2 and options["align"] == "right"
        return latex_table(
            folded(rows) if is_list else rows,
            align=options["align"][0],
            has_header=options["header_row"],
            has_labels=options["header_column"],
            frame=options["frame"],
        )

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


def _column(statistic: Statistic, family: Family, elements: Sequence[GroupElement]) -> list[Cell]:
    if not statistic.nature.is_function:
        return [_value(statistic, family, element) for element in elements]
    return list(map(value_cell, caller(statistic, lambda value: value).values(elements)))


def _value(statistic: Statistic, family: Family, element: GroupElement) -> Cell:
    value = statistic.evaluate(family, element._window)
    if statistic.kind is Kind.LETTERS and value:
        text = ",".join(letter_text(letter, family.signed) for letter in value)
        return Cell(text, letters_latex(value, family.r))
    return value_cell(value) if statistic.kind is Kind.NUMBER else Cell(",".join(map(str, value)))


def statistics_table(
    family: Family,
    elements: Sequence[GroupElement],
    columns: Sequence[tuple[str | None, Statistic]],
    left: str | None,
) -> StatisticsTable:
    """Return the table of some statistics, each with its own label or None."""
    rows = [[Cell("pi", r"\pi")] + [Cell(text) if text else heading(s) for text, s in columns]]
    cells = [_column(s, family, elements) for _, s in columns]
    rows += map(list, zip(map(value_cell, elements), *cells, strict=True))
    if left:
        rows.append([Cell(f"... {left} (raise max_rows=)")] + [Cell("")] * len(columns))
    return StatisticsTable(rows, {"header_row": True})


def count_list(
    names: Sequence[str], counts: Iterable[tuple[Any, Any]], left: int = 0
) -> StatisticsTable:
    """Return a table with a row for each tuple of values."""
    rows = [[*map(name_cell, names), Cell("count")]]
    rows += [[*map(value_cell, key), value_cell(count)] for key, count in counts]
    if left:
        rows.append([Cell(f"... {left} more")] + [Cell("")] * len(names))
    return StatisticsTable(rows, {"header_row": True, "align": "right"})


def count_grid(
    names: Sequence[str], axes: Sequence[Any], counts: Mapping[Any, Any]
) -> StatisticsTable:
    """Return a table with a row for each value of one statistic, and a column for the other's."""
    first, second = map(name_cell, names)
    corner = Cell(f"{first} \\ {second}", rf"{as_math(first)} \;\backslash\; {as_math(second)}")
    if not (first.formula and second.formula):
        corner = Cell(corner.text)
    rows = [[corner, *map(value_cell, axes[1])]]
    rows += [
        [value_cell(x), *(value_cell(counts.get((x, y), 0)) for y in axes[1])] for x in axes[0]
    ]
    return StatisticsTable(rows, {"header_row": True, "header_column": True, "align": "right"})
