"""
Find out what a term reads of its letters.

ALGORITHM:

Call the term once, on fields that are no numbers but remember where they came from. Each operation
passes that on, so the result knows all that it depends on. Two bare values that are compared
count only as an *order*, and a value that is compared with its own place as a *diagonal*. What is
constant on the group goes in as a plain number, and ``0 * x`` or ``False & x`` then forgets x.

EXAMPLES:

In the length order, two letters compare by their values and their colors. With one color, only the
order of the values is left::

    sage: from sage_sortidx.statistics.terms import pairs
    sage: from sage_sortidx.words.family import Family
    sage: inversion = pairs(lambda x, y: x > y)
    sage: inversion.reads
    Reads(colors={0, 1}, orders={(0, 1)})
    sage: inversion.on(Family(1, 1, 5)).reads
    Reads(orders={(0, 1)})
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True, repr=False)
class Reads:
    """What matters to a term. Each field holds the indices of letters, the leftmost being 0."""

    places: frozenset[int] = frozenset()
    colors: frozenset[int] = frozenset()
    #: Their values matter as numbers.
    values: frozenset[int] = frozenset()
    #: It matters whether the value is below, at or above the place.
    diagonals: frozenset[int] = frozenset()
    #: Pairs of letters: it matters which has the greater value.
    orders: frozenset[tuple[int, int]] = frozenset()
    #: They are asked for the total color of the window.
    totals: frozenset[int] = frozenset()

    def __or__(self, other: "Reads") -> "Reads":
        return Reads(*map(operator.or_, vars(self).values(), vars(other).values()))

    @property
    def only_compares(self) -> bool:
        """Whether the values matter only by their order among themselves."""
        return not (self.values or self.diagonals)

    @staticmethod
    def everything(width: int) -> "Reads":
        indices = frozenset(range(width))
        return Reads(indices, indices, indices)

    def after(self, name: str, width: int) -> "Reads":
        """Return what the term reads after a map."""
        if name == "inverse" or not self.only_compares:
            return Reads.everything(width)
        if name != "reverse":
            return self
        places, colors = (
            frozenset(width - 1 - i for i in some) for some in (self.places, self.colors)
        )
        orders = frozenset((width - 1 - j, width - 1 - i) for i, j in self.orders)
        return Reads(places, colors, orders=orders)

    def __repr__(self) -> str:
        found = ((field.name, getattr(self, field.name)) for field in fields(self))
        return f"Reads({', '.join(f'{name}={set(some)}' for name, some in found if some)})"


class Traced:
    """A number that is known only by what it reads. A bare ``field`` is a name and an index."""

    def __init__(self, reads: Reads, field: tuple[str, int] | None = None) -> None:
        self.reads, self.field = reads, field

    @staticmethod
    def of_field(name: str, index: int) -> "Traced":
        return Traced(Reads(**{name: frozenset([index])}), (name, index))  # type: ignore[arg-type]

    def _mixed(self, other: Any = None) -> "Traced":
        return Traced(self.reads | other.reads if isinstance(other, Traced) else self.reads)

    def _compared(self, compare: Callable[[Any, Any], bool], other: Any) -> Any:
        if not (self.field and isinstance(other, Traced) and other.field):
            return self._mixed(other)
        (name, i), (other_name, j) = self.field, other.field
        if name == other_name == "places":
            return compare(i, j)
        if name == other_name == "values":
            return Traced(Reads(orders=frozenset([(min(i, j), max(i, j))])))
        if {name, other_name} == {"places", "values"} and i == j:
            return Traced(Reads(diagonals=frozenset([i])))
        return self._mixed(other)

    def __mul__(self, other: Any) -> Any:
        return other if _is_zero(other) else self._mixed(other)

    def __add__(self, other: Any) -> Any:
        return self if _is_zero(other) else self._mixed(other)

    def __or__(self, other: Any) -> Any:
        return other if other is True else self._mixed(other)

    __rmul__ = __and__ = __rand__ = __mul__
    __radd__ = __sub__ = __add__
    __ror__ = __or__
    __rsub__ = __mod__ = __floordiv__ = __rpow__ = __neg__ = __abs__ = _mixed

    def __lt__(self, other: Any) -> Any:
        return self._compared(operator.lt, other)

    def __le__(self, other: Any) -> Any:
        return self._compared(operator.le, other)

    def __gt__(self, other: Any) -> Any:
        return self._compared(operator.gt, other)

    def __ge__(self, other: Any) -> Any:
        return self._compared(operator.ge, other)

    def __eq__(self, other: Any) -> Any:
        return self._compared(operator.eq, other)

    def __ne__(self, other: Any) -> Any:
        return self._compared(operator.ne, other)

    def __bool__(self) -> bool:
        raise TypeError("a term must combine truth values with & and |, as NumPy does")


def _is_zero(number: Any) -> bool:
    return not isinstance(number, Traced) and number == 0
