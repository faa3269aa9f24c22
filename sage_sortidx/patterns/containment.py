"""Patterns: a subsequence with exactly some colors, and values in some relative order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.maps import places
from .shading import UNSHADED, Shading

#: The search keeps a bit for each two letters.
MAX_SEARCHED = 30_000


@lru_cache(maxsize=256)
def neighbors_before(pattern: Word) -> list[tuple[int | None, int | None]]:
    """Return, for each letter, the indices of the earlier ones next below and next above it."""
    values = pattern.values
    return [
        (
            max((i for i in range(t) if values[i] < value), key=values.__getitem__, default=None),
            min((i for i in range(t) if values[i] > value), key=values.__getitem__, default=None),
        )
        for t, value in enumerate(values)
    ]


def _completions(pattern: Word, window: Word, shaded: Shading) -> Iterator[tuple[list[int], int]]:
    """
    Yield the values of an occurrence but for its last letter, and the places that this may have.

    Those places are the bits of an integer. The list is changed by the next step of the search.
    """
    (values, colors), n, k = window, len(window.values), len(pattern.values)
    if not 0 < k <= n:
        yield [], not (k or (n and shaded))
        return
    if n > MAX_SEARCHED:
        raise ValueError(f"patterns are sought in at most {MAX_SEARCHED} letters, not in {n}")
    # Sets of places are the bits of an integer.
    up_to = [0, *accumulate((1 << place - 1 for place in places(values)), or_)]
    colored: dict[int, int] = defaultdict(int)
    for index, color in enumerate(colors):
        colored[color] |= 1 << index
    bounds, adjacent, matched = neighbors_before(pattern), shaded.columns, [0] * k
    fitting = [colored[c] & (1 << n - k + t + 1) - 1 for t, c in enumerate(pattern.colors)]

    rectangles = list(shaded.rectangles())

    def has_empty_boxes() -> bool:
        bits = [up_to[value] ^ up_to[value - 1] for value in matched]
        starts, ends, heights = (
            [1, *(2 * bit for bit in bits)],
            [*bits, 1 << n],
            [0, *sorted(matched), n + 1],
        )
        return not any(
            (ends[right] - starts[left]) & (up_to[heights[top + 1] - 1] ^ up_to[heights[low]])
            for left, right, low, top in rectangles
        )

    # For each letter of the pattern so far, the places that are yet to be tried.
    waiting = [fitting[0]]
    while waiting:
        t, free = len(waiting) - 1, waiting.pop()
        if t == k - 1 and not shaded:
            yield matched, free
        elif free:
            bit = free & -free
            matched[t] = values[bit.bit_length() - 1]
            waiting.append(free ^ bit)
            if t == k - 1:
                yield matched, bit * has_empty_boxes()
                continue
            low, high = bounds[t + 1]
            between = up_to[n if high is None else matched[high]]
            between ^= 0 if low is None else up_to[matched[low]]
            waiting.append(fitting[t + 1] & between & (2 * bit if t + 1 in adjacent else -2 * bit))


def occurrence_count(pattern: Word, window: Word, shaded: Shading = UNSHADED) -> int:
    return sum(last.bit_count() for _, last in _completions(pattern, window, shaded))


def contains(window: Word, pattern: Word, shaded: Shading = UNSHADED) -> bool:
    return any(last for _, last in _completions(pattern, window, shaded))


def occurrence_places(
    pattern: Word, window: Word, shaded: Shading = UNSHADED
) -> Iterator[tuple[int, ...]]:
    """Yield the places of each occurrence, counted from 0, in lexicographic order."""
    place_of = places(window.values)
    for values, last in _completions(pattern, window, shaded):
        first = tuple(place_of[value - 1] - 1 for value in values[:-1]) if last else ()
        for i in range(last.bit_length()):
            if last >> i & 1:
                yield (*first, i) if pattern.values else ()


class Bars(NamedTuple):
    """A plain pattern, with the indices of its barred letters."""

    whole: Word
    barred: frozenset[int]

    def unbarred(self, some: Sequence[int]) -> tuple[int, ...]:
        """Return the items that stand where there is no bar."""
        return tuple(item for i, item in enumerate(some) if i not in self.barred)


def doubled(window: Word) -> Word:
    """Return w(-n), ..., w(-1), w(1), ..., w(n) as a plain permutation."""
    n = len(window.values)
    right = [n + 1 - value if color else n + value for color, value in window.letters()]
    return Word([2 * n + 1 - value for value in reversed(right)] + right, [0] * (2 * n))


def minimal(patterns: Iterable[Word]) -> frozenset[Word]:
    """Drop each classical pattern that contains another."""
    kept: list[Word] = []
    shorter = 0
    for pattern in sorted(set(patterns), key=lambda pattern: len(pattern.values)):
        if kept and len(kept[-1].values) < len(pattern.values):
            shorter = len(kept)
        if not any(contains(pattern, other) for other in kept[:shorter]):
            kept.append(pattern)
    return frozenset(kept)


@cache
def braid_patterns(r: int, p: int) -> frozenset[Word]:
    """Return what the fully commutative elements of type A, B or D avoid, after [Ste1997]_."""

    def is_bad(window: Word) -> bool:
        a, b, *rest = window.signed()
        if not rest:
            return p == 1 and 0 > a > b
        return abs(a) > b > rest[0] or -b > abs(a) > rest[0]

    boards = (Board.whole(Family(r, 1, k)) for k in (2, 3))
    return minimal(window for board in boards for window in board.windows() if is_bad(window))
