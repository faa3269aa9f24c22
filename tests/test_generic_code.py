"""Sage's generic code on our groups."""

import pytest
from sage.algebras.iwahori_hecke_algebra import IwahoriHeckeAlgebra
from sage.categories.sets_cat import EmptySetError
from sage.combinat.permutation import Permutation
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from support import group

from sage_sortidx import FerrersShapes

v = LaurentPolynomialRing(ZZ, "v").gen()


@pytest.mark.parametrize("name", ["B2", "D2", "2,2", "1,3", "B3"])
def test_the_hecke_algebra_reads_a_tuple_as_a_word(name):
    T = IwahoriHeckeAlgebra(group(name), v**2).T()
    assert T[1, 2] == T[[1, 2]] == T[range(1, 3)] == T[1] * T[2] != T.one()


def test_text_and_permutations_are_members_and_sequences_are_not():
    B = group("B2")
    assert all(x in B for x in ["2 -1", Permutation([2, 1]), group("D2").one()])
    assert not any(x in B for x in [(1, 2), [2, -1], [[1, 1], [1, 2]], B.one().to_matrix()])
    assert [2, -1] in B.restricted([2, 2])


def test_the_ends_of_an_iteration_raise_no_stop_iteration():
    empty = group("B2").restricted([1, 1])
    for method in empty.first, empty.last, empty.an_element, empty.random_element:
        with pytest.raises(EmptySetError):
            method()
    assert FerrersShapes(2).next([2, 2]) is None
