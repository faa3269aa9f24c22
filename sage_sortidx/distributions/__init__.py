"""Internal: the engines that count a set's elements by their statistics."""

from typing import Any

#: Counts by tuples of plain values, in the form that ``Statistic.evaluate`` gives.
Counts = dict[tuple[Any, ...], Any]
