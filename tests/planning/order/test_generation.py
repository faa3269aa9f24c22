"""The elements of subsets of large sets: generated from codes, or sought all over."""

from concurrent.futures import ProcessPoolExecutor
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError
from sage.misc.sage_unittest import TestSuite as SageSuite
from support import by_loop, group, small_sets

from sage_sortidx import statistic
from sage_sortidx.planning.order import listing

NAMES = ["ell", "Rmil", "Lmil^*", "rmin", "lmin^0", "Rmil^-t", "Lmil^1", "inv", "neg", "col"]
NAMES += ["sor", "ell_prime", "cyc", "cyc^1", "Cyc", "Cyc^*", "Lmic", "lmic", "lmax", "fix"]
TWISTED = ["Rmil^+", "Rmil^-", "Cyc^+", "Cyc^-", "cyc^+", "rmin^-"]


@pytest.mark.filterwarnings("ignore:.*PlainPermutations")
@settings(max_examples=300)
@given(st.data())
def test_generating_agrees_with_a_filter(data):
    X = data.draw(small_sets(most=200))
    names = st.sampled_from(NAMES + TWISTED * (X.group()._p > 1))
    examples = st.sampled_from(list(X))
    one, other = data.draw(examples), data.draw(examples)
    conditions = {s: statistic(s)(one) for s in data.draw(st.lists(names, min_size=1, max_size=3))}
    conditions |= {s: statistic(s)(other) for s in data.draw(st.lists(names, max_size=1))}
    expected = [pi for pi in X if all(statistic(s)(pi) == v for s, v in conditions.items())]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "LARGEST_FILTERED", 0)
        Y = X.where(conditions)
        found = list(Y)
        assert sorted(found) == expected and Y.is_empty() == (not expected)
        assert Y.distribution(repr) == {(repr(pi),): 1 for pi in expected}
        for rank, pi in list(enumerate(found))[::-7]:
            assert (Y.rank(pi), Y.unrank(rank)) == (rank, pi)
            assert Y.next(pi) == [*found, None][rank + 1]


@pytest.mark.parametrize("name", ["B5", "D5", "1,7", "3,4"])
def test_scattering_loses_and_repeats_nothing(name, monkeypatch):
    monkeypatch.setattr(listing, "LARGEST_FILTERED", 0)
    monkeypatch.setattr(listing, "GAP_BEFORE_SCATTERING", 10)
    G = group(name)
    found = list(G.where(lambda pi: G.rank(pi) >= 100))
    assert found != sorted(found) == list(G)[100:]


def test_the_short_elements_of_a_large_group():
    B = group("B14")
    generators = [s.reverse_complement() for s in B.gens()]
    products = {a * b for a in generators for b in generators} - {B.one()}
    X = B.where(ell=2)
    assert set(X.list()) == products and X.cardinality() == len(products)
    expected = by_loop(products, ["sor", "maj"])
    assert X.distribution("sor", "maj") == expected
    with ProcessPoolExecutor(2) as pool:
        assert X.distribution("sor", "maj", executor=pool) == expected
    assert repr(X.express(lambda pi: 2 * pi.maj())) == "2*maj"
    with pytest.raises(ValueError, match=f"{len(products)} elements"):
        X.distribution("sor", "maj", limit=10)


def test_a_vast_subset_is_numbered():
    X = group("3,20").where(cyc=1)
    some = [*islice(X, 5), X.last(), X.random_element(), X.unrank(10**26)]
    assert [len(pi.colored_cycles()) for pi in some] == [1] * 8 and len(set(some)) == 8
    assert X.rank(X.last()) == X.cardinality() - 1 and X.rank(some[-1]) == 10**26
    assert X.where(neg=20).first().neg() == 20


@pytest.mark.parametrize("conditions", [{"cyc": 1}, {"sor": 3}, {"cyc": 21}, {"fix": 0}])
def test_sages_suite_in_a_vast_group(conditions, capsys):
    SageSuite(group("3,20").where(conditions)).run()
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("conditions", [{"sor": -1}, {"ell": 10**30}, {"sor": 2, "cyc": 1}])
def test_nothing_to_generate(conditions):
    X = group("B14").where(conditions)
    assert (X.list(), X.distribution("sor", "maj"), X.distribution(repr)) == ([], {}, {})
    for method in X.first, X.last, X.random_element, X.an_element:
        with pytest.raises(EmptySetError):
            method()
