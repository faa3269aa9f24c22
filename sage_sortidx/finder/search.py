"""Internal: search the named statistics for a given one, or for those a bijection carries."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from .._storage import stored
from ..distributions.progress import progress
from ..statistics import Kind, Statistic, all_statistics, hashable
from ..values.sets import sage_value
from ..words import codes, maps
from ..words.board import Board
from ..words.family import Family, Word, brief


@stored
class Match(NamedTuple):
    """
    A named ``statistic``, taken after ``maps`` (the first acts first).

    If ``is_equal`` is false, it only has the distribution of the function sought.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: match = SignedPermutations(3).identify(lambda pi: pi.length())[0]; match
        ell after complement after reverse
        sage: match.statistic, match.maps, match.is_equal
        ('ell', ('reverse', 'complement'), True)
    """

    statistic: str
    maps: tuple[str, ...]
    is_equal: bool

    def __repr__(self) -> str:
        if not self.is_equal:
            return f"equidistributed with {self.statistic}"
        return " after ".join([self.statistic, *reversed(self.maps)])


def _named_maps(family: Family) -> dict[str, Callable[[Word], Word]]:
    return {
        "inverse": lambda window: maps.inverse(family, window),
        "reverse": maps.reverse,
        "complement": maps.complement,
        "negate_colors": lambda window: maps.negate_colors(family, window),
        codes.own_name(family, "phi"): lambda window: codes.length_to_sorting(family, window),
        codes.own_name(family, "phi_inverse"): lambda window: codes.sorting_to_length(
            family, window
        ),
    }


class _Catalogue:
    """A board's windows. A map is a list of their ranks, and a statistic a list of values."""

    def __init__(self, board: Board) -> None:
        self.family = board.family
        self.windows = list(board.windows())
        self._ranks = {self._key(window): i for i, window in enumerate(self.windows)}

    @staticmethod
    def _key(window: Word) -> tuple[int, ...]:
        return *window.values, *window.colors

    def rank(self, window: Word) -> int | None:
        return self._ranks.get(self._key(window))

    def columns(self, statistics: Sequence[Statistic]) -> Iterator[tuple[Statistic, list[Any]]]:
        """Yield each statistic with its column, evaluating each row of the table once."""
        family = self.family
        with progress(len(statistics), "statistics") as advance:
            for row in dict.fromkeys(s.definition for s in statistics):
                evaluated = (row.evaluate(family, window) for window in self.windows)
                results = [tuple(x) if row.is_set else x for x in evaluated]
                distinct = set(results)
                for s in (s for s in statistics if s.definition is row):
                    values = {x: sage_value(family, s.kind, s.read(family, x)) for x in distinct}
                    yield s, [values[result] for result in results]
                    advance(1)

    def chains(self) -> dict[tuple[str, ...], tuple[int, ...]]:
        """Return the distinct bijections made of up to two maps, each by its first name."""
        singles: dict[str, Any] = {}
        for name, function in _named_maps(self.family).items():
            ranks = tuple(self.rank(function(window)) for window in self.windows)
            if None not in ranks:
                singles[name] = ranks
        names: dict[tuple[int, ...], tuple[str, ...]] = {tuple(range(len(self.windows))): ()}
        for name, ranks in singles.items():
            names.setdefault(ranks, (name,))
        for first, second in product(singles, repeat=2):
            names.setdefault(tuple(singles[second][i] for i in singles[first]), (first, second))
        return {chain: ranks for ranks, chain in names.items()}


def _values_by_rank(studied: Any, catalogue: _Catalogue, f: Any) -> dict[Any, Any]:
    if not isinstance(f, Mapping):
        elements = map(studied._from_window, catalogue.windows)
        return {rank: hashable(f(element)) for rank, element in enumerate(elements)}
    values: dict[Any, Any] = {}
    for key, value in f.items():
        try:
            rank = catalogue.rank(studied(key)._window)
        except (TypeError, ValueError) as error:
            raise ValueError(f"the key {brief(key)} is not in the set: {error}") from None
        if values.setdefault(rank, hashable(value)) != hashable(value):
            raise ValueError(f"the element {brief(key)} is given two different values")
    return values


def identify(studied: Any, f: Any) -> list[Match]:
    catalogue = _Catalogue(studied._board)
    values = _values_by_rank(studied, catalogue, f)
    if not values:
        raise ValueError("there are no values to identify")
    is_set = isinstance(next(iter(values.values())), frozenset)
    candidates = [s for s in all_statistics(catalogue.family) if (s.kind is Kind.NUMBER) != is_set]
    chains, counts = catalogue.chains(), Counter(values.values())
    found = {}
    for statistic, column in catalogue.columns(candidates):
        for chain, ranks in chains.items():
            if all(column[ranks[rank]] == value for rank, value in values.items()):
                found[statistic] = Match(statistic.name, chain, True)
                break
        if statistic not in found and Counter(column) == counts:
            found[statistic] = Match(statistic.name, (), False)
    matches = [found[statistic] for statistic in candidates if statistic in found]
    order = list(chains)
    return sorted(matches, key=lambda match: (not match.is_equal, order.index(match.maps)))


def _bijection(studied: Any, catalogue: _Catalogue, given: Any) -> list[Any]:
    """Return the rank of each element's image."""
    if isinstance(given, str) and not hasattr(studied._group.element_class, given):
        names = ", ".join(map(repr, _named_maps(catalogue.family)))
        raise ValueError(f"unknown map {brief(given)}; try {names}, or a function")
    if not isinstance(given, str) and not callable(given):
        raise TypeError(f"a map must be a function or a method's name, not {brief(given)}")
    sources: dict[Any, Any] = {}
    for element in map(studied._from_window, catalogue.windows):
        image = getattr(element, given)() if isinstance(given, str) else given(element)
        try:
            rank = catalogue.rank(studied(image)._window)
        except (TypeError, ValueError) as error:
            raise ValueError(f"the map takes {element} out of the set: {error}") from None
        if rank in sources:
            raise ValueError(f"not a bijection: {sources[rank]} and {element} have the same image")
        sources[rank] = element
    return list(sources)


def transported(studied: Any, given: Any) -> list[tuple[str, str]]:
    catalogue = _Catalogue(studied._board)
    if not catalogue.windows:
        raise ValueError("the set is empty, so every statistic is carried to every other")
    images = _bijection(studied, catalogue, given)
    statistics = all_statistics(catalogue.family)
    before, after = {}, defaultdict(set)
    for statistic, column in catalogue.columns(statistics):
        before[statistic] = tuple(column)
        after[tuple(column[rank] for rank in images)].add(statistic)
    targets = {statistic: after.get(column, set()) for statistic, column in before.items()}
    return [
        (source.name, target.name)
        for source in statistics
        for target in sorted(targets[source], key=statistics.index)
    ]
