"""
Descents, and the statistics that sum a term over pairs of neighbouring letters.

A pair is given by whether its base values rise, and by its two colors. The terms use only
operators that NumPy has too, so that elements, kernels and the transfer all share them.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from .family import Family, Letter, Word


def falls_in_length_order(rises: Any, left: Any, right: Any) -> Any:
    """Colored letters come first, by falling value; then 1 < ... < n."""
    return (rises & (right != 0)) | ((rises ^ True) & (left == 0))


def falls_in_color_order(rises: Any, left: Any, right: Any) -> Any:
    """Letters are sorted by falling color, then by rising value."""
    return (left < right) | ((rises ^ True) & (left == right))


def leading_color(family: Family, rises: Any, first: Any, second: Any) -> Any:
    """Return the first letter's color or, where p > 1, that of the larger of the first two."""
    return first if family.p == 1 else first + rises * (second - first)


def zero_is_descent(family: Family, leading: Any, total_color: Any) -> Any:
    """Return whether one of ℓ's generators that is no plain swap shortens the element."""
    return leading != 0 if family.p == 1 else (leading != 0) | (total_color % family.r != 0)


def _pairs(window: Word) -> Iterator[tuple[int, bool, int, int]]:
    values, colors = window
    for i in range(1, len(values)):
        yield i, values[i - 1] < values[i], colors[i - 1], colors[i]


def _descends_at_zero(family: Family, window: Word) -> bool:
    values, colors = window
    if not values:
        return False
    k = min(1, len(values) - 1)
    leading = leading_color(family, values[0] < values[k], colors[0], colors[k])
    return bool(zero_is_descent(family, leading, sum(colors)))


def descent_set(family: Family, window: Word) -> list[Letter]:
    """Return the descents, as letters of color 0."""
    later = [(0, i) for i, *pair in _pairs(window) if falls_in_length_order(*pair)]
    return [(0, 0)] * _descends_at_zero(family, window) + later


@dataclass(frozen=True)
class DescentSum:
    """The number of descents in some order or, if ``is_major``, their sum; perhaps flagged."""

    falls: Callable[[Any, Any, Any], Any]
    is_major: bool = False
    is_flag: bool = False

    @property
    def counts_zero(self) -> bool:
        return not (self.is_major or self.is_flag)

    def first_term(self, color: Any) -> Any:
        return color if self.is_flag else 0

    def term(self, r: Any, i: Any, rises: Any, left: Any, right: Any) -> Any:
        """Return what the letters at places i and i + 1 add."""
        amount = self.falls(rises, left, right)
        if self.is_major:
            return amount * (r * i) + right if self.is_flag else amount * i
        return amount * r if self.is_flag else amount

    def __call__(self, family: Family, window: Word) -> int:
        total = sum(self.term(family.r, *pair) for pair in _pairs(window))
        total += sum(map(self.first_term, window.colors[:1]))
        return int(total + (self.counts_zero and _descends_at_zero(family, window)))


des = DescentSum(falls_in_length_order)
maj = DescentSum(falls_in_length_order, is_major=True)
fdes = DescentSum(falls_in_color_order, is_flag=True)
fmaj = DescentSum(falls_in_color_order, is_major=True, is_flag=True)
fdes_length = DescentSum(falls_in_length_order, is_flag=True)
fmaj_length = DescentSum(falls_in_length_order, is_major=True, is_flag=True)
