"""Named statistics as plain functions, and back."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from ..display.symbols import statistic_latex
from ..sage_classes import family_and_window
from ..statistics import Statistic, named
from ..values.sets import value_on
from ..words.family import brief

# Not an attribute of the function, which functools.wraps would copy to a different function.
_NAMED: dict[Any, Statistic] = {}
_FUNCTIONS: dict[str, Callable[[Any], Any]] = {}


def statistic(name: str) -> Callable[[Any], Any]:
    r"""
    Return the statistic ``name`` as a function, which also takes Sage's own permutations.

    A name is that of an element method, such as ``'sor'`` or ``'maj'``. For the paper's sets and
    their sizes, ``^`` and an argument of :meth:`~sage_sortidx.ColoredPermutation.Cyc` may follow.
    Maps may follow too, as in ``'maj after inverse'``; the last one acts first.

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
    return _function(named(name).name)


def _function(name: str) -> Callable[[Any], Any]:
    if name in _FUNCTIONS:
        return _FUNCTIONS[name]
    resolved = named(name)

    def function(element: Any) -> Any:
        return value_on(resolved, *family_and_window(element))

    function.__name__ = name
    # Where pickle looks for it; see find_pickled.
    function.__module__, function.__qualname__ = "sage_sortidx", f"statistic({name!r})"
    function.__doc__ = f"Return the statistic {resolved.name} of a permutation."
    function._latex_ = partial(statistic_latex, resolved)  # type: ignore[attr-defined]
    _NAMED[function] = resolved
    # One atomic step, so that racing threads all get the function that pickle will find.
    return _FUNCTIONS.setdefault(name, function)


def find_pickled(qualified_name: str) -> Callable[[Any], Any]:
    """Serve as the package's ``__getattr__``, since pickle finds a function by its name."""
    if match := re.fullmatch(r"statistic\('(.+)'\)", qualified_name):
        return statistic(match[1])
    raise AttributeError(f"module 'sage_sortidx' has no attribute {qualified_name!r}")


def resolve(given: Any) -> Any:
    """Return the named statistic that a user means, or else the user's own function."""
    if isinstance(given, str):
        return named(given)
    if hasattr(type(given), "_as_statistic"):  # what identify and express return
        return given._as_statistic()
    if not callable(given):
        raise TypeError(f"a statistic must be a name or a function, not {brief(given)}")
    try:
        return _NAMED.get(given, given)
    except TypeError:  # a callable that cannot be hashed
        return given


def as_function(given: Any) -> Callable[[Any], Any]:
    """Return a function of an element, given a function or a name."""
    resolve(given)
    return statistic(given) if isinstance(given, str) else given
