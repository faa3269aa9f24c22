"""The transfer over forests, against enumeration, other engines, and values found apart from it."""

from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.partition import Partition, Partitions
from sage.rings.integer_ring import ZZ
from support import by_engine, group, small_sets

from sage_sortidx import sum_over_cycles
from sage_sortidx.engines.forests.forest_plan import ForestTransfer
from sage_sortidx.runtime.limits import Obstacle

even = sum_over_cycles(lambda c: c.length % 2 == 0)
NAMES = ["sor", "ell_prime", "cyc", "cyc^0", "fix", "lmax", "lmic", "order", "cycle_type", even]


def check(X, *statistics):
    expected = X.distribution(*statistics, algorithm="enumerate")
    assert by_engine(ForestTransfer, X, *statistics) == expected


@pytest.mark.parametrize("name", ["S1", "S7", "B5", "D5", "3,4", "4,2,4", "3,3,4", "6,2,1"])
def test_each_pair_and_all_at_once(name):
    G = group(name)
    names = NAMES + ["exc"] * (G._family.r == 1) + ["cyc^+"] * (G._family.p > 1)
    for pair in combinations(names, 2):
        check(G, *pair)
    for X in (
        G,
        G.derangements(),
        G.involutions(),
        G.where(order=[3, 4]),
        G.where(Cyc=G.one().Cyc()),
    ):
        check(X, *names)


@settings(max_examples=150)
@given(small_sets(most=6000), st.randoms(use_true_random=False))
def test_any_mix_and_any_conditions(X, random):
    """The user's sum repeats, with a drift, from some length on; and may be negative or huge."""
    start, period, drift = random.randint(0, 3), random.randint(1, 3), random.choice([0, 1, -2])
    table = [random.choice([0, 0, 1, -3, 10**30]) for _ in range(9)]

    def term(c):
        index = c.length if c.length <= start else 4 + c.length % period
        return table[index + (c.color > 0)] + drift * c.length

    if not X._board.family.n:
        return
    names, example = [*NAMES, *[sum_over_cycles(term)] * 3], X.random_element()
    names += ["exc"] * (X._board.family.r == 1)
    for name in random.sample(names, random.randint(0, 2)):
        ((value,),) = X.subset([example]).distribution(name)
        X = X.where({name: value if name == "cycle_type" else random.choice([value, [0, value]])})
    try:
        check(X, *random.sample(names, random.randint(1, 3)))
    except Obstacle as reason:
        assert X._board.family.p > 1 and "does not support" in str(reason)  # a class that splits


def test_a_character():
    for G in map(group, ["S7", "B5", "3,4", "4,2,4"]):
        X = G.derangements()
        found, expected = (
            X.character_sum(1, 1, q="sor", algorithm=a) for a in ("transfer", "enumerate")
        )
        assert found == expected


S, SHAPE = (lambda n: group(f"S{n}")), [12] * 6 + [18] * 6 + [24] * 12


@pytest.mark.parametrize(
    ("make", "key", "residue"),
    [
        (lambda: S(50).derangements(), [600], 85574282018),
        (lambda: group("B30").derangements(), [450], 992864668339),
        (lambda: S(100).involutions(), [1500], 124258304000),
        (lambda: S(30), [220, 15], 976187979214),
        (lambda: S(30).conjugates(Partition([3] * 10)), [200], 936511474080),
        (lambda: S(20).where({even: 0}), [90], 140942520219),
        (lambda: S(24).restricted(SHAPE).derangements(), [100], 402837295209),
    ],
)
def test_large_values_that_were_found_by_another_program(make, key, residue):
    X = make()
    counts = X.distribution(*["sor", "exc"][: len(key)])
    assert counts[tuple(key)] % 10**12 == residue and sum(counts.values()) == X.cardinality()


def test_the_classes_add_up_to_the_product_formula():
    G = S(13)
    classes = (G.conjugates(p).generating_function(q="sor") for p in Partitions(13))
    assert sum(classes) == G.generating_function(q="ell")


def test_involutions_follow_jacobis_fraction():
    """Its b(k) is q^k, and its c(k) is k q^(2k - 1)."""
    q, paths = ZZ["q"].gen(), [1] + [0] * 21
    for _ in range(20):
        below, above = [0, *paths], [*paths[1:], 0]
        paths = [
            below[k] + q**k * paths[k] + (k + 1) * q ** (2 * k + 1) * above[k] for k in range(22)
        ]
    assert S(20).involutions().generating_function(q="sor") == paths[0]


def test_it_is_explained_and_refused_in_advance():
    assert S(50).derangements().explain("sor").engine == "transfer over forests"
    for X, names in (S(900).derangements(), ["sor"]), (S(70), ["sor", "order"]):
        assert X.explain(*names).engine is None
        with pytest.raises(ValueError, match=r"may take|may have"):
            X.distribution(*names)
