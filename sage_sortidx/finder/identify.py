"""Search the named statistics for a given one."""

from collections.abc import Iterator, Mapping
from hashlib import blake2b
from itertools import islice, product
from typing import Any

import numpy as np

from ..runtime.progress import watched
from ..sage_classes import given_elements
from ..statistics import Kind, Statistic, all_statistics, tier_by_name
from ..statistics.named_maps import LAST_MAPS, maps_of
from ..statistics.own.own_values import comparable
from ..subsets.selection import ElementSet
from ..windows.blocks import Array, integer_type
from ..windows.family import Word, brief
from .catalogue import Catalogue, Chain, is_later, labels
from .match import JointMatch, Match

#: Many names agree on small sets, so only so many tuples are listed of each sort.
MOST_TUPLES = 50
#: A name is first tried on so many elements.
FEW = 100

Names = tuple[str, ...]


def _given_values(catalogue: Catalogue, given: Mapping[Any, Any]) -> tuple[Array, list[Any]]:
    """Return the ranks of the keys, and their values."""
    values: dict[Word, Any] = {}
    elements = given_elements(catalogue.studied, given)
    for key, value in given.items():
        try:
            window = next(elements)._window
        except (TypeError, ValueError) as error:
            raise ValueError(f"the key {brief(key)} is not in the set: {error}") from None
        if values.setdefault(window, comparable(value)) != comparable(value):
            raise ValueError(f"the element {brief(key)} is given two different values")
    return np.array(catalogue.ranks.of(list(values)), np.intp), list(values.values())


def _candidates(catalogue: Catalogue, values: list[Any]) -> tuple[Array, dict[str, Array]]:
    """Return labels for some values, and the same labels for each statistic that may give them."""
    sought, numbering = labels(values)
    counts, is_total = np.bincount(sought), len(values) == catalogue.size
    is_set, candidates = isinstance(values[0], frozenset), {}
    of_kind = [s for s in all_statistics(catalogue.family) if (s.kind is Kind.NUMBER) != is_set]
    for statistic in watched(of_kind, "statistics"):
        classes, count, read = catalogue.classes(statistic)
        if is_total and count != len(counts):
            continue
        numbers = [numbering.get(value, len(counts)) for value in read()]
        found = np.array(numbers, integer_type(len(counts)))[classes]
        # After a bijection a statistic keeps its distribution.
        if not is_total or np.array_equal(np.bincount(found), counts):
            candidates[statistic.name] = found
    return sought, candidates


def _equidistributed(sought: list[Array], candidates: list[dict[str, Array]]) -> Iterator[Names]:
    """Choose the names one by one, as long as their joint distribution is the one sought."""
    dead_ends = set[tuple[int, bytes]]()

    def extended(names: Names, wanted: Array, joint: Array) -> Iterator[Names]:
        if (k := len(names)) == len(sought):
            yield names
        elif (state := (k, blake2b(joint.tobytes()).digest())) not in dead_ends:
            dead_ends.add(state)
            radix = int(sought[k].max()) + 1
            pairs = wanted * radix + sought[k]
            outcomes, in_order = np.unique(pairs), np.sort(pairs)
            for name, found in candidates[k].items():
                if np.array_equal(np.sort(own := joint * radix + found), in_order):
                    longer = outcomes.searchsorted(pairs), outcomes.searchsorted(own)
                    for whole in extended((*names, name), *longer):
                        dead_ends.discard(state)
                        yield whole

    nothing = np.zeros(len(sought[0]), np.int64)
    return extended((), nothing, nothing)


def _agree(found: Array, images: Array, wanted: Array) -> bool:
    """Return whether the labels at the images are the wanted ones. A few are compared first."""
    some = slice(None, None, len(images) // FEW + 1)
    return all(np.array_equal(found[images[part]], wanted[part]) for part in (some, slice(None)))


def identify(studied: ElementSet, f: Statistic | Mapping[Any, Any]) -> list[Match | JointMatch]:
    """Return the names that equal ``f`` after some chain, then those distributed as it is."""
    catalogue = Catalogue(studied)
    known: Array | slice
    if isinstance(f, Mapping):
        known, values = _given_values(catalogue, f)
    else:
        known, values = slice(None), list(map(comparable, catalogue.values(f)))
    if not values:
        raise ValueError("there are no values to identify")
    is_joint = all(type(value) is tuple for value in values)
    if is_joint and (len(set(map(len, values))) > 1 or not values[0]):
        return []
    columns = map(list, zip(*values, strict=True)) if is_joint else [values]
    sought, candidates = map(list, zip(*(_candidates(catalogue, c) for c in columns), strict=True))
    most = MOST_TUPLES if is_joint else None

    def equal_after(chains: dict[Chain, Array]) -> dict[Names, Chain]:
        equal: dict[Names, Chain] = {}
        for chain, images in chains.items():
            fitting = [
                [name for name, found in some.items() if _agree(found, images[known], wanted)]
                for wanted, some in zip(sought, candidates, strict=True)
            ]
            for names in islice(product(*fitting), most):
                equal.setdefault(names, chain)
        return equal

    maps = maps_of(catalogue.family)
    chains = catalogue.chains(name for name in maps if name not in LAST_MAPS)
    if not (equal := equal_after(chains)) and all(candidates):
        last_resort = catalogue.chains(name for name in maps if name in LAST_MAPS)
        equal, chains = equal_after(last_resort), chains | last_resort
    order, tier = list(chains), tier_by_name(catalogue.family)

    def lateness(names: Names) -> tuple[bool, int, int]:
        chain = equal.get(names, ())
        return is_later(chain), max(tier[name] for name in names), order.index(chain)

    similar = _equidistributed(sought, candidates) if len(values) == catalogue.size else ()
    listed = sorted(equal, key=lateness)[:most]
    listed += sorted(islice((names for names in similar if names not in equal), most), key=lateness)
    if is_joint:
        return [JointMatch(names, equal.get(names, ()), names in equal) for names in listed]
    return [Match(names[0], equal.get(names, ()), names in equal) for names in listed]
