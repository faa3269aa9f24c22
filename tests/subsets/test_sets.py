"""Conjugacy classes, quotients, intervals, lists and ranges; and chains of all kinds of subset."""

import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import permutations
from math import comb, factorial

import outside_values as oeis
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.sets.set import Set
from support import by_loop, group

from sage_sortidx import compiled, statistic, sum_over_letters
from sage_sortidx.planning.along_walks import best_route
from sage_sortidx.planning.order import listing
from sage_sortidx.planning.order.rules import _ordered


def generated(X):
    (source,) = X._selection.restrictions
    return [window for block in source.blocks() for window in block.windows()]


@pytest.mark.parametrize(
    "name", ["1,5", "B3", "D4", "3,3", "3,3,3", "4,2,2", "4,4,4", "6,3,2", "6,2,1", "B0"]
)
def test_conjugacy_classes(name):
    G = group(name)
    left = set(G)
    while left:
        orbit = [pi := min(left)]
        for w in orbit:
            orbit += {g * w * ~g for g in G.gens()}.difference(orbit)
        X = G.conjugates(orbit[-1])
        windows, (source,) = generated(X), X._selection.restrictions
        assert sorted(windows) == sorted(w._window for w in orbit) and X.cardinality() == len(orbit)
        assert list(map(source.rank, windows[::7])) == list(range(0, len(orbit), 7))
        assert G.subset(G).conjugates(pi).list() == sorted(orbit) == X.list()
        assert all(source.has(w._window) == (w in orbit) for w in sorted(left)[:60])
        assert len({w.cycle_type() for w in orbit}) == 1
        left -= set(orbit)


def test_cycle_types():
    G = group("3,3")
    assert len(G.distribution(lambda pi: pi.cycle_type())) == len(G.conjugacy_classes()) == 22
    assert all(pi.cycle_type() == pi.permutation().cycle_type() for pi in group("1,4"))
    assert all(len(pi.cycle_type()[t]) == pi.cyc(t) for pi in G for t in range(3))


def test_a_vast_class_is_numbered():
    X = group("3,30").conjugates([*range(2, 31), 1])
    assert X.cardinality() == factorial(29) * 3**29 and X.rank(X.unrank(10**40)) == 10**40
    assert X.random_element().Cyc() == {(0, 1)}


