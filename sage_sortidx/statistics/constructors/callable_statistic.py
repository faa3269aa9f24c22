"""What the statistics that users hold have in common."""

from typing import Any

from ...display.symbols import statistic_latex
from ...results.sets import value_on
from ...sage_classes import family_and_window
from .. import Statistic
from ..arithmetic import Arithmetic


class CallableStatistic(Arithmetic):
    """A function of an element. A subclass gives the statistic that the engines take for it."""

    def _as_statistic(self) -> Statistic:
        raise NotImplementedError

    def __call__(self, element: Any) -> Any:
        return value_on(self._as_statistic(), *family_and_window(element))

    def __repr__(self) -> str:
        return self._as_statistic().name

    def _latex_(self) -> str:
        return statistic_latex(self._as_statistic())
