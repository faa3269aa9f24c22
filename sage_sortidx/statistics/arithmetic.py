"""Sums and integer multiples of numerical statistics, and a statistic after a map."""

from collections.abc import Callable, Iterable
from typing import Any

from ..windows.family import brief, integer
from .combinations import Combination
from .named.grammar import read_name
from .named.table import Kind
from .statistic import Statistic

#: Coefficients, each with a name or a user's statistic; and a constant.
LinearForm = tuple[list[tuple[int, "str | Arithmetic"]], int]


def named_form(name: str) -> LinearForm:
    if (statistic := read_name(name)).kind is not Kind.NUMBER:
        what = "a set" if statistic.kind.is_set else "no number"
        raise TypeError(f"{statistic.name} is {what}, and only numbers add")
    if isinstance(statistic, Combination):
        return [(k, part.name) for k, part in statistic.parts], statistic.constant
    return [(1, statistic.name)], 0


def _form(operand: Any) -> LinearForm:
    if isinstance(operand, str):
        return named_form(operand)
    if hasattr(type(operand), "_linear_form"):
        return operand._linear_form()
    if callable(operand) and not hasattr(operand, "parent"):
        raise TypeError(
            f"{brief(operand)} is a plain function, which cannot be added to a statistic"
        )
    return [], integer(operand, "a constant that is added to a statistic")


def _combined(operands: Iterable[tuple[int, Any]]) -> "Arithmetic":
    from .constructors.formula import Formula

    coefficients: dict[str | Arithmetic, int] = {}
    constant = 0
    for factor, operand in operands:
        terms, offset = _form(operand)
        constant += factor * offset
        for k, part in terms:
            coefficients[part] = coefficients.get(part, 0) + factor * k
    return Formula([(k, part) for part, k in coefficients.items() if k], constant)


class Arithmetic:
    """A statistic that a user holds. The result of each operation is a ``Formula``."""

    _as_statistic: Callable[[], Statistic]
    __call__: Callable[[Any], Any]

    def _linear_form(self) -> LinearForm:
        return [(1, self)], 0

    def after(self, f: str | Callable[[Any], Any]) -> "Arithmetic":
        """
        Return the statistic that takes this one on the image under a map.

        INPUT:

        - ``f`` -- the name of a map, what ``find_bijection`` returns, or a function. Each image
          under a function is checked to lie in the group

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: S = PlainPermutations(5)
            sage: S.identify(statistic('inv').after('foata_bijection'))[0]
            maj
            sage: S.distribution(statistic('des').after(lambda p: list(p)[1:]))
            Traceback (most recent call last):
            ...
            ValueError: the map of des after <lambda> takes [1, 2, 3, 4, 5] to [2, 3, 4, 5], which
            is not in the group: ...
        """
        from .constructors.composition import Composition

        return Composition(self, f)

    def __add__(self, other: Any) -> "Arithmetic":
        return _combined([(1, self), (1, other)])

    def __radd__(self, other: Any) -> "Arithmetic":
        return _combined([(1, other), (1, self)])

    def __sub__(self, other: Any) -> "Arithmetic":
        return _combined([(1, self), (-1, other)])

    def __rsub__(self, other: Any) -> "Arithmetic":
        return _combined([(1, other), (-1, self)])

    def __neg__(self) -> "Arithmetic":
        return _combined([(-1, self)])

    def __mul__(self, factor: Any) -> "Arithmetic":
        return _combined([(integer(factor, "the factor of a statistic"), self)])

    __rmul__ = __mul__
