"""A statistic after a named map."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ..windows.family import Family, Word
from .named.named_statistic import Named
from .named.table import Kind
from .named_maps import MAPS, check_map
from .statistic import Nature, Statistic
from .terms import Term, after

if TYPE_CHECKING:  # they load NumPy
    from ..windows.blocks import Array
    from .kernels.of_block import Kernels


@dataclass(frozen=True)
class Mapped(Statistic):
    """Any statistic that is no row of the table, taken on the image under a map."""

    inner: Statistic
    map: str

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"{self.inner.name} after {self.map}"

    @property
    def kind(self) -> Kind:
        return self.inner.kind

    @property
    def nature(self) -> Nature:
        """No transfer follows a function through a map, and nor does compiled code."""
        if not self.inner.nature.is_function:
            return self.inner.nature
        is_in_bulk = self.inner.kind is Kind.ANY and self.inner.nature.is_in_bulk
        return Nature.COLUMN if is_in_bulk else Nature.FUNCTION

    def check(self, family: Family) -> None:
        check_map(family, self.map)
        self.inner.check(family)

    def evaluate(self, family: Family, window: Word) -> Any:
        return self.inner.evaluate(family, MAPS[self.map](family, window))

    def columns(self, kernels: "Kernels") -> list["Array"]:
        return kernels.after([self.map], self.inner.columns)

    def top(self, family: Family) -> int:
        return self.inner.top(family)

    def plain(self, family: Family, number: int) -> Any:
        return self.inner.plain(family, number)

    def terms(self, family: Family) -> list[Term] | None:
        return after(self.inner.terms(family), [self.map], family)


def after_map(statistic: Statistic, name: str) -> Statistic:
    """
    Return a statistic after one more map, which acts first. A combination takes it atom by atom.
    """

    def of_atom(atom: Statistic) -> Statistic:
        if isinstance(atom, Named):
            return replace(atom, name=f"{atom.name} after {name}", maps=(name, *atom.maps))
        return Mapped(atom, name)

    return statistic.substituted(of_atom)


def beneath_maps(statistic: Statistic, change: Callable[[Statistic], Statistic]) -> Statistic:
    """Change each atom or, if it is taken after maps or on a code, the statistic inside it."""

    def of_atom(atom: Statistic) -> Statistic:
        if not isinstance(atom, Mapped):
            return change(atom)
        return beneath_maps(atom.inner, change).substituted(lambda part: replace(atom, inner=part))

    return statistic.substituted(of_atom)
