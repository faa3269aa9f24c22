"""Patterns as users type them, and the number of their occurrences."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sage.structure.element import Matrix

from .._storage import reduction, stored
from ..sage_classes import SageColoredElement, family_and_window
from ..statistics import Statistic
from ..statistics.occurrences import Occurrences, check_is_uncolored
from ..values.callable_statistic import CallableStatistic
from ..words.family import Family, Word, brief, items, warn_user
from .reading import is_element_like, read_window_of_any_size

MAX_PATTERNS = 10**6
#: Colors that are read modulo this come through unchanged.
_MANY_COLORS = 10**30


def _advice(r: int, signed: bool, given: Any) -> str | None:
    """Return what to type, if some text that is no pattern looks like several."""
    if not isinstance(given, str) or len(parts := re.split(r"[,;\s]+", given.strip("[]{} "))) < 2:
        return None
    try:
        for part in parts:
            read_window_of_any_size(r, signed, part)
    except (TypeError, ValueError):
        return None
    return f"for several patterns, pass each by itself: {', '.join(map(repr, parts))}"


def read_pattern(r: int, signed: bool, given: Any) -> Word:
    try:
        values, colors = read_window_of_any_size(r, signed, given)
    except (TypeError, ValueError) as error:
        cause = _advice(r, signed, given) or error
        raise type(error)(f"the pattern {brief(given)} is malformed: {cause}") from None
    if r == 1 and not isinstance(given, Matrix):
        check_is_uncolored(read_window_of_any_size(_MANY_COLORS, False, given), brief(given))
    return Word(tuple(values), tuple(colors))


def _is_collection(given: Any) -> bool:
    is_single = is_element_like(given) or isinstance(given, Matrix | Mapping)
    return isinstance(given, Iterable) and not is_single


def _one_or_several(family: Family, given: Any) -> list[Word]:
    r, signed = family.r, family.signed and family.r == 2
    if not _is_collection(given):
        return [read_pattern(r, signed, given)]
    entries = items(iter(given), "a list of patterns", MAX_PATTERNS)
    is_ordered = isinstance(given, Sequence | Iterator)
    if not any(isinstance(entry, Iterable) for entry in entries):
        if not entries and not isinstance(given, Sequence):
            return []
        return [read_pattern(r, signed, entries if isinstance(given, Iterator) else given)]
    entries = [list(entry) if isinstance(entry, Iterator) else entry for entry in entries]
    one = None
    if is_ordered and all(map(_is_collection, entries)):
        with suppress(TypeError, ValueError):
            one = read_pattern(r, signed, tuple(entries) if isinstance(given, tuple) else entries)
    try:
        several = [read_pattern(r, signed, entry) for entry in entries]
    except (TypeError, ValueError):
        if one is None:
            raise
        return [one]
    # With one color, nobody writes the colors 1, 2, ...
    if one is not None and r > 1 and {one} != set(several):
        raise ValueError(
            f"{brief(given)} could be several patterns, or the colors and values of one; pass "
            "each pattern as an argument of its own, or the one as text"
        )
    return several


def read_patterns(family: Family, given: Sequence[Any], globally: Any = False) -> list[Word]:
    """Read arguments that are each a pattern, or a list of patterns."""
    if not isinstance(globally, bool):
        raise TypeError(f"globally must be True or False, not {brief(globally)}")
    if globally and family.r > 2:
        raise ValueError(f"global avoidance needs at most two colors, and {family} has {family.r}")
    if any(isinstance(argument, list | tuple) and not argument for argument in given):
        warn_user(
            "[] is the empty pattern, which every element contains; to avoid nothing, pass no "
            "argument, as in avoiding(*patterns); for the empty pattern, write ''"
        )
    patterns = [pattern for argument in given for pattern in _one_or_several(family, argument)]
    if globally and any(any(pattern.colors) for pattern in patterns):
        raise ValueError("a pattern that is avoided globally must be plain, with no signs")
    return patterns


@stored
class PatternStatistic(CallableStatistic):
    """
    What :func:`occurrences` returns. It goes wherever a name goes, and adds to other numbers.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: both = occurrences('132') + occurrences('231'); both
        occurrences(1 3 2) + occurrences(2 3 1)
        sage: both(Permutation([2, 4, 1, 3]))
        2
    """

    def __init__(self, signed: Any, colored: Any, r: int | None) -> None:
        self._counted = Occurrences(signed and Word(*signed), colored and Word(*colored), r)

    def __reduce__(self) -> tuple[Any, ...]:
        signed, colored, r = vars(self._counted).values()
        return reduction(
            PatternStatistic, signed and tuple(signed), colored and tuple(colored), r, version=3
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PatternStatistic) and self._counted == other._counted

    def __hash__(self) -> int:
        return hash(self._counted)

    def _as_statistic(self) -> Statistic:
        return self._counted


def occurrences(pattern: Any) -> PatternStatistic:
    """
    Return the statistic that counts the occurrences of a pattern.

    An occurrence is a subsequence of the window with exactly the pattern's colors, and with base
    values in the same relative order. The pattern is written as an element of any size is.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: occurrences([-2, 1])(SignedPermutation([-3, 1, -4, 2]))
        3
        sage: ColoredPermutations(1, 4).distribution(occurrences('123'))
        {(0,): 14, (1,): 6, (2,): 3, (4,): 1}

    TESTS::

        sage: ColoredPermutations(1, 5).identify(occurrences('21'))[0]
        ell
    """
    if isinstance(pattern, SageColoredElement):
        family, window = family_and_window(pattern)
        r = family.r if any(window.colors) else None
        return PatternStatistic(window, None if r and family.signed else window, r)
    if _is_collection(pattern) and isinstance(pattern, Iterator):
        pattern = items(pattern, "a pattern")
    colored = None
    with suppress(TypeError, ValueError):
        if not isinstance(pattern, Matrix):
            values, colors = read_pattern(_MANY_COLORS, False, pattern)
            half = _MANY_COLORS // 2
            colored = values, tuple((color + half) % _MANY_COLORS - half for color in colors)
    try:
        signed = read_pattern(2, True, pattern)
    except (TypeError, ValueError):
        if colored is None:
            raise
        return PatternStatistic(None, colored, None)
    return PatternStatistic(signed, colored, None)
