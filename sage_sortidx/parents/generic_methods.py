"""The methods of Sage's categories that take elements."""

from typing import Any

from sage.combinat.partition_tuple import PartitionTuples
from sage.structure.parent import Parent

from ..elements.inherited import Converting, element, element_or_elements, element_or_word, elements
from ..elements.reading import is_element_like


def _element_or_cycle_type(group: Any, given: Any) -> Any:
    # Later releases of Sage also take a pair of partitions, in type B.
    is_cycle_type = hasattr(group, "conjugacy_class_representative") and not is_element_like(given)
    if is_cycle_type and given in PartitionTuples(2, group._n):
        return given
    return group(given)


class GenericMethods(Parent):
    """Sage takes these arguments to be in the group, and answers for another group if not."""

    absolute_order_ideal = Converting(gens=element_or_elements)
    bruhat_graph = Converting(x=element, y=element)
    bruhat_interval = Converting(x=element, y=element)
    bruhat_interval_poset = Converting(x=element, y=element)
    cambrian_lattice = Converting(c=element_or_word)
    cayley_graph = Converting(
        side=None, simple=None, elements=elements, generators=elements, connecting_set=elements
    )
    cayley_table = Converting(names=None, elements=elements)
    conjugacy_class = Converting(g=_element_or_cycle_type)
    demazure_product = Converting(Q=element_or_word)
    generalized_noncrossing_partitions = Converting(m=None, c=element)
    ideal = Converting(gens=elements)
    m_cambrian_lattice = Converting(c=element_or_word)
    multiplication_table = Converting(names=None, elements=elements)
    noncrossing_partition_lattice = Converting(c=element_or_elements, L=elements)
    prod = Converting(args=elements)
    submonoid = Converting(generators=elements)
    subsemigroup = Converting(generators=elements, one=element)

    def product(self, x: Any, y: Any) -> Any:
        """
        Return ``x * y``, as an element of this group.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(2).product([2, 1], [-1, -2])
            [-2, -1]
        """
        return self(x) * self(y)

    product_from_element_class_mul = product
