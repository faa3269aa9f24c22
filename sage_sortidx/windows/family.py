"""The parameters of a group G(r,p,n), and its elements as plain integers."""

import operator
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import islice, repeat
from typing import Any, NamedTuple
from warnings import warn

#: A (color, value) pair.
Letter = tuple[int, int]

#: An element of this size takes over a gigabyte.
MAX_SIZE = 10**7


class Family(NamedTuple):
    """The group G(r,p,n); ``signed`` says that its letters are written as signed integers."""

    r: int
    p: int
    n: int
    signed: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether there is one color, and letters are bare numbers."""
        return self.signed and self.r == 1

    def __str__(self) -> str:
        return f"G({self.r},{self.n})" if self.p == 1 else f"G({self.r},{self.p},{self.n})"


class Word(NamedTuple):
    """A window or a code: base values from 1, and colors from 0 to r - 1."""

    values: Sequence[int]
    colors: Sequence[int]

    def letters(self) -> list[Letter]:
        return list(zip(self.colors, self.values, strict=True))

    def signed(self) -> list[int]:
        """Return numbers that compare as the letters do in the length order."""
        return [-value if color else value for value, color in zip(*self, strict=True)]


#: A word as it is stored: a bare pair of values and colors.
StoredWord = tuple[Sequence[int], ...]


def brief(thing: Any) -> str:
    """Return ``repr(thing)``, cut to fit an error message."""
    text = repr(thing)
    return text if len(text) <= 60 else text[:57] + "..."


def warn_user(message: str) -> None:
    """Warn at the user's own line, however deep in the package we are."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("sage_sortidx."):
        frame, level = frame.f_back, level + 1
    warn(message, stacklevel=level)


def integer(number: Any, role: str) -> int:
    """Return ``number`` as an int. Floats and booleans are refused, as likely mistakes."""
    if type(number) is int:
        return number
    if not isinstance(number, bool):
        try:
            return operator.index(number)
        except TypeError:
            pass
    raise TypeError(f"{role} must be an integer, not {brief(number)}")


def items(sequence: Any, role: str, most: int = MAX_SIZE) -> list[Any]:
    """Return the items of an ordered iterable, which is read no further than ``most``."""
    if isinstance(sequence, Set | Mapping | str | bytes):
        raise TypeError(f"{role} must be an ordered sequence, not a {type(sequence).__name__}")
    try:
        iterator = iter(sequence)
    except TypeError:
        raise TypeError(f"{role} must be a sequence, not {brief(sequence)}") from None
    is_long_range = isinstance(sequence, range) and bool(sequence[most:])
    if is_long_range or len(found := list(islice(iterator, most + 1))) > most:
        raise ValueError(f"wrong length: {role} has over {most} entries")
    return found


def checked_family(r: Any, p: Any, n: Any, signed: bool = False) -> Family:
    r, p, n = integer(r, "r"), integer(p, "p"), integer(n, "n")
    if r < 1:
        raise ValueError(f"the number of colors r must be a positive integer, not {r}")
    if p < 1:
        raise ValueError(f"p must be a positive integer, not {p}")
    if r % p:
        raise ValueError(f"p must divide r, but {p} does not divide {r}")
    if n < 0:
        raise ValueError(f"the size n must be a nonnegative integer, not {n}")
    if n > MAX_SIZE:
        raise ValueError(f"the size n must be at most {MAX_SIZE}, not {brief(n)}")
    return Family(r, p, n, signed)


def most_letters(family: Family) -> int:
    """Return how far to read input: enough to say by how much a near miss is too long."""
    return MAX_SIZE if family.n < 0 else family.n + 100


def check_length(family: Family, word: Word) -> None:
    if len(word.values) != family.n:
        raise ValueError(f"wrong length: expected {family.n} letters, got {len(word.values)}")


def check_window(family: Family, window: Word) -> None:
    """Raise a ValueError that says why ``window`` is not in the group, if it is not."""
    check_length(family, window)
    seen: set[int] = set()
    for value in window.values:
        if value == 0:
            raise ValueError(f"zero is not a value: values run from 1 to {family.n}")
        if not 1 <= value <= family.n:
            raise ValueError(f"the value {value} is out of the range 1 to {family.n}")
        if value in seen:
            missing = min(set(range(1, family.n + 1)).difference(window.values))
            raise ValueError(f"the value {value} is repeated, and {missing} is missing")
        seen.add(value)
    total = sum(window.colors)
    if total % family.p and family.signed:
        raise ValueError(f"an odd number of negative signs ({total}): type D needs an even number")
    if total % family.p:
        raise ValueError(f"the colors sum to {total}, which is not a multiple of p = {family.p}")


def word_of(letters: Iterable[Letter]) -> Word:
    pairs = list(letters)
    return Word([value for _, value in pairs], [color for color, _ in pairs])


def as_words(pairs: Iterable[StoredWord]) -> Iterator[Word]:
    """Turn pairs of values and colors into words, with no Python call for each."""
    return map(tuple.__new__, repeat(Word), pairs)
