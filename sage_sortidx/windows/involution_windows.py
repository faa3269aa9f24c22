"""The windows of a board whose square is the identity, generated and not filtered."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf

from .board import Board, digit_strings
from .family import Word

#: Up to this n, the count for the whole group is quick enough to serve as a bound.
MAX_COUNTED = 3000


def base_involutions(
    shape: Sequence[int],
    r: int = 1,
    colors: Sequence[int] | None = None,
    leaving: int = 0,
    most_fixed: float = inf,
) -> Iterator[tuple[int, ...]]:
    """
    Yield in order the involutions under a shape, which join only places of opposite color.

    Each is cut short once at most ``leaving`` places are free, and has the value 0 at those.
    """
    n = free = len(shape)
    colors, values = colors or [0] * n, [0] * n
    joined: list[tuple[int, int]] = []
    i = j = 0
    while True:
        while i < n and values[i]:
            i = j = i + 1
        if free <= leaving:
            yield tuple(values)
        else:
            # Each pair that is joined takes two places, and each fixed point only one.
            if j == i and 2 * len(joined) - (n - free) >= most_fixed:
                j += 1
            while j < shape[i] and (values[j] or (colors[i] + colors[j]) % r):
                j += 1
            if j < shape[i]:
                values[i], values[j] = j + 1, i + 1
                joined.append((i, j))
                free -= 1 + (i < j)
                continue
        if not joined:
            return
        i, j = joined.pop()
        values[i] = values[j] = 0
        free += 1 + (i < j)
        j += 1


def fixed_colors(r: int) -> range:
    """Return the colors that a fixed value may have."""
    return range(0, r, r if r % 2 else r // 2)


def _balanced_colorings(r: int, n: int) -> Iterator[tuple[int, ...]]:
    """Yield in order the colorings that use each color as often as its opposite."""

    def choices(colors: tuple[int, ...], owed: list[int]) -> Iterable[int]:
        spare = n - len(colors) - len(owed)
        return range(r) if spare > 1 else sorted({*owed, *(fixed_colors(r) if spare else ())})

    stack: list[tuple[tuple[int, ...], list[int], Iterator[int]]] = [
        ((), [], iter(choices((), [])))
    ]
    while stack:
        colors, owed, options = stack[-1]
        if len(colors) == n:
            yield stack.pop()[0]
        elif (color := next(options, None)) is None:
            stack.pop()
        else:
            colors, owed = (*colors, color), list(owed)
            if color in owed:
                owed.remove(color)
            elif 2 * color % r:
                owed.append(r - color)
            stack.append((colors, owed, iter(choices(colors, owed))))


def counts_up_to(n: int, r: int, fixed: int) -> list[int]:
    """Count involutions of each size, with r colorings to a 2-cycle and ``fixed`` to a point."""
    counts = [1, fixed]
    for size in range(2, n + 1):
        counts.append(fixed * counts[-1] + (size - 1) * r * counts[-2])
    return counts[: n + 1]


def involution_windows(board: Board) -> Iterator[Word]:
    """Yield the windows in the order of the board."""
    (r, p, n, _), shape = board.family, board.shape
    if board.is_empty:
        return
    if p > 1:
        for colors in _balanced_colorings(r, n):
            if sum(colors) % p == 0:
                yield from (Word(values, colors) for values in base_involutions(shape, r, colors))
        return
    for values in base_involutions(shape):
        free = [i for i in range(n) if values[i] > i]
        options = [fixed_colors(r) if values[i] == i + 1 else range(r) for i in free]
        chosen = [0] * n
        for digits in digit_strings([-(-r // allowed.step) for allowed in options]):
            for i, digit, allowed in zip(free, digits, options, strict=True):
                chosen[values[i] - 1], chosen[i] = -allowed[digit] % r, allowed[digit]
            yield Word(values, tuple(chosen))


def random_involution(r: int, n: int, below: Callable[[int], int]) -> Word:
    """Return a uniform involution of G(r,1,n), given a source of uniform integers."""
    fixed = fixed_colors(r)
    counts = counts_up_to(n, r, len(fixed))
    values, colors, free = [0] * n, [0] * n, list(range(n))
    while free:
        i = j = free.pop()
        if below(counts[len(free) + 1]) < len(fixed) * counts[len(free)]:
            color = fixed[below(len(fixed))]
        else:
            j, color = free.pop(below(len(free))), below(r)
        values[i], values[j], colors[i], colors[j] = j + 1, i + 1, color, -color % r
    return Word(values, colors)
