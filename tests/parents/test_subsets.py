"""where, derangements and involutions."""

import pickle
from collections import Counter
from itertools import product
from math import factorial

import outside_values as oeis
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageSuite
from support import by_loop, group, small_sets

from sage_sortidx import statistic

SIDES = [
    ["ell", "Rmil", "Lmil^*", "Lmal^*", "Lmap", "Lmap^*", "lmax", "inv", "neg"],
    ["sor", "cyc", "Cyc", "Cyc^*", "Lmic^0", "Lmal", "Lmap^*"],
    ["Des", "des", "fmaj", "ell", "Lmap", "col"],
    ["fix", "Rmip", "sor", "maj after inverse", "Des after inverse"],
]


def starts_with_1(pi):
    return pi.window()[0][0] == 1


@settings(max_examples=150)
@given(st.data())
def test_conditions_on_every_engine_agree_with_a_filter(data):
    X = data.draw(small_sets(most=400))
    if data.draw(st.booleans()) and X.group().cardinality() <= 400:
        X = X.group()
    names = st.lists(st.sampled_from(data.draw(st.sampled_from(SIDES))), min_size=1, max_size=2)
    example, asked = data.draw(st.sampled_from(list(X))), data.draw(names)
    conditions = {name: statistic(name)(example) for name in data.draw(names)}
    Y = X.where(conditions)
    expected = [pi for pi in X if all(statistic(s)(pi) == v for s, v in conditions.items())]
    assert list(Y) == expected == [pi for pi in X if pi in Y] and Y.cardinality() == len(expected)
    for algorithm in None, "enumerate":
        assert Y.distribution(*asked, algorithm=algorithm) == by_loop(expected, asked)


@pytest.mark.filterwarnings("ignore:.*PlainPermutations")
@pytest.mark.parametrize("name", ["B4", "D4", "1,6", "3,3", "4,4,3", "6,2,3", "6,3,2", "D1", "B0"])
def test_involutions_in_numpy(name):
    G, names = group(name), ["sor", "ell", "Cyc", "Lmic", "fmaj", "Des after reverse"]
    n = len(G.one())
    for X in G, G.restricted([min(i + 2, n) for i in range(n)]):
        expected = [pi for pi in X if (pi * pi).is_one()]
        assert list(X.involutions()) == expected and X.involutions().cardinality() == len(expected)
        assert X.involutions().distribution(*names) == by_loop(expected, names)
        deranged = X.involutions().derangements()
        assert deranged.distribution(repr) == {(repr(pi),): 1 for pi in expected if not pi.fix()}


def test_sizes_against_the_oeis():
    for prefix, method, sizes in [
        ("B", "derangements", oeis.A000354),
        ("3,", "derangements", oeis.A000180),
        ("B", "involutions", oeis.A000898),
        ("3,", "involutions", oeis.A115327),
    ]:
        subsets = [getattr(group(f"{prefix}{n}"), method)() for n in range(len(sizes))]
        assert [X.cardinality() for X in subsets] == sizes
        assert [sum(X.distribution("sor").values()) for X in subsets] == sizes


def test_large_subsets_need_no_visit():
    X = group("3,20").where(cyc=1)
    assert X.cardinality() == X.generating_function(q="sor")(1) == 3**20 * factorial(19)
    assert X.an_element() in X and X and not X.where(cyc=2)
    assert group("1,30").where({"Cyc^*": range(1, 30)}).cardinality() == 29
    assert group("1,30").where({"Lmap^*": range(1, 30)}).cardinality() == 29
    assert group("1,30").where(Des={1}).cardinality() == 29
    with pytest.raises(ValueError, match="met no member"):
        group("3,20").where({"des after phi": 20}).first()


@pytest.mark.parametrize(
    "make",
    [
        lambda G: G.derangements(),
        lambda G: G.involutions(),
        lambda G: G.where(cyc=9),
        lambda G: G.restricted([1, 1, 3]).involutions(),
        lambda G: G.restricted([2, 3, 3]).where({"Cyc^*": {1, 3}}, starts_with_1),
        lambda G: G.where({starts_with_1: False}).where(Rmil=G.last().Rmil()),
    ],
)
@pytest.mark.parametrize("name", ["3,3", "D3"])
def test_sages_suite_and_pickles(name, make, capsys):
    X = make(group(name))
    SageSuite(X).run()
    assert capsys.readouterr().out == ""
    copy = pickle.loads(pickle.dumps(X))
    assert copy == X and repr(copy) == repr(X) and copy.list() == list(X)


