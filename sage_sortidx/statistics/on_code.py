"""A user's sum or fold that reads a code in place of the window."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..windows import codes
from ..windows.family import Family, Word, brief
from .mapped import Mapped
from .named.table import Rule, Side
from .statistic import CARRIED, Nature, Statistic

if TYPE_CHECKING:  # they load NumPy
    from ..windows.blocks import Array
    from .kernels.of_block import Kernels

SIDES = {"a": Side.LENGTH, "b": Side.SORTING, "c": Side.LENGTH, "d": Side.SORTING}


def checked_code(code: Any) -> str | None:
    if code is not None and not (isinstance(code, str) and code in SIDES):
        error = ValueError if isinstance(code, str) else TypeError
        raise error(f"code must be 'a', 'b', 'c' or 'd', not {brief(code)}")
    return code


@dataclass(frozen=True)
class OnCode(Mapped):
    """Its ``map`` is the letter of a code, whose places c_j stand where a window has values."""

    #: How the engines of codes take it, if they do.
    entry_rule: Rule | None

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.inner.name

    @property
    def rule(self) -> Rule | None:
        return self.entry_rule

    @property
    def side(self) -> Side:
        return SIDES[self.map]

    @property
    def nature(self) -> Nature:
        return self.inner.nature if self.inner.nature in CARRIED else super().nature

    def check(self, family: Family) -> None:
        own = "ab" if family.p == 1 else "cd"
        if self.map not in own:
            right = own[self.side is Side.SORTING]
            raise ValueError(
                f"{self.name} reads code={self.map!r}, but {family} has code={right!r} instead"
            )

    def evaluate(self, family: Family, window: Word) -> Any:
        encode = codes.sorting_code if self.side is Side.SORTING else codes.insertion_code
        return self.inner.evaluate(family, encode(family, window))

    def columns(self, kernels: "Kernels") -> list["Array"]:
        return self.inner.columns(kernels.of_code(self.side is Side.SORTING))

    def terms(self, family: Family) -> None:
        return None


def on_code(statistic: Statistic, code: str | None, rule: Rule | None) -> Statistic:
    """Return a statistic that reads this code, or the window if there is none."""
    return statistic if code is None else OnCode(statistic, code, rule)
