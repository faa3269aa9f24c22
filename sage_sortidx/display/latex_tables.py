"""
Tables that fit the page of a default ``article``, with no package but longtable.

Wide cells wrap. If that is not enough, the columns are dealt out over several tables, each with
the first column again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .latex_text import breakable_math, breakable_text, escaped, math_width, text_width
from .markup import Cell

#: In points: the text width less an indent, and the space beside a column.
PAGE, GAP = 328, 12.4
#: A wrapped column is at least so wide, and beside many others at most so wide.
NARROWEST, WIDEST_AMONG_MANY = 70, 140
#: A longer table may break across pages.
MOST_LINES = 40


@dataclass(frozen=True)
class Prose:
    """Our own words, in which some are formulas."""

    words: tuple[Cell, ...]


@dataclass(frozen=True)
class Note:
    """Text across all the columns."""

    text: str


def _width(cell: object) -> float:
    if isinstance(cell, Prose):
        return sum(_width(word) + 3.4 for word in cell.words)
    if isinstance(cell, Cell) and cell.formula is not None:
        return math_width(cell.formula)
    return text_width(str(cell))


def _content(cell: object, width: float | None) -> str:
    """Return the cell in text mode, for one line or for a paragraph of that width."""
    if isinstance(cell, Prose):
        return " ".join(_content(word, None) for word in cell.words)
    if isinstance(cell, Cell) and cell.formula is not None:
        return f"${breakable_math(cell.formula) if width else cell.formula}$"
    return breakable_text(str(cell), width) if width else escaped(str(cell))


def _fitted(cell: object, width: float) -> str:
    if _width(cell) > width:
        return rf"\parbox[t]{{{width:.0f}pt}}{{\raggedright {_content(cell, width)}\strut}}"
    content = _content(cell, None)
    # After a line break, LaTeX would take these for its options.
    return f"{{{content}}}" if content.lstrip().startswith(("[", "*")) else content


def _capped(widths: Sequence[float]) -> list[float]:
    """Narrow the widest columns alike, until all fit."""
    room = PAGE - GAP * len(widths)
    for count, width in enumerate(sorted(widths)):
        cap = room // (len(widths) - count)
        if width > cap:
            return [min(w, cap if cap >= NARROWEST else WIDEST_AMONG_MANY) for w in widths]
        room -= width
    return list(widths)


def _panels(widths: Sequence[float]) -> Iterator[list[int]]:
    panel = [0]
    for column in range(1, len(widths)):
        if len(panel) > 1 and sum(widths[k] + GAP for k in (*panel, column)) > PAGE + 0.01:
            yield panel
            panel = [0]
        panel.append(column)
    yield panel


def latex_table(
    rows: Sequence[Sequence[object] | Note],
    *,
    align: str = "l",
    has_header: bool = True,
    has_labels: bool = False,
    frame: bool = False,
    caption: str = "",
    is_ragged: bool = False,
) -> str:
    """
    Return the table in text mode. A row is a sequence of cells, or a note.

    In a ragged table, such as a triangle, a row is left out of the panels that it does not reach.
    """
    grid = [row for row in rows if not isinstance(row, Note)]
    widths = _capped([max(map(_width, column)) for column in zip(*grid, strict=True)])
    rule, edge, tables = r" \hline", "|" * frame, []
    for panel in _panels(widths):
        lines, height = [], 0.0
        sizes: list[tuple[object, float]]
        for row in [Note(caption), *rows] if caption else rows:
            if isinstance(row, Note):
                sizes = [(row.text, PAGE - GAP)]
                line = rf"\multicolumn{{{len(panel)}}}{{l}}{{{_fitted(*sizes[0])}}}"
            elif is_ragged and not any(str(row[k]) for k in panel[1:]):
                continue
            else:
                sizes = [(row[k], widths[k]) for k in panel]
                line = " & ".join(_fitted(*size) for size in sizes)
            lines.append(line + r" \\" + rule * frame)
            height += max(1, *(1.3 * _width(c) / w + 1 for c, w in sizes if _width(c) > w), 1)
        kind = "longtable" if height > MOST_LINES else "tabular"
        if has_header:
            lines[bool(caption)] += rule + (r" \endhead" if kind == "longtable" else "")
        columns = edge + align + "|" * has_labels + edge + (align + edge) * (len(panel) - 1)
        opening = rf"\begin{{{kind}}}{{{columns}}}" + rule * frame
        if kind == "longtable":  # or its columns line up only after several runs
            opening += (
                "\n" + " & ".join(rf"\hspace{{{widths[k]:.1f}pt}}" for k in panel) + r" \kill"
            )
        tables.append("\n".join([opening, *lines, rf"\end{{{kind}}}"]))
    return "\n\n\\medskip\n".join(tables)


def folded(rows: Sequence[Sequence[object]]) -> list[Sequence[object]]:
    """Set the parts of a long and narrow list side by side, each under the header."""
    header, *body = rows
    width = sum(max(map(_width, column)) + GAP for column in zip(*rows, strict=True))
    height = -(-len(body) // max(1, min(int(PAGE // width), len(body) // 10)))
    parts = [body[start : start + height] for start in range(0, len(body), height or 1)]
    if len(parts) < 2:
        return list(rows)
    parts[-1] += [[""] * len(header)] * (height - len(parts[-1]))
    lines = zip(*([header, *part] for part in parts), strict=True)
    return [[cell for row in line for cell in row] for line in lines]
