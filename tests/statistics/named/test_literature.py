"""Denert's statistic, peaks, depth, crossings and their relatives."""

from collections import Counter
from itertools import count

import outside_values as oeis
import pytest
from classical_definitions import LITERATURE, SIGNED, literature_by_definition
from hypothesis import given
from sage.misc.misc_c import prod
from support import elements, group

from sage_sortidx import statistic
from sage_sortidx.findstat import export
from sage_sortidx.statistics import read_name


@pytest.mark.parametrize(
    "name", ["B4", "D4", "1,6", "2,3", "2,2,3", "3,3", "4,2,3", "70,1", "B1", "D1", "B0"]
)
def test_the_definitions_on_a_whole_group(name):
    G = group(name)
    rows = [literature_by_definition(pi) for pi in G]
    names = list(rows[0])
    assert [{s: getattr(pi, s)() for s in names} for pi in G] == rows
    assert G.distribution(*names, algorithm="enumerate") == Counter(tuple(r.values()) for r in rows)
    for s in names:
        assert G.distribution(s) == Counter((row[s],) for row in rows)
        assert max(row[s] for row in rows) <= read_name(s).top(G._family)


@given(elements())
def test_the_definitions_on_larger_elements(pi):
    expected = literature_by_definition(pi)
    assert {name: statistic(name)(pi) for name in expected} == expected


@pytest.mark.parametrize("name", ["B70", "D70", "1,130"])
def test_the_kernels_on_long_windows(name):
    G, names = group(name), [*LITERATURE, *SIGNED, "depth"]
    X = G.where(ell=1)
    for maps in "", " after reverse":
        chosen = [s + maps for s in names]
        assert X.distribution(*chosen) == Counter(tuple(statistic(s)(w) for s in chosen) for w in X)


def test_worked_examples():
    pi = group("3,5")("2^1 4^2 1 3^1 5^1")
    assert [getattr(pi, name)() for name in LITERATURE] == [3, 14, 21, 10, 8, 0, 5, 3, 1, 1]
    for name, length in ("B4", 6), ("D4", 5):
        w = group(name)([3, -1, -4, 2])
        assert (w.crossings(), w.nestings(), w.depth(), w.odd_length()) == (2, 2, length, length)


@pytest.mark.parametrize("name", [*SIGNED, "depth"])
def test_some_need_at_most_two_colors(name):
    G = group("3,2")
    for ask in (
        getattr(G.one(), name),
        lambda: G.distribution(f"{name} + 1"),
        lambda: G.where({name: 0}),
    ):
        with pytest.raises(ValueError, match="at most two colors"):
            ask()


@pytest.mark.parametrize("name", ["1,5", "B4", "D4", "D5", "D2"])
def test_depth_is_the_cheapest_product_of_reflections(name):
    G = group(name)
    costs = {t: (t.ell() + 1) // 2 for t in G.reflections()}
    depths, waiting = {}, {0: [G.one()]}
    for cost in count():
        for w in waiting.pop(cost, ()):
            if w not in depths:
                depths[w] = cost
                for t, price in costs.items():
                    waiting.setdefault(cost + price, []).append(w * t)
        if not waiting:
            break
    assert depths == {w: w.depth() for w in G}
    assert G.distribution("depth", "sor") == Counter((d, w.sor()) for w, d in depths.items())
    assert max(depths.values()) <= read_name("depth").top(G._family)


@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
def test_against_the_oeis(algorithm):
    for table, name in (
        (oeis.A008971, "left_peaks"),
        (oeis.A062869, "depth"),
        (oeis.A263776, "crossings"),
        (oeis.A263776, "nestings"),
    ):
        assert {
            n: group(f"1,{n}").generating_function(q=name, algorithm=algorithm).list()
            for n in table
        } == table
    for n, row in oeis.A046739.items():
        X = group(f"1,{n}").derangements()
        assert X.generating_function(q="exc", algorithm=algorithm).list() == [0, *row]


@pytest.mark.parametrize(
    ("name", "left", "right"),
    [
        ("1,11", ("exc", "den"), ("des", "maj")),
        ("1,14", ("crossings", "nestings"), ("nestings", "crossings")),
        ("3,7", "fden", "fmaj"),
        ("3,7", "nden", "fmaj"),
        ("3,6", ("ndes", "nmaj"), ("fdes", "fmaj")),
        ("4,25", "exc_colored", "des"),
        ("D8", "lmaj", "den + nsp"),
    ],
)
def test_known_equidistributions(name, left, right):
    assert group(name).equidistributed(left, right)


def test_known_identities():
    S = group("1,8")
    assert S.distribution("inv + wex - crossings - 2*nestings", algorithm="enumerate") == {
        (8,): 40320
    }
    signed = group("1,12").character_sum(1, 0, t="odd_length")
    t = signed.parent().gen()
    assert signed == (1 - t**6) * prod(1 - t ** (2 * j) for j in range(1, 6))
    peaks = group("1,30").generating_function(t="left_peaks").list()
    assert group("B30").distribution("des").gamma_vector() == [
        4**k * c for k, c in enumerate(peaks)
    ]


def test_brentis_excedances_in_type_b():
    def brenti(w):
        return sum(w(i) == -i or w(abs(w(i))) > w(i) for i in range(1, 6))

    assert group("B5").equidistributed(("exc_colored", "fix"), (brenti, "fix"))


@pytest.mark.filterwarnings("ignore:.*PlainPermutations")
def test_the_finder_knows_them():
    B = group("B4")
    assert repr(B.identify(lambda w: (~w).crossings())[0]) == "crossings after inverse"
    assert repr(B.express(lambda w: 2 * w.depth() - w.peaks())) == "-peaks + 2*depth"
    assert ("depth", "depth") in B.transported("inverse")
    assert export(lambda p: p.peaks() == 1, "Permutations") == export(
        lambda p: len(p.peaks()) == 1, "Permutations"
    )


def test_the_finders_answers_of_version_1_1_come_first():
    B, S = group("B4"), group("1,5")
    assert repr(B.express("nsp")) == "ell - inv - neg"
    assert repr(S.express("wex")) == "exc + fix"
    assert repr(S.identify("exc_colored")[0]) == "exc"
    assert repr(S.identify(lambda w: w.reverse().ndes())[0]) == "des after reverse"
    assert S.identify("den")[0] == ("den", (), True)
