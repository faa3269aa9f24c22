"""Internal: text, LaTeX, tables and pictures."""

from typing import Any

from .._storage import stored_lazily


def _scaler(*arguments: Any) -> Any:
    from .scaling import Scaler

    return Scaler(*arguments)


stored_lazily("Scaler", _scaler)
