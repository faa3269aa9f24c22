"""Sets of base values and of letters."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, Self

from sage.rings.finite_rings.integer_mod_ring import IntegerModRing
from sage.rings.integer import Integer

from .._storage import reduction, stored
from ..display.typeset import ShownAsMath, letters_art, letters_latex, letters_text, options
from ..statistics import Kind, Statistic, check_twist, member, select, set_kind
from ..statistics.named.selectors import Selector
from ..statistics.named.table import OnWindow
from ..statistics.own.own_values import as_frozenset
from ..windows.family import Family, Letter, Word

#: Below this n the same few sets come again and again, so they are remembered.
SMALL_N = 10

_colors = lru_cache(maxsize=64)(IntegerModRing)
#: Looking a number up is quicker than making one of Sage's integers, and later freeing it.
_shared_integer = lru_cache(maxsize=4096)(Integer)


# The sets of a large distribution share their letters, which saves time and memory.
@lru_cache(maxsize=4096)
def _colored_letter(color: int, value: int, r: int) -> tuple[Any, Integer]:
    return _colors(r)(color), Integer(value)


def sage_letters(letters: Iterable[Letter], r: int, signed: bool) -> list[Any]:
    """Return letters in the form that iterating an element gives."""
    if signed:
        return [_shared_integer(-value if color else value) for color, value in letters]
    return [_colored_letter(color, value, r) for color, value in letters]


def plain_letter(letter: Any) -> Letter:
    if isinstance(letter, tuple):
        return int(letter[0]), int(letter[1])
    return int(letter < 0), abs(int(letter))


def _taking_sage_sets(name: str) -> Callable[[Any, Any], Any]:
    inherited = getattr(frozenset, name)

    def method(self: "_Set", other: Any) -> Any:
        members = as_frozenset(other)
        result = inherited(self, other if members is None else members)
        return _Set(result) if type(result) is frozenset else result

    return method


class _Set(frozenset[Any]):
    """Left alone, ``<=`` against a Sage ``Set`` is an error, or on Sage 9.5 a test of equality."""

    __ne__, __le__, __lt__, __ge__, __gt__ = map(
        _taking_sage_sets, ["__ne__", "__le__", "__lt__", "__ge__", "__gt__"]
    )
    __and__, __or__, __sub__, __xor__ = map(
        _taking_sage_sets, ["__and__", "__or__", "__sub__", "__xor__"]
    )

    def __reduce__(self) -> tuple[Any, ...]:
        return frozenset, (list(self),)

    def __repr__(self) -> str:
        return repr(frozenset(self))


@stored
class ValueSet(_Set, ShownAsMath):
    r"""
    A frozen set of base values, which iterates and prints in increasing order.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: values = SignedPermutation([-3, 1, 2, -4]).Rmil('*'); values
        {1, 2, 4}
        sage: values == {4, 2, 1}, values <= Set([1..4])
        (True, True)
        sage: latex(values)
        \{1, 2, 4\}
    """

    def __new__(cls, values: Iterable[int]) -> Self:
        return frozenset.__new__(cls, map(Integer, values))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(ValueSet, [int(value) for value in self])

    def __iter__(self) -> Iterator[Any]:
        return iter(sorted(frozenset.__iter__(self)))

    def __repr__(self) -> str:
        return self._as_typed()

    def _as_typed(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"

    def _latex_(self) -> str:
        return r"\{" + ", ".join(map(str, self)) + r"\}" if self else r"\emptyset"


@stored
class LetterSet(ValueSet):
    r"""
    A frozen set of letters, which iterates and prints in order of base value.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: letters = ColoredPermutation("2 1^2 3^1", 3).Rmil(); letters
        {(2, 1), (1, 3)}
        sage: letters == {(1, 3), (2, 1)}
        True
        sage: latex(letters)
        \{\bar{\bar{1}}, \bar{3}\}
    """

    _r: int
    _signed: bool

    def __new__(cls, letters: Iterable[Letter], r: int, signed: bool) -> Self:
        self = frozenset.__new__(cls, sage_letters(letters, r, signed))
        self._r, self._signed = r, signed
        return self

    def _plain(self) -> list[Letter]:
        return [plain_letter(letter) for letter in self]

    def _is_written_as(self, members: list[Any]) -> bool:
        """Return whether these are the letters, as pairs or, with one or two colors, as numbers."""
        if self == frozenset(members):
            return True
        if not (self._signed or self._r == 1):
            return False
        forms = self._plain(), sage_letters(self._plain(), self._r, signed=True)
        return set(members) in map(set, forms)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(LetterSet, self._plain(), self._r, self._signed)

    def __iter__(self) -> Iterator[Any]:
        return iter(sorted(frozenset.__iter__(self), key=lambda letter: plain_letter(letter)[1]))

    def __repr__(self) -> str:
        return self._as_typed() if options.display == "window" else super()._as_typed()

    def _as_typed(self) -> str:
        return "{" + letters_text(self._plain(), self._signed) + "}"

    def _latex_(self) -> str:
        return r"\{" + letters_latex(self._plain(), self._r) + r"\}" if self else r"\emptyset"

    def _unicode_art_(self) -> Any:
        return letters_art(self._plain(), self._r, "{}")


def _sage_set(family: Family, kind: Kind, members: Iterable[Any]) -> ValueSet:
    return (
        LetterSet(members, family.r, family.signed) if kind is Kind.LETTERS else ValueSet(members)
    )


# Equal sets are then one object, which a dictionary of them compares at once.
_shared_set = lru_cache(maxsize=2**14)(_sage_set)


def sage_value(family: Family, kind: Kind, plain: Any) -> Any:
    """Return what users see of a statistic's plain value."""
    if kind.is_set:
        return (_shared_set if family.n < SMALL_N else _sage_set)(family, kind, tuple(plain))
    return Integer(plain) if kind is Kind.NUMBER or type(plain) is int else plain


