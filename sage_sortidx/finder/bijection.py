"""
Search the short chains of named maps for one that carries some statistics to others.

ALGORITHM:

Go breadth first, so that a shortest chain is met first. Each chain keeps only the images of a few
elements, and all the chains of one length lie side by side in one block, on which each map runs
once. A chain that is right on those few is then tried on more, and at last on every element. The
named maps are bijections of the group. So if the images lie in a set of the same size, they fill
it. A chain is not continued by a map that undoes its last one, or merges with it.

EXAMPLES:

No single map takes maj to sor. Of the chains of two, this is the first that does::

    sage: from sage_sortidx import *
    sage: PlainPermutations(4).find_bijection('maj', 'sor')
    phi after foata_bijection
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..runtime.progress import watched
from ..statistics import Statistic
from ..statistics.constructors.chain import MapChain
from ..statistics.kernels.map_kernels import mapped
from ..statistics.named_maps import LAST_MAPS, maps_of
from ..statistics.own.own_values import comparable
from ..subsets.selection import ElementSet
from ..windows.blocks import Array, Block
from .catalogue import Catalogue, Chain, labels

LONGEST_CHAIN = 4
#: A chain is tried on so many elements in turn, and then on all.
FIRST, FEW, MORE = 3, 12, 300
#: Any two of these make one of them, or the identity.
_MIRRORS = {"reverse", "complement", "reverse_complement"}


def _shortens(last: str, name: str) -> bool:
    """Return whether one map after another makes a shorter chain than it seems."""
    if name in _MIRRORS:
        return last in _MIRRORS
    if name in ("inverse", "negate_colors"):
        return last == name
    return last == f"{name}_inverse" or name == f"{last}_inverse"


def _continued(chains: list[Chain], name: str, names: Sequence[str]) -> Array:
    """Return the indices of the chains that are worth continuing by a map."""
    skipped = {last for last in names if _shortens(last, name)}
    return np.flatnonzero([not chain or chain[-1] not in skipped for chain in chains])


def _values(catalogue: Catalogue, statistics: Sequence[Statistic]) -> list[Any]:
    """Return a value for each element, which is a tuple if there are several statistics."""
    columns = [list(map(comparable, catalogue.values(statistic))) for statistic in statistics]
    return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))


def find_bijection(
    studied: ElementSet, left: Sequence[Statistic], onto: ElementSet, right: Sequence[Statistic]
) -> MapChain | None:
    """Return a shortest chain onto the other set that carries ``left`` to ``right``, or None."""
    source = Catalogue(studied)
    target = source if onto is studied else Catalogue(onto)
    before, after = _values(source, left), _values(target, right)
    if Counter(before) != Counter(after):
        return None
    if not source.size:
        return MapChain(())
    wanted, numbering = labels(before)
    # The last label is that of the rank -1, which stands for an image outside the set.
    found = np.array([*(numbering[value] for value in after), -1])
    shuffled = np.random.default_rng(0).permutation(source.size)
    few = min(FEW, source.size)

    def is_right_on(ranks: Array, chain: Chain) -> bool:
        block = source.block.rows(ranks)
        for name in chain:
            block = mapped(block, name)
        return bool((found[target.ranks.in_block(block)] == wanted[ranks]).all())

    def are_right(images: Block, count: int) -> Array:
        """Test some chains, each by its images of the first so many elements."""
        shown = found[target.ranks.in_block(images)].reshape(-1, count)
        return (shown == wanted[shuffled[:count]]).all(axis=1)

    def longer(
        chains: list[Chain], images: Block, names: Sequence[str], are_last: bool
    ) -> tuple[list[Chain], Block]:
        """Continue each chain by each map. Most of the last ones fail on a first few elements."""
        continued, blocks = list[Chain](), []
        rows = np.arange(images.size).reshape(len(chains), -1)
        for name in names:
            kept = _continued(chains, name, names)
            if are_last and few > FIRST:
                kept = kept[are_right(mapped(images.rows(rows[kept, :FIRST].ravel()), name), FIRST)]
            if len(kept):
                continued += [(*chains[k], name) for k in kept]
                blocks.append(mapped(images.rows(rows[kept].ravel()), name))
        return continued, Block.joined(source.family, blocks)

    def first_chain(names: Sequence[str]) -> MapChain | None:
        chains, images = list[Chain]([()]), source.block.rows(shuffled[:few])
        for length in watched(range(LONGEST_CHAIN + 1), "lengths"):
            if length:
                chains, images = longer(chains, images, names, length == LONGEST_CHAIN)
            for k in np.flatnonzero(are_right(images, few)):
                if is_right_on(shuffled[:MORE], chains[k]) and is_right_on(shuffled, chains[k]):
                    return MapChain(chains[k])
        return None

    idle = ["negate_colors"] if source.family.r <= 2 else []
    every = [name for name in maps_of(source.family) if name not in idle]
    chain = first_chain(every)
    if chain is not None and set(chain.maps) & set(LAST_MAPS):
        return first_chain([name for name in every if name not in LAST_MAPS]) or chain
    return chain
