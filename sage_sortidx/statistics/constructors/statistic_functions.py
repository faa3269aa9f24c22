"""Named statistics as plain functions, and back."""

import re
from collections.abc import Callable
from types import MethodType
from typing import Any

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial

from ...windows.family import brief
from .. import Statistic, read_name
from ..arithmetic import LinearForm, named_form
from ..own.calling import Function
from .callable_statistic import CallableStatistic

_FUNCTIONS: dict[str, "NamedStatistic"] = {}


class NamedStatistic(CallableStatistic):
    """
    What :func:`statistic` returns: a function of an element. Numbers add and take integer factors.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: combination = statistic('maj') - 2*statistic('des') + 1; combination
        maj - 2*des + 1
        sage: combination(Permutation([3, 2, 1]))
        0
    """

    def __init__(self, statistic: Statistic) -> None:
        self._statistic, self.__name__ = statistic, statistic.name
        # Where pickle looks for it; see find_pickled.
        self.__module__, self.__qualname__ = "sage_sortidx", f"statistic({statistic.name!r})"

    def __reduce__(self) -> str:
        return self.__qualname__

    def __repr__(self) -> str:
        return self.__qualname__

    def __get__(self, element: Any, cls: type | None = None) -> Any:
        """Like any function, it can be made a method."""
        return self if element is None else MethodType(self, element)

    def _as_statistic(self) -> Statistic:
        return self._statistic

    def _linear_form(self) -> LinearForm:
        return named_form(self.__name__)


def statistic(name: str) -> NamedStatistic:
    r"""
    Return the statistic ``name`` as a function, which also takes Sage's own permutations.

    A name is that of an element method, such as ``'sor'`` or ``'maj'``. For the paper's sets and
    their sizes, ``^`` and an argument of :meth:`~sage_sortidx.ColoredPermutation.Cyc` may follow.
    Maps may follow too, as in ``'maj after inverse'``; the last one acts first. A name may also be
    a combination of such names, such as ``'2*maj - des + 1'``.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: statistic('sor')(Permutation([3, 1, 5, 2, 4]))
        6
        sage: statistic('Cyc^1')(SignedPermutation([-1, 3, -2]))
        {1, 2}
        sage: statistic('soar')
        Traceback (most recent call last):
        ...
        ValueError: unknown statistic 'soar'; the nearest names are 'sor'

    Sage's bijectionist, in the releases that have it, takes these functions and our sets. Here
    it finds that only `\ell` stands to Rmil and Lmal as sor stands to Cyc and Lmal::

        sage: from sage.combinat.bijectionist import Bijectionist  # optional - sage.numerical.mip
        sage: X = SignedPermutations(3).restricted([2, 2, 3])
        sage: ell, sor, Rmil, Cyc, Lmal = map(statistic, ['ell', 'sor', 'Rmil', 'Cyc', 'Lmal'])
        sage: search = Bijectionist(X, X, sor)                     # optional - sage.numerical.mip
        sage: search.set_statistics((Rmil, Cyc), (Lmal, Lmal))     # optional - sage.numerical.mip
        sage: list(search.solutions_iterator()) == [               # optional - sage.numerical.mip
        ....:     {pi: ell(pi) for pi in X}]
        True
    """
    if not isinstance(name, str):
        raise TypeError(f"the name of a statistic must be a string, not {brief(name)}")
    resolved = read_name(name)
    # One atomic step, so that racing threads all get the function that pickle will find.
    return _FUNCTIONS.setdefault(resolved.name, NamedStatistic(resolved))


def find_pickled(qualified_name: str) -> NamedStatistic:
    """Serve as the package's ``__getattr__``, since pickle finds a function by its name."""
    if match := re.fullmatch(r"statistic\('(.+)'\)", qualified_name):
        return statistic(match[1])
    raise AttributeError(f"module 'sage_sortidx' has no attribute {qualified_name!r}")


def resolve(given: Any) -> Statistic:
    """Return the statistic for a name, for one of our objects, or for a user's function."""
    if isinstance(given, str):
        return read_name(given)
    if hasattr(type(given), "_as_statistic"):
        return given._as_statistic()
    if not callable(given) or isinstance(given, Polynomial | MPolynomial):
        raise TypeError(f"a statistic must be a name or a function, not {brief(given)}")
    return Function(given)


def as_function(given: Any) -> Callable[[Any], Any]:
    """Return a function of an element, given a function or a name."""
    resolve(given)
    return statistic(given) if isinstance(given, str) else given
