"""A chain of named maps, as ``find_bijection`` returns it."""

from collections.abc import Iterable
from typing import Any

from sage.combinat.permutation import Permutation

from ..._storage import reduction, stored
from ...display.symbols import after_latex
from ...sage_classes import family_and_window
from ..named_maps import LAST_MAPS, MAPS, check_map, checked_map


@stored
class MapChain:
    """
    Some named ``maps``, of which the first acts first. Call it on an element of any size.

    A search has checked it on one set, which proves nothing about a larger one.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: f = PlainPermutations(5).find_bijection('maj', 'sor'); f
        phi after foata_bijection
        sage: f.maps
        ('foata_bijection', 'phi')
        sage: f(Permutation([7, 1, 3, 2, 6, 5, 4]))
        [7, 5, 2, 4, 3, 1, 6]
    """

    def __init__(self, maps: Iterable[str]) -> None:
        self.maps = tuple(map(checked_map, maps))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(MapChain, self.maps, version=6 if set(self.maps) & set(LAST_MAPS) else 5)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MapChain) and self.maps == other.maps

    def __hash__(self) -> int:
        return hash(self.maps)

    def __call__(self, element: Any) -> Any:
        family, window = family_and_window(element)
        for name in self.maps:
            check_map(family, name)
            window = MAPS[name](family, window)
        if hasattr(parent := element.parent(), "_from_window"):
            return parent._from_window(window)
        if isinstance(element, Permutation):
            return parent(list(window.values))
        values, colors = map(list, window)
        if family.signed:
            return parent([-v if color else v for v, color in zip(values, colors, strict=True)])
        return parent([colors, values])

    def __repr__(self) -> str:
        return " after ".join(reversed(self.maps)) or "identity"

    def _latex_(self) -> str:
        return after_latex(None, self.maps) or r"\mathrm{id}"
