"""Line a statistic up with FindStat's values."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from .._storage import reduction, stored
from ..display.markup import html_grid, text_grid
from ..display.typeset import ShownAsHtml
from ..elements.statistic_functions import as_function
from ..statistics import label
from .calling import values_of
from .domains import object_text
from .sources import SHIPPED, values_from

SHOWN_MISMATCHES = 20


@stored
class Mismatch(NamedTuple):
    """
    An ``element`` on which ``ours`` and ``findstat`` differ.

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: compare('St001428', lambda pi: pi.length()).mismatches[0]
        Mismatch(element=[1, -2], ours=1, findstat=3)
    """

    element: Any
    ours: Any
    findstat: Integer


@stored
class Comparison(ShownAsHtml):
    """
    The outcome of :func:`compare`, true when all values agree.

    ``count`` is the number of objects, and ``mismatches`` a tuple of :class:`Mismatch`.

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: report = compare('St000224')
        sage: bool(report), report.count, report.mismatches
        (True, 75, ())
    """

    def __init__(self, name: str, source: str, count: int, mismatches: Iterable[Mismatch]) -> None:
        self._name, self._source = name, source
        self.count, self.mismatches = Integer(count), tuple(mismatches)

    def _arguments(self) -> tuple[Any, ...]:
        return self._name, self._source, int(self.count), self.mismatches

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Comparison, *self._arguments())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Comparison):
            return self._arguments() == other._arguments()
        return bool(self) == other

    def __bool__(self) -> bool:
        return not self.mismatches

    def _headline(self) -> str:
        if self:
            return f"{self._name} agrees with {self._source} on all {self.count} objects"
        wrong = len(self.mismatches)
        return f"{self._name} differs from {self._source} on {wrong} of {self.count} objects"

    def _grid(self) -> list[tuple[Any, ...]]:
        shown = self.mismatches[:SHOWN_MISMATCHES]
        rows = [(object_text(element), ours, theirs) for element, ours, theirs in shown]
        if hidden := len(self.mismatches) - len(shown):
            rows.append((f"... {hidden} more in .mismatches", "", ""))
        return [("Object", self._name, self._source), *rows]

    def _repr_(self) -> str:
        return "\n".join([self._headline(), *([] if self else text_grid(self._grid()))])

    def _html_(self) -> str:
        if self:
            return html_grid([[self._headline()]], has_header=False)
        return html_grid(self._grid(), caption=self._headline())


def compare(source: Any, statistic: Any = None, *, online: bool = False) -> Comparison:
    """
    Return a comparison of a statistic with FindStat's values, object by object.

    INPUT:

    - ``source`` -- an identifier such as ``'St001821'``, or the path of a text download from
      FindStat or of a file of ``object => value`` lines
    - ``statistic`` -- a name, or a function written for ``SignedPermutations(n)``, for Sage's
      ``Permutation`` or for ``ColoredPermutations(1, n)``; it may be omitted where values ship
    - ``online`` -- whether to fetch the values; FindStat gets 15 seconds to answer

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: compare('St000991')
        rmin agrees with St000991 on all 45 objects
        sage: compare('St000224', 'ell')
        ell differs from St000224 on 39 of 75 objects
        Object                      ell  St000224
        --------------------------  ---  --------
        [3,1,2]                     2    3
        ...
        sage: bool(compare('St001821', online=True))  # optional -- internet
        True
    """
    function = None if statistic is None else as_function(statistic)
    identifier, pairs = values_from(source, online)
    origin = identifier or str(source)
    if not pairs:
        raise ValueError(f"{origin} has no values to compare")
    if function is None:
        if identifier not in SHIPPED:
            raise ValueError(
                f"say which statistic to compare with {origin}: compare(source, 'sor')"
            )
        function = as_function(SHIPPED[identifier])
    # A repeated line is one object, unless it gives another value.
    elements, values = zip(*dict.fromkeys(pairs), strict=True)
    rows = list(map(Mismatch, elements, values_of(function, elements), map(Integer, values)))
    mismatches = [row for row in rows if row.ours != row.findstat]
    return Comparison(label(function), origin, len({row.element for row in rows}), mismatches)
