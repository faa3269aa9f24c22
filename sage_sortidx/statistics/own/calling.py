"""
The one way to call a user's function on elements.

On ``PlainPermutations`` it is simply called. On ``ColoredPermutations(1, n)`` it may be written for
our elements, whose letters are pairs, or for Sage's ``Permutation``, whose letters are numbers.

ALGORITHM:

Give it the element in each ``Form`` in turn, and keep the first on which the function runs. On
pairs it runs under a ``Watch``, which stops it as soon as it takes a letter for a number, as in
``p[0] == 1``. A function that only hashes letters, as in ``p[0] in {1, 2}``, is tried on numbers
too, and gets them if that changes a value. Any other keeps the pairs. But if it has shown no sign
of wanting them, and gives other values on a ``Permutation``, we warn.

EXAMPLES::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.statistics.own.calling import UserFunction
    sage: pi = ColoredPermutation("2 1", 1)
    sage: UserFunction(lambda p: p[0] == 2)(pi), UserFunction(lambda p: p[0] == (0, 2))(pi)
    (True, True)
"""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import chain, islice
from typing import Any

from sage.combinat.permutation import Permutation

from ...protocols import GroupElement
from ...windows.board import scattered
from ...windows.family import brief, warn_user
from ..named.grammar import label
from ..named.table import Kind
from ..statistic import Nature, Statistic
from .own_values import comparable, hashable
from .watching import WATCH, UsedAsNumber, Watch, WatchedLetter

#: So many values are kept, to check them if the function turns out to need another form.
REMEMBERED = 64


class Form(IntEnum):
    """The forms in which a function may get an element."""

    PAIRS = 0
    PERMUTATION = 1
    #: Our element with numbers for letters, for a function that needs more of our methods.
    NUMBERS = 2
    #: An element of ``PlainPermutations``. Only FindStat's comparisons go so far.
    PLAIN = 3


class _PermutationWithStatistics(Permutation):
    """For a function that mixes Sage's methods with ours."""

    def __getattr__(self, name: str) -> Any:
        element = vars(self).get("_element")
        if name.startswith("_") or not hasattr(type(element), name):
            return super().__getattr__(name)
        return getattr(element, name)

    def peaks(self) -> Any:
        """Sage lists them. A function that has run on our element wants their number."""
        if (watch := WATCH.get()) and watch.is_trial:
            raise TypeError
        return super().peaks()

    def __reduce__(self) -> tuple[Any, ...]:
        return Permutation, (list(self),)


def _as_permutation(element: GroupElement) -> Permutation:
    plain = element.permutation()
    made = type.__call__(_PermutationWithStatistics, plain.parent(), list(plain))
    made._element = element
    return made


def _as_plain(element: GroupElement) -> GroupElement:
    from ...parents.symmetric_group import PlainPermutations

    return PlainPermutations(len(element))._from_window(element._window)


def _essence(value: Any) -> Any:
    """Return a value with each permutation in it as its list, whatever its class."""
    if hasattr(type(value), "_window"):
        return value._window.values
    if isinstance(value := comparable(value), tuple | frozenset):
        return (tuple if isinstance(value, tuple) else frozenset)(map(_essence, value))
    return value


@dataclass
class Doubt:
    """Whether the functions of one request may still be questioned. Workers never are."""

    has_warned: bool = False
    process: int = field(default_factory=os.getpid)

    @property
    def is_open(self) -> bool:
        return not self.has_warned and self.process == os.getpid()


def _holds_letter(value: Any) -> bool:
    if isinstance(value, WatchedLetter):
        return True
    is_container = hasattr(value, "__len__") and not isinstance(value, str)
    return is_container and not hasattr(value, "_window") and any(map(_holds_letter, value))


def _suggests_another_class(error: Exception) -> bool:
    """Return whether this is what a function raises on a permutation of the wrong kind."""
    return isinstance(error, AttributeError | TypeError)


def not_a_letter(value: Any) -> Any:
    """Read a value where a letter could only be meant as a number."""
    if isinstance(value, WatchedLetter):
        raise TypeError(f"expected a number, not the (color, value) pair {value}")
    return hashable(value)


