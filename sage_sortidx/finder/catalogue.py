"""A set's elements in one block. A map is an array of ranks, and a statistic one of labels."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from ..engines.enumeration.columns import has_columns
from ..engines.enumeration.user_kernels import OwnFunctions
from ..planning.order.listing import every_member
from ..planning.order.rules import ordered_route
from ..protocols import GroupElement
from ..results.sets import sage_value
from ..runtime.progress import watched
from ..sage_classes import build_elements
from ..statistics import Statistic
from ..statistics.kernels.map_kernels import mapped
from ..statistics.kernels.of_block import Kernels
from ..statistics.named_maps import FIRST_MAPS
from ..subsets.selection import ElementSet
from ..windows.blocks import Array, Block
from ..windows.rows import ABSENT, Ranks, classes

#: A function is called on so many elements between two updates of the progress bar.
CHUNK = 2000


Chain = tuple[str, ...]


def is_later(chain: Chain) -> bool:
    return any(name not in FIRST_MAPS for name in chain)


def labels(values: list[Any]) -> tuple[Array, dict[Any, int]]:
    """Number the distinct values; return each one's number, and the numbering."""
    numbering = {value: i for i, value in enumerate(dict.fromkeys(values))}
    return np.array([numbering[value] for value in values], np.intp), numbering


class Catalogue:
    def __init__(self, studied: ElementSet) -> None:
        self.studied, self.group, self.family = studied, studied._group, studied._board.family
        route = ordered_route(studied._selection)
        self._source, self.block = route.source, every_member(studied._selection, route, self.group)
        self.size, self._kernels = self.block.size, Kernels(self.block)

    def _parts(self) -> Iterator[Block]:
        return watched(self.block.parts(CHUNK), "elements", self.size, lambda part: part.size)

    def elements(self) -> Iterator[list[GroupElement]]:
        """Yield the elements, some at a time."""
        return (list(build_elements(self.group, part.windows())) for part in self._parts())

    def values(self, statistic: Statistic) -> list[Any]:
        """Return the values of a function or a named statistic, as users see them."""
        functions, values = OwnFunctions(self._source, self.group), []
        if self.size and not (statistic := functions.kernel(statistic)).nature.is_function:
            found, _, read = self.classes(statistic)
            return list(map(read().__getitem__, found.tolist()))
        for part in self._parts():
            values += statistic.values(part, self.group)
            functions.check()
        return values

    def numbers(self, statistic: Statistic) -> Array:
        """Return the value of a named number on each element."""
        if has_columns(statistic, self.family):
            return self.block.spread(statistic.columns(self._kernels)[0]).astype(np.int64)
        return np.array(statistic.values(self.block, self.group), object)

    def classes(self, statistic: Statistic) -> tuple[Array, int, Callable[[], list[Any]]]:
        """Return a label for each element, their number, and a function that gives their values."""
        if has_columns(statistic, self.family):
            examples, found = classes(
                list(map(self.block.spread, statistic.columns(self._kernels)))
            )
        else:
            examples, found = classes([labels(statistic.values(self.block, self.group))[0]])

        def read() -> list[Any]:
            plain = statistic.values(self.block.rows(examples), self.group)
            return [sage_value(self.family, statistic.kind, value) for value in plain]

        return found, len(examples), read

    @cached_property
    def ranks(self) -> Ranks:
        return Ranks(self.block)

    def chains(self, names: Iterable[str]) -> dict[Chain, Array]:
        """Return the distinct bijections made of up to two of some maps, each by its first name."""
        # There are about a hundred chains, so their ranks are kept in as few bytes as will do.
        singles, dtype = {}, np.min_scalar_type(self.size)
        for name in names:
            ranks = self.ranks.in_block(mapped(self.block, name))
            if name != "reverse_complement" and ABSENT not in ranks:  # that one is a chain of two
                singles[name] = ranks.astype(dtype)
        chains: dict[Chain, Array] = {(): np.arange(self.size, dtype=dtype)}
        chains |= {(name,): images for name, images in singles.items()}
        chains |= {(a, b): singles[b].take(singles[a]) for a, b in product(singles, repeat=2)}
        first_names: dict[bytes, Chain] = {}
        for chain in sorted(chains, key=is_later):
            first_names.setdefault(chains[chain].tobytes(), chain)
        return {chain: chains[chain] for chain in first_names.values()}
