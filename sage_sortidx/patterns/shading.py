"""
The regions that an occurrence of a mesh pattern must leave empty.

A pattern of k letters has the gaps 0 to k between its places, and the same between its values. A
*box* is a gap of each kind. Whole columns and rows are kept as one number each, as a consecutive
pattern has nearly k^2 boxes.

EXAMPLES::

    sage: from sage_sortidx.patterns.shading import Shading
    sage: shading = Shading.of(1, boxes=[(0, 0), (0, 1), (1, 1)])
    sage: shading.columns, shading.rows, shading.boxes
    (frozenset({0}), frozenset({1}), frozenset())
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product

Box = tuple[int, int]


@dataclass(frozen=True)
class Shading:
    """The gaps of places and of values that are wholly shaded, and the boxes outside those."""

    k: int = field(default=0, compare=False)
    columns: frozenset[int] = frozenset()
    rows: frozenset[int] = frozenset()
    boxes: frozenset[Box] = frozenset()

    @staticmethod
    def of(
        k: int, columns: Iterable[int] = (), rows: Iterable[int] = (), boxes: Iterable[Box] = ()
    ) -> "Shading":
        """Return the one form of these regions, however they are given."""
        columns, rows = frozenset(columns), frozenset(rows)
        loose = {(i, j) for i, j in boxes if i not in columns and j not in rows}
        in_column, in_row = Counter(i for i, _ in loose), Counter(j for _, j in loose)
        columns, rows = (
            columns.union(i for i in range(k + 1) if in_column[i] + len(rows) > k),
            rows.union(j for j in range(k + 1) if in_row[j] + len(columns) > k),
        )
        rest = frozenset((i, j) for i, j in loose if i not in columns and j not in rows)
        return Shading(k, columns, rows, rest)

    def __bool__(self) -> bool:
        return bool(self.columns or self.rows or self.boxes)

    @property
    def is_vincular(self) -> bool:
        """Whether it only asks that some letters be adjacent."""
        return len(self.columns) > self.k or not (self.rows or self.boxes)

    def every_box(self) -> list[Box]:
        gaps = range(self.k + 1)
        return sorted({*self.boxes, *product(self.columns, gaps), *product(gaps, self.rows)})

    def rectangles(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield each region as its first and last gap of places, and then those of values."""
        yield from ((i, i, 0, self.k) for i in self.columns)
        yield from ((0, self.k, j, j) for j in self.rows)
        yield from ((i, i, j, j) for i, j in self.boxes)

    def mapped(self, name: str) -> "Shading":
        """Return the regions after the inverse, the reverse, or the reverse-complement."""
        k, flips_values = self.k, name == "reverse_complement"
        if name == "inverse":
            return Shading.of(k, self.rows, self.columns, ((j, i) for i, j in self.boxes))
        return Shading.of(
            k,
            (k - i for i in self.columns),
            (k - j if flips_values else j for j in self.rows),
            ((k - i, k - j if flips_values else j) for i, j in self.boxes),
        )


UNSHADED = Shading()