def test_the_other_questions():
    X = group("B3").involutions()
    assert repr(X.where(starts_with_1, Des={1})).endswith(
        "pi^2 = 1 and starts_with_1 and Des = {1}"
    )
    assert X.equidistributed("maj", "maj after inverse")
    assert X.identify(lambda pi: (~pi).sor())[0] == ("sor", (), True)
    assert repr(X.express(lambda pi: 2 * pi.des())) == "2*des"
    assert X.character_sum(1, 1, q="ell")(-1) == 20 and "15 more" in str(X.table("sor", max_rows=5))
    assert [X.unrank(X.rank(pi)) for pi in X] == list(X) == [X.first(), *map(X.next, X.list()[:-1])]


def test_a_function_sees_only_members():
    X = group("B3").derangements().where(lambda pi: pi.neg()).where(lambda pi: 6 % pi.neg() == 0)
    assert sum(X.distribution(lambda pi: 1 / pi.neg()).values()) == X.cardinality() == 27


def test_an_empty_subset():
    X = group("B3").where(fix=7)
    assert (X.list(), X.distribution("sor"), X.generating_function(q="sor")) == ([], {}, 0)
    for method in X.first, X.last, X.random_element:
        with pytest.raises(EmptySetError):
            method()


def test_random_involutions_are_uniform():
    set_random_seed(0)
    X = group("D3").involutions()
    counts = Counter(X.random_element() for _ in range(1000))
    assert set(counts) == set(X) and 60 < min(counts.values()) <= max(counts.values()) < 140


def test_where_as_a_variable_warns():
    with pytest.warns(UserWarning, match=r"X\.where"):
        found = group("B1").generating_function(q="sor", where=lambda pi: pi.is_one())
    assert repr(found) == "q + where"


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda G: G.where(fixx=0), "nearest names are 'fix'"),
        (lambda G: G.where("fix"), "a function, a dict or a keyword"),
        (lambda G: G.where(fix={0.5}), "fix must be an integer"),
        (lambda G: G.where(Des=1), "must be a set"),
        (lambda G: G.where(Cyc={0}), "a place, value or letter"),
        (lambda G: G.where(Cyc={1}), "pairs"),
        (lambda G: G.where({"Cyc^*": {(0, 1)}}), "no color or sign"),
        (lambda G: G.where({"sor after phi": 0}), "has psi instead"),
        (lambda G: G.where(lambda pi: None).cardinality(), "returned None"),
        (lambda G: G.derangements().distribution("sor", "des", limit=50), "54 elements"),
        (lambda G: G.derangements().identify("sor", limit=50), "54 elements"),
        (
            lambda G: G.involutions().distribution("sor", algorithm="product"),
            "being an involution is not a sum over the entries of a code",
        ),
        (
            lambda G: G.where(cyc=1).generating_function(q="sor", factored=True),
            "no product formula",
        ),
    ],
)
def test_refusals(ask, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        ask(group("3,3,3"))


def test_has_same_elements_is_equality_of_the_lists():
    B, D = group("B3"), group("D3")
    sets = [B, D, B.where(neg=[0, 2]), B.where(sor=2), D.where(sor=2), B.where(des=9)]
    sets += [B.involutions(), B.where(lambda w: w == ~w), B.restricted([1, 3, 3])]
    sets += [B.where(lambda w: abs(w.window()[0][0]) == 1), B.restricted([2, 2, 3]).where(ell=2)]
    for X, Y in product(sets, repeat=2):
        left, right = ({w.window_notation() for w in side} for side in (X, Y))
        verdict = X.has_same_elements(Y)
        assert bool(verdict) == (left == right)
        if not verdict:
            only = left - right if "left" in repr(verdict) else right - left
            assert verdict.witness.window_notation() in only


def test_has_same_elements_on_large_sets_and_on_bad_input():
    S = group("S30")
    assert S.where(order=[1, 2]).has_same_elements(S.involutions())
    assert S.where(cyc=1).has_same_elements(S.where(ell_prime=29))
    assert S.has_same_elements(S.where(des=range(16))).witness.des() >= 16
    assert group("S3").where(des=0).has_same_elements(["123"])
    with pytest.raises(ValueError, match="cannot be compared"):
        S.has_same_elements(group("B30"))
    with pytest.raises(TypeError, match="a collection of elements"):
        S.has_same_elements(3)
