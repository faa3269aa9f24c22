"""Compile a frozen program into a loop over a block of windows."""

import marshal
import os
import re
import warnings
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from types import CellType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np

from .guards import GuardedCompiler
from .program import Program, Uncompilable, Value

#: Numba compiles a long tuple slowly, and refuses one of over 1000 items.
LONGEST_TUPLE = 50
_WINDOW = numba.types.List(numba.int64)
_ARRAYS = numba.int64[:, ::1], numba.int64[:, :, ::1], numba.int64[:, ::1], numba.int64[::1]


def _thawed(value: Value, helpers: list[Any]) -> Any:
    kind, content = value
    if kind == "tuple":
        items = tuple(_thawed(item, helpers) for item in content)
        is_long = len(items) > LONGEST_TUPLE and {item.kind for item in content} == {"int"}
        return np.array(items) if is_long else items
    if kind == "array":
        return np.array(_thawed(content[0], helpers)).reshape(content[1])
    if kind == "namespace":
        module = ModuleType("namespace")
        vars(module).update((name, _thawed(item, helpers)) for name, item in content)
        return module
    return (
        helpers[content]
        if kind == "unit"
        else import_module(content)
        if kind == "module"
        else content
    )


def _dispatchers(program: Program) -> list[Any]:
    functions = []
    for unit in program:
        cells = tuple(CellType() for _ in unit.closure)
        function = FunctionType(marshal.loads(unit.code), {"__name__": __name__}, closure=cells)
        function.__defaults__ = tuple(_thawed(value, []) for value in unit.defaults) or None
        functions.append(function)
    # Python calls only the loop, so nothing else needs the wrappers that are slow to compile.
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    jit = numba.njit(boundscheck=True, forceinline=True, pipeline_class=GuardedCompiler, **wrappers)
    helpers = list(map(jit, functions))
    for unit, function in zip(program, functions, strict=True):
        function.__globals__.update((name, _thawed(value, helpers)) for name, value in unit.names)
        for cell, value in zip(function.__closure__ or (), unit.closure, strict=True):
            cell.cell_contents = _thawed(value, helpers)
    return helpers


def _failure(error: Exception, helpers: list[Any]) -> Uncompilable:
    """Cut Numba's report down to its cause, and the innermost line of the user's own code."""
    report = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
    lines = [line.strip() for line in report.splitlines()]
    causes = (line for line in lines if line and not line.startswith("Failed in nopython"))
    cause = next(causes, type(error).__name__).removesuffix(":")[:120]
    if cause.startswith("No implementation"):
        call = next((line[4:] for line in lines if line.startswith(">>> ")), "")
        cause = f"it has no {call[:100]}"
    codes = [
        h.py_func.__code__ for h in helpers if "stand_ins" not in h.py_func.__code__.co_filename
    ]
    for file, number in re.findall(r'File "([^"]*)", line (\d+)', report):
        for code in codes:
            spans = any(line == int(number) for _, _, line in code.co_lines())
            if spans and os.path.basename(file) == os.path.basename(code.co_filename):
                return Uncompilable(f"Numba fails: {cause}", code, int(number))
    return Uncompilable(f"Numba fails: {cause}", codes[0])


def _loop(function: Any) -> Any:
    def loop(values: Any, colors: Any, found: Any, position: Any) -> None:
        n = values.shape[1]
        some_values, some_colors = [0] * n, [0] * n
        for row in range(found.shape[0]):
            own_row = row if colors.shape[0] > 1 else 0
            for i in range(n):
                some_values[i] = values[row, i]
            for column in range(found.shape[1]):
                position[0], position[1] = row, column
                for i in range(n):
                    some_colors[i] = colors[own_row, column, i]
                value = function(some_values, some_colors)
                if value is None or len(some_values) != n or len(some_colors) != n:
                    raise TypeError("it returned None, or changed its arguments")
                found[row, column] = value
                if isinstance(value, float) and (
                    found[row, column] != value or abs(value) > 2.0**53
                ):
                    raise TypeError("it returned a fraction")
            for i in range(n):
                if some_values[i] != values[row, i]:
                    raise TypeError("it changed its arguments")

    return numba.njit(numba.void(*_ARRAYS), nogil=True, no_cfunc_wrapper=True)(loop)


@lru_cache(maxsize=32)
def machine_code(program: Program) -> tuple[Callable[..., None], bool]:
    """Return the loop, and whether the function returns truth values."""
    helpers = _dispatchers(program)
    function = helpers[0]
    try:
        with warnings.catch_warnings(action="ignore", category=numba.NumbaWarning):
            function.compile((_WINDOW, _WINDOW))
            returned = function.nopython_signatures[0].return_type
            returned = getattr(returned, "type", returned)  # of a value that may be None
            if isinstance(returned, numba.types.Integer | numba.types.Float | numba.types.Boolean):
                return _loop(function), isinstance(returned, numba.types.Boolean)
    except Exception as error:  # Numba's failures share no class
        raise _failure(error, helpers) from None
    reason = f"it must return an integer or a truth value, not {returned}"
    raise Uncompilable(reason, function.py_func.__code__)
