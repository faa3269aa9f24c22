"""A user's own statistic, at the speed of machine code."""

import linecache
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from inspect import signature
from types import FunctionType
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._storage import stored
from ...sage_classes import family_and_window
from ...windows.family import Family, Word, brief
from ..statistic import Nature, Statistic
from .compiling.program import Program, Uncompilable, freeze
from .own_statistic import OwnStatistic

WAY_OUT = "or pass a plain function of an element, which runs at Python's speed"


@dataclass(frozen=True)
class Compiled(Statistic):
    """A compiled statistic, as the engines see it."""

    compiled: "CompiledStatistic"
    name: str
    nature = Nature.COMPILED

    def evaluate(self, family: Family, window: Word) -> Any:
        return self.compiled._on_window(window)


@stored
class CompiledStatistic(OwnStatistic):
    """
    What :func:`compiled` returns. Called on an element, it runs the function itself, exactly.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: last = compiled(lambda values, colors: values[-1])
        sage: last(SignedPermutation([3, 1, -2])), last(Permutation([2, 1]))
        (2, 1)
    """

    _function: Any
    _format = 2

    def __repr__(self) -> str:
        return f"compiled statistic {self.__name__}"

    def _latex_(self) -> str:
        return r"\text{" + re.sub("[^A-Za-z0-9_]", "", self.__name__).replace("_", r"\_") + "}"

    def _as_statistic(self) -> Statistic:
        return Compiled(self, self.__name__)

    def __call__(self, element: Any) -> Any:
        return self._on_window(family_and_window(element)[1])

    def _on_window(self, window: Word) -> Any:
        try:
            value = self._function(*(tuple(map(Integer, part)) for part in window))
        except RuntimeError as error:
            if "xor" not in str(error):
                raise
            value = self._function(*map(tuple, window))  # Sage's integers refuse Python's ^
        if type(value).__name__ in ("bool", "bool_"):
            return bool(value)
        if value not in ZZ:
            raise TypeError(
                f"{self.__name__} must return an integer or a truth value, not {brief(value)}"
            )
        return ZZ(value)

    def _program(self) -> Program:
        """Return the function as it stands now, once it is known to compile."""
        from .compiling.jit import machine_code

        try:
            machine_code(program := freeze(self._function))
        except Uncompilable as error:
            file, line = error.code.co_filename, error.line
            source = linecache.getline(file, line).strip()
            raise TypeError(
                f"{self.__name__} cannot be compiled: {error.reason}\n"
                f"  {os.path.basename(file)}, line {line}, in {error.code.co_name}: {source}\n"
                f"Rewrite it with integers, lists and loops, {WAY_OUT}."
            ) from None
        return program


def compiled(f: Callable[..., Any]) -> CompiledStatistic:
    """
    Return ``f(values, colors)`` as a statistic that Numba compiles when it is first needed.

    The function gets the two sequences of ``window()``, and returns an integer or a truth value.
    It may use loops, lists, list comprehensions, helper functions and global numbers. The result
    goes wherever a function of an element goes.

    A bad index or an integer beyond 64 bits is an error. Each request also compares the machine
    code with the function itself, on a few hundred elements. That can miss a rare difference,
    such as a rounding error after ``/``; so divide with ``//``.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: @compiled
        ....: def depth(values, colors):
        ....:     return sum([max(values[i] - i - 1, 0) for i in range(len(values))])
        sage: depth(Permutation([3, 4, 1, 2]))
        4
        sage: counts = ColoredPermutations(1, 4).distribution(depth)  # random: warns without Numba
        sage: counts
        {(0,): 1, (1,): 3, (2,): 7, (3,): 9, (4,): 4}
    """
    if isinstance(f, CompiledStatistic):
        return f
    if not isinstance(f, FunctionType):
        raise TypeError(f"compiled() takes a function made by def or lambda, not {brief(f)}")
    try:
        signature(f).bind((), ())
    except TypeError:
        raise TypeError(
            f"{f.__name__} must take two arguments, the values and the colors"
        ) from None
    return CompiledStatistic(f)
