"""Sage's own classes, and what differs among its releases."""

import copyreg
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial
from inspect import getfullargspec, signature
from numbers import Integral
from operator import itemgetter
from threading import RLock
from typing import Any, TypeVar

from sage.combinat import colored_permutations
from sage.combinat.permutation import Permutation, StandardPermutations_n
from sage.rings.integer import Integer
from sage.structure import dynamic_class as dynamic
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .protocols import Group, GroupElement
from .windows.family import Family, Word, brief, check_window, warn_user

SageColoredElement: Any = colored_permutations.ColoredPermutation
SageSignedElement: Any = colored_permutations.SignedPermutation
SageColored: Any = colored_permutations.ColoredPermutations
SageSigned: Any = colored_permutations.SignedPermutations


class _FamilyStandIn(Parent, UniqueRepresentation):
    """The base of G(r,p,n) in a Sage without one. It borrows what holds for every p."""

    fixed_point_polynomial = SageColored.fixed_point_polynomial
    number_of_reflection_hyperplanes = SageColored.number_of_reflection_hyperplanes


HAS_FAMILY = hasattr(colored_permutations, "ShephardToddFamilyGroup")
SageFamily: Any = getattr(colored_permutations, "ShephardToddFamilyGroup", _FamilyStandIn)

_UNCHECKED = {
    "check" if "check" in signature(Permutation.__init__).parameters else "check_input": False
}

#: On Sage 9.5, pow(a, b, m) is a residue class, and so is all that is computed from it.
POW_GIVES_RESIDUE = not isinstance(pow(Integer(2), 2, 3), Integer)


class _BothMetaclasses(
    dynamic.DynamicInheritComparisonClasscallMetaclass, dynamic.DynamicInheritComparisonMetaclass
):
    """Sage's element classes have one or the other, and neither derives from the other."""


@cache
def combined_class(name: str, main: type, bases: tuple[type, ...]) -> type:
    """Do what ``dynamic_class`` does, for bases among which is one of its own results."""
    members: dict[str, Any] = {"__doc__": main.__doc__, "__module__": main.__module__}
    members |= {"_doccls": (main,), "_reduction": (combined_class, (name, main, bases))}
    return _BothMetaclasses(name, bases, members)


copyreg.pickle(_BothMetaclasses, _BothMetaclasses.__reduce__)


#: On Sage 10.9 a script runs inside sage.all.
USERS_MODULES = "__main__", "sage.all", "sage.all_cmdline"

#: How many permutations and colorings are remembered, for elements to share.
SHARED_PARTS = 5040
_SIGNS = Integer(1), Integer(-1)


def build_permutation(base: Any, values: Sequence[int]) -> Any:
    return base.element_class(base, list(map(Integer, values)), **_UNCHECKED)


_shared_permutation = lru_cache(SHARED_PARTS)(build_permutation)


def _coloring(ring: Any, colors: Sequence[int], signed: bool) -> tuple[Any, ...]:
    if signed:
        return tuple([_SIGNS[color] for color in colors])
    color_of = {color: ring(color) for color in set(colors)}
    return tuple(map(color_of.get, colors))


_shared_coloring = lru_cache(SHARED_PARTS)(_coloring)


def build_plain(group: Group, rows: Iterable[Iterable[int]]) -> Iterator[GroupElement]:
    """Yield elements of ``PlainPermutations``, at a third of the cost of Sage's constructor."""
    element_class = group.element_class
    if element_class.__init__ is not Permutation.__init__:  # a user's subclass
        yield from (element_class(group, row) for row in rows)
        return
    new, set_parent = element_class.__new__, Element.__init__
    for row in rows:
        element = new(element_class)
        set_parent(element, group)
        element._list = list(row)
        yield element


def build_elements(group: Group, windows: Iterable[Word]) -> Iterator[GroupElement]:
    """Yield elements of one of our groups, for valid windows that are made of tuples."""
    if group._family.is_plain:
        return build_plain(group, map(itemgetter(0), windows))
    return _build_colored(group, windows)


