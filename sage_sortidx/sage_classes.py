"""Sage's own classes, and what differs among its releases."""

from inspect import signature
from typing import Any

from sage.combinat import colored_permutations
from sage.combinat.permutation import Permutation, StandardPermutations_n
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .words.family import Family, Word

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


def build_element(group: Any, window: Word, signed: bool) -> Any:
    """Return the element of ``group``, ours or Sage's, with a window known to be valid."""
    base = group._P
    permutation = base.element_class(base, list(map(Integer, window.values)), **_UNCHECKED)
    color_of = {c: Integer(1 - 2 * c) if signed else group._C(c) for c in set(window.colors)}
    return group.element_class(group, map(color_of.get, window.colors), permutation)


def window_of(element: Any) -> Word:
    """Return the window of a colored or signed permutation, ours or Sage's."""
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
