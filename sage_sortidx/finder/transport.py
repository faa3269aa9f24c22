"""Find the named statistics that a bijection carries to one another."""

from collections import defaultdict
from hashlib import blake2b
from itertools import chain
from operator import methodcaller
from typing import Any

import numpy as np

from ..distributions.progress import progress
from ..statistics import PAPER_ROWS, all_statistics, tiers
from ..statistics.calling import UserFunction
from ..statistics.maps import searched_maps
from ..words.family import brief
from .catalogue import Catalogue


def _bijection(catalogue: Catalogue, given: Any) -> list[int]:
    """Return the rank of each element's image."""
    if isinstance(given, str) and not hasattr(catalogue.group.element_class, given):
        names = ", ".join(map(repr, searched_maps(catalogue.family)))
        raise ValueError(f"unknown map {brief(given)}; try {names}, or a function")
    if not isinstance(given, str) and not callable(given):
        raise TypeError(f"a map must be a function or a method's name, not {brief(given)}")
    sources: dict[Any, Any] = {}
    function = UserFunction(methodcaller(given) if isinstance(given, str) else given, lambda x: x)
    pairs = (zip(some, function.values(some), strict=True) for some in catalogue.elements())
    for element, image in chain.from_iterable(pairs):
        try:
            window = catalogue.studied(image)._window
        except (TypeError, ValueError) as error:
            raise ValueError(f"the map takes {element} out of the set: {error}") from None
        if window in sources:
            raise ValueError(
                f"not a bijection: {sources[window]} and {element} have the same image"
            )
        sources[window] = element
    return catalogue.ranks(list(sources))


def transported(studied: Any, given: Any) -> list[tuple[str, str]]:
    catalogue = Catalogue(studied)
    if not catalogue.size:
        raise ValueError("the set is empty, so every statistic is carried to every other")
    images = np.array(_bijection(catalogue, given))
    statistics = all_statistics(catalogue.family)
    numbering: dict[Any, int] = {}
    before, after = {}, defaultdict(list)
    with progress(len(statistics), "statistics") as advance:
        for statistic in statistics:
            classes, _, read = catalogue.classes(statistic)
            numbers = [numbering.setdefault(value, len(numbering)) for value in read()]
            column = np.array(numbers, np.int32)[classes]
            # With many colors there are thousands of columns, so only their digests are kept.
            before[statistic] = blake2b(column.tobytes()).digest()
            after[blake2b(column[images].tobytes()).digest()].append(statistic)
            advance(1)
    pairs = [(source, target) for source in statistics for target in after[before[source]]]
    tier = {s: k for k, some in enumerate(tiers(catalogue.family)) for s in some}
    pairs.sort(key=lambda pair: max((tier[s], s.definition not in PAPER_ROWS) for s in pair))
    return [(source.name, target.name) for source, target in pairs]
