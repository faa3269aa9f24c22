"""What a transfer can count, its counts can walk, rank and sample."""

from collections import Counter
from itertools import islice

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageSuite
from support import by_loop, group, small_sets

from sage_sortidx import statistic, sum_over_neighbors
from sage_sortidx.engines.request import Request
from sage_sortidx.planning.planner import WALKERS
from sage_sortidx.planning.rewriting import rewritten
from sage_sortidx.runtime.limits import Obstacle

KINDS = [
    ["sor", "cyc", "Cyc^*", "lmax", "Lmap^*", "2*sor - cyc"],
    ["ell", "rmin", "Lmal^*", "lmax", "Lmil^*"],
    ["des", "Des", "fmaj", "ell", "lmax", "lmin", "col", "fdes - des"],
    ["exc", "fix", "maj", "inv", "Rmip", "des after inverse", "fmaj after inverse"],
    ["exc", "fix", "cyc", "neg", "fexc"],
    ["wex", "inv", "peaks", "left_peaks", "ndes"],
]


@settings(max_examples=400)
@given(st.data())
def test_every_walk_has_each_member_once(data):
    X = data.draw(small_sets(most=400).filter(lambda X: X.shape()))
    names = data.draw(
        st.lists(st.sampled_from(data.draw(st.sampled_from(KINDS))), min_size=1, max_size=2)
    )
    # Only the transfer over arcs takes cycles beside letters, and it needs a whole group.
    needs_group = "cyc" in names and bool({"exc", "fix", "neg", "fexc"} & set(names))
    if (needs_group or data.draw(st.booleans())) and X.group().cardinality() <= 800:
        X = X.group()
    assume(X._board.is_whole_group or not needs_group)
    example = data.draw(st.sampled_from(list(X)))
    conditions = {name: statistic(name)(example) for name in names}
    expected = [w._window for w in X if all(statistic(s)(w) == v for s, v in conditions.items())]
    walked = []
    for engine in WALKERS:
        try:
            walk = engine(rewritten(Request(X.where(conditions)._selection, []))).members()
        except Obstacle:
            continue
        walked.append(engine)
        found = [window for block in walk.blocks() for window in block.windows()]
        assert sorted(found) == sorted(expected), engine
        assert list(map(walk.rank, found[::5])) == list(range(0, len(found), 5))
    assert walked, "no engine accepted the conditions"


@sum_over_neighbors
def turns(x, y, z):
    return (x < y) != (y < z)


@pytest.mark.parametrize(
    ("name", "conditions"),
    [
        ("3,20", {"des": 20}),
        ("B12", {"Des": {0, 5}}),
        ("4,2,9", {"des": 1, "fmaj": 40}),
        ("3,15", {"lmax": 15, "cyc^0": 13}),
        ("1,14", {"exc": 12, "maj": 14}),
        ("1,40", {"crossings": 1, "nestings": 2, "fix": 3}),
        ("4,2,20", {"exc": 19, "cyc": 1}),
        ("1,30", {"peaks": 0}),
        ("B11", {turns: 0, "neg": 5}),
    ],
)
def test_a_rare_subset_of_a_vast_group(name, conditions, capsys):
    X = group(name).where(conditions)
    size, first = X.cardinality(), list(islice(X, 300))
    assert len(set(first)) == min(size, 300) and all(pi in X for pi in first)
    assert [X.rank(pi) for pi in first[::37]] == list(range(0, len(first), 37))
    assert X.random_element() in X and X.rank(X.last()) == size - 1 and X.next(X.last()) is None
    assert X.rank(X.unrank(size // 2)) == size // 2
    SageSuite(X).run(max_runs=20)
    assert capsys.readouterr().out == ""


def test_a_rare_subset_has_every_distribution():
    X = group("B12").where(Des={0})
    members = X.list()
    assert len(set(members)) == 2**12 - 1 and members == list(X)
    assert X.distribution("sor", "fix") == by_loop(members, ["sor", "fix"])
    assert X.where(lambda pi: pi.sor() == 3).list() == [pi for pi in members if pi.sor() == 3]
    assert repr(X.express(lambda pi: 2 * pi.sor())) == "2*sor"


def test_sampling_is_uniform():
    set_random_seed(0)
    X = group("1,16").where(Des={15})
    counts = Counter(X.random_element() for _ in range(1500))
    assert len(counts) == 15 and 60 < min(counts.values()) <= max(counts.values()) < 140


def test_a_small_group_keeps_its_order():
    members = group("B8").where(des=1, neg=2).list()
    assert members == sorted(members) and len(set(members)) == len(members) > 1000


@pytest.mark.parametrize(
    ("name", "conditions", "ranks"),
    [
        ("B12", {"fix": 0}, [4095, 8188, 28663]),
        ("B10", {"des": 1}, [1, 2, 6144]),
        ("B11", {"des": 4}, [15, 23, 108]),
        ("1,14", {"des": 1}, [1, 2, 153]),
        ("1,15", {"cyc": 2}, [93928268312, 174879538712, 94447186712]),
        ("B11", {"Cyc^*": {1, 4}, "sor": 40}, [8529170145, 11171580129, 18106437089]),
        ("3,9", {"ell": 9, "rmin": 5}, [1702977696, 909356949, 2595796956]),
        ("B11", {"sor": 20, "des": 4}, [8614140416, 15114798978, 1913219332]),
        ("D11", {"ell": 30, "des": 4}, [38348156740, 36092522784, 20772207513]),
    ],
)
def test_the_orders_of_version_1_1(name, conditions, ranks):
    """The ranks in the group of the members at positions 0, 1 and 30, as that version gave them."""
    G = group(name)
    members = list(islice(G.where(conditions), 31))
    assert [G.rank(members[k]) for k in (0, 1, 30)] == ranks


def test_a_set_that_can_be_listed_has_one_order():
    X = group("B9").where(des=1)
    members = X.list()
    assert len(members) == 19673 and members[:300] == list(islice(X, 300))
    assert (X.first(), X.last(), X.next(X.last())) == (members[0], members[-1], None)
    assert (X.rank(members[15000]), X.unrank(15000)) == (15000, members[15000])
