"""Turn a user's function into machine code. All but ``program`` and ``stand_ins`` load Numba."""

from functools import cache
from importlib import import_module
from warnings import warn


@cache
def has_numba() -> bool:
    try:
        import_module(".jit", __package__)  # which needs Numba's internals too
    except Exception as error:  # an installed Numba can fail in other ways than ImportError
        warn(
            f"Numba cannot be imported ({error}), so compiled statistics run at Python's speed; "
            "install sage_sortidx with the extra [compiled]",
            stacklevel=2,
        )
        return False
    return True
