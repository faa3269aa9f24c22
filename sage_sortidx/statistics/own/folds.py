"""A one-pass algorithm as a statistic."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import chain
from typing import Any

from sage.rings.infinity import InfinityElement
from sage.rings.integer import Integer

from ..._storage import forget_hash
from ...windows.family import Family, Word, brief
from ...windows.notation import letter_text
from .hidden_letters import HiddenLetter, HiddenNumber
from .letters import GivenLetter, UserLetter, user_letters
from .own_values import hashable, is_number, restated

_ATOMS = frozenset([int, Integer, bool, str, type(None)])
_ONLY_INTEGERS = frozenset([Integer])


def letters_in(state: Any) -> Iterator[Any]:
    """Yield the letters that a state holds, and refuse what a state may not hold."""
    kind = type(state)
    if kind is HiddenLetter or kind is UserLetter:
        yield state
    elif kind is HiddenNumber:
        yield state._letter
    elif isinstance(state, tuple | frozenset):
        for item in () if _ATOMS.issuperset(map(type, state)) else state:
            if type(item) not in _ATOMS:
                yield from letters_in(item)
    elif isinstance(state, list | set):
        better = "tuple" if isinstance(state, list) else "frozenset"
        raise TypeError(f"the state of a fold holds a {kind.__name__}; use a {better}")
    elif not (kind in _ATOMS or is_number(state) or isinstance(state, InfinityElement)):
        raise TypeError(
            "the state of a fold is built of numbers, strings, None, letters, tuples and "
            f"frozensets, but it holds a {kind.__name__}"
        )


def with_letters(state: Any, replace: Callable[[Any], Any]) -> Any:
    """Return a state with each of its letters replaced."""
    kind = type(state)
    if kind is HiddenLetter or kind is UserLetter:
        return replace(state)
    if kind is HiddenNumber:
        return HiddenNumber(replace(state._letter), state._is_negative)
    if kind in _ATOMS or not isinstance(state, tuple | frozenset):
        return state
    items = [item if type(item) in _ATOMS else with_letters(item, replace) for item in state]
    return kind._make(items) if hasattr(kind, "_make") else kind(items)


def fingerprint(state: Any) -> Any:
    """
    Return a key that two states share only if no function can tell them apart.

    EXAMPLES::

        sage: from sage_sortidx.statistics.own.folds import fingerprint
        sage: Mod(0, 2) == 0, fingerprint(Mod(0, 2)) == fingerprint(0)
        (True, False)
    """
    kind = type(state)
    if kind in _ATOMS:
        return kind, state
    # These two cases only save time, as they are by far the most common.
    if kind is tuple:
        items = [item if type(item) in _ATOMS else fingerprint(item) for item in state]
        return kind, *map(type, state), *items
    if kind is frozenset and _ONLY_INTEGERS.issuperset(map(type, state)):
        return kind, Integer, state
    if kind is UserLetter:
        return kind, state.place, state.value, state.color
    if kind is HiddenLetter:
        return kind, state.number, state.color, state.known_place
    if kind is HiddenNumber:
        return kind, state._is_negative, fingerprint(state._letter)
    if isinstance(state, tuple | frozenset):
        return kind, (tuple if isinstance(state, tuple) else frozenset)(map(fingerprint, state))
    return kind, state.parent() if hasattr(kind, "parent") else None, state


def common_type(states: Sequence[Any]) -> Any:
    """
    Return the one type that some states have, through and through; or None if there is none.

    States of one such type are equal only if their fingerprints are. This looks at all of them at
    once, which is several times quicker.

    EXAMPLES::

        sage: from sage_sortidx.statistics.own.folds import common_type
        sage: bool(common_type([(1, 'a'), (2, None)])), common_type([(1, 'a'), (True, 'a')])
        (True, None)
    """
    kinds = set(map(type, states))
    if kinds <= _ATOMS:
        numbers = kinds - {str, type(None)}  # which equal nothing of another type
        return ("atoms", *numbers) if len(numbers) < 2 else None
    if kinds == {tuple} and len(set(map(len, states))) == 1:
        columns = [common_type(column) for column in zip(*states, strict=True)]
        return ("columns", *columns) if all(columns) else None
    if kinds in ({tuple}, {frozenset}):
        members = common_type(list(chain.from_iterable(states)))
        return members and (*kinds, members)
    return None


def _as_number(letter: Any) -> Any:
    """Return a letter as users see it in a result. Adding 0 makes a hidden one show its value."""
    return letter.signed + 0 if letter.r <= 2 else (letter.color, letter.value + 0)


class _LetterFinder(pickle.Pickler):
    """Pickle reaches every letter in an object, whatever container it is."""

    def __init__(self, file: BytesIO) -> None:
        super().__init__(file)
        self.numbers: list[Any] = []

    def persistent_id(self, thing: Any) -> int | None:
        if type(thing) is HiddenNumber:
            self.numbers.append(thing + 0)
        elif isinstance(thing, GivenLetter):
            self.numbers.append(_as_number(thing))
        else:
            forget_hash(thing)
            return None
        return len(self.numbers) - 1


def _with_numbers(value: Any) -> Any:
    """Return a value with a number or a pair for each letter in it, however deep that lies."""
    if type(value) in _ATOMS:
        return value
    if type(value) in (HiddenLetter, UserLetter):
        return _as_number(value)
    if type(value) in (tuple, frozenset):
        return type(value)(map(_with_numbers, value))
    finder = _LetterFinder(file := BytesIO())
    try:
        finder.dump(value)
    except (pickle.PicklingError, AttributeError, TypeError):  # as for a class within a function
        return with_letters(value, _as_number)
    if not finder.numbers:
        return value

    class Rebuilder(pickle.Unpickler):
        persistent_load = finder.numbers.__getitem__

    return Rebuilder(BytesIO(file.getvalue())).load()


def _described(state: Any) -> str:
    """Write a state out. A hidden letter shows some value that is in the right order."""
    if type(state) is HiddenNumber:
        return str(state._stand_in())
    if type(state) is UserLetter:
        return f"<{state}>"
    if type(state) is HiddenLetter:
        text = letter_text((int(state.color), state.number), state.r == 2)
        return (
            f"<{text}>" if state.known_place is None else f"<{text} at place {state.known_place}>"
        )
    if isinstance(state, tuple | frozenset):
        brackets = "()" if isinstance(state, tuple) else "{}"
        return ", ".join(map(_described, state)).join(brackets)
    return brief(state)


@dataclass(frozen=True, eq=False)
class Fold:
    """From ``start``, each letter gives ``state = step(state, x)``, and ``finish`` the value."""

    step: Callable[[Any, Any], Any]
    start: Any
    finish: Callable[[Any], Any] | None
    name: str
    #: Whether its letters are the entries of a code.
    of_entries: bool = False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Fold):
            return False
        return fingerprint(tuple(vars(self).values())) == fingerprint(tuple(vars(other).values()))

    def __hash__(self) -> int:
        return hash(self.name)

    def _failure(self, error: Exception, what: str, *shown: Any) -> Exception:
        where = " and the letter ".join(map(_described, shown))
        return restated(error, f"the {what} of {self.name} fails at the state {where}: {error}")

    def stepped(self, state: Any, letter: GivenLetter) -> Any:
        try:
            return self.step(state, letter)
        except Exception as error:
            raise self._failure(error, "step", state, letter) from error

    def all_stepped(self, states: Sequence[Any], letters: Sequence[GivenLetter]) -> list[Any]:
        """Step each state by each letter."""
        step = self.step
        try:
            return [step(state, letter) for state in states for letter in letters]
        except Exception:  # go again, to say where it fails
            return [self.stepped(state, letter) for state in states for letter in letters]

    def value(self, state: Any, may_hold_letters: bool = True) -> Any:
        """Return the value of a last state. A letter in it becomes a number or a pair."""
        try:
            found = state if self.finish is None else self.finish(state)
        except Exception as error:
            raise self._failure(error, "finish", state) from error
        holds_letters = may_hold_letters and any(True for _ in letters_in(state))
        return hashable(_with_numbers(hashable(found)) if holds_letters else found)

    def __call__(self, family: Family, window: Word) -> Any:
        state = self.start
        for letter in user_letters(family, window, self.of_entries):
            state = self.stepped(state, letter)
            for _ in letters_in(state):  # which checks it
                pass
        return self.value(state)