class UserFunction:
    """
    A function, with the way to ``read`` its values.

    A few methods, such as ``descents``, mean one thing on our elements and another on a
    ``Permutation``. Where nothing else decides, ``prefers_permutation`` does.
    """

    def __init__(
        self,
        function: Callable[[Any], Any],
        read: Callable[[Any], Any] = hashable,
        prefers_permutation: bool = False,
        name: str = "",
    ) -> None:
        self.function, self.read, self.__name__ = function, read, name or label(function)
        self._prefers_permutation, self._form = prefers_permutation, Form.PAIRS
        self._met_pair = self._is_for_pairs = False
        self.doubt, self._questioned = Doubt(), 0
        self._first: list[tuple[GroupElement, Any]] = []

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_first": [], "doubt": Doubt(has_warned=True)}

    def __call__(self, element: GroupElement) -> Any:
        return self.values([element])[0]

    def _run(self, watch: Watch, form: Form, elements: Iterable[GroupElement]) -> list[Any]:
        watch.gives_numbers = form is not Form.PAIRS
        convert = {Form.PERMUTATION: _as_permutation, Form.PLAIN: _as_plain}.get(form)
        given = map(convert, elements) if convert else elements
        function, read, token = self.function, self.read, WATCH.set(watch)
        try:
            # Not map(), which a StopIteration from the function would cut short.
            return [read(function(element)) for element in given]
        finally:
            WATCH.reset(token)

    def _needs_numbers(
        self, watch: Watch, elements: Sequence[GroupElement], found: list[Any]
    ) -> bool:
        """Return whether a function that ran on pairs was meant for numbers all the same."""
        self._met_pair |= watch.met_pair
        if self._met_pair or not (self._prefers_permutation or watch.was_hashed):
            return False
        if not self._prefers_permutation and any(map(_holds_letter, found)):
            return False
        # A set of pairs silently differs from a set of numbers, so try both.
        other = Form.PERMUTATION if self._prefers_permutation else Form.NUMBERS
        try:
            on_numbers = self._run(Watch(True, is_trial=True), other, elements)
            return bool(comparable(on_numbers) != comparable(found))
        except Exception:
            return False

    def _warn_if_ambiguous(self, elements: Sequence[GroupElement], found: list[Any]) -> None:
        """Try a ``Permutation`` on some elements: many at first, and a few from each later call."""
        if self._met_pair or self._is_for_pairs:
            return
        count = max(REMEMBERED - self._questioned, len(elements) // 200)
        for k in islice(scattered(len(elements)), count):
            self._questioned += 1
            try:
                given = _as_plain(elements[k]) if self._prefers_permutation else elements[k]._perm
                other = self.read(self.function(given))
                is_different = _essence(other) != _essence(found[k])
            except Exception:  # so it was not written for a Permutation
                self._is_for_pairs = True
                return
            if is_different:
                self.doubt.has_warned = True
                warn_user(
                    f"{self.__name__} gives {brief(found[k])} on {elements[k]}, and that is what "
                    f"counts here; but on Sage's Permutation {given} it gives {brief(other)}. "
                    "If that is what you mean, use PlainPermutations(n)"
                )
                return

    def _settle(self, form: Form) -> None:
        """Refuse a change of form that would change a value that has been given."""
        if form is not self._form and self._first:
            elements, earlier = zip(*self._first, strict=True)
            if self._run(Watch(True), form, elements) != list(earlier):
                raise TypeError(
                    f"{self.__name__} reads some elements as ours and some as Sage's Permutation; "
                    "call permutation() or window() to say which you mean"
                )
        self._form = form

    @property
    def _forms_left(self) -> list[Form]:
        last = Form.PLAIN if self._prefers_permutation else Form.NUMBERS
        return [form for form in Form if self._form <= form <= last]

    def _accept(self, form: Form, elements: Sequence[GroupElement], found: list[Any]) -> None:
        """Keep to a form from now on, and remember some of its values."""
        self._settle(form)
        self._first = self._first or list(zip(elements[:REMEMBERED], found, strict=False))
        if form is Form.PAIRS and self.doubt.is_open:
            self._warn_if_ambiguous(elements, found)

    def _with_one_color(self, elements: Sequence[GroupElement]) -> list[Any]:
        """Return the values under the first form that suits the function."""
        errors = []
        for form in self._forms_left:
            watch = Watch(has_one_color=True)
            try:
                found = self._run(watch, form, elements)
            except UsedAsNumber:
                continue
            except Exception as error:
                errors.append(error)
                if watch.was_read or _suggests_another_class(error):
                    continue
                break
            if form is not Form.PAIRS or not self._needs_numbers(watch, elements, found):
                self._accept(form, elements, found)
                return found
        raise min(errors, key=_suggests_another_class)  # any other error says more

    def values(self, elements: Iterable[GroupElement]) -> list[Any]:
        """Return the values on some elements that have one number of colors."""
        # One at a time where we can: a long list of elements keeps the garbage collector busy.
        if (first := next(rest := iter(elements), None)) is None:
            return []
        if first._family.r == 1 and not first._family.is_plain:
            return self._with_one_color([first, *rest])
        found = self._run(watch := Watch(has_one_color=False), Form.PAIRS, chain([first], rest))
        if watch.met_number and not watch.met_pair:
            raise TypeError(
                f"{self.__name__} takes a letter for a number, but it is a (color, value) pair; "
                "window() gives the values and the colors apart"
            )
        return found


@dataclass(frozen=True)
class Function(Statistic):
    """Any function of an element, with the way to ``read`` its values."""

    function: Callable[[Any], Any] = field(hash=False)
    read: Callable[[Any], Any] = hashable
    kind, nature = Kind.ANY, Nature.FUNCTION

    @property
    def name(self) -> str:  # type: ignore[override]
        return label(self.function)

    def value_on(self, element: GroupElement) -> Any:
        return self.function(element)


def caller(statistic: Statistic, read: Callable[[Any], Any] | None = None) -> UserFunction:
    """Return what calls a statistic on the elements of one request."""
    if isinstance(statistic, Function):
        return UserFunction(statistic.function, read or statistic.read)
    return UserFunction(statistic.value_on, read or hashable, name=statistic.name)


def expecting_numbers(statistic: Statistic) -> Statistic:
    """Prepare a statistic for a question in which a letter could only be meant as a number."""
    return replace(statistic, read=not_a_letter) if isinstance(statistic, Function) else statistic
