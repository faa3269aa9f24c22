"""The methods of Sage's categories that take elements, or that fail on some groups."""

from typing import Any

from sage.combinat.partition_tuple import PartitionTuples
from sage.structure.parent import Parent

from ..elements.inherited import (
    Guarded,
    Objection,
    element,
    element_or_elements,
    element_or_word,
    elements,
    generators,
    if_trivial,
    without_roots,
)
from ..elements.user_input import is_element_like
from ..protocols import Group, GroupElement
from ..sage_classes import given_element


def _element_or_cycle_type(group: Group, given: Any) -> Any:
    # Later releases of Sage also take a pair of partitions, in type B.
    is_cycle_type = hasattr(group, "conjugacy_class_representative") and not is_element_like(given)
    if is_cycle_type and given in PartitionTuples(2, group._n):
        return given
    return given_element(group, given)


def _without_top(parameter: str) -> Objection:
    """Return the obstacle of a method whose default ``parameter`` is a Coxeter element."""

    def obstacle(group: Group, arguments: dict[str, Any]) -> str | None:
        has_top = hasattr(group, "coxeter_element")
        if has_top or any(arguments.get(name) is not None for name in (parameter, "L")):
            return None
        return f"Sage knows no Coxeter element of this group; pass {parameter}"

    return obstacle


def _without_lattice(group: Group, arguments: dict[str, Any]) -> str | None:
    return if_trivial(group, arguments) or _without_top("c")(group, arguments)


def _if_unitary(group: Group, arguments: dict[str, Any]) -> str | None:
    is_ignored = arguments.get("in_unitary_group") and group._p > 1 and not group.is_real()
    return "Sage would ignore in_unitary_group" if is_ignored else None


def _if_reducible(group: Group, arguments: dict[str, Any]) -> str | None:
    is_reducible = group.number_of_irreducible_components() > 1
    return "Sage needs an irreducible group" if is_reducible else None


def _if_too_long(group: Group, arguments: dict[str, Any]) -> str | None:
    longest = group.number_of_reflections()
    return None if 0 <= arguments.get("n", 0) <= longest else f"lengths run from 0 to {longest}"


def _if_misread_as_a1(group: Group, arguments: dict[str, Any]) -> str | None:
    """See ``coxeter_matrix``."""
    return if_trivial(group, arguments) if group._family == (2, 2, 1, False) else None


class GenericMethods(Parent):
    """Unguarded, Sage answers for another group, or fails with a message about its own insides."""

    absolute_order_ideal = Guarded(_without_top("gens"), gens=element_or_elements)
    absolute_poset = Guarded(_if_unitary, in_unitary_group=None)
    bruhat_graph = Guarded(if_trivial, x=element, y=element)
    bruhat_interval = Guarded(x=element, y=element)
    bruhat_interval_poset = Guarded(x=element, y=element)
    cambrian_lattice = Guarded(c=element_or_word)
    cayley_graph = Guarded(
        side=None, simple=None, elements=elements, generators=elements, connecting_set=elements
    )
    cayley_table = Guarded(names=None, elements=elements)
    conjugacy_class = Guarded(g=_element_or_cycle_type)
    demazure_product = Guarded(Q=element_or_word)
    generalized_noncrossing_partitions = Guarded(_without_lattice, m=None, c=element)
    ideal = Guarded(gens=elements)
    m_cambrian_lattice = Guarded(c=element_or_word)
    multiplication_table = Guarded(names=None, elements=elements)
    noncrossing_partition_lattice = Guarded(_without_lattice, c=element_or_elements, L=elements)
    prod = Guarded(args=elements)
    submonoid = Guarded(generators=generators)
    subsemigroup = Guarded(generators=generators, one=element)

    base_change_matrix = Guarded(without_roots)
    canonical_representation = Guarded(if_trivial)
    cayley_graph_disabled = Guarded(lambda group, arguments: "Sage has dropped it for cayley_graph")
    coxeter_diagram = Guarded(_if_misread_as_a1)
    coxeter_number = Guarded(if_trivial)
    coxeter_poset = Guarded(if_trivial)
    coxeter_type = Guarded(_if_misread_as_a1)
    elements_below_coxeter_element = Guarded(_without_top("c"), c=element_or_elements)
    fully_commutative_elements = Guarded(_if_reducible)
    milnor_fiber_poset = Guarded(if_trivial)
    permutahedron = Guarded(without_roots)
    random_element_of_length = Guarded(_if_too_long, n=None)
    reflection_representation = Guarded(if_trivial)
    specht_module = Guarded(if_trivial)

    def product(self, x: Any, y: Any) -> GroupElement:
        """
        Return ``x * y``, as an element of this group.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(2).product([2, 1], [-1, -2])
            [-2, -1]
        """
        return given_element(self, x) * given_element(self, y)

    product_from_element_class_mul = product