@pytest.mark.parametrize("name", ["1,4", "B3", "D4", "D3", "2,2", "D2", "D1", "B1", "B0"])
def test_intervals_are_sages_mirrored(name):
    G = group(name)
    mirror = {w: w.reverse_complement() for w in G}
    # Sage's a * b is the paper's b·a.
    orders = {
        "bruhat": lambda u, w: mirror[u].bruhat_le(mirror[w]),
        "right": lambda u, w: (w * ~u).ell() == w.ell() - u.ell(),
        "left": lambda u, w: (~u * w).ell() == w.ell() - u.ell(),
    }
    some = [*list(G)[:: len(G) // 5 + 1], max(G, key=lambda w: w.ell())]
    for order, is_below in orders.items():
        for w in some:
            lower = [x for x in G if is_below(x, w)]
            for u in [*lower[:: len(lower) // 3 + 1], G.last()]:
                X, expected = G.ell_interval(u, w, order), [x for x in lower if is_below(u, x)]
                assert sorted(generated(X)) == sorted(x._window for x in expected), (order, u, w)
                assert X.list() == expected and [x for x in some if x in X] == [
                    x for x in some if x in expected
                ]


def test_the_weak_orders_swap_places_or_values():
    S = group("1,3")
    assert S.ell_interval("123", "231", "right").list() == list(map(S, ["123", "213", "231"]))
    assert S.ell_interval("123", "231", "left").list() == list(map(S, ["123", "132", "231"]))


def test_intervals_in_large_groups():
    B = group("B12")
    f = B.ell_interval(B.one(), [*range(2, 13), -1]).generating_function(q="ell")
    assert f.list() == [comb(12, k) for k in range(13)]
    w0 = B.long_element()
    assert B.ell_interval(w0 * B([*range(2, 13), -1]), w0).cardinality() == 2**12


def test_quotients():
    f = group("B14").descents_within([0]).generating_function(q="ell")
    assert f == prod(1 + f.parent().gen() ** i for i in range(1, 15))
    X = group("1,30").descents_within({2})
    assert X.distribution("sor") == by_loop(X, ["sor"]) and len(set(X)) == comb(30, 2)
    snakes = [group(f"B{n}").where(Des=range(1, n, 2)).cardinality() for n in range(9)]
    assert snakes == oeis.A001586
    for G in map(group, ["D4", "4,2,3", "3,3"]):
        assert G.descents_within(Set([0, 2])).list() == [w for w in G if w.Des() <= {0, 2}]


@pytest.mark.parametrize(
    "allowed",
    [
        range(3),
        range(1, 9, 3),
        range(5, 0, -2),
        [4, 1, 1],
        {0, 10**30, -1},
        (),
        range(-9, 10**30),
        Set([2]),
    ],
)
def test_ranges(allowed):
    G = group("B4")
    colors = sum_over_letters(lambda x: x.color), compiled(lambda v, c: sum(c)), lambda w: w.neg()
    for name in "des", "sor", "fix", "maj - des", "lmax":
        expected = [w for w in G if int(statistic(name)(w)) in allowed]
        X = G.where({name: allowed})
        assert X.list() == expected == [w for w in G if w in X] and X.cardinality() == len(expected)
        if name != "sor":
            assert X.distribution("exc", algorithm="transfer") == by_loop(expected, ["exc"])
    for f in colors:
        assert G.where({f: allowed}).list() == G.where(neg=allowed).list()


def test_ranges_go_to_the_transfers():
    B = group("B40")
    counts, X = B.distribution("des"), B.where(des=range(2))
    assert X.cardinality() == counts[0] + counts[1] and X.random_element().des() < 2


TAKING = {
    "avoiding": (lambda X: X.avoiding("2 1 3", "1^1 2"), lambda w: w.avoids("2 1 3", "1^1 2")),
    "involutions": (lambda X: X.involutions(), lambda w: (w * w).is_one()),
    "conjugates": (
        lambda X: X.conjugates([2, 1, 3, 4]),
        lambda w: w.cycle_type() == w.parent()([2, 1, 3, 4]).cycle_type(),
    ),
    "quotient": (lambda X: X.descents_within([0, 1, 3]), lambda w: 2 not in w.Des()),
    "range": (lambda X: X.where(sor=range(1, 8)), lambda w: 0 < w.sor() < 8),
    "commutative": (
        lambda X: X.ell_fully_commutative(),
        lambda w: w in w.parent().ell_fully_commutative(),
    ),
    "interval": (
        lambda X: X.ell_interval([1, 2, 3, 4], [-3, 4, -2, 1]),
        lambda w: w.reverse_complement().bruhat_le(w.parent()([-3, 4, -2, 1]).reverse_complement()),
    ),
    "listed": (lambda X: X.subset(w for w in X if w.ell() % 2), lambda w: w.ell() % 2),
    "function": (lambda X: X.where(starts_high), lambda w: starts_high(w)),
}


@cache
def taken_by_definition(name, kind):
    return {w for w in group(name) if TAKING[kind][1](w)}


def starts_high(w):
    return abs(w(1)) > 1


@settings(max_examples=120)
@given(
    st.sampled_from(["B4", "D4"]),
    st.sampled_from([[4] * 4, [2, 4, 4, 4], [1, 1, 4, 4]]),
    st.lists(st.sampled_from(sorted(TAKING)), min_size=1, max_size=3),
    st.booleans(),
)
def test_chains_in_any_order(name, shape, kinds, is_large):
    X = group(name).restricted(shape)
    expected = [w for w in X if all(w in taken_by_definition(name, kind) for kind in kinds)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "LARGEST_FILTERED", 0 if is_large else 10**8)
        _ordered.cache_clear()
        for kind in kinds:
            X = TAKING[kind][0](X)
        found = list(X)
        assert (sorted(found) if is_large else found) == expected == sorted(X.list())
        assert X.cardinality() == len(expected) and X.is_empty() == (not expected)
        assert X.distribution("sor", "Des", "depth") == by_loop(expected, ["sor", "Des", "depth"])
        assert X.distribution(repr) == Counter((repr(w),) for w in expected)
        assert [X.rank(w) for w in found[::9]] == list(range(0, len(found), 9))
    _ordered.cache_clear()


@pytest.mark.parametrize("kind", TAKING)
@pytest.mark.parametrize("name", ["B4", "D4"])
def test_each_kind_answers_every_question(name, kind, capsys):
    X = TAKING[kind][0](group(name))
    SageSuite(X).run()
    assert capsys.readouterr().out == ""
    copy = pickle.loads(pickle.dumps(X))
    assert copy == X and hash(copy) == hash(X) and repr(copy) == repr(X) and latex(copy) == latex(X)
    assert X.character_sum(1, 1, q="ell")(-1) == X.cardinality() and X.equidistributed("ell", "ell")
    assert X.identify("sor")[0].is_equal and X.express("2*sor")(X.last()) == 2 * X.last().sor()
    assert ("sor", "sor") in X.transported(lambda w: w) and "sor" in str(X.table("sor", max_rows=2))


def test_each_kind_on_workers():
    with ProcessPoolExecutor(2) as pool:
        for first, second in permutations(["avoiding", "conjugates", "interval", "listed"], 2):
            X = TAKING[first][0](TAKING[second][0](group("B4")))
            assert X.distribution("sor", repr, executor=pool) == X.distribution("sor", repr)


def test_a_chain_starts_from_its_smallest_source():
    S, swap = group("1,24"), [2, 1, *range(3, 25)]
    for X, plural, size in [
        (S.avoiding("321").conjugates(swap).involutions(), "conjugates", 23),
        (S.involutions().avoiding("132", "321").where(des=range(9)), "avoiders", 13),
        (S.avoiding("4321").ell_interval(S.one(), swap), "intervals", 2),
        (S.avoiding("4321").descents_within([1]), "elements", 24),
        (S.restricted([2, 2, *range(3, 25)]).avoiding("4321"), "elements", 2),
    ]:
        assert best_route(X._selection, 10**11).source.plural == plural
        assert X.cardinality() == len(X.list()) == size


def test_how_they_print():
    B = group("B3")
    X = B.avoiding("21", [-1]).descents_within([1]).where(des=[1, 0], sor=range(9))
    assert repr(X) == (
        "Signed permutations of 3 where pi avoids [2 1], [-1] and Des is within {1} "
        "and des in {0, 1} and sor in range(0, 9)"
    )
    assert repr(B.subset(B)).endswith("[1 -2 -3], [-1 2 3], [-1 2 -3], ... 42 more}")
    with pytest.raises(ValueError, match=r"fails the condition pi avoids \[2 1\]"):
        X([2, 1, 3])


def test_a_bijection_between_two_sets():
    B, S = group("B3"), group("1,3")
    pairs = B.where(neg=0).transported(lambda w: w.permutation().inverse(), onto=S)
    assert {("ell", "inv"), ("rmin", "lmax")} <= set(pairs) and ("maj", "maj") not in pairs
    for onto, cause in (
        (B, "reaches 6 of 48"),
        (B.involutions(), "out of the set"),
        ([], "onto must"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            B.where(neg=0).transported("inverse", onto=onto)


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda G: G.subset([[1, 2, 3], [-1, 2, 3]]), r"\[-1, 2, 3\] is not in the set"),
        (lambda G: G.subset("123"), "a collection of elements"),
        (lambda G: G.conjugates([1, 2]), "wrong length"),
        (lambda G: G.descents_within([-7]), "no color or sign"),
        (lambda G: G.descents_within(1), "must be a set"),
        (lambda G: G.ell_interval(G.one(), G.one(), "weak"), "'bruhat', 'right' or 'left'"),
        (lambda G: group("3,2").ell_interval("12", "21"), "types A, B and D"),
        (lambda G: G.where(des=[1, "2"]), "each value of des must be an integer"),
    ],
)
def test_refusals(ask, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        ask(group("D3"))


def test_a_class_by_its_cycle_type():
    for G in group("1,4"), group("B3"), group("3,2"), group("D3"):
        assert all(G.conjugates(w.cycle_type()) == G.conjugates(w) for w in G)
    with pytest.raises(ValueError, match="has 2 classes"):
        group("D2").conjugates(group("D2")([2, 1]).cycle_type())
    with pytest.raises(ValueError, match="has the size 3"):
        group("1,2").conjugates(group("1,3")("213").cycle_type())
    with pytest.raises(ValueError, match="PartitionTuple of 2"):
        group("B3").conjugates(group("1,3")("213").cycle_type())


def test_a_place_that_is_never_a_descent():
    B = group("B3")
    with pytest.warns(UserWarning, match="place 3 - i"):
        assert B.descents_within(B.index_set()).cardinality() == 24
    with pytest.warns(UserWarning, match="0 and 3 are ignored"):
        assert group("1,3").descents_within([0, 1]).cardinality() == 3


@pytest.mark.parametrize("name", ["1000000000,3", f"{10**25},5,4", "1,1500", "4,2,300"])
def test_a_class_of_a_vast_group(name):
    G = group(name)
    n = G._family.n
    X = G.conjugates([*range(2, n + 1), 1])
    assert X.first() == G([*range(2, n + 1), 1]) and X.random_element() in X
    assert X.rank(X.last()) == X.cardinality() - 1 and X.last().cyc() == 1


def test_a_cycle_type_in_bare_lists_is_told_its_class():
    with pytest.raises(ValueError, match=r"write PartitionTuple\(\[\[3\], \[2\]\]\)"):
        group("B5").conjugates([[3], [2]])
    with pytest.raises(ValueError, match=r"write Partition\(\[3, 2\]\)"):
        group("S5").conjugates([3, 2])


@pytest.mark.parametrize("r", [3, 300, 10**30])
def test_a_listed_subset_finds_its_members_whatever_the_colors(r):
    """A last color of 0 ends a key in bytes of 0, and vast colors do not fit in bytes at all."""
    G = group(f"{r},2")
    members = [G("1 2"), G("1^1 2"), G(f"2^{r - 1} 1"), G(f"2 1^{r - 1}")]
    X = G.subset(members[::-1])
    assert [X.rank(pi) for pi in X] == [0, 1, 2, 3] and set(X) == set(members)
    assert not any(G(text) in X for text in ["1 2^1", "2 1", f"2^{r - 1} 1^{r - 1}"])
    assert X == G.subset(members) != G.subset(members[1:])
    assert G.one() not in G.subset([])
