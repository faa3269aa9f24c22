"""Patterns as users type them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, Protocol

from sage.structure.element import Matrix

from ..elements.user_input import is_element_like, read_window_of_any_size
from ..sage_classes import SageColoredElement, family_and_window
from ..statistics.own.own_values import is_number
from ..windows.family import Family, Word, brief, items, warn_user
from ..windows.parsing import read_nested_lists
from .occurrence_count import Occurrences, check_is_uncolored

MAX_PATTERNS = 10**6
#: Colors that are read modulo this come through unchanged.
_MANY_COLORS = 10**30
_EMPTY_PATTERN = (
    "[] is the empty pattern, which every element contains; to avoid nothing, pass no "
    "argument, as in avoiding(*patterns); for the empty pattern, write ''"
)


class PatternObject(Protocol):
    """A ``Pattern``, whose module reads its word with this one."""

    _counted: Occurrences
    _is_mesh: bool


def _advice(r: int, signed: bool, given: Any) -> str | None:
    """Return what to type, if some text that is no classical pattern looks like something else."""
    if isinstance(given, str) and r != 2 and re.search(r"\d\s*-\s*\d", given):
        return f"for dashes between letters, write Pattern.dashed({given!r})"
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


def _is_object(given: Any) -> bool:
    """Return whether it is a ``Pattern``, whose module builds on this one."""
    return hasattr(type(given), "_is_mesh")


def _is_empty_list(given: Any) -> bool:
    return isinstance(given, list | tuple) and not given


def _looks_like_a_mesh(entries: list[Any]) -> bool:
    """Return whether these are a word and some pairs, as papers write a mesh pattern."""
    if len(entries) != 2 or not isinstance(entries[1], list | tuple | set | frozenset):
        return False
    word, boxes = entries
    is_word = is_element_like(word) or (
        isinstance(word, list | tuple) and all(map(is_number, word))
    )
    return is_word and all(isinstance(box, list | tuple) and len(box) == 2 for box in boxes)


def _listed_patterns(text: str) -> list[Any] | None:
    """Return the patterns in text such as ``[[1,3,2],[2,3,1]]``, if each list in it is one."""
    with suppress(ValueError):
        rows = read_nested_lists(text)
        if rows and all(isinstance(row, list) and 0 not in row for row in rows):
            return rows
    return None


def _one_or_several(family: Family, given: Any) -> Sequence[Word | PatternObject]:
    """
    Return the patterns that one argument stands for.

    A list of lists may be several patterns, or the colors and the values of one. It is read both
    ways, and refused if both make sense and they differ.
    """
    r, signed = family.r, family.signed and family.r == 2
    if _is_object(given):
        return [given]
    if isinstance(given, str) and r == 1:  # with one color, nested lists hold no colors
        given = _listed_patterns(given) or given
    if not _is_collection(given):
        return [read_pattern(r, signed, given)]
    entries = items(iter(given), "a list of patterns", MAX_PATTERNS)
    if _looks_like_a_mesh(entries):
        warn_user(
            f"{brief(given)} is read as two patterns; for a word with its shaded boxes, write "
            f"Pattern({brief(entries[0])}, shaded={brief(entries[1])})"
        )
    elif any(map(_is_empty_list, entries)):
        warn_user(_EMPTY_PATTERN)
    if any(map(_is_object, entries)):
        return [pattern for entry in entries for pattern in _one_or_several(family, entry)]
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


def read_patterns(
    family: Family, given: Sequence[Any], globally: Any = False
) -> tuple[list[Word], list[PatternObject]]:
    """Read some patterns, or lists of them. Return the classical, and each other ``Pattern``."""
    if not isinstance(globally, bool):
        raise TypeError(f"globally must be True or False, not {brief(globally)}")
    if globally and family.r > 2:
        raise ValueError(f"global avoidance needs at most two colors, and {family} has {family.r}")
    if any(map(_is_empty_list, given)):
        warn_user(_EMPTY_PATTERN)
    patterns = [pattern for argument in given for pattern in _one_or_several(family, argument)]
    words = [p if isinstance(p, Word) else p._counted.pattern(family) for p in patterns]
    if globally and any(any(word.colors) for word in words):
        raise ValueError("a pattern that is avoided globally must be plain, with no signs")
    pairs = zip(patterns, words, strict=True)
    classical = [word for p, word in pairs if isinstance(p, Word) or not p._is_mesh]
    return classical, [p for p in patterns if not isinstance(p, Word) and p._is_mesh]


def read_before_group(pattern: Any) -> Occurrences:
    """Read a classical pattern in each way that some group would."""
    if isinstance(pattern, SageColoredElement):
        family, window = family_and_window(pattern)
        r = family.r if any(window.colors) else None
        return Occurrences(window, None if r and family.signed else window, r)
    if _is_collection(pattern) and isinstance(pattern, Iterator):
        pattern = items(pattern, "a pattern")
    colored = None
    with suppress(TypeError, ValueError):
        if not isinstance(pattern, Matrix):
            values, colors = read_pattern(_MANY_COLORS, False, pattern)
            half = _MANY_COLORS // 2
            colored = Word(values, tuple((c + half) % _MANY_COLORS - half for c in colors))
    try:
        signed = read_pattern(2, True, pattern)
    except (TypeError, ValueError):
        if colored is None:
            raise
        return Occurrences(None, colored, None)
    return Occurrences(signed, colored, None)
