"""
The letters that a user's term or fold gets.

A letter equals only itself. In one window that is the usual equality, as no value repeats. It also
keeps a user's cache from answering for a letter at another place, or of another group. In a code
values do repeat, so there we refuse to say whether two entries with one value are equal.

EXAMPLES::

    sage: from sage_sortidx.statistics.own.letters import Family, user_letter
    sage: B3 = Family(2, 1, 3)
    sage: x, y = user_letter(B3, 1, 2, 1), user_letter(B3, 3, 2, 1); x, y
    (-2 at place 1, -2 at place 3)
    sage: x == y, x < user_letter(B3, 2, 1, 0)
    (False, True)
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sage.rings.integer import Integer

from ...windows.codes import entry_weight
from ...windows.family import Family, Word, brief
from ...windows.notation import letter_text

NO_WEIGHT = "only an entry of a code has a weight; pass code=, as in code='b'"


def _no_letter(other: Any) -> TypeError:
    return TypeError(
        f"a letter is compared with {brief(other)}, which is no letter; "
        "use its place, value, color or signed"
    )


def _in_length_order(compare: Callable[[int, int], bool]) -> Callable[[Any, Any], bool]:
    def method(self: "GivenLetter", other: Any) -> bool:
        if type(other) is not type(self):
            raise _no_letter(other)
        return compare(self.signed_number, other.signed_number)

    return method


class GivenLetter:
    """A letter that a user's function gets, real or hidden. Two compare in the length order."""

    __slots__ = ()
    #: A number in that order.
    signed_number: int

    __lt__, __le__ = _in_length_order(operator.lt), _in_length_order(operator.le)
    __gt__, __ge__ = _in_length_order(operator.gt), _in_length_order(operator.ge)

    def __eq__(self, other: object) -> bool:
        if other is None or isinstance(other, GivenLetter):
            return self is other
        raise _no_letter(other)


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class UserLetter(GivenLetter):
    """A real letter, which shows everything."""

    place: Integer
    value: Integer
    color: Integer
    signed: Integer
    n: Integer
    r: Integer
    signed_number: int
    #: None for a letter of a window.
    entry_weight: Integer | None

    @property
    def weight(self) -> Integer:
        """An entry's share of ℓ or of sor."""
        if self.entry_weight is None:
            raise AttributeError(NO_WEIGHT)
        return self.entry_weight

    def __eq__(self, other: object) -> bool:
        is_tied = isinstance(other, UserLetter) and self.signed_number == other.signed_number
        is_entry = self.entry_weight is not None
        if is_tied and is_entry and self.place != other.place:  # type: ignore[attr-defined]
            raise TypeError(
                "two entries of a code are tested for equality, perhaps by a set or a cache; "
                "use their place, value, color or signed"
            )
        return GivenLetter.__eq__(self, other)

    def __hash__(self) -> int:
        """It is that of the number, so that the mistake ``x in {7}`` meets ``__eq__``."""
        return hash(self.signed_number)

    def __repr__(self) -> str:
        return f"{letter_text((self.color, self.value), self.r == 2)} at place {self.place}"


@lru_cache(maxsize=2**14)
def user_letter(
    family: Family, place: int, value: int, color: int, is_entry: bool = False
) -> UserLetter:
    """Return a real letter. The same one comes again, which lets a user's cache be of use."""
    signed = -value if color else value
    numbers = map(Integer, (place, value, color, signed, family.n, family.r))
    weight = Integer(entry_weight(family, place, value, color)) if is_entry else None
    return UserLetter(*numbers, signed, weight)  # type: ignore[call-arg]


def user_letters(family: Family, word: Word, are_entries: bool) -> list[UserLetter]:
    """Return the letters of a window, or the entries of a code."""
    pairs = enumerate(zip(*word, strict=True), 1)
    return [user_letter(family, place, *letter, are_entries) for place, letter in pairs]
