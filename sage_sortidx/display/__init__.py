"""Internal: text, LaTeX, tables and pictures."""

from typing import TYPE_CHECKING, Any

from .._storage import stored_lazily

if TYPE_CHECKING:  # it loads Sage's graphics
    from .scaling import Scaler


def _scaler(*arguments: Any) -> "Scaler":
    from .scaling import Scaler

    return Scaler(*arguments)


stored_lazily("Scaler", _scaler)
