"""Generating sets, and words in Sage's generators."""

from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from threading import Lock

from .family import Family, Word
from .lengths import ell
from .maps import reverse_complement, transposition

MAX_SEARCH = 500_000


def _colored_first(family: Family, color: int) -> Word:
    return transposition(family, 1, color, 1)


def ell_generators(family: Family) -> list[Word]:
    """Return the generators that ℓ counts: the one that only colors, then the swaps."""
    r, p, n, _ = family
    generators = [_colored_first(family, p)] if n and p < r else []
    for j in range(2, n + 1):
        colors = range(r) if p > 1 and j == 2 else range(1)
        generators += [transposition(family, j - 1, color, j) for color in colors]
    return generators


def sage_generator_count(family: Family) -> int:
    r, p, n, _ = family
    return n - 1 + (p < r) + (p > 1 and n > 1) if n else 0


def sage_generator(family: Family, i: int) -> Word:
    """Return Sage's generator number ``i``; its special ones act on the last places."""
    r, p, n, _ = family
    if i < n:
        return transposition(family, i, 0, i + 1)
    if p > 1 and i == n > 1:
        return transposition(family, n - 1, r - 1, n)
    return reverse_complement(_colored_first(family, p))


def _numbered(r: int, window: Word) -> tuple[int, ...]:
    return tuple([value * r + color for value, color in zip(*window, strict=True)])


class _Action(dict[int, int]):
    """Where an element sends each numbered letter; filled on demand, as r may be huge."""

    def __init__(self, r: int, window: Word) -> None:
        self._r, self._window = r, window

    def __missing__(self, letter: int) -> int:
        (values, colors), r = self._window, self._r
        value, color = divmod(letter, r)
        image = self[letter] = values[value - 1] * r + (colors[value - 1] + color) % r
        return image


class Search:
    """Breadth-first search from the identity, continued only as far as questions need."""

    def __init__(self, family: Family, generators: Sequence[Word]) -> None:
        identity = _numbered(family.r, Word(range(1, family.n + 1), (0,) * family.n))
        self.family = family
        self.actions = [_Action(family.r, generator).__getitem__ for generator in generators]
        self.distances = {identity: 0}
        self.queue = deque([identity])
        self._lock = Lock()

    def distance(self, window: Word) -> int:
        """Return the least number of generators, with no inverses, whose product is ``window``."""
        target = _numbered(self.family.r, window)
        with self._lock:
            self._reach(target)
        return self.distances[target]

    def _reach(self, target: tuple[int, ...]) -> None:
        distances = self.distances
        while target not in distances:
            if len(distances) > MAX_SEARCH:
                raise ValueError(
                    f"the length in Sage's generators of {self.family} is found by search, and "
                    f"over {MAX_SEARCH} elements are no longer than this one; ell() has a formula"
                )
            current = self.queue[0]
            for action in self.actions:
                neighbor = tuple(map(action, current))
                if neighbor not in distances:
                    # In this order, so that an interrupt loses no element.
                    self.queue.append(neighbor)
                    distances[neighbor] = distances[current] + 1
            self.queue.popleft()


@lru_cache(maxsize=4)
def _sage_search(family: Family) -> Search:
    indices = range(1, sage_generator_count(family) + 1)
    return Search(family, [sage_generator(family, i) for i in indices])


def has_length_formula(family: Family) -> bool:
    """Return whether Sage's generators are those of ℓ, mirrored."""
    return family.p == 1 or family.r == 2 or family.n < 2


def sage_length(family: Family, window: Word) -> int:
    if has_length_formula(family):
        return ell(family, reverse_complement(window))
    return _sage_search(family).distance(window)


def _remove_generator(family: Family, values: list[int], colors: list[int], i: int) -> None:
    """Multiply in place, on Sage's left, by the inverse of generator ``i``."""
    r, p, n, _ = family
    if i < n:
        values[i - 1], values[i] = values[i], values[i - 1]
        colors[i - 1], colors[i] = colors[i], colors[i - 1]
    elif p > 1 and i == n > 1:
        values[-2], values[-1] = values[-1], values[-2]
        colors[-2], colors[-1] = (colors[-1] + 1) % r, (colors[-2] - 1) % r
    else:
        colors[-1] = (colors[-1] - p) % r


def is_left_descent(family: Family, window: Word, i: int) -> bool:
    if not has_length_formula(family):
        other = list(window.values), list(window.colors)
        _remove_generator(family, *other, i)
        return sage_length(family, Word(*other)) < sage_length(family, window)
    return _has_descent_by_formula(family, *window, i)


def _has_descent_by_formula(
    family: Family, values: Sequence[int], colors: Sequence[int], i: int
) -> bool:
    if i < len(values):
        return bool(colors[i - 1]) if values[i - 1] < values[i] else not colors[i]
    if family.p > 1 and family.n > 1:
        return bool(colors[-2] if values[-2] < values[-1] else colors[-1])
    return bool(colors[-1])


def reduced_word(family: Family, window: Word) -> list[int]:
    """Return the word that Sage gives, which strips the first left descent each time."""
    values, colors = list(window.values), list(window.colors)
    rest, count = Word(values, colors), sage_generator_count(family)
    word, i, has_formula = [], 1, has_length_formula(family)
    while i <= count:
        if (
            _has_descent_by_formula(family, values, colors, i)
            if has_formula
            else is_left_descent(family, rest, i)
        ):
            word.append(i)
            _remove_generator(family, values, colors, i)
            # Where a formula holds, only the neighbors in the diagram can become descents.
            i = max(i - 2, 1) if has_formula else 1
        else:
            i += 1
    return word