class _Selections(dict[Selector, ValueSet]):
    """For some letters, the set that each selector keeps of them."""

    __slots__ = "_family", "_letters"

    def __init__(self, family: Family, letters: tuple[Letter, ...]) -> None:
        self._family, self._letters = family, letters

    def __missing__(self, selector: Selector) -> ValueSet:
        check_twist(self._family, selector)
        members = select(selector, self._family.r, self._letters)
        kept = self[selector] = sage_value(self._family, set_kind(selector), members)
        return kept


_shared_selections = lru_cache(maxsize=2**13)(_Selections)


def selections(family: Family, letters: Iterable[Letter]) -> _Selections:
    return (_shared_selections if family.n < SMALL_N else _Selections)(family, tuple(letters))


def value_on(statistic: Statistic, family: Family, window: Word) -> Any:
    """Return what users see of a statistic on one element."""
    statistic.check(family)
    return sage_value(family, statistic.kind, statistic.evaluate(family, window))


@lru_cache(maxsize=32)
def _selections_function(evaluate: OnWindow, family: Family) -> Callable[[Word], _Selections]:
    """One set is often asked for in several colors, so the last few windows are remembered."""

    def of_window(window: Word) -> _Selections:
        return selections(family, evaluate(family, window))  # type: ignore[arg-type]

    return lru_cache(maxsize=256)(of_window) if family.n < SMALL_N else of_window


@lru_cache(maxsize=256, typed=True)
def method_function(name: str, t: Selector, family: Family) -> Callable[[Word], Integer | ValueSet]:
    """Return an element method as a function of the window, its argument checked once."""
    statistic = member(name, t)
    statistic.check(family)
    evaluate = statistic.definition.evaluate
    if not statistic.definition.is_set:
        return lambda window: Integer(evaluate(family, window))

    selector = "*" if statistic.definition.is_colorless else statistic.selector
    of_window = _selections_function(evaluate, family)
    if not statistic.is_size:
        return lambda window: of_window(window)[selector]
    if family.n < SMALL_N:
        return lambda window: _shared_integer(len(of_window(window)[selector]))
    return lambda window: Integer(statistic.evaluate(family, window))
