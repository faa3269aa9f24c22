"""
Letters that hide their values, to learn exactly whether a user's function reads them.

A hidden letter can be compared with another, and so can its ``value`` and its ``signed``. Any
other use of those sets a flag, and stops the function. The flag stays even if the function
catches the error. So one that ends with no flag set has answered for all values in that order.

EXAMPLES::

    sage: from sage_sortidx.statistics.own.hidden_letters import *
    sage: spy = Spy(Family(1, 1, 9))
    sage: x, y = HiddenLetter(spy, 1, 0, 1), HiddenLetter(spy, 2, 0, 2)
    sage: spy.call(lambda: (x < y, x.value < y.value))
    (True, True)
    sage: spy.call(lambda: y.value - x.value)
    Traceback (most recent call last):
    ...
    Hidden: value
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn

from sage.rings.integer import Integer

from ...windows.family import Family, Word, brief, warn_user
from ...windows.notation import letter_text, window_text
from .letters import NO_WEIGHT, GivenLetter

_COMPARISONS = "eq", "ne", "lt", "le", "gt", "ge"
_ARITHMETIC = "add sub mul truediv floordiv mod divmod pow lshift rshift and or xor"
_CONVERSIONS = (
    "neg pos abs invert bool int float complex index round hash repr str format reduce_ex"
)


class Hidden(Exception):
    """A function has asked for a ``'value'`` or a ``'place'`` that is not known."""


def warn_of_difference(name: str, family: Family, window: Word, real: Any, learned: Any) -> str:
    """Say that hidden letters have misled a function, and return the reason."""
    reason = (
        f"{name} gives {brief(real)} on the window {window_text(family, window)}, but "
        f"{brief(learned)} on the letters that stood in for it"
    )
    warn_user(f"{reason}; so only real letters are used, which is slower")
    return reason


class _Stop(BaseException):
    """Ends the user's function, past its own ``except Exception``. It never leaves ``Spy.call``."""


@dataclass
class Spy:
    """What some letters show, and what has been asked of them."""

    family: Family
    shows_values: bool = False
    #: Whether a place that is known has been read.
    has_shown_place: bool = False
    has_hashed: bool = False
    _is_calling: bool = False
    _refused: str = ""

    def refuse(self, what: str) -> NoReturn:
        if not self._is_calling:
            raise TypeError(f"this letter stood in for many during a request, and has no {what}")
        self._refused = what
        raise _Stop

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call a function, and raise ``Hidden`` if it asks for too much, whatever it does then."""
        self._is_calling, self._refused = True, ""
        try:
            return function(*arguments)
        finally:
            self._is_calling = False
            if self._refused:
                raise Hidden(self._refused) from None


class HiddenLetter(GivenLetter):
    """Its ``number`` is its value if the spy shows values, and else only gives the order."""

    __slots__ = "color", "known_place", "number", "signed_number", "spy"

    def __init__(self, spy: Spy, number: int, color: int, place: int | None) -> None:
        self.spy, self.number, self.color, self.known_place = spy, number, Integer(color), place
        self.signed_number = -number if color else number

    @property
    def value(self) -> "Integer | HiddenNumber":
        return Integer(self.number) if self.spy.shows_values else HiddenNumber(self, False)

    @property
    def signed(self) -> "Integer | HiddenNumber":
        if self.spy.shows_values:
            return Integer(self.signed_number)
        return HiddenNumber(self, bool(self.color))

    @property
    def place(self) -> Integer:
        if self.known_place is None:
            self.spy.refuse("place")
        self.spy.has_shown_place = True
        return Integer(self.known_place)

    @property
    def weight(self) -> NoReturn:
        raise AttributeError(NO_WEIGHT)

    @property
    def n(self) -> Integer:
        return Integer(self.spy.family.n)

    @property
    def r(self) -> Integer:
        return Integer(self.spy.family.r)

    def __hash__(self) -> int:
        self.spy.has_hashed = True
        return object.__hash__(self)

    def __repr__(self) -> str:
        if not self.spy.shows_values:
            self.spy.refuse("value")
        text = letter_text((int(self.color), self.number), self.spy.family.r == 2)
        return f"{text} at place {self.place}"


class HiddenNumber:
    """The value of a hidden letter, or its negative."""

    __slots__ = "_is_negative", "_letter"

    def __init__(self, letter: HiddenLetter, is_negative: bool) -> None:
        self._letter, self._is_negative = letter, is_negative

    def _stand_in(self) -> int:
        return -self._letter.number if self._is_negative else self._letter.number

    def _refuse(self, *arguments: Any) -> NoReturn:
        self._letter.spy.refuse("value")

    __getattr__ = __add__ = _refuse  # the other operators are set below
    __class__ = property(_refuse)  # which isinstance() asks for


def _number_comparison(compare: Callable[[int, int], bool]) -> Callable[[HiddenNumber, Any], bool]:
    def method(self: HiddenNumber, other: Any) -> bool:
        if type(other) is HiddenNumber:
            return compare(self._stand_in(), other._stand_in())
        if other is None and compare in (operator.eq, operator.ne):
            return compare is operator.ne
        if type(other) in (int, Integer) and not other:  # the sign is known from the color
            return compare(self._stand_in(), 0)
        self._refuse()

    return method


for _name in _COMPARISONS:
    setattr(HiddenNumber, f"__{_name}__", _number_comparison(getattr(operator, _name)))
for _name in (
    *_ARITHMETIC.split(),
    *(f"r{name}" for name in _ARITHMETIC.split()),
    *_CONVERSIONS.split(),
):
    setattr(HiddenNumber, f"__{_name}__", HiddenNumber._refuse)
