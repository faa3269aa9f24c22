"""Word lengths, against the paper's formulas and a plain search with the group's own product."""

import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from random import Random

import pytest
from sage.combinat.permutation import Permutations
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity
from support import (
    distances,
    from_window,
    group,
    is_interrupted,
    parameters,
    transpositions,
    window,
)

from sage_sortidx import statistic
from sage_sortidx.elements import sage_words
from sage_sortidx.statistics.own.tables import word_lengths
from sage_sortidx.statistics.own.tables.word_lengths import LengthTable

GROUPS = ["S0", "S1", "S7", "1,4", "B1", "B5", "D5", "3,4", "4,2,4", "6,3,3", "6,2,1", "3,3,4"]


@pytest.mark.parametrize("name", GROUPS)
def test_ell_and_ell_prime(name):
    G = group(name)
    for generators, formula in (G.ell_generators(), "ell"), (transpositions(G), "ell_prime"):
        counts = G.distribution(G.word_length(generators), formula)
        assert counts == {(k, k): count for (k,), count in G.distribution(formula).items()}


@pytest.mark.parametrize("name", ["S5", "B3", "D4", "3,3", "4,2,3", "5,2"])
def test_any_generators_with_no_inverses(name, monkeypatch):
    monkeypatch.setattr(word_lengths, "CHUNK", 50)
    G, random = group(name), Random(name)
    for count in 0, 1, 2, 2, 3:
        generators = random.sample(G.list(), count)
        f, found = G.word_length(generators), distances(G, generators)
        assert [f(pi) for pi in G] == [found.get(pi, Infinity) for pi in G]
        assert G.distribution(f, "sor") == Counter((f(pi), pi.sor()) for pi in G)
        assert G.where({f: Infinity}).list() == [pi for pi in G if pi not in found]
        assert set(G.where({f: range(2, 10**9)})) == {pi for pi in found if found[pi] > 1}
        for pi in list(found)[::5]:
            word = f.word(pi)
            assert len(word) == found[pi] and set(word) <= set(generators)
            assert prod(word, G.one()) == pi


@pytest.mark.parametrize("name", ["S5", "B4", "3,3"])
@pytest.mark.parametrize("kind", ["reversals", "prefix_reversals"])
def test_reversals(name, kind):
    G = group(name)
    n, generators = parameters(G)[2], []
    for end in range(1, n + 1):
        for start in range(end if kind == "reversals" else 1):
            values, colors = window(G.one())
            values[start:end] = reversed(values[start:end])
            colors[start:end] = [1 % G._family.r] * (end - start)
            generators.append(from_window(G, values, colors))
    f = G.word_length(kind)
    assert {pi: f(pi) for pi in G} == distances(G, generators)


def test_the_pancake_numbers():
    """These are A058986 and A078941 in the OEIS."""

    def diameter(G):
        return max(G.distribution(G.word_length("prefix_reversals")))[0]

    assert [diameter(group(f"S{n}")) for n in range(1, 10)] == [0, 1, 3, 4, 5, 7, 8, 9, 10]
    assert [diameter(group(f"B{n}")) for n in range(1, 8)] == [1, 4, 6, 8, 10, 12, 14]


def test_it_mixes_with_other_statistics_on_any_subset():
    B = group("B4")
    f, des = B.word_length("reversals"), statistic("des")
    for X in B.involutions(), B.avoiding("12"), B.restricted([2, 3, 4, 4]), group("D4"):
        assert X.distribution(f - des, "Des") == Counter((f(w) - w.des(), w.Des()) for w in X)
        assert X.where({2 * f - des: [2, 3]}).list() == [
            w for w in X if 2 * f(w) - des(w) in (2, 3)
        ]
        assert X.generating_function(q=f)(q=2) == sum(2 ** f(w) for w in X)
        assert X.where(f).cardinality() == sum(not w.is_one() for w in X)
    assert repr(B.identify(B.word_length(B.ell_generators()))[0]) == "ell"
    assert "reversals" in latex(B.where({f: 2})) and "reversals" in str(B.distribution(f).names())


def test_a_word_follows_sages_option_for_products():
    S = group("S4")
    f = S.word_length(["2134", "2341"])
    try:
        Permutations.options.mult = "r2l"
        assert all(prod(f.word(pi), S.one()) == pi for pi in S)
    finally:
        Permutations.options._reset()


def test_words_longer_than_a_byte(monkeypatch):
    G = group("600,1")
    assert G.distribution(G.word_length(["1^1"])) == {(k,): 1 for k in range(600)}
    monkeypatch.setattr(word_lengths, "LONGEST_WORD", 300)
    with pytest.raises(ValueError, match="up to words of 300"):
        G.word_length(["1^599"])("1^1")


def test_nothing_is_searched_before_it_is_needed():
    S = group("S12")
    f = S.word_length("reversals")
    assert S.explain(f).engine == "enumeration" and f([2, 1, *range(3, 13)]) == 1
    assert f._statistic._table._frontier.length == 1


def test_workers_and_pickles():
    B = group("B5")
    f = B.word_length("prefix_reversals")
    expected = B.where({f: [3, 4]}).distribution(f, "des")
    assert len(pickle.dumps(f)) < 500 and pickle.loads(pickle.dumps(f)) == f
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert B.where({f: [3, 4]}).distribution(f, "des", executor=pool) == expected


def test_a_search_interrupted_at_each_line():
    G = group("4,2,2")
    expected = distances(G, G.gens())
    farthest = max(expected, key=expected.get)._window
    for delay in range(1, 120):
        table = LengthTable(G._family, [g._window for g in G.gens()])
        assert is_interrupted(partial(table.of, farthest), ["_next_frontier", "_spread"], delay)
        assert {pi: table.of(pi._window) for pi in G} == expected


def test_sages_length_past_the_short_elements(monkeypatch):
    G = group("4,2,3")
    monkeypatch.setattr("sage_sortidx.windows.generators.MAX_SEARCH", 20)
    sage_words._sage_search.cache_clear()
    assert {pi: pi.length() for pi in G} == distances(G, G.gens())
    vast = group("4,2,30")
    assert vast.gens()[0].length() == 1
    with pytest.raises(ValueError, match=r"ell\(\) has a formula"):
        prod(vast.gens()).length()


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: group("S13").word_length("reversals"), ValueError, r"6227020800 .* of 2\.0e9"),
        (lambda: group("B100000").word_length("reversals"), ValueError, "over the limit"),
        (lambda: group("D3").word_length("reversals"), ValueError, "need p = 1"),
        (lambda: group("D3").word_length([[-1, 2, 3]]), ValueError, "generator .* odd number"),
        (lambda: group("S3").word_length([group("S4")("4321")]), ValueError, "is not in Plain"),
        (lambda: group("S3").word_length("213"), ValueError, "a list of elements, 'reversals'"),
        (lambda: group("S3").word_length(group("S3")("213")), TypeError, "a list of elements"),
        (lambda: group("S3").word_length([2, 1, 3]), TypeError, "the generator 2"),
        (lambda: group("S3").word_length(["213"]).word("321"), ValueError, "no product"),
        (lambda: group("S3").word_length([])("4321"), ValueError, "wrong length"),
        (lambda: group("B3").distribution(group("D3").word_length([])), ValueError, "defined on"),
        (lambda: group("S3").distribution(group("S3").word_length([]) + 1), TypeError, "Infinity"),
        (lambda: (S := group("S3")).distribution(S.word_length([])).mean(), ValueError, "finite"),
        (lambda: group("S3").where({group("S3").word_length([]): "a"}).list(), TypeError, "never"),
    ],
)
def test_refusals(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
