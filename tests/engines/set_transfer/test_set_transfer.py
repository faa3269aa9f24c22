"""The lean transfer over sets, against literal loops, the OEIS and another engine."""

import re
from collections import Counter
from functools import partial
from itertools import pairwise
from math import factorial
from random import Random

import outside_values as oeis
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import by_engine, by_loop, group, parameters, small_sets, window

from sage_sortidx import sum_over_letters, sum_over_neighbors
from sage_sortidx.engines.merged_states.state_plan import MergedStates
from sage_sortidx.engines.set_transfer import layers
from sage_sortidx.engines.set_transfer.set_plan import SetTransfer

by_sets = partial(by_engine, SetTransfer)
close = sum_over_neighbors(lambda x, y: abs(x.value - y.value) < 3)


def test_against_the_oeis():
    near = sum_over_letters(lambda x: (x.value - x.place + 1) % x.n < 3)
    step = sum_over_neighbors(lambda x, y: abs(x.signed - y.signed) == 1)
    for kind, term, terms in [
        ("S", close, oeis.A127697[1:]),
        ("S", near, oeis.A000183),
        ("B", step, oeis.A370766[1:]),
    ]:
        sets = [group(f"{kind}{n}").where({term: 0}) for n in range(1, len(terms) + 1)]
        assert [sum(by_sets(X).values()) for X in sets] == terms


def test_a_term_that_holds_everywhere_needs_no_axis():
    apart = sum_over_neighbors(lambda x, y: abs(x.value - y.value) >= 3)
    X = group("S18").where({apart: 17})
    assert X.explain().memory < 1.1 * group("S18").where({close: 0}).explain().memory
    assert X.cardinality() == oeis.A127697[18]


@pytest.mark.parametrize("name", ["B4", "D4", "S6", "3,3", "4,2,3", "6,3,2", "4,2,1"])
@pytest.mark.parametrize("chunk", [1, 500])
def test_named_sums_in_any_mix(name, chunk, monkeypatch):
    monkeypatch.setattr(layers, "CHUNK", chunk)
    G = group(name)
    n = parameters(G)[2]
    for X in G, G.restricted([min(i + 3, n) for i in range(n)]), G.derangements():
        for names in [
            ("exc", "maj"), ("fexc", "maj", "neg"), ("fix", "maj after inverse"), ("col",),
            ("2*maj - exc + 3",), ("exc after reverse", "-maj"),
        ]:  # fmt: skip
            assert by_sets(X, *names) == by_loop(X, names), (X, names)


@st.composite
def tabled_sums(draw):
    """Return a sum with a random table, and the same as a literal loop."""
    random, table = Random(draw(st.integers(0, 10**6))), {}
    entries = draw(st.sampled_from([[0, 1], [0, 0, 0, 1], [-2, 0, 3], [-(10**25), 0, 10**25]]))
    width = draw(st.sampled_from([1, 2, 2]))
    is_read = draw(st.lists(st.booleans(), min_size=6, max_size=6))

    def entry(*letters):
        fields = [int(field) for letter in letters for field in letter]
        # Nothing is read at one place, so that the layers change their kind on the way.
        key = tuple(field * flag * (fields[0] != 3) for field, flag in zip(fields, is_read))  # noqa: B905
        return table.setdefault(key, random.choice(entries))

    def of(*letters):
        return entry(*((x.place, x.value, x.color) for x in letters))

    def literal(pi):
        row = [(i, v, c) for i, (v, c) in enumerate(zip(*window(pi), strict=True), 1)]
        return sum(entry(*some) for some in (zip(row) if width == 1 else pairwise(row)))

    made = sum_over_letters(of) if width == 1 else sum_over_neighbors(lambda x, y: of(x, y))
    return made, literal


@settings(max_examples=150)
@given(st.data())
def test_random_tables_with_small_digits(data):
    X = data.draw(small_sets(most=400).filter(lambda X: 0 < X.group()._m * len(X.shape()) <= 9))
    (key, of_key), *sums = data.draw(st.lists(tabled_sums(), min_size=1, max_size=3))
    members = list(X)
    values = sorted(set(map(of_key, members)))
    allowed = data.draw(st.sampled_from([values, values[:1], values[:2], values[-2:]]))
    expected = Counter(tuple(f(pi) for _, f in sums) for pi in members if of_key(pi) in allowed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layers, "CHUNK", data.draw(st.sampled_from([1, 100, 10**6])))
        if data.draw(st.booleans()):  # so that these small counts carry
            patch.setattr(layers.LayerLayout, "digit_bits", 2)
            patch.setattr(layers, "FLOAT_BITS", 3)
        assert by_sets(X.where({key: allowed}), *(made for made, _ in sums)) == expected


def test_counts_past_the_floats():
    odd = sum_over_neighbors(lambda x, y: (x.value + x.color + y.value) % 2 * (x.place > 8))
    for X in group("6,3,12"), group("12,11").derangements():
        counts = by_sets(X, odd)
        assert counts == by_engine(MergedStates, X, odd) and max(counts.values()) > 2**56
    assert by_sets(group("40,12")) == {(): 40**12 * factorial(12)}


def test_a_band_is_not_judged_by_all_the_sets():
    far = sum_over_letters(lambda x: abs(x.value - x.place) > 2)
    counts = [group(f"S{n}").where({far: 0}).cardinality() for n in range(65, 71)]
    # Lagrange's recurrence
    assert counts[5] == 2 * counts[4] + 2 * counts[2] - counts[0] > 10**20


def test_estimates_grow_with_n():
    reasons = [
        group(f"S{n}").explain("exc", "maj").others[SetTransfer.title] for n in range(19, 41)
    ]
    amounts = [float(re.search(r"may take (\S+) bytes", reason)[1]) for reason in reasons]
    assert amounts == sorted(set(amounts))
