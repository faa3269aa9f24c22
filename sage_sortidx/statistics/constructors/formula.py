"""An integer combination of statistics, as ``express`` and arithmetic return it."""

from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer

from ..._storage import reduction, stored
from ...display.typeset import ShownAsMath
from .. import Statistic, read_name
from ..arithmetic import Arithmetic, LinearForm
from ..combinations import Combination
from .callable_statistic import CallableStatistic


@stored
class Formula(ShownAsMath, CallableStatistic):
    """
    An integer ``constant``, plus ``terms`` that are pairs of an integer and a statistic's name.

    A statistic of your own stands there itself, in place of a name. A combination is a statistic:
    call it on an element, or pass it wherever a name goes.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: combination = SignedPermutations(3).express(lambda pi: 5 - 2 * pi.des()); combination
        -2*des + 5
        sage: combination.terms, combination.constant
        (((-2, 'des'),), 5)
        sage: combination(SignedPermutation([-1, -2, -3, -4]))
        -3
    """

    def __init__(self, terms: Iterable[tuple[int, str | Arithmetic]], constant: int) -> None:
        self.terms = tuple((Integer(k), name) for k, name in terms)
        self.constant = Integer(constant)

    def __reduce__(self) -> tuple[Any, ...]:
        terms, constant = self._linear_form()
        is_named = all(isinstance(part, str) for _, part in terms)
        return reduction(Formula, terms, constant, version=2 if is_named else 3)

    def _linear_form(self) -> LinearForm:
        return [(int(k), part) for k, part in self.terms], int(self.constant)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return False
        return (self.terms, self.constant) == (other.terms, other.constant)

    def __hash__(self) -> int:
        return hash((self.terms, self.constant))

    def _as_statistic(self) -> Statistic:
        terms, constant = self._linear_form()
        parts = [(k, read_name(s) if isinstance(s, str) else s._as_statistic()) for k, s in terms]
        return Combination(tuple(parts), constant)

    def _repr_(self) -> str:
        return self._as_statistic().name
