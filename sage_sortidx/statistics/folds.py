"""A one-pass algorithm as a statistic."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from sage.rings.infinity import InfinityElement
from sage.rings.integer import Integer

from ..words.family import Family, Word, brief
from ..words.notation import letter_text
from .hidden_letters import HiddenLetter, HiddenNumber, Spy
from .own_values import hashable, is_number, restated

_ATOMS = frozenset([int, Integer, bool, str, type(None)])


def letters_in(state: Any) -> Iterator[HiddenLetter]:
    """Yield the letters that a state holds, and refuse what a state may not hold."""
    kind = type(state)
    if kind is HiddenLetter or kind is HiddenNumber:
        yield state if kind is HiddenLetter else state._letter
    elif isinstance(state, tuple | frozenset):
        for item in state:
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


def with_letters(state: Any, replace: Callable[[HiddenLetter], Any]) -> Any:
    """Return a state with each of its letters replaced."""
    kind = type(state)
    if kind is HiddenLetter:
        return replace(state)
    if kind is HiddenNumber:
        return HiddenNumber(replace(state._letter), state._is_negative)
    if kind in _ATOMS or not isinstance(state, tuple | frozenset):
        return state
    items = [item if type(item) in _ATOMS else with_letters(item, replace) for item in state]
    return kind._make(items) if hasattr(kind, "_make") else kind(items)


def fingerprint(state: Any) -> Any:
    """Return a key that two states share only if no function can tell them apart."""
    kind = type(state)
    if kind is HiddenLetter:
        return kind, state.number, state.color, state.known_place
    if kind is HiddenNumber:
        return kind, state._is_negative, fingerprint(state._letter)
    if kind in _ATOMS:
        return kind, state
    if isinstance(state, tuple | frozenset):
        return kind, (tuple if isinstance(state, tuple) else frozenset)(map(fingerprint, state))
    return kind, state.parent() if hasattr(state, "parent") else None, state


def _as_number(letter: HiddenLetter) -> Any:
    return letter.signed + 0 if letter.r <= 2 else (letter.color, letter.value + 0)


def _described(state: Any) -> str:
    """Write a state out. A hidden letter shows some value that is in the right order."""
    if type(state) is HiddenNumber:
        return str(state._stand_in())
    if type(state) is HiddenLetter:
        text = letter_text((int(state.color), state.number), state.r == 2)
        return (
            f"<{text}>" if state.known_place is None else f"<{text} at place {state.known_place}>"
        )
    if isinstance(state, tuple | frozenset):
        brackets = "()" if isinstance(state, tuple) else "{}"
        return ", ".join(map(_described, state)).join(brackets)
    return brief(state)


@dataclass(frozen=True)
class Fold:
    """From ``start``, each letter gives ``state = step(state, x)``, and ``finish`` the value."""

    step: Callable[[Any, HiddenLetter], Any] = field(hash=False)
    start: Any = field(hash=False)
    finish: Callable[[Any], Any] | None = field(hash=False)
    name: str

    def _failure(self, error: Exception, what: str, *shown: Any) -> Exception:
        where = " and the letter ".join(map(_described, shown))
        return restated(error, f"the {what} of {self.name} fails at the state {where}: {error}")

    def stepped(self, state: Any, letter: HiddenLetter) -> Any:
        try:
            return letter.spy.call(self.step, state, letter)
        except Exception as error:
            raise self._failure(error, "step", state, letter) from error

    def value(self, state: Any, spy: Spy) -> Any:
        """Return the value of a last state. A letter in it becomes a number or a pair."""
        try:
            found = state if self.finish is None else spy.call(self.finish, state)
        except Exception as error:
            raise self._failure(error, "finish", state) from error
        return spy.call(lambda: hashable(with_letters(hashable(found), _as_number)))

    def __call__(self, family: Family, window: Word) -> Any:
        spy, state = Spy(family, shows_values=True, allows_hash=True), self.start
        for place, (value, color) in enumerate(zip(*window, strict=True), 1):
            state = self.stepped(state, HiddenLetter(spy, value, color, place))
            for _ in letters_in(state):  # which checks it
                pass
        return self.value(state, spy)
