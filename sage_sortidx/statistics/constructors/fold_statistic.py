"""A user's own statistic, as a one-pass algorithm."""

from collections.abc import Callable
from inspect import signature
from typing import Any

from ..._storage import stored
from ...windows.family import brief
from .. import Rule, Statistic
from ..on_code import checked_code, on_code
from ..own.folds import Fold, letters_in
from ..own.own_statistic import OwnStatistic
from ..own.own_terms import OwnFold
from .callable_statistic import CallableStatistic

Step = Callable[[Any, Any], Any]
Finish = Callable[[Any], Any]


@stored
class FoldStatistic(OwnStatistic, CallableStatistic):
    """
    What :func:`fold_over_letters` returns. It goes wherever a function goes.

    Call it on an element of any size. If its values are integers, it adds to other numbers.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: last = fold_over_letters(lambda state, x: x.signed, 0, name='last')
        sage: last(SignedPermutation([3, 1, -2])), last + 1
        (-2, last + 1)
    """

    _format = 4

    def __init__(
        self, step: Step, start: Any, finish: Finish | None, name: str, code: str | None = None
    ) -> None:
        super().__init__(step, start, finish, name, code=code)
        self.__name__ = name

    def _as_statistic(self) -> Statistic:
        start, finish, name = self._options
        fold = Fold(self._function, start, finish, name, self._code is not None)
        return on_code(OwnFold(fold, name), self._code, Rule.HISTORY)


def _check_takes(function: Any, role: str, *arguments: str) -> None:
    if not callable(function):
        raise TypeError(f"{role} must be a function, not {brief(function)}")
    try:
        signature(function).bind(*arguments)
    except TypeError:
        raise TypeError(f"{role} must take {' and '.join(arguments)}") from None
    except ValueError:  # a builtin may not tell
        pass


def fold_over_letters(
    step: Step,
    start: Any,
    finish: Finish | None = None,
    name: str | None = None,
    *,
    code: str | None = None,
) -> FoldStatistic:
    """
    Return the statistic of an algorithm that reads the window once, from the left.

    From ``start``, each letter ``x`` in turn gives ``state = step(state, x)``. The value is
    ``finish(state)``, or else the state. The letters are those of :func:`sum_over_letters`.

    All the windows that reach the same state are counted together, so keep the state small. If
    ``step`` only compares letters, `j` of them in the state cost about `n^j`. If it reads a value,
    that costs a factor of `2^n`. The package finds out which.

    INPUT:

    - ``step`` -- a function of the state and a letter, and of nothing else that changes. It may be
      called on the start of a window that is not in the set
    - ``start`` -- a state is built of numbers, strings, ``None``, letters, tuples and frozensets
    - ``finish`` -- (optional) a function of the last state. A letter in its value becomes a signed
      number or, with over two colors, a (color, value) pair
    - ``name`` -- (default: that of ``step``) what to call the statistic
    - ``code`` -- (optional) a code to read in place of the window, as for
      :func:`sum_over_letters`. The cost is then one call for each state and entry

    EXAMPLES:

    The longest rising run::

        sage: from sage_sortidx import *
        sage: def step(state, x):
        ....:     last, run, best = state
        ....:     run = run + 1 if last is not None and last < x else 1
        ....:     return x, run, max(best, run)
        sage: longest = fold_over_letters(step, (None, 0, 0), lambda state: state[2])
        sage: longest(Permutation([4, 1, 2, 5, 3]))
        3
        sage: PlainPermutations(20).distribution(longest)[19]
        38
    """
    _check_takes(step, "step", "a state", "a letter")
    if finish is not None:
        _check_takes(finish, "finish", "a state")
    if name is not None and not isinstance(name, str):
        raise TypeError(f"name must be a string, not {brief(name)}")
    if any(True for _ in letters_in(start)):
        raise TypeError("the first state of a fold cannot hold a letter")
    name = name or getattr(step, "__name__", "<lambda>")
    return FoldStatistic(step, start, finish, name, checked_code(code))
