"""Maps between our groups and Sage's."""

from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.structure.parent import Parent

from .._storage import is_stored
from ..elements.user_input import read_window
from ..protocols import Group, GroupElement
from ..sage_classes import (
    HAS_FAMILY,
    SageColored,
    SageFamily,
    SageSigned,
    build_element,
    family_of,
)
from ..windows.family import Family


def is_subgroup(parent: Any, family: Family) -> bool:
    """Return whether ``parent`` lies in the group ``family`` in one natural way."""
    inner = family_of(parent)
    if inner is None or inner.n != family.n:
        return False
    is_uncolored = inner.r == 1 and inner.signed
    return is_uncolored or (inner.r == family.r and inner.p % family.p == 0)


def sage_counterpart(family: Family) -> Any:
    """Return Sage's own G(r,1,n), in the notation of ``family``."""
    return SageSigned(family.n) if family.signed else SageColored(family.r, family.n)


def replaced_group(cls: type, family: Family) -> Any:
    """Return Sage's group that ours replaces, or None. A user's subclass replaces none."""
    r, p, n, signed = family
    if not is_stored(cls) or (p > 1 and (signed or not HAS_FAMILY)):
        return None
    return SageFamily(r, p, n) if p > 1 else sage_counterpart(family)


def _map_to(group: Group, target: Any, category: Any) -> Any:
    family = family_of(target)
    assert family is not None

    def convert(element: GroupElement) -> Any:
        window = read_window(family, element)
        if target is group._P:
            return target(list(window.values))
        return build_element(target, window, family.signed)

    return SetMorphism(Hom(group, target, category), convert)


def register_maps_to_sage(group: Parent) -> None:
    """Teach Sage's parents to read the elements of a new ``group``."""
    r, p, n, _ = family = group._family
    # Sage's signed group takes any subclass of its own for a 2-colored one, and garbles the
    # signs. It consults an embedding first.
    group.register_embedding(_map_to(group, sage_counterpart(family), Sets()))
    smaller = [group._P]
    if HAS_FAMILY and (p > 1 or r == 2):
        smaller.append(SageFamily(r, max(p, 2), n))
    # A parent that nobody holds is collected, and its successor would not know the map.
    group._taught_parents = smaller
    for target in smaller:
        _map_to(group, target, SetsWithPartialMaps()).register_as_conversion()
