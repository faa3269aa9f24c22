"""Pattern classes by merged states, at sizes that no enumeration reaches."""

from collections import Counter
from math import comb, factorial

import outside_values as oeis
import pytest
from sage.combinat.combinat import catalan_number
from sage.misc.randstate import seed
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from support import by_engine, group

from sage_sortidx import Pattern, fold_over_letters, occurrences, sum_over_neighbors, sum_over_pairs
from sage_sortidx.engines.merged_states.state_plan import MergedStates


def count(name, *patterns):
    return by_engine(MergedStates, group(name).avoiding(*patterns))[()]


def test_against_the_oeis():
    assert [count(f"S{n}", "1324") for n in range(1, 12)] == oeis.A061552[1:]
    assert [count(f"B{n}", [-2, 1], [2, -1]) for n in range(1, 19)] == oeis.A193763[1:]
    assert [count(f"S{n}", Pattern.consecutive("3412")) for n in range(1, 20)] == oeis.A113229[1:]
    assert count("S18", "1324") == 3421888118907
    assert count("S19", Pattern.consecutive("123")) == oeis.A049774[19]


def test_a_class_with_thousands_of_threats():
    """Bóna's generating function for the avoiders of 1342."""
    x = QQ[["x"]].gen().add_bigoh(26)
    series = 32 * x / (1 + 20 * x - 8 * x**2 - (1 - 8 * x).sqrt() ** 3)
    assert count("S24", "1342") == series[24]


def test_the_baxter_permutations():
    n = 14
    triples = sum(comb(n + 1, k) * comb(n + 1, k + 1) * comb(n + 1, k + 2) for k in range(n))
    found = count(f"S{n}", Pattern.dashed("2-41-3"), Pattern.dashed("3-14-2"))
    assert found * (n + 1) * comb(n + 1, 2) == triples


def test_statistics_on_a_class():
    X = group("S25").avoiding("231")
    # Such a permutation is A n B, with all of A below all of B.
    q, by_inv = ZZ["q"].gen(), [1]
    for n in range(1, 26):
        by_inv.append(sum(q**k * by_inv[k] * by_inv[n - 1 - k] for k in range(n)))
    assert X.generating_function(q="inv").list() == by_inv[25].list()
    narayana = {(k,): comb(25, k) * comb(25, k + 1) // 25 for k in range(25)}
    assert X.distribution("des") == narayana
    assert X.distribution("components")[1] == catalan_number(24)


@pytest.mark.parametrize("text", ["1-32", "2-31", "13-2"])
def test_the_occurrences_of_a_dashed_pattern(text):
    counts = group("S14").distribution(occurrences(Pattern.dashed(text)))
    # Each choice of the places has the pattern in one order of six.
    assert counts.mean() * 6 == comb(13, 2) and sum(counts.values()) == factorial(14)


def test_a_class_is_sampled_uniformly():
    assert group("S60").avoiding("231").random_element().avoids("231")
    X = group("S30").avoiding("231")
    with seed(0):
        firsts = Counter(X.random_element()[0] for _ in range(400))
    # A quarter begin with 1, and a quarter with 30.
    assert 70 < firsts[1] < 140 and 70 < firsts[30] < 140


def test_it_stops_with_the_size_reached_and_the_way_out(monkeypatch):
    monkeypatch.setattr("sage_sortidx.runtime.limits.TRANSFER_BYTES", 10**7)
    everything = fold_over_letters(lambda held, x: (*held, x), (), len)
    for X, statistics in (group("S40").avoiding("1324"), ["des"]), (group("S20"), [everything]):
        with pytest.raises(ValueError, match=r"reached \S+ states after \d+ places.*raise limit="):
            X.distribution(*statistics)


def test_a_class_that_grows_slowly_is_still_enumerated(monkeypatch):
    monkeypatch.setattr("sage_sortidx.runtime.limits.TRANSFER_BYTES", 10**3)
    n = 30
    # West counts this class by a polynomial, which its first sizes overestimate.
    counts = group(f"S{n}").avoiding("321", "1324").distribution("des", limit=3 * 10**5)
    assert sum(counts.values()) == 1 + comb(n, 2) + comb(n + 2, 5)


@pytest.mark.parametrize("constant", [0, -3, 2**63, -(2**63), 10**30])
def test_a_constant_term_when_the_window_is_read_by_values(constant):
    rises_to_a_sign = sum_over_pairs(lambda x, y: x.color < y.color and x.value < y.value)
    X = group("D6").where({rises_to_a_sign: range(1, 4)})
    f = sum_over_neighbors(lambda x, y: constant)
    assert "do not split" in X.explain(f, algorithm="transfer").others["transfer over states"]
    assert X.distribution(f) == {(5 * constant,): len(X.list())}
    assert by_engine(MergedStates, group("B4").where({f: 3 * constant}), "neg")[4] == 24


@pytest.mark.parametrize(("n", "k"), [(56, 28), (60, 28), (60, 45), (68, 33)])
def test_occurrences_are_exact_past_floats_and_machine_words(n, k):
    X, rising = group(f"S{n}").restricted(range(1, n + 1)), occurrences(range(1, k + 1))
    assert X.distribution(rising, algorithm="transfer") == {(comb(n, k),): 1}
