"""A target means the same for a name, a formula and a function."""

import pickle
from collections import Counter
from math import factorial

import pytest
import sage.all
from sage.combinat.composition import Composition
from sage.combinat.partition import Partition, Partitions
from sage.combinat.partition_tuple import PartitionTuple, PartitionTuples
from sage.combinat.permutation import Permutation
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.sets.integer_range import IntegerRange
from sage.sets.primes import Primes
from sage.sets.set import Set
from support import group

import sage_sortidx
from sage_sortidx import compiled, statistic, sum_over_cycles, sum_over_letters


def inversions(values, colors):
    return sum([values[i] > values[j] for j in range(len(values)) for i in range(j)])


KEYS = ["inv", "2*inv - ell", lambda w: w.inv(), lambda w: int(w.inv()), compiled(inversions)]


@pytest.mark.parametrize(
    ("target", "allowed"),
    [
        (Mod(0, 2), {0, 2, 4, 6}),
        ([Mod(1, 3), 0], {0, 1, 4}),
        (IntegerRange(0, 2), {0, 1}),
        (IntegerRange(4, Infinity), {4, 5, 6}),
        (Primes(), {2, 3, 5}),
        (Set([1, 5]), {1, 5}),
        (range(5, -9, -2), {1, 3, 5}),
        ([], set()),
    ],
)
def test_every_key_reads_a_target_alike(target, allowed):
    S = group("1,4")
    expected = [w for w in S if w.inv() in allowed]
    for key in KEYS:
        X = S.where({key: target})
        assert X.list() == expected == [w for w in S if w in X]
    X = S.where(inv=target)
    assert pickle.loads(pickle.dumps(X)) == X


def test_a_congruence_needs_no_enumeration():
    X = group("1,30").where(maj=Mod(1, 5))
    assert X.cardinality() == factorial(30) // 5 and X.random_element().maj() % 5 == 1
    assert repr(X).endswith("maj in {1 mod 5}") and r"\{1 \bmod 5\}" in X._latex_()
    assert group("1,4").where(inv=Mod(0, 2)) != group("1,4").where(inv=0)


def test_sets_and_letters_that_a_function_returns():
    S, B = group("1,4"), group("B3")
    assert S.where({lambda p: p[0]: range(1, 3)}).cardinality() == 12
    for target in [1, 2], range(1, 3), {(0, 1), (0, 2)}, IntegerRange(1, 3):
        assert S.where({lambda w: w.Rmil(): target}).list() == S.where(Rmil={1, 2}).list() != []
    assert B.where({lambda w: w.Rmil(): {(1, 1)}}).list() == B.where(Rmil={-1}).list() != []
    assert B.where({lambda w: w.Des(): [0, 2]}).list() == B.where(Des={0, 2}).list() != []


@pytest.mark.parametrize(
    ("key", "target"),
    [
        (lambda w: w.des(), "two"),
        (lambda w: w.des(), [(1, 2)]),
        (lambda w: w.Des(), 1),
        (lambda w: w.descents(), {1}),
        (lambda w: w.window_notation(), 3),
        (lambda w: Mod(w.des(), 3), Mod(0, 2)),
    ],
)
def test_a_target_that_can_never_match(key, target):
    X = group("B3").where({key: target})
    for ask in X.cardinality, X.list:
        with pytest.raises(TypeError, match="can never match"):
            ask()


def test_a_function_may_return_several_kinds():
    assert group("B3").where({lambda w: w.des() or "none": "none"}).cardinality() == 1


def test_negative_and_huge_values():
    S = group("1,8")
    assert min(group("1,4").involutions().distribution("des - 200")) == (-200,)
    assert S.distribution(sum_over_letters(lambda x: -x.value * x.place), "cyc").mean(0) == -162
    found = group("1,4").distribution(compiled(lambda v, c: v[0] - 200))
    assert found == {(k - 200,): 6 for k in range(1, 5)}
    h = sum_over_letters(lambda x: (x.value + 1) ** (6 * x.place))
    assert S.where({h: h(S.one())}).character_sum(1, 0, q="des") == 1
    huge = 10**30 * statistic("sor") - statistic("des")
    assert S.where({huge: [0, 10**30 - 1]}).distribution("cyc") == {(8,): 1, (7,): 7}


def test_a_sum_beyond_machine_words():
    weigh = sum_over_letters(lambda x: (x.value == x.place) * (-1000) ** x.place)
    S = group("1,7")
    assert S.distribution(weigh, "cyc") == Counter((weigh(w), w.cyc()) for w in S)
    assert S.where({weigh: -(1000**7)}, cyc=2).cardinality() == 120


def test_a_target_may_be_an_iterator_or_the_natural_numbers():
    S = group("S4")
    for key in "des", S.word_length("prefix_reversals"), lambda p: p.des():
        assert S.where({key: iter([1, 2])}).list() == S.where({key: [1, 2]}).list() != []
        assert S.where({key: sage.all.NN}).cardinality() == 24