def _build_colored(group: Group, windows: Iterable[Word]) -> Iterator[GroupElement]:
    element_class, (r, _, n, signed) = group.element_class, group._family
    if element_class.__init__ is not SageColoredElement.__init__:  # a user's subclass
        yield from map(group._from_window, windows)
        return
    remembered = lru_cache(SHARED_PARTS if n < 100 else 1)
    permutation = remembered(partial(build_permutation, group._P))
    coloring = remembered(lambda colors: _coloring(group._C, colors, signed))
    new, set_parent = element_class.__new__, Element.__init__
    for window in windows:
        # What Sage's constructor does, at half the cost.
        element = new(element_class)
        set_parent(element, group)
        element._colors, element._window = coloring(window[1]), window
        if r > 1:  # otherwise no other element shares it, and it is built when first needed
            element._perm = permutation(window[0])
        yield element


def build_element(group: Group, window: Word, signed: bool) -> GroupElement:
    """Return the element of ``group``, ours or Sage's, with a window known to be valid."""
    is_short = len(window.values) < 8
    colors = (_shared_coloring if is_short else _coloring)(group._C, tuple(window.colors), signed)
    make = _shared_permutation if is_short else build_permutation
    return group.element_class(group, colors, make(group._P, tuple(window.values)))


def window_of(element: Any) -> Word:
    """Return the window of a plain, signed or colored permutation, as Sage holds it."""
    if isinstance(element, Permutation):
        return Word(tuple(map(int, element._list)), (0,) * len(element._list))
    values = tuple(map(int, element._perm))
    if isinstance(element, SageSignedElement):
        return Word(values, tuple([int(sign < 0) for sign in element._colors]))
    return Word(values, tuple(map(int, element._colors)))


def family_of(group: Any) -> Family | None:
    """Return the parameters of a parent, if it is one of the groups that we know."""
    if isinstance(group, StandardPermutations_n):
        # Its letters are bare integers, like a signed group's.
        return Family(1, 1, int(group.n), signed=True)
    if isinstance(group, SageFamily | SageColored):
        signed = issubclass(group.element_class, SageSignedElement)
        return Family(int(group._m), int(getattr(group, "_p", 1)), int(group._n), signed)
    return None


def _may_be_a_cycle(group: Any, given: Any) -> bool:
    is_flat = isinstance(given, tuple) and all(isinstance(x, Integral) for x in given)
    return is_flat and len(given) > 1 and group._board.family.r == 1


def given_element(parent: Any, given: Any, warns: bool = True) -> Any:
    """
    Return the element of one of our sets that a user has passed to a method.

    We read a tuple as a window, while Sage's ``Permutation`` reads it as a cycle. So we say so.
    """
    if not _may_be_a_cycle(parent, given):
        return parent(given)
    advice = f"for the cycle, write Permutation({brief(given)})"
    try:
        element = parent(given)
    except ValueError as error:
        raise ValueError(f"{error}; {advice}") from None
    if warns:
        warn_user(f"{brief(given)} is read as a window; {advice}")
    return element


def given_elements(parent: Any, given: Iterable[Any]) -> Iterator[Any]:
    """Do the same for many elements, with one warning at most."""
    has_warned = False
    for each in given:
        yield given_element(parent, each, warns=not has_warned)
        has_warned |= _may_be_a_cycle(parent, each)


def family_and_window(element: Any) -> tuple[Family, Word]:
    """Read a plain, signed or colored permutation, ours or Sage's."""
    if hasattr(type(element), "_window"):
        return element._family, element._window
    if isinstance(element, Permutation):
        family: Family | None = Family(1, 1, len(element), signed=True)
    elif isinstance(element, SageColoredElement):
        family = family_of(element.parent())
    else:
        family = None
    if family is None:
        raise TypeError(f"expected a plain, signed or colored permutation, not {brief(element)}")
    window = window_of(element)
    # Sage's own constructors let malformed input through.
    if len(window.colors) != len(window.values):
        raise ValueError(f"wrong length: {brief(element)} needs a color for each value")
    check_window(family, window)
    return family, window


def is_typed_by_user(thing: Any) -> bool:
    """Return whether a function or class comes from the prompt or a script, and no module."""
    return getattr(thing, "__module__", None) in USERS_MODULES


Method = TypeVar("Method")


def true_signature(method: Method) -> Method:
    """Left alone, Sage lists them as positional, before ``*args`` and with no defaults."""
    function: Any = method
    function._sage_argspec_ = lambda: getfullargspec(function)._replace(annotations={})
    return method


Made = TypeVar("Made")

_BUILDING = RLock()


def unique(cls: type[Made], *arguments: Any, **keywords: Any) -> Made:
    """Return the one ``cls(*arguments)``. Elements of two twins would compare unequal."""
    with _BUILDING:
        return UniqueRepresentation.__classcall__(cls, *arguments, **keywords)
