"""The comparison of two distributions, or of two sets."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._storage import reduction, stored
from ..display.symbols import as_math, value_cell
from ..protocols import GroupElement
from .distribution import sort_key


@stored
class Witness(NamedTuple):
    """
    A tuple of values, and how often each side takes it.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: value, left, right = SignedPermutations(2).equidistributed('sor', 'cyc').witness
        sage: value, left, right
        ((0,), 1, 0)
    """

    value: tuple[Any, ...]
    left: Integer
    right: Integer

    def _latex_(self) -> str:
        values = ", ".join(as_math(value_cell(value)) for value in self.value)
        return rf"{self.left} \ne {self.right} \text{{ at }} ({values})"


class TrueUnless(SageObject):
    """It acts as ``True``, unless it has a counterexample."""

    @property
    def _counterexample(self) -> Any:
        raise NotImplementedError

    def __bool__(self) -> bool:
        return self._counterexample is None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, type(self)):
            return bool(self._counterexample == other._counterexample)
        return bool(self) == other

    def __hash__(self) -> int:
        return hash(bool(self))


@stored
class Verdict(TrueUnless):
    """
    Whether two distributions agree. It acts as ``True`` or ``False``.

    The attribute ``witness`` is ``None`` if they agree, and else the least :class:`Witness`.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: verdict = SignedPermutations(3).equidistributed('ell', 'sor')
        sage: verdict, verdict.witness
        (True, None)
    """

    def __init__(self, witness: Witness | None) -> None:
        self.witness = witness

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Verdict, self.witness)

    @property
    def _counterexample(self) -> Witness | None:
        return self.witness

    def _latex_(self) -> str:
        if self.witness is None:
            return r"\mathrm{True}"
        return r"\mathrm{False}\colon " + self.witness._latex_()

    def _repr_(self) -> str:
        if self.witness is None:
            return "True"
        value, left, right = self.witness
        return f"False: the value {value} has count {left} on the left and {right} on the right"


@stored
class SetVerdict(TrueUnless):
    """
    Whether two sets have the same elements. It acts as ``True`` or ``False``.

    The attribute ``witness`` is ``None`` if they do, and else an element that only one holds.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: S = PlainPermutations(3)
        sage: S.has_same_elements(S.avoiding('231')).witness
        [2, 3, 1]
    """

    def __init__(self, witness: GroupElement | None, is_on_left: bool = True) -> None:
        self.witness, self._is_on_left = witness, is_on_left

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(SetVerdict, self.witness, self._is_on_left, version=6)

    @property
    def _counterexample(self) -> GroupElement | None:
        return self.witness

    @property
    def _side(self) -> str:
        return f"is only on the {'left' if self._is_on_left else 'right'}"

    def _repr_(self) -> str:
        return "True" if self else f"False: {self.witness} {self._side}"

    def _latex_(self) -> str:
        if self:
            return r"\mathrm{True}"
        return rf"\mathrm{{False}}\colon {latex(self.witness)} \text{{ {self._side}}}"


def first_difference(left: Mapping[Any, Any], right: Mapping[Any, Any]) -> Witness | None:
    if left == right:
        return None
    differing = (key for key in {*left, *right} if left.get(key) != right.get(key))
    value = min(differing, key=sort_key)
    return Witness(value, Integer(left.get(value, 0)), Integer(right.get(value, 0)))
