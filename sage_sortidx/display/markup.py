"""Cells, and grids of them in text and HTML. A user's text stays text."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from .._storage import reduction, stored
from .latex_text import escaped


@stored
@dataclass(frozen=True)
class Cell:
    """Some text, and the formula that replaces it where mathematics can be typeset."""

    text: str
    formula: str | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Cell, self.text, self.formula)

    def __str__(self) -> str:
        return self.text

    def _latex_(self) -> str:
        if self.formula is None:
            return r"\mbox{" + escaped(self.text) + "}"
        return self.formula


def html_text(content: object) -> str:
    if isinstance(content, Cell) and content.formula is not None:
        return rf"\({escape(content.formula)}\)"
    # Jupyter looks for dollar signs in each run of text, so each gets a run of its own.
    text = escape(str(content)).replace("$", "<span>$</span>")
    return f'<span class="tex2jax_ignore mathjax_ignore">{text}</span>'


def html_grid(
    rows: Sequence[Sequence[object]],
    has_header: bool = True,
    caption: str = "",
    has_labels: bool = False,
) -> str:
    lines, align = ["<table>"], "right" if has_labels else "left"
    if caption:
        lines.append(f"<caption>{html_text(caption)}</caption>")
    for index, row in enumerate(rows):
        tags = [
            "th" if (has_header and not index) or (has_labels and not k) else "td"
            for k in range(len(row))
        ]
        cells = (
            f'<{tag} style="text-align:{align}">{html_text(cell)}</{tag}>'
            for tag, cell in zip(tags, row, strict=True)
        )
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([*lines, "</table>"])


def text_grid(rows: Sequence[Sequence[object]]) -> list[str]:
    """Return aligned lines, the first row underlined; Sage's own rules differ by release."""
    texts = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    texts.insert(1, ["-" * width for width in widths])
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in texts]
