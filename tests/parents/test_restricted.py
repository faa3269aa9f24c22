"""Shapes, and restricted sets as Sage enumerated sets."""

from collections import Counter
from itertools import combinations_with_replacement

import pytest
from sage.categories.sets_cat import EmptySetError
from sage.misc.misc_c import prod
from sage.misc.randstate import set_random_seed
from support import group, parameters, window

from sage_sortidx import FerrersShape, FerrersShapes


def all_shapes(n):
    return list(combinations_with_replacement(range(1, n + 1), n))


@pytest.mark.parametrize("n", range(7))
def test_the_list_of_shapes(n):
    expected = [f for f in all_shapes(n) if all(b >= i for i, b in enumerate(f, 1))]
    assert FerrersShapes(n).list() == expected
    assert FerrersShapes(n).cardinality() == [1, 1, 2, 5, 14, 42, 132][n]
    assert [f for f in all_shapes(n) if f in FerrersShapes(n)] == expected


def test_dominance_is_inclusion_and_h_is_the_first_place():
    sets = {f: set(group("1,4").restricted(f)) for f in FerrersShapes(4)}
    for f, inside in sets.items():
        assert [f.dominates(g) for g in sets] == [other <= inside for other in sets.values()]
        firsts = [min(window(pi)[0].index(j) + 1 for pi in inside) for j in range(1, 5)]
        assert list(f.H()) == firsts


@pytest.mark.parametrize("name", ["1,4", "3,3", "B3", "D4", "4,2,3", "3,0", "4,2,1"])
def test_a_set_is_the_filtered_group_in_its_order(name):
    G = group(name)
    for f in all_shapes(parameters(G)[2]):
        X = G.restricted(f)
        expected = [pi for pi in G if all(v <= b for v, b in zip(window(pi)[0], f, strict=True))]
        assert list(X) == [pi for pi in G if pi in X] == expected
        assert X.cardinality() == len(expected)
        assert [X.unrank(k) for k in range(len(expected))] == expected
        assert [X.rank(pi) for pi in expected] == list(range(len(expected)))
        assert X.is_empty() == (not X) == (not expected)


@pytest.mark.parametrize("name", ["3,3", "D3", "4,2,3"])
def test_the_algebra_factors_multiply_to_the_set(name):
    for f in all_shapes(3):
        X = group(name).restricted(f)
        assert prod(X.algebra_factors()).monomial_coefficients() == dict.fromkeys(X, 1)


@pytest.mark.parametrize("name", ["3,200", "D200"])
def test_a_long_narrow_set(name):
    G = group(name)
    r, p, n = parameters(G)
    X = G.restricted([min(i + 1, n) for i in range(1, n + 1)])
    assert X.cardinality() == 2 ** (n - 1) * r**n // p
    assert X.rank(X.unrank(10**100)) == 10**100
    assert X.first() == next(iter(X)) == G.one()
    assert X.last() == X[-1] == X.unrank(X.cardinality() - 1) == X.next(X[-2])
    assert X[10**50 : 10**50 + 2] == [X.unrank(10**50), X.unrank(10**50 + 1)]
    assert X.random_element() in X and G.one().reverse() not in X


@pytest.mark.parametrize("name", ["B3", "3,3,3"])
def test_random_elements_are_uniform_and_follow_the_seed(name):
    X = group(name).restricted([2, 3, 3])
    size = int(X.cardinality())
    set_random_seed(5)
    sample = [X.random_element() for _ in range(100 * size)]
    counts = Counter(sample)
    chi_squared = sum((counts[pi] - 100) ** 2 / 100 for pi in X)
    assert set(counts) == set(X) and chi_squared < 2 * size
    set_random_seed(5)
    assert [X.random_element() for _ in range(20)] == sample[:20]


def test_what_a_set_refuses():
    X = group("B3").restricted([2, 2, 3])
    with pytest.raises(ValueError, match="out of range for 16 elements"):
        X.unrank(16)
    with pytest.raises(ValueError, match="place 1 holds 3"):
        X.rank([3, 2, 1])
    with pytest.raises(EmptySetError):
        group("B2").restricted([1, 1]).random_element()


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        ([3, 2, 3], "decrease"),
        ([2, 3, 4], "exceeds n"),
        ([0, 3, 3], "positive"),
        ([2, 2], "wrong length"),
        ([2, 2.5, 3], "integer"),
        ({1, 2, 3}, "ordered"),
        (3, "sequence"),
    ],
)
def test_bad_shapes(shape, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        group("3,3").restricted(shape)


def test_a_shape_keeps_no_link_to_its_list():
    bounds = [2, 2]
    shape, X = FerrersShape(bounds), group("B2").restricted(bounds)
    bounds[0] = 1
    assert shape == X.shape() == (2, 2)
