"""Lengths and shortest words in Sage's generators."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.generators import WordSearch, sage_generator, sage_generator_count
from ..windows.lengths import ell
from ..windows.maps import reverse_complement

if TYPE_CHECKING:  # it loads NumPy
    from ..statistics.own.tables.word_lengths import LengthTable

#: A table is quicker than a dictionary for groups of these sizes, unless words are very long.
TABLE_SIZES, TABLE_COLORS = range(10**3, 10**7), 100


def _generators(family: Family) -> list[Word]:
    return [sage_generator(family, i) for i in range(1, sage_generator_count(family) + 1)]


@lru_cache(maxsize=4)
def _sage_table(family: Family) -> "LengthTable":
    from ..statistics.own.tables.word_lengths import LengthTable

    return LengthTable(family, _generators(family))


@lru_cache(maxsize=4)
def _sage_search(family: Family) -> WordSearch | None:
    """Return a search for the short elements, or None if the table suits all of them."""
    if family.r <= TABLE_COLORS and family.n < 10 and Board.whole(family).size in TABLE_SIZES:
        return None
    return WordSearch(family, _generators(family))


def has_length_formula(family: Family) -> bool:
    """Return whether Sage's generators are those of ℓ, mirrored."""
    return family.p == 1 or family.r == 2 or family.n < 2


def sage_length(family: Family, window: Word) -> int:
    if has_length_formula(family):
        return ell(family, reverse_complement(window))
    if (search := _sage_search(family)) and (length := search.distance(window)) is not None:
        return length
    try:
        return _sage_table(family).of(window)
    except ValueError as error:
        raise ValueError(f"length() is out of reach, but ell() has a formula: {error}") from None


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
