"""Generating sets, and a search for short words in them."""

from collections import deque
from collections.abc import Sequence
from threading import Lock

from .family import Family, Word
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


def _reversal(family: Family, first: int, last: int) -> Word:
    """Return the element that reverses a block of places, and adds 1 to each color in it."""
    places = range(1, family.n + 1)
    return Word(
        tuple(first + last - i if first <= i <= last else i for i in places),
        tuple(1 % family.r if first <= i <= last else 0 for i in places),
    )


def reversals(family: Family, only_prefixes: bool) -> list[Word]:
    """With one color, a block of one letter is left out, as it would change nothing."""
    if family.p > 1:
        raise ValueError(f"reversals need p = 1, as some of them lie outside {family}")
    return [
        _reversal(family, first, last)
        for last in range(1, family.n + 1)
        for first in range(1, 2 if only_prefixes else last + 1)
        if first < last or family.r > 1
    ]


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


class WordSearch:
    """Breadth-first search from the identity. Unlike a table, it keeps only what it has met."""

    def __init__(self, family: Family, generators: Sequence[Word]) -> None:
        identity = _numbered(family.r, Word(range(1, family.n + 1), (0,) * family.n))
        self.family = family
        self.actions = [_Action(family.r, generator).__getitem__ for generator in generators]
        self.distances = {identity: 0}
        self.queue = deque([identity])
        self._lock = Lock()

    def distance(self, window: Word) -> int | None:
        """Return the fewest generators whose product is ``window``; None past ``MAX_SEARCH``."""
        target = _numbered(self.family.r, window)
        if target not in self.distances:
            with self._lock:
                self._reach(target)
        return self.distances.get(target)

    def _reach(self, target: tuple[int, ...]) -> None:
        distances = self.distances
        while target not in distances and len(distances) <= MAX_SEARCH:
            current = self.queue[0]
            for action in self.actions:
                neighbor = tuple(map(action, current))
                if neighbor not in distances:
                    # In this order, so that an interrupt loses no element.
                    self.queue.append(neighbor)
                    distances[neighbor] = distances[current] + 1
            self.queue.popleft()
