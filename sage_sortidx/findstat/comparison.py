"""Line a statistic up with FindStat's values."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from .._storage import reduction, stored
from ..display.latex_tables import Note, latex_table
from ..display.markup import html_grid, text_grid
from ..display.symbols import as_math, name_cell, value_cell
from ..display.typeset import ShownAsHtml
from ..protocols import GroupElement
from ..sage_classes import true_signature
from ..statistics import Kind, label, read_name, tiers
from ..statistics.constructors.statistic_functions import as_function
from ..statistics.named_maps import FIRST_MAPS, maps_of
from .domains import object_text, values_of
from .sources import PASTED, SHIPPED, values_from

SHOWN_MISMATCHES = 20
SHOWN_NAMES = 3


@stored
class Mismatch(NamedTuple):
    """
    An ``element`` on which ``ours`` and ``findstat`` differ.

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: compare('St001428', lambda pi: pi.length()).mismatches[0]
        Mismatch(element=[1, -2], ours=1, findstat=3)
    """

    element: GroupElement
    ours: Any
    findstat: Integer

    def _latex_(self) -> str:
        element, ours, theirs = (as_math(value_cell(part)) for part in self)
        return rf"{element} \mapsto {ours} \ne {theirs}"


def _agreeing(pairs: Sequence[tuple[GroupElement, int]]) -> list[str]:
    """Return the names that give all these values or, failing that, those that do after a map."""
    family = pairs[0][0]._family
    searches, maps = [], [name for name in maps_of(family) if name in FIRST_MAPS]
    for tier in tiers(family):
        numbers = [s.name for s in tier if s.kind is Kind.NUMBER]
        searches += [numbers, [f"{s} after {name}" for name in maps for s in numbers]]
    for names in searches:
        found = [
            s.name
            for s in map(read_name, names)
            if all(s.evaluate(x._family, x._window) == value for x, value in pairs)
        ]
        if found:
            return found[:SHOWN_NAMES]
    return []


@stored
class Comparison(ShownAsHtml):
    """
    The outcome of :func:`compare`, true when all values agree.

    ``count`` is the number of objects, and ``mismatches`` a tuple of :class:`Mismatch`. If there
    are any, ``agreeing`` names the statistics that have FindStat's values instead.

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: report = compare('St000224')
        sage: bool(report), report.count, report.mismatches
        (True, 75, ())
    """

    def __init__(
        self,
        name: str,
        source: str,
        count: int,
        mismatches: Iterable[Mismatch],
        agreeing: Iterable[str] | None = None,
    ) -> None:
        self._name, self._source = name, source
        self.count, self.mismatches = Integer(count), tuple(mismatches)
        if agreeing is None and self.mismatches and source in SHIPPED:  # saved in format 1
            agreeing = _agreeing(values_from(source, online=False).pairs)
        self.agreeing = tuple(agreeing or ())

    def _arguments(self) -> tuple[Any, ...]:
        return self._name, self._source, int(self.count), self.mismatches, self.agreeing

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Comparison, *self._arguments(), version=2)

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
        text = f"{self._name} differs from {self._source} on {wrong} of {self.count} objects"
        verb = "agree" if len(self.agreeing) > 1 else "agrees"
        return f"{text}; {', '.join(self.agreeing)} {verb} on all" if self.agreeing else text

    def _grid(self) -> list[tuple[Any, ...]]:
        shown = self.mismatches[:SHOWN_MISMATCHES]
        rows = [(object_text(element), ours, theirs) for element, ours, theirs in shown]
        if hidden := len(self.mismatches) - len(shown):
            rows.append((f"... {hidden} more in .mismatches", "", ""))
        return [("Object", self._name, self._source), *rows]

    def _repr_(self) -> str:
        return "\n".join([self._headline(), *([] if self else text_grid(self._grid()))])

    def _latex_(self) -> str:
        if self:
            return latex_table([[self._headline()]], has_header=False)
        rows: list[Sequence[object] | Note] = [("Object", name_cell(self._name), self._source)]
        rows += [list(map(value_cell, mismatch)) for mismatch in self.mismatches[:SHOWN_MISMATCHES]]
        if hidden := len(self.mismatches[SHOWN_MISMATCHES:]):
            rows.append(Note(f"and {hidden} more"))
        return latex_table(rows, caption=self._headline())

    def _html_(self) -> str:
        if self:
            return html_grid([[self._headline()]], has_header=False)
        return html_grid(self._grid(), caption=self._headline())


@true_signature
def compare(source: Any, statistic: Any = None, *, online: bool = False) -> Comparison:
    """
    Return a comparison of a statistic with FindStat's values, object by object.

    INPUT:

    - ``source`` -- an identifier such as ``'St001821'`` or ``1821``; the ``object => value`` lines
      of a statistic's page, as text; or the path of a file of them, or of a text download
    - ``statistic`` -- a name, or a function written for ``SignedPermutations(n)``,
      ``PlainPermutations(n)`` or ``ColoredPermutations(1, n)``; it may be omitted where values ship
    - ``online`` -- whether to fetch the values; FindStat gets 15 seconds to answer

    EXAMPLES::

        sage: from sage_sortidx.findstat import compare
        sage: compare('St000991')
        rmin agrees with St000991 on all 45 objects
        sage: compare("[1] => 0  [-1] => 1  [2,-1] => 2", 'sor')
        sor agrees with the pasted values on all 3 objects
        sage: compare(224, 'ell')
        ell differs from St000224 on 39 of 75 objects; sor agrees on all
        Object                      ell  St000224
        --------------------------  ---  --------
        [3,1,2]                     2    3
        ...
        sage: bool(compare('St001821', online=True))  # optional -- internet
        True
    """
    function = None if statistic is None else as_function(statistic)
    identifier, pairs = values_from(source, online)
    origin = identifier or (PASTED if "=>" in str(source) else str(source))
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
    agreeing = _agreeing(pairs) if mismatches else ()
    return Comparison(label(function), origin, len(set(elements)), mismatches, agreeing)
