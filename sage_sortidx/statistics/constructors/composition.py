"""A statistic after a map, as ``after`` returns it."""

from collections.abc import Callable
from typing import Any

from ..._storage import reduction, stored
from ...sage_classes import family_and_window
from ...windows.family import brief
from .. import Statistic
from ..arithmetic import Arithmetic, LinearForm
from ..mapped import after_map
from ..named.grammar import label
from ..own.calling import Function
from .callable_statistic import CallableStatistic
from .chain import MapChain


class _AfterFunction(Function):
    @property
    def name(self) -> str:  # type: ignore[override]
        return self.function.__name__


@stored
class Composition(CallableStatistic):
    """
    What ``after`` returns. It goes wherever a statistic goes.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: def square(pi): return pi*pi
        sage: s = statistic('fix').after(square); s
        fix after square
        sage: s(Permutation([2, 1, 4, 5, 3]))
        2
    """

    def __init__(self, statistic: Arithmetic, map: str | Callable[[Any], Any]) -> None:
        if isinstance(map, str):
            map = MapChain(name.strip() for name in reversed(map.split(" after ")))
        if not callable(map):
            raise TypeError(f"a map must be a name or a function, not {brief(map)}")
        self._statistic, self._map = statistic, map
        inner = statistic._as_statistic()
        outer = f"({inner.name})" if inner.is_combination else inner.name
        self.__name__ = f"{outer} after {map if isinstance(map, MapChain) else label(map)}"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Composition, self._statistic, self._map, version=5)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Composition):
            return False
        return (self._statistic, self._map) == (other._statistic, other._map)

    def __hash__(self) -> int:
        return hash(self.__name__)

    def _as_statistic(self) -> Statistic:
        """Named maps stay within NumPy and the engines. With a user's map, it is a function."""
        statistic = self._statistic._as_statistic()
        if isinstance(statistic, Function) or not isinstance(self._map, MapChain):
            return _AfterFunction(self)
        for name in reversed(self._map.maps):
            statistic = after_map(statistic, name)
        return statistic

    def _linear_form(self) -> LinearForm:
        if isinstance(statistic := self._as_statistic(), Function):
            raise TypeError(f"{self} calls your map, so add first, as in (s + t).after(f)")
        if statistic.kind.is_set:
            raise TypeError(f"{self} is a set, and only numbers add")
        return super()._linear_form()

    def __call__(self, element: Any) -> Any:
        family, image = family_and_window(element)[0], self._map(element)
        try:
            member = element.parent()(image)
            # Sage's parent of all permutations takes any size.
            if family_and_window(member)[0] != family:
                raise ValueError("its size differs")
        except (TypeError, ValueError) as error:
            raise ValueError(
                f"the map of {self} takes {element} to {brief(image)}, "
                f"which is not in the group: {error}"
            ) from None
        return self._statistic(member)  # type: ignore[call-arg]
