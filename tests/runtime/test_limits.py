"""Requests that cannot finish, or make no sense, are refused with the way out."""

from itertools import count
from math import comb, factorial

import pytest
from support import by_loop, group

from sage_sortidx import FerrersShapes, SignedPermutation
from sage_sortidx.planning.order import positions


@pytest.mark.parametrize(
    ("name", "ask", "message"),
    [
        (
            "3,12",
            lambda G: G.distribution("ell", "sor"),
            r"254561089305600 elements.*limit=.*another",
        ),
        ("3,8", lambda G: G.distribution(lambda pi: 0), r"264539520 elements.*1.0e8"),
        ("3,20", lambda G: G.distribution("sor", algorithm="enumerate"), "drop algorithm="),
        ("3,30", lambda G: G.generating_function(x="Cyc"), "terms.*factored=True"),
        ("3,30", lambda G: G.distribution("Lmal", "sor"), "terms.*another statistic"),
        ("3,5000", lambda G: G.generating_function(q="sor"), "terms.*limit="),
        ("3,100000", lambda G: G.distribution("sor", "lmax"), "limit="),
        ("S25", lambda G: G.distribution("sor", "maj"), "1.6e25 elements.*reach; ask for"),
        ("3,400", lambda G: G.distribution("sor", "cyc", "lmax"), "limit="),
        ("3,9", lambda G: G.verify(), r"verify\(\) would visit 7142567040 elements.*limit="),
        ("3,9", lambda G: G.identify("sor"), "limit="),
        ("3,9", lambda G: G.transported("phi"), "limit="),
        ("3,3", lambda G: G.distribution("ell", "sor", limit=161), "162 elements"),
        ("3,3", lambda G: G.verify(limit=161), "162 elements"),
        ("3,12", lambda G: G.equidistributed(("sor", "cyc"), ("sor", "Rmip")), "limit="),
    ],
)
def test_too_large(name, ask, message):
    with pytest.raises(ValueError, match=message):
        ask(group(name))


def test_an_enumeration_stops_when_its_result_is_too_large(monkeypatch):
    monkeypatch.setattr("sage_sortidx.runtime.limits.TERMS", 100)
    with pytest.raises(ValueError, match="has 162 terms or more"):
        group("3,3").distribution(repr)


def test_many_correlated_numbers_are_not_taken_for_a_large_result():
    names = "ell", "sor", "cyc", "rmin", "lmax", "lmin"
    assert len(group("B8").distribution(*names)) < 10**7


def test_the_ways_out_work():
    assert sum(group("3,3").distribution("ell", "sor", limit=162).values()) == 162
    factors = group("3,30").generating_function(x="Cyc", factored=True)
    assert len(factors) == 30


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda G: G.distribution(), "at least one"),
        (lambda G: G.distribution("Rmill"), "nearest names are 'Rmil'"),
        (lambda G: G.distribution("length"), "'ell'"),
        (lambda G: G.distribution("sor^1"), "takes no color"),
        (lambda G: G.distribution("Cyc^x"), "a color must be"),
        (lambda G: G.distribution("Cyc^+"), "needs p > 1"),
        (lambda G: G.distribution(3), "a name or a function"),
        (lambda G: G.distribution("sor", algorithm="fast"), "'product', 'transfer' or"),
        (lambda G: G.distribution("sor", limit="many"), "limit must be a number"),
        (lambda G: G.distribution("sor", executor=2), "Executor"),
        (lambda G: G.generating_function(q="lmax", factored=True), "no product formula"),
        (lambda G: G.generating_function(x="Cyc^0", x_1="sor"), "share the variable x_1"),
        (lambda G: G.equidistributed(("sor", "cyc"), "ell"), "2 and 1 statistics"),
    ],
)
def test_malformed(ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask(group("3,3"))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: group("3,1000000000"), "at most 10000000"),
        (lambda: FerrersShapes(10**9), "at most 10000000"),
        (lambda: group("B3")("1 " * 10**7), "20000000 characters"),
        (lambda: SignedPermutation("1 " * 10**7), "20000000 characters"),
        (lambda: group("B3")(count()), "over 103 entries"),
        (lambda: group("B3")([count(), count()]), "over 103 entries"),
        (lambda: group("B3").from_a_code(range(10**12)), "over 103 entries"),
        (lambda: group("B3").restricted(count()), "over 10000000 entries"),
    ],
)
def test_vast_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()


def test_long_input_that_is_right():
    assert SignedPermutation(" ".join(map(str, range(1, 50001)))).is_one()
    small, large = (FerrersShapes(n).cardinality() for n in (10**6, 10**6 + 1))
    assert large * (10**6 + 2) == small * (4 * 10**6 + 2)


def test_ell_beside_col_with_many_colors():
    assert group("10000,1").distribution("ell", "col") == {(k, k): 1 for k in range(10000)}
    assert len(group("2000,2").distribution("ell", "col")) == 9997
    for algorithm in "product", "transfer":
        found = group("7,3").distribution("col", "rmin", "ell", algorithm=algorithm)
        assert found == by_loop(group("7,3"), ["col", "rmin", "ell"])


def test_a_condition_does_not_count_as_terms():
    counts = group("3,200").where(cyc=1).distribution("sor")
    assert sum(counts.values()) == 3**200 * factorial(199)


def test_classical_sizes_at_large_n():
    d = [group(f"B{n}").derangements().cardinality() for n in (29999, 30000)]
    assert d[1] == 60000 * d[0] + 1
    a = [group(f"B{n}").involutions().cardinality() for n in range(10**5 - 2, 10**5 + 1)]
    assert a[2] == 2 * a[1] + 2 * (10**5 - 1) * a[0]
    for G in map(group, ["D4", "D1", "D0", "4,2,3", "6,3,2", "3,3"]):
        sizes = {(k,): G.where(fix=k).cardinality() for k in range(5)}
        assert {k: size for k, size in sizes.items() if size} == by_loop(G, ["fix"])


def test_descents_with_many_colors():
    counts, r, n = group("300,10").distribution("des"), 300, 10
    # Worpitzky's identity, for colored permutations.
    assert sum(count * comb(20 + n - k, n) for (k,), count in counts.items()) == (20 * r + 1) ** n
    G = group("9,3")
    sums = [G.character_sum(0, 2, q="fmaj", algorithm=way) for way in ("transfer", "enumerate")]
    assert sums[0] == sums[1]


def test_a_rank_out_of_reach(monkeypatch):
    monkeypatch.setattr(positions, "LONGEST_SEARCH", 10**7)
    X = group("B30").involutions()
    assert X.rank(X.unrank(100)) == 100
    with pytest.raises(ValueError, match="does not come early"):
        X.rank(list(range(30, 0, -1)))


def test_the_finder_with_many_colors():
    G = group("40,2")
    assert repr(G.express(lambda pi: pi.des() - 2 * pi.cyc(17))) == "-2*cyc^17 + des"
    assert ("cyc^1", "cyc^39") in G.transported("inverse")


def test_a_first_member_out_of_reach(monkeypatch):
    monkeypatch.setattr(positions, "LONGEST_START", 10**7)
    X = group("1,24").conjugates([*range(2, 25), 1]).where(des=1)
    with pytest.raises(ValueError, match=r"try an_element\(\)"):
        X.first()
    assert X.an_element() in X
