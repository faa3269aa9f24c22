"""The outcome of ``verify()``."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from .._storage import reduction, stored
from ..display.latex_tables import Note, latex_table
from ..display.markup import Cell, html_grid, text_grid
from ..display.symbols import as_math, prose
from ..display.typeset import ShownAsHtml


@stored
class Row(NamedTuple):
    """
    One check: the ``result`` that it tests, what it ``compared``, and over how many ``elements``.

    Its ``status`` is ``'ok'``, ``'FAILED'`` with a ``counterexample``, or ``'skipped'`` for a
    check that needs all of a group too large to search.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: row = SignedPermutations(2).verify()[0]
        sage: row.result, row.elements, row.status, row.counterexample
        ('Section 2.2', 8, 'ok', None)
    """

    result: str
    compared: str
    elements: int
    status: str
    counterexample: str | None

    def _latex_(self) -> str:
        return as_math(Cell(f"{self.result}: {self.status}"))


@stored
class Report(ShownAsHtml):
    """
    A sequence of :class:`Row`, true when none has failed.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: EvenSignedPermutations(3).restricted([1, 3, 3]).verify()
        Even-signed permutations of 3 on the shape (1, 3, 3): all 21 checks hold
        Result         Compared                              ...Elements  Status
        ...
        Theorem 6.7    both generating functions = product   ...8         ok
        ...
    """

    def __init__(self, subject: str, rows: Iterable[Row]) -> None:
        self._subject, self._rows = subject, tuple(rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Report, self._subject, self._rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Report):
            return (self._subject, self._rows) == (other._subject, other._rows)
        return bool(self) == other

    def __bool__(self) -> bool:
        return not self.failures()

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> Row:
        return self._rows[index]

    def failures(self) -> list[Row]:
        """
        Return the rows that failed.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: report = SignedPermutations(2).verify(ell_prime=lambda pi: pi.cyc())
            sage: sorted({row.result for row in report.failures()})
            ['Corollary 4.3', 'Corollary 5.4', 'Lemma 3.3', 'Section 2.2']
        """
        return [row for row in self._rows if row.status == "FAILED"]

    def _headline(self) -> str:
        skipped = sum(row.status == "skipped" for row in self._rows)
        ran, failed = len(self._rows) - skipped, len(self.failures())
        outcome = f"{failed} of {ran} checks FAILED" if failed else f"all {ran} checks hold"
        note = f"; {skipped} skipped, as the whole group is too large" if skipped else ""
        return f"{self._subject}: {outcome}{note}"

    def _grid(self) -> list[tuple[str | int, ...]]:
        return [("Result", "Compared", "Elements", "Status"), *(row[:4] for row in self._rows)]

    def _repr_(self) -> str:
        header, rule, *lines = text_grid(self._grid())
        for index, row in enumerate(self._rows):
            if row.counterexample:
                lines[index] += f"\n    counterexample {row.counterexample}"
        return "\n".join([self._headline(), header, rule, *lines])

    def _latex_(self) -> str:
        rows: list[Sequence[object] | Note] = [self._grid()[0]]
        for row in self._rows:
            rows.append((row.result, prose(row.compared), row.elements, row.status))
            if row.counterexample:
                rows.append(Note(f"Counterexample {row.counterexample}"))
        return latex_table(rows, caption=self._headline())

    def _html_(self) -> str:
        grid = self._grid()
        if not self:
            column = ["Counterexample", *(row.counterexample or "" for row in self._rows)]
            grid = [(*cells, text) for cells, text in zip(grid, column, strict=True)]
        return html_grid(grid, caption=self._headline())