@pytest.mark.parametrize("name", ["S0", "B0", "S3"])
def test_a_formula_with_no_statistic_left(name):
    G, nothing = group(name), 0 * statistic("inv")
    assert (G.where({nothing: 0}).list(), G.where({nothing: 1}).list()) == (G.list(), [])


@pytest.mark.parametrize(
    ("name", "given", "count"),
    [
        ("S5", [2, 3], 20),
        ("S5", Composition([2, 3]), 20),
        ("S5", vector([2, 3]), 20),
        ("S5", range(2, 4), 20),
        ("S4", [[2, 2], [4]], 9),
        ("S4", Partitions(4, min_part=2), 9),
        ("S4", {(4,), (1, 3)}, 14),
        ("S4", Set(Partitions(4, length=2)), 11),
        ("S4", [Partition([4]), (4,)], 6),
        ("S1", Partitions(1, min_part=2), 0),
        ("S3", [], 0),
        ("S0", [], 1),
        ("S0", Partitions(0, min_length=1), 0),
        ("S20", Partitions(20, min_part=2), 895014631192902121),
        ("B3", [[1, 2], []], 6),
        ("B3", ([], (1, 2)), 6),
        ("B3", [[[3], []], PartitionTuple([[], [3]])], 16),
        ("B0", [[], []], 1),
        ("D4", [[2, 2], []], 12),
        ("D3", PartitionTuples(2, 3), 24),
        ("D3", [[], [3]], 0),
    ],
)
def test_cycle_types_are_read_as_meant(name, given, count):
    G = group(name)
    X = G.where(cycle_type=given)
    assert X.cardinality() == count and pickle.loads(pickle.dumps(X)) == X and X._latex_()
    if count < 100:
        assert X.list() == [w for w in G if w in X]
        assert X.list() == G.where({"cycle_type after reverse_complement": given}).list()


@pytest.mark.parametrize(
    ("name", "condition", "message"),
    [
        ("S5", {"cycle_type": [2, 2]}, "has the size 4"),
        ("S5", {"cycle_type after inverse": Partition([])}, "has the size 0"),
        ("S4", {"cycle_type": [[2, 2], [3]]}, "has the size 3"),
        ("B3", {"cycle_type": [2, 1]}, "a partition for each color"),
        ("B3", {"cycle_type": Partitions(3)}, "a partition for each color"),
        ("S3", {"cycle_type": PartitionTuple([[2], [1]])}, "a partition for each color"),
        ("S3", {"cycle_type": [3, 0, 0]}, "must be positive"),
        ("S3", {"cycle_type": [2.0, 1]}, "must be an integer"),
        ("S3", {"cycle_type": Partitions()}, "infinite"),
        *(("S3", {"cycle_type": odd}, "cycle_type takes") for odd in (3, "21", {2, 1}, {2: 1})),
        ("S3", {"cycle_type": Permutation([2, 1])}, "cycle_type takes"),
        ("S3", {"cycle_type": [Mod(3, 5)]}, "cycle_type takes"),
        ("S5", {lambda p: p.cycle_type(): [2, 3]}, "can never match"),
        ("S4", {lambda p: p.cycle_type(): [[2, 2], [4]]}, "can never match"),
        ("S3", {"Des": Composition([1, 2])}, "to_subset"),
        ("S3", {"Des": [Mod(1, 2)]}, "is a residue"),
        ("S3", {"Des": Primes()}, "is a finite set"),
        ("S3", {"Des": [[1], [2]]}, "must be an integer"),
        ("S3", {"Rmil": [0]}, "must be a place, value or letter"),
        ("S3", {sum_over_cycles(lambda c: c == 2): 0}, "no cycle; use its length"),
        ("S3", {sum_over_cycles(lambda c: Integer(2) != c): 0}, "no cycle; use its length"),
        ("S3", {sum_over_cycles(lambda c: c in {2, 3}): 0}, "no cycle; use its length"),
    ],
)
def test_a_value_that_can_never_match_is_refused(name, condition, message):
    with pytest.raises((TypeError, ValueError), match=message):
        group(name).where(condition).cardinality()


def test_a_saved_subset_that_is_now_refused_still_opens():
    stored = 2, "Subset", (group("S5"), False, [("cycle_type", (2, 2))])
    with pytest.warns(UserWarning, match="a saved subset is empty"):
        assert not sage_sortidx._restore(*stored).where(des=1).cardinality()


@pytest.mark.parametrize("name", ["Des", "Peak", "Cyc", "Rmil^*", "Lmal after inverse", "Pin"])
def test_a_member_above_n_gives_the_empty_set(name):
    for G in map(group, ["S0", "S1", "B2", "D2", "S30"]):
        X = G.where({name: [G._family.n + 1]})
        assert (X.cardinality(), X.list(), len(X.distribution("sor"))) == (0, [], 0)
        assert G.one() not in X and pickle.loads(pickle.dumps(X)) == X
    assert group("S2").descents_within([1, 10**30]).cardinality() == 2
