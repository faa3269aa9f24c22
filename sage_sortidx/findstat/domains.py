"""The two collections that FindStat and this package have in common."""

from typing import Any

from ..parents.named_groups import ColoredPermutations, SignedPermutations
from ..words.family import Word, brief


def is_signed_collection(name: Any) -> bool:
    key = name.replace(" ", "").lower().removesuffix("s") if isinstance(name, str) else None
    if key not in ("permutation", "signedpermutation"):
        raise ValueError(
            f"the collection must be 'Permutations' or 'SignedPermutations', not {brief(name)}"
        )
    return key == "signedpermutation"


def group(signed: bool, n: int) -> Any:
    return SignedPermutations(n) if signed else ColoredPermutations(1, n)


def element(signed: bool, window: Word) -> Any:
    return group(signed, len(window.values))._from_window(window)


def object_text(element: Any) -> str:
    """Return an element as FindStat writes it."""
    return "[" + element.window_notation().replace(" ", ",") + "]"
