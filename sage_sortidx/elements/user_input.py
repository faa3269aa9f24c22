"""Read a window or a code from whatever a user passes."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.combinat.permutation import Permutation
from sage.sets.set import Set_object
from sage.structure.element import Matrix

from ..results.code import Code
from ..sage_classes import SageColoredElement, window_of
from ..windows.codes import check_code
from ..windows.family import (
    Family,
    Letter,
    Word,
    brief,
    check_window,
    integer,
    items,
    most_letters,
    word_of,
)
from ..windows.parsing import (
    check_sign_allowed,
    check_text_length,
    read_cycles,
    read_nested_lists,
    read_text,
    window_of_cycles,
)

Check = Callable[[Family, Word], None]


def is_element_like(source: Any) -> bool:
    """Return whether ``source`` is text or a permutation, as opposed to a mere sequence."""
    kinds = str, SageColoredElement, Permutation
    return isinstance(source, kinds) or is_in_permutation_group(source)


def is_in_permutation_group(source: Any) -> bool:
    return hasattr(source, "cycle_tuples") and hasattr(source, "tuple")


def is_shorter_permutation(source: Any, n: int) -> bool:
    """Return whether it permutes fewer than n letters, so that a plain group would pad it."""
    if is_in_permutation_group(source):
        return len(source.parent().domain()) < n
    return isinstance(source, Permutation) and len(source) < n


def read_window(family: Family, source: Any) -> Word:
    return _read(family, source, check_window)


def read_from_cycles(family: Family, source: Any) -> Word:
    def letter(entry: Any) -> Letter:
        if not _is_sequence(entry):
            return _from_integers(family, [entry]).letters()[0]
        pair = items(entry, "a letter", most_letters(family))
        if len(pair) != 2:
            raise ValueError(f"a letter must be a (color, value) pair, not {brief(entry)}")
        return _from_columns(family, pair[:1], pair[1:]).letters()[0]

    if isinstance(source, str):
        cycles = read_cycles(source, family)
    else:
        most = 2 * most_letters(family)
        given = items(source, "the cycles", most)
        if isinstance(source, tuple) and not any(map(_is_sequence, given)):
            given = [source]  # one cycle, as Sage's Permutation takes it
        cycles = [[letter(entry) for entry in items(cycle, "a cycle", most)] for cycle in given]
    return _checked(family, window_of_cycles(family, cycles), check_window)


def read_code(family: Family, source: Any) -> Word:
    if isinstance(source, Code):
        return _checked(family, _recolored(family, source._family.r, source._word), check_code)
    if isinstance(source, SageColoredElement):
        raise TypeError("expected a code, not a group element")
    return _read(family, source, check_code)


def read_window_of_any_size(r: int, signed: bool, source: Any) -> Word:
    def check(family: Family, window: Word) -> None:
        check_window(family._replace(n=len(window.values)), window)

    return _read(Family(r, 1, -1, signed), source, check)


def _checked(family: Family, word: Word, check: Check) -> Word:
    if len(word.colors) != len(word.values):
        raise ValueError(
            f"wrong length: {len(word.values)} values need as many colors, not {len(word.colors)}"
        )
    check(family, word)
    return word


def _recolored(family: Family, r: int, word: Word) -> Word:
    if r != family.r and any(word.colors):
        raise ValueError(f"colors mod {r} have no meaning in a group with r = {family.r}")
    return word


def _read(family: Family, source: Any, check: Check) -> Word:
    """Read a window or a code in any form that users give, and hold it to ``check``."""
    if isinstance(source, SageColoredElement):
        return _checked(family, _recolored(family, source.parent()._m, window_of(source)), check)
    if isinstance(source, Matrix) and source.is_square() and check is not check_code:
        return _checked(family, _from_matrix(family, source), check)
    if isinstance(source, str):
        check_text_length(source, family)
        nested = read_nested_lists(source)
        if nested is None:
            return _checked(family, read_text(source, family, check is check_code), check)
        source = nested
    elif is_in_permutation_group(source):
        source = images(source)
    elif isinstance(source, Set_object):
        raise TypeError(f"an element must be an ordered sequence, not the set {brief(source)}")
    entries = items(source, "a code" if check is check_code else "an element", most_letters(family))
    is_nested = list(map(_is_sequence, entries))
    if not any(is_nested):
        return _checked(family, _from_integers(family, entries), check)
    if not all(is_nested):
        raise TypeError(f"numbers and sequences are mixed in {brief(entries)}")
    rows = [items(entry, "each part of the input", most_letters(family)) for entry in entries]
    are_pairs = all(len(row) == 2 for row in rows)
    # Two pairs can be read either way. As in Sage, tuples are letters and lists are not.
    if len(rows) == 2 and not (are_pairs and all(isinstance(entry, tuple) for entry in entries)):
        return _checked(family, _from_columns(family, *rows), check)
    if not are_pairs:
        raise ValueError("the input must be (color, value) pairs, or a pair of colors and values")
    try:
        return _checked(family, _from_columns(family, *zip(*rows, strict=True)), check)
    except ValueError:
        if len(rows) == 2 and isinstance(source, tuple):
            with suppress(ValueError):
                return _checked(family, _from_columns(family, *rows), check)
        raise


def _is_sequence(entry: Any) -> bool:
    return hasattr(entry, "__iter__") and not isinstance(entry, str)


def _from_matrix(family: Family, matrix: Any) -> Word:
    """Undo ``to_matrix()``: column i holds a root of unity, in the row of the value at place i."""
    from sage.rings.number_field.number_field import CyclotomicField

    field = CyclotomicField(family.r)
    colors = {root: color for color, root in enumerate(field.gen().powers(family.r))}
    letters = []
    for column in range(matrix.ncols()):
        rows = matrix.nonzero_positions_in_column(column)
        if len(rows) != 1:
            raise ValueError(
                f"column {column} of the matrix has {len(rows)} nonzero entries, not 1"
            )
        entry = matrix[rows[0], column]
        try:
            letters.append((colors[field(entry)], rows[0] + 1))
        except (KeyError, TypeError, ValueError):
            raise ValueError(
                f"the entry {brief(entry)} is no exact root of unity for r = {family.r}"
            ) from None
    return word_of(letters)


def images(element: Any) -> list[Any]:
    """Return the window of a permutation. The domain of a permutation group has its own order."""
    if isinstance(element, Permutation):
        return list(element)
    domain = list(element.parent().domain())
    if set(domain) != set(range(1, len(domain) + 1)):
        raise ValueError(f"the permutation must act on 1 to n, not on {brief(domain)}")
    return [element(point) for point in sorted(domain)]


def _from_integers(family: Family, entries: list[Any]) -> Word:
    numbers = [integer(entry, "a value") for entry in entries]
    if min(numbers, default=0) < 0:
        check_sign_allowed(family.r, -min(numbers))
    return Word([abs(number) for number in numbers], [int(number < 0) for number in numbers])


def _from_columns(family: Family, colors: Any, values: Any) -> Word:
    values = [integer(value, "a value") for value in values]
    if family.is_plain or not family.signed:
        return Word(values, [integer(color, "a color") % family.r for color in colors])
    signs = [integer(sign, "a sign") for sign in colors]
    for sign in signs:
        if sign not in (1, -1):
            raise ValueError(f"the sign must be +1 or -1, not {sign}")
    return Word(values, [int(sign < 0) for sign in signs])
