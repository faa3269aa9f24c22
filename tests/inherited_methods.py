"""Call every method that a group or its elements inherit, and put the answers in a common form."""

import inspect
import re
from collections import Counter
from collections.abc import Mapping

from sage.combinat import colored_permutations as theirs
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.posets.posets import FinitePoset
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.graphs.generic_graph import GenericGraph
from sage.misc.randstate import set_random_seed
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, parent
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject
from support import parameters

#: What every Sage object has: names, files, coercion. The mathematics is in all the rest.
PLUMBING = set(dir(Parent)) | set(dir(Element)) | set(dir(SageObject))


def arguments(W, word, x, y):
    """Return the arguments of each method that needs any; x and y are elements of W."""
    index_set = list(W.index_set())
    i = [*index_set, 1][0]
    c = W.from_reduced_word(index_set)
    n, line = len(index_set), CombinatorialFreeModule(QQ, [0])
    by_argument = [
        ((i,), """simple_reflection simple_projection reflection distinguished_reflection
            apply_conjugation_by_simple_reflection apply_simple_projection apply_simple_reflection
            apply_simple_reflection_left apply_simple_reflection_right has_descent has_left_descent
            has_right_descent"""),
        ((1,), """elements_of_length fuss_catalan_number rational_catalan_number
            generalized_noncrossing_partitions random_element_of_length"""),
        ((0,), "unrank"),
        ((3,), "powers"),
        ((word,), """braid_orbit braid_orbit_iter demazure_product from_reduced_word
            inversion_sequence apply_simple_reflections apply_reflections
            coxeter_knuth_neighbor"""),
        ((x,), "conjugacy_class is_parent_of next"),
        ((y,), "absolute_le bruhat_le weak_le apply_demazure_product min_demazure_product_greater"),
        ((c,), "cambrian_lattice m_cambrian_lattice coxeter_sorting_word is_coxeter_sortable"),
        ((W.one(), x), "bruhat_interval bruhat_interval_poset"),
        ((x, y), "product product_from_element_class_mul"),
        (([x, y],), "prod submonoid subsemigroup"),
        (([x],), "ideal"),
        ((index_set[:1],), "coset_representative"),
        ((x, index_set[:1]), "deodhar_lift_up deodhar_lift_down"),
        ((x, []), "deodhar_factor_element"),
        ((QQ,), "algebra"),
        ((W,), "cartesian_product"),
        ((lambda w: w.length() < 2,), "weak_order_ideal"),
        ((lambda w: w.length(), "length"), "map"),
        (([[1] * n, []],), "conjugacy_class_representative"),
        (([[1] * n, []], QQ), "tabloid_module specht_module simple_module"),
        ((line, lambda g, key: line.monomial(key)), "representation"),
        ((W, None), "semidirect_product"),
    ]  # fmt: skip
    return {name: given for given, names in by_argument for name in names.split()}


def references(G):
    """Return Sage's own versions of G, each with the map from its elements to ours."""
    r, p, n = parameters(G)
    found = []
    if n > 1:  # below that, Sage's own classes have the wrong generators
        if isinstance(G, theirs.SignedPermutations):
            found.append((theirs.SignedPermutations(n), G))
        elif p == 1:
            found.append((theirs.ColoredPermutations(r, n), G))
        elif hasattr(theirs, "ShephardToddFamilyGroup") and not hasattr(G.one(), "to_cycles"):
            found.append((theirs.ShephardToddFamilyGroup(r, p, n), G))
    if r <= 2 and G.index_set():
        W = WeylGroup(["A", n - 1] if r == 1 else ["B" if p == 1 else "D", n])
        found.append((W, lambda w: G.from_reduced_word(w.reduced_word())))
    return found


def inherited_names(thing):
    """Return the public names of ``thing`` that one of Sage's classes has too."""
    bases = [cls for cls in type(thing).__mro__ if cls.__module__.startswith("sage.")]
    bases = [cls for cls in bases if not any("sortidx" in b.__module__ for b in cls.__mro__)]
    names = {name for cls in bases for name in vars(cls)} - PLUMBING
    return sorted(name for name in names if name[0].islower() and hasattr(thing, name))


def common_form(value, W, to_ours):
    """Return what is left of an answer once the group that gave it is forgotten."""

    def is_element(x):
        # Sage caches a poset by its elements, which are equal in our group and in Sage's.
        return parent(x) is W or (isinstance(x, theirs.ColoredPermutation) and x == W(x))

    def form(x):
        if is_element(x):
            return to_ours(x).window_notation()
        for wrapped in "element", "value":  # in a poset, in a submonoid
            if is_element(getattr(x, wrapped, None)):
                return form(getattr(x, wrapped))
        if hasattr(x, "cartesian_factors") and isinstance(x, Element):
            return form(tuple(x))
        if x is None or isinstance(x, bool | int | str | Matrix):
            return str(x)
        if isinstance(x, FinitePoset):
            return bag(x), bag(map(tuple, x.cover_relations()))
        if isinstance(x, GenericGraph):
            return bag(x), bag(
                edge if x.is_directed() else set(edge) for edge in x.edge_iterator(labels=False)
            )
        if inspect.isfunction(x):
            return form(x(W.one()))
        if isinstance(x, Mapping):
            return bag(x.items())
        if isinstance(x, tuple) and x and (len(x) == W.cardinality() or isinstance(x[0], Parent)):
            return bag(x)
        if isinstance(x, tuple) or (
            isinstance(x, list) and all(type(v) in (int, Integer) for v in x)
        ):
            return tuple(map(form, x))
        for measure in "dimension", "f_vector", "relations":
            if hasattr(x, measure):
                return str(getattr(x, measure)())
        if hasattr(x, "__iter__") and not isinstance(x, Element):
            return bag(x)
        return re.sub(re.escape(repr(W)), "W", repr(x))

    def bag(items):
        return frozenset(Counter(map(form, items)).items())

    return form(value)


def answer(thing, name, given, W, to_ours):
    """Return the common form of a method's answer, or its exception."""
    set_random_seed(0)
    try:
        found = getattr(thing, name)
        if found is NotImplemented:
            raise NotImplementedError(name)
        is_method = callable(found) and parent(found) is not W
        return common_form(found(*given) if is_method else found, W, to_ours)
    except Exception as error:
        return error
