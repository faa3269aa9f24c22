"""What users' functions return is read in one way, by every question."""

import numpy as np
import pytest
from sage.combinat.partition import Partition
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ
from sage.sets.set import Set
from support import group


def test_colors_are_averaged_as_integers():
    counts = group("5,2").derangements().distribution(lambda pi: pi.colors()[0])
    assert counts.mean() == QQ(90) / 41 and counts.variance() == QQ(270) / 41 - counts.mean() ** 2
    ordered = group("12,1").distribution(lambda pi: pi.colors()[0])
    assert [int(color) for (color,) in ordered] == list(range(12))
    with pytest.raises(TypeError, match="needs numbers"):
        group("B1").distribution(lambda pi: GF(4, "a").gen()).mean()


@pytest.mark.parametrize("kind", [np.int32, np.int64, np.uint64, np.array])
def test_numpys_integers_do_not_wrap(kind):
    G = group("B3")
    counts = G.distribution(lambda pi: kind(2 * 10**9 + int(pi.sor())))
    assert counts.variance() == G.distribution("sor").variance()
    assert counts.mean() == 2 * 10**9 + QQ(9) / 2


def test_numpys_truth_values_and_arrays():
    G = group("B3")
    assert G.generating_function(q=lambda pi: np.bool_(pi.is_one())).list() == [47, 1]
    assert G.where({lambda pi: np.array(list(pi)[:2], int): [1, -2]}).cardinality() == 2


@pytest.mark.parametrize(
    ("f", "value", "count"),
    [
        (lambda pi: pi.permutation().cycle_type(), [2, 1], 24),
        (lambda pi: pi.permutation().cycle_type(), (2, 1), 24),
        (lambda pi: list(pi.permutation().cycle_type()), Partition([2, 1]), 24),
        (lambda pi: pi.cycle_type(), [[2], [1]], 6),
        (lambda pi: pi.permutation(), [2, 1, 3], 8),
        (lambda pi: pi.permutation().descents_composition(), [1, 2], 16),
        (lambda pi: pi.permutation().left_tableau(), [[1, 2], [3]], 16),
        (lambda pi: pi * pi, [1, 2, 3], 20),
        (lambda pi: Set(pi.Des()), {0}, 7),
        (lambda pi: set(pi.Des()), Set([0]), 7),
    ],
)
def test_a_value_is_matched_whatever_its_container(f, value, count):
    G = group("B3")
    X = G.where({f: value})
    assert X.cardinality() == len(X.list()) == sum(pi in X for pi in G) == count


def test_a_sage_set_is_a_set():
    G, f = group("B3"), lambda pi: Set(pi.Des())
    assert repr(G.identify(f)[0]) == repr(G.identify({pi: f(pi) for pi in G})[0]) == "Des"
    assert G.generating_function(x=f) == G.generating_function(x="Des")
    assert G.equidistributed(f, "Des") and not G.equidistributed(f, "Cyc^*")
    assert G.distribution(f)[{0}] == G.distribution("Des")[Set([0])] == 7
    assert G.distribution(lambda pi: pi.permutation().cycle_type())[[2, 1]] == 24
    assert G.verify(Cyc=lambda pi, *t: Set(pi.Cyc(*t)))


@pytest.mark.parametrize(
    "test",
    [
        lambda a, b: a <= b,
        lambda a, b: a < b,
        lambda a, b: a >= b,
        lambda a, b: a > b,
        lambda a, b: a == b,
        lambda a, b: a != b,
        lambda a, b: len(a & b) + 2 * len(a | b) + 4 * len(a - b) + 8 * len(a ^ b),
        lambda a, b: a - {1} <= b,
    ],
)
def test_our_sets_beside_sages(test):
    for pi in group("B3"):
        assert test(pi.Des(), Set([0, 2])) == test(set(pi.Des()), {0, 2})


def test_a_parabolic_quotient_by_a_sage_set():
    assert group("B4").where(lambda w: w.Des() <= Set([0, 2])).cardinality() == 96


@pytest.mark.parametrize(
    "f",
    [lambda pi: pi.is_one, lambda pi: pi.sor, lambda pi: pi.weak_le, lambda pi: (v for v in pi)],
)
def test_what_is_no_value_is_refused(f):
    G = group("B2")
    for ask in (
        G.where(f).cardinality,
        lambda: G.one() in G.where(f),
        G.where({f: True}).list,
        lambda: G.distribution(f),
        lambda: G.identify(f),
    ):
        with pytest.raises(TypeError, match=r"a call \(\) missing|make a tuple"):
            ask()


def test_nan_is_refused():
    with pytest.raises(ValueError, match="NaN"):
        group("B2").distribution(lambda pi: float("nan"))
