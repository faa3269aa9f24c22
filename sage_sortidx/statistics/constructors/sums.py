"""A user's own statistic, as the sum of a term."""

from collections.abc import Callable
from functools import partial
from inspect import Parameter, signature
from typing import Any

from sage.misc.cachefunc import CachedFunction

from ..._storage import stored
from ...sage_classes import true_signature
from ...windows.family import brief
from .. import Rule, Statistic
from ..on_code import checked_code, on_code
from ..own.own_statistic import OwnStatistic
from ..own.own_terms import OwnCycleSum, OwnSum
from .callable_statistic import CallableStatistic

TermFunction = Callable[..., Any]


@stored
class SumStatistic(OwnStatistic, CallableStatistic):
    """
    What :func:`sum_over_letters` and its kin return. It goes wherever a name goes.

    Call it on an element of any size. It adds to other numbers, and takes integer factors.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: ascents = sum_over_neighbors(lambda x, y: x < y, name='asc')
        sage: ascents(Permutation([1, 3, 4, 2])), ascents + statistic('des')
        (2, asc + des)
    """

    _format = 3

    def __init__(
        self, function: TermFunction, width: int, is_pair: bool, name: str, code: str | None = None
    ) -> None:
        super().__init__(function, width, is_pair, name, code=code)
        self.__name__ = name

    def _as_statistic(self) -> Statistic:
        width, is_pair, name = self._options
        rule = None if is_pair else Rule.OWN if width == 1 else Rule.HISTORY
        total = OwnSum(self._function, width, is_pair, name, self._code is not None)
        return on_code(total, self._code, rule)


@stored
class CycleSumStatistic(SumStatistic):
    """
    What :func:`sum_over_cycles` returns. It behaves as the other sums do.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: even = sum_over_cycles(lambda c: c.length % 2 == 0, name='even')
        sage: even(Permutation([2, 1, 3])), 2*even
        (1, 2*even)
    """

    _format = 5

    def _as_statistic(self) -> Statistic:
        return OwnCycleSum(self._function, self.__name__)


#: Given only a name, these functions return a decorator.
SumOrDecorator = SumStatistic | Callable[[TermFunction], "SumOrDecorator"]


def _sum(
    make: Callable[[TermFunction, int, str], SumStatistic],
    widths: range,
    wanted: str,
    f: TermFunction | None,
    name: str | None,
) -> SumOrDecorator:
    """Check a term, which takes some number of arguments, and make its sum from that number."""
    if name is not None and not isinstance(name, str):
        raise TypeError(f"name must be a string, not {brief(name)}")
    if f is None:
        return partial(_sum, make, widths, wanted, name=name)
    if not callable(f):
        raise TypeError(f"a term must be a function of letters, not {brief(f)}")
    name = name or getattr(f, "__name__", "<lambda>")
    positional = Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD
    try:
        parameters = signature(f.f if isinstance(f, CachedFunction) else f)
    except ValueError:
        raise TypeError(f"cannot tell how many letters {name} takes; wrap it in a lambda") from None
    listed = parameters.parameters.values()
    needed = sum(p.kind in positional and p.default is p.empty for p in listed)
    is_open = any(p.kind is p.VAR_POSITIONAL for p in listed)
    width = widths[0] if len(widths) == 1 else 0 if is_open else needed
    try:
        parameters.bind(*range(width))
    except TypeError:
        width = 0
    if width not in widths:
        raise TypeError(f"the term {name} must take {wanted}, but takes {parameters}")
    return make(f, width, name)


def _of_letters(is_pair: bool, code: Any) -> Callable[[TermFunction, int, str], SumStatistic]:
    code = checked_code(code)
    return lambda f, width, name: SumStatistic(f, width, is_pair, name, code)


