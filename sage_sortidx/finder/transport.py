"""Find the named statistics that a bijection carries to one another."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from hashlib import blake2b
from itertools import chain
from operator import methodcaller
from typing import Any

import numpy as np

from ..protocols import GroupElement
from ..runtime.progress import watched
from ..statistics import PAPER_ROWS, Named, all_statistics, tier_by_name
from ..statistics.named_maps import maps_of
from ..statistics.own.calling import UserFunction
from ..subsets.selection import ElementSet
from ..windows.blocks import Array
from ..windows.family import Word, brief
from .catalogue import Catalogue


def _bijection(catalogue: Catalogue, target: Catalogue, given: Any) -> list[int]:
    """Return the rank of each element's image."""
    if isinstance(given, str) and not hasattr(catalogue.group.element_class, given):
        names = ", ".join(map(repr, maps_of(catalogue.family)))
        raise ValueError(f"unknown map {brief(given)}; try {names}, or a function")
    if not isinstance(given, str) and not callable(given):
        raise TypeError(f"a map must be a function or a method's name, not {brief(given)}")
    sources: dict[Word, GroupElement] = {}
    function = UserFunction(methodcaller(given) if isinstance(given, str) else given, lambda x: x)
    pairs = (zip(some, function.values(some), strict=True) for some in catalogue.elements())
    for element, image in chain.from_iterable(pairs):
        try:
            window = target.studied(image)._window
        except (TypeError, ValueError) as error:
            raise ValueError(f"the map takes {element} out of the set: {error}") from None
        if window in sources:
            raise ValueError(
                f"not a bijection: {sources[window]} and {element} have the same image"
            )
        sources[window] = element
    if len(sources) < target.size:
        raise ValueError(f"not a bijection: it reaches {len(sources)} of {target.size} elements")
    return target.ranks.of(list(sources))


def _digests(
    catalogue: Catalogue, numbering: dict[Any, int], *orders: Array | slice
) -> Iterator[tuple[Named, list[bytes]]]:
    """
    Yield each statistic, with a digest of its values for each order of the elements.

    Those after the inverse follow, unless they have the values of a statistic with a plain name.
    """
    plain, known = all_statistics(catalogue.family), set[bytes]()
    inverted = [replace(s, name=f"{s.name} after inverse", maps=("inverse",)) for s in plain]
    for statistic in watched(plain + inverted, "statistics"):
        classes, _, read = catalogue.classes(statistic)
        numbers = [numbering.setdefault(value, len(numbering)) for value in read()]
        column = np.array(numbers, np.int32)[classes]
        # With many colors there are thousands of columns, too many to keep.
        digests = [blake2b(column[order].tobytes()).digest() for order in orders]
        if not statistic.maps:
            known.add(digests[0])
        if not (statistic.maps and digests[0] in known):
            yield statistic, digests


def transported(studied: ElementSet, given: Any, onto: ElementSet) -> list[tuple[str, str]]:
    """Return the pairs of names (s, t) for which s(w) = t(f(w)) under the given bijection f."""
    catalogue = Catalogue(studied)
    if not catalogue.size:
        raise ValueError("the set is empty, so every statistic is carried to every other")
    target = catalogue if onto is studied else Catalogue(onto)
    images, numbering = np.array(_bijection(catalogue, target, given)), dict[Any, int]()
    rows = list(_digests(target, numbering, slice(None), images))
    after = defaultdict(list)
    for statistic, (_, digest) in rows:
        after[digest].append(statistic)
    before = rows if target is catalogue else _digests(catalogue, numbering, slice(None))
    pairs = [(source, image) for source, (digest, *_) in before for image in after[digest]]
    tier = tier_by_name(catalogue.family) | tier_by_name(target.family)

    def lateness(s: Named) -> tuple[bool, int, bool]:
        return bool(s.maps), tier[s.name.partition(" ")[0]], s.definition not in PAPER_ROWS

    pairs.sort(key=lambda pair: max(map(lateness, pair)))
    is_constant = cache(lambda statistic: catalogue.classes(statistic)[1] == 1)
    pairs.sort(key=lambda pair: is_constant(pair[0]))
    return [(source.name, image.name) for source, image in pairs]
