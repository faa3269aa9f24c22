"""``explain`` tells what ``distribution`` would do, and what it does not know."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mathematician import read
from sage.combinat.partition import Partition
from sage.combinat.partition_tuple import PartitionTuple
from support import group

from sage_sortidx import occurrences, statistic, sum_over_letters, sum_over_neighbors
from sage_sortidx.planning.answering import ENGINES
from sage_sortidx.statistics.constructors.statistic_functions import resolve
from sage_sortidx.statistics.simplifying import simplified


def never(pi):
    raise AssertionError("explain() called the function")


@pytest.mark.parametrize(
    ("name", "statistics", "engine"),
    [
        ("3,40", ["sor", "cyc"], "product"),
        ("3,20", ["sor", "lmax"], "transfer over a code"),
        ("B30", ["des"], "transfer over places"),
        ("S18", ["exc", "maj"], "transfer over sets"),
        ("S24", ["maj", "inv"], "transfer over states"),
        ("S40", ["exc", "cyc"], "transfer over arcs"),
        ("B7", ["sor", "maj"], "enumeration"),
    ],
)
def test_the_engine_and_the_others(name, statistics, engine):
    found = group(name).explain(*statistics)
    assert found.engine == engine and found.seconds > 0 and found.memory > 0
    assert {engine, *found.others} == {known.title for known in ENGINES}
    assert repr(found).startswith(f"By {engine}, in about ")


@pytest.mark.parametrize(
    ("X", "statistics"),
    [
        (group("3,12"), ["ell", "sor"]),
        (group("S30"), ["exc", "maj"]),
        (group("3,30"), ["Cyc"]),
        (group("1000000000,3").avoiding("123"), ["sor"]),
    ],
)
def test_a_refusal_points_to_it(X, statistics):
    with pytest.raises(ValueError, match=r"explain\(\)"):
        X.distribution(*statistics)
    found = X.explain(*statistics)
    assert found.engine is None and set(found.others) == {known.title for known in ENGINES}


def test_its_options():
    assert group("3,12").explain("ell", "sor", limit=10**20).engine == "enumeration"
    assert group("B4").explain("des", algorithm="product").others == {
        "product": "des is not a sum over the entries of a code"
    }
    assert group("B40").derangements().explain().engine == "a closed formula"


@pytest.mark.parametrize(
    ("X", "statistics", "seen"),
    [
        (group("B7"), [never], "it calls never on up to 645120 elements"),
        (group("S25"), ["lis"], r"a short run reached \S+ states after \d+ places"),
        (group("S28").avoiding("1234", "1324", "1342", "2413"), [], "a short run reached"),
        (group("S15").avoiding("1324"), ["sor"], r"it visits some \S+ avoiders, at a guess"),
    ],
)
def test_a_cost_that_is_not_known_says_so(X, statistics, seen):
    found = X.explain(*statistics)
    assert re.search(f"not known in advance: {seen}", repr(found).splitlines()[0])
    assert found.seconds > 0 and found._fields == ("engine", "seconds", "memory", "others")


def test_a_transfer_of_unknown_cost_is_tried_before_a_sure_but_slow_one():
    forbidden = sum_over_letters(lambda x: abs(x.value - x.place) not in (1, 2, 6, 24, 120))
    assert group("S27").where({forbidden: 0}).explain().engine == "transfer over states"
    long = occurrences(range(1, 13))
    assert group("S25").restricted(range(1, 26)).explain(long).engine == "transfer over states"


def test_it_gives_way_where_the_states_multiply():
    close = sum_over_neighbors(lambda x, y: abs(x.value - y.value) < 3)
    found = group("S22").where({close: 0}).explain()
    assert found.engine == "transfer over sets"
    assert "looks slower" in found.others["transfer over states"]


def test_no_reason_names_another_engine():
    odd = sum_over_neighbors(lambda x, y: (x.value - y.value) % 2)
    found = group("S14").explain(odd)
    assert found.engine == "transfer over sets" and "transfer" not in " ".join(
        found.others.values()
    )


def test_a_set_is_one_thing_however_it_is_spelled():
    S, B = group("S40"), group("B30")
    assert S.conjugates(Partition([40])).distribution("sor") == S.where(cyc=1).distribution("sor")
    negative = B.conjugates(PartitionTuple([[], [30]]))
    assert negative.distribution("sor") == B.where({"cyc^1": 1}, cyc=1).distribution("sor")


def test_cardinality_takes_an_algorithm():
    for X in group("B4"), group("B4").restricted([2, 3, 4, 4]), group("B4").derangements():
        sizes = {X.cardinality(algorithm=way) for way in (None, "transfer", "enumerate")}
        assert sizes == {len(X.list())}
    with pytest.raises(ValueError, match="not valid here"):
        group("B4").derangements().cardinality(algorithm="product")


@given(st.lists(st.integers(-3, 3), min_size=5, max_size=5), st.permutations(range(1, 7)))
def test_a_rewritten_formula_reads_as_its_value(k, values):
    pi, names = group("S6")(values), ["des", "ell_prime", "inv after reverse", "nsp"]
    inner = sum(c * statistic(name) for c, name in zip(k, names, strict=False)) + 1
    formula = k[4] * inner.after("inverse").after("inverse") - inner
    for text in repr(formula), simplified(pi._family, resolve(formula)).name:
        text = text.replace(" after inverse", "").replace("inv after reverse", "rises")
        known = {name: statistic(name)(pi) for name in ("des", "ell_prime", "nsp", "cyc", "ell")}
        assert read(text, known | {"rises": 15 - known["ell"]}) == formula(pi), text


def test_a_refusal_on_a_subset_does_not_quote_the_size_of_the_group():
    with pytest.raises(ValueError, match="on this subset") as refusal:
        group("S100").involutions().distribution("inv", "exc", "crossings", "depth")
    assert "e157" not in str(refusal.value)