@true_signature
def sum_over_letters(
    f: TermFunction | None = None, *, name: str | None = None, code: str | None = None
) -> SumOrDecorator:
    r"""
    Return the statistic that sums ``f(x)`` over the letters of the window.

    A letter has the Sage integers ``place``, ``value``, ``color``, ``n``, ``r``, and ``signed``:
    its value, negated if it is colored. Letters compare with each other in the length order.
    An entry of a code also has a ``weight``, which is its share of `\ell` or of sor.

    INPUT:

    - ``f`` -- any function that returns an integer or a truth value. Each request tabulates it
      anew, so it must have a value on letters outside the set too
    - ``name`` -- (default: that of ``f``) what to call the statistic
    - ``code`` -- (optional) ``'a'``, ``'b'``, ``'c'`` or ``'d'``: read that code in place of the
      window. Entry `j` is a letter with the place `j`, the value `c_j` and the color `e_j`. Values
      may repeat, so write ``x.value == y.value``, and not ``x == y``

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: @sum_over_letters
        ....: def displacement(x):
        ....:     return abs(x.value - x.place)
        sage: displacement(Permutation([3, 1, 2]))
        4
        sage: ColoredPermutations(1, 7).distribution(displacement).mean()
        16

    The sorting index of a plain permutation, from its B-code::

        sage: moves = sum_over_letters(lambda x: x.place - x.value, code='b')
        sage: PlainPermutations(5).identify(moves)[0]
        sor


    TESTS::

        sage: colors = sum_over_letters(lambda x: x.color)
        sage: all(colors(pi) == pi.col() for pi in ColoredPermutations(3, 3))
        True
    """
    return _sum(_of_letters(False, code), range(1, 2), "one letter", f, name)


@true_signature
def sum_over_neighbors(
    f: TermFunction | None = None, *, name: str | None = None, code: str | None = None
) -> SumOrDecorator:
    """
    Return the statistic that sums ``f`` over each run of adjacent letters.

    A run has as many letters as ``f`` has parameters with no default: two, three or four. See
    :func:`sum_over_letters` for the letters and the arguments.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: @sum_over_neighbors(name='dd')
        ....: def double_descents(x, y, z):
        ....:     return x > y > z
        sage: ColoredPermutations(1, 4).distribution(double_descents)
        {(0,): 17, (1,): 6, (2,): 1}

    TESTS::

        sage: major = sum_over_neighbors(lambda x, y: x.place * (x > y))
        sage: all(major(pi) == pi.maj() for pi in SignedPermutations(3))
        True
    """
    return _sum(_of_letters(False, code), range(2, 5), "two, three or four letters", f, name)


@true_signature
def sum_over_pairs(
    f: TermFunction | None = None, *, name: str | None = None, code: str | None = None
) -> SumOrDecorator:
    """
    Return the statistic that sums ``f(x, y)`` over all pairs with ``x`` to the left of ``y``.

    See :func:`sum_over_letters` for the letters and the arguments.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: far = sum_over_pairs(lambda x, y: x.value > y.value + 1)
        sage: far(Permutation([4, 1, 3, 2]))
        2

    TESTS::

        sage: inversions = sum_over_pairs(lambda x, y: x > y)
        sage: all(inversions(pi) == pi.inv() for pi in ColoredPermutations(3, 3))
        True
    """
    return _sum(_of_letters(True, code), range(2, 3), "two letters", f, name)


@true_signature
def sum_over_cycles(f: TermFunction | None = None, name: str | None = None) -> SumOrDecorator:
    """
    Return the statistic that sums ``f(c)`` over the cycles of the base values.

    A cycle has the Sage integers ``length``, ``n``, ``r``, and ``color``: the sum of its letters'
    colors, mod `r`. See :func:`sum_over_letters` for the arguments.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: long = sum_over_cycles(lambda c: 2*c.length > c.n)
        sage: PlainPermutations(100).distribution(long).mean() == sum(1/k for k in [51..100])
        True

    TESTS::

        sage: negative = sum_over_cycles(lambda c: c.color)
        sage: all(negative(pi) == pi.cyc(1) for pi in SignedPermutations(3))
        True
    """
    return _sum(
        lambda f, _, name: CycleSumStatistic(f, 1, False, name), range(1, 2), "one cycle", f, name
    )
