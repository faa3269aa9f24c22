"""Merged states that know the set of values, against literal loops and known identities."""

from collections import Counter
from functools import partial
from itertools import combinations, product
from math import factorial
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.q_analogues import q_factorial
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from support import by_engine, by_loop, group, parameters, small_sets, window

from sage_sortidx import sum_over_letters, sum_over_neighbors, sum_over_pairs
from sage_sortidx.engines.merged_states.state_plan import MergedStates

by_sets = partial(by_engine, MergedStates)
SUMS = [
    "exc", "fix", "fexc", "des", "maj", "fmaj", "fdes", "nmaj", "lmaj", "ell", "inv", "neg", "Des",
    "lmax", "lmin", "rmin", "lmax^1", "Rmip", "Lmil^-t", "des after inverse", "maj after inverse",
    "Des after inverse", "exc after reverse", "maj after complement after reverse",
    "rmin^1 after inverse", "fexc after negate_colors", "ell after inverse", "2*maj - exc + 3",
]  # fmt: skip


@pytest.mark.parametrize(
    "name", ["B4", "D4", "1,5", "3,3", "4,2,3", "6,3,2", "3,3,3", "4,2,1", "D2"]
)
def test_named_sums_in_any_mix(name):
    G = group(name)
    n = parameters(G)[2]
    for X in G, G.restricted([min(i + 3, n) for i in range(n)]), G.derangements():
        elements = list(X)
        for names in [*zip(SUMS, SUMS[5:] + SUMS[:5], strict=True), ("exc", "maj", "inv", "lmin")]:
            assert by_sets(X, *names) == by_loop(elements, names), (X, names)


def test_places_and_values_change_roles():
    odd = sum_over_pairs(lambda x, y: (y.place - x.place) % 2 * (x > y))
    X = group("1,6").restricted([3, 4, 4, 6, 6, 6])
    expected = Counter((odd(pi), pi.exc(), pi.lmax(), (~pi).maj()) for pi in X)
    assert by_sets(X, odd, "exc", "lmax", "maj after inverse") == expected
    assert by_sets(group("3,3"), "fmaj after inverse") == by_loop(group("3,3"), ["fmaj"])


def test_a_pair_term_that_does_not_split_is_enumerated():
    S, f = group("1,5"), sum_over_pairs(lambda x, y: x.place * y.place * x.value * y.value % 7)
    with pytest.raises(ValueError, match="do not split"):
        S.distribution(f, algorithm="transfer")
    assert S.distribution(f) == Counter((f(pi),) for pi in S)


@st.composite
def tabled_sums(draw):
    """Return a statistic with a random table, and the same as a literal loop."""
    random, table = Random(draw(st.integers(0, 10**6))), {}
    values = draw(st.sampled_from([[0, 1], [0, 0, 0, 1], [-2, 0, 3], [0, 6, 10**25, -(2**63)]]))

    def entry(*key):
        return table.setdefault(tuple(map(int, key)), random.choice(values))

    kind = draw(st.sampled_from(["letters", 2, 3, 4, "by values", "by places", "any pairs"]))

    def term(*letters):
        if kind == "by values":
            x, y = letters
            return entry(0, *x, y[1]) + entry(1, *y, x[1])
        if kind == "by places":
            x, y = letters
            return entry(0, *x, y[0]) * (x[1] < y[1]) + entry(1, *y, x[0])
        return entry(*(field for letter in letters for field in letter))

    def of(*letters):
        return term(*((x.place, x.value, x.color) for x in letters))

    def literal(pi):
        row = [(i, v, c) for i, (v, c) in enumerate(zip(*window(pi), strict=True), 1)]
        if isinstance(kind, int):
            return sum(term(*row[i : i + kind]) for i in range(len(row) - kind + 1))
        return sum(term(*some) for some in combinations(row, 1 if kind == "letters" else 2))

    runs = {
        2: lambda x, y: of(x, y),
        3: lambda x, y, z: of(x, y, z),
        4: lambda x, y, z, t: of(x, y, z, t),
    }
    if kind in runs:
        return sum_over_neighbors(runs[kind]), literal, kind
    return (sum_over_letters if kind == "letters" else sum_over_pairs)(of), literal, kind


@settings(max_examples=250)
@given(st.data())
def test_random_tables_on_every_engine(data):
    X = data.draw(small_sets(most=200).filter(lambda X: X.group()._m * len(X.shape()) <= 9))
    sums = data.draw(st.lists(tabled_sums(), min_size=1, max_size=3))
    statistics, literals, kinds = zip(*sums, strict=True)
    members = list(X)
    if data.draw(st.booleans()):
        value = literals[0](data.draw(st.sampled_from(members)))
        X, members = (
            X.where({statistics[0]: value}),
            [w for w in members if literals[0](w) == value],
        )
    expected = Counter(tuple(f(pi) for f in literals) for pi in members)
    for algorithm in None, "enumerate":
        assert X.distribution(*statistics, algorithm=algorithm) == expected
    if ("any pairs" not in kinds and "by places" not in kinds and len(members[0])) or (
        set(kinds) <= {"letters", "by places"} and len(members[0])
    ):
        assert by_sets(X, *statistics) == expected


@pytest.mark.parametrize("name", ["B4", "D4", "3,3", "4,2,3", "6,1,2", "6,3,3"])
def test_every_character(name):
    X = group(name).derangements()
    for a, b in product(range(2), range(parameters(group(name))[0])):
        sums = [
            X.character_sum(a, b, q="exc", t="maj", algorithm=way)
            for way in ("transfer", "enumerate")
        ]
        assert sums[0] == sums[1]


def test_counts_past_64_bits():
    n, q = 17, ZZ["q"].gen()
    counts = by_sets(group(f"4,{n}"), sum_over_letters(lambda x: x.color == 0))
    assert [counts[k,] for k in range(n + 1)] == (factorial(n) * (q + 3) ** n).list()
    assert counts[4,] > 2**79
    X = group("1,45").restricted([min(i + 3, 45) for i in range(45)])
    assert by_sets(X, "inv") == X.distribution("inv", algorithm="product")


def test_known_distributions_beyond_enumeration():
    S = group("1,13")
    f = S.generating_function(q="maj", t="maj after inverse")
    assert f == S.generating_function(q="maj", t="inv") and f(t=1) == q_factorial(13)(
        f.parent().gen()
    )
    odd = sum_over_pairs(lambda x, y: (y.place - x.place) % 2 * (x > y))
    signed = group("1,14").character_sum(1, 0, t=odd)
    t = signed.parent().gen()
    assert signed == (1 - t**7) * prod(1 - t ** (2 * j) for j in range(1, 7))


def test_the_limit_on_memory(monkeypatch):
    with pytest.raises(ValueError, match=r"bytes, over the limit of 2\.0e9"):
        group("1,30").distribution("exc", "maj")
    monkeypatch.setattr("sage_sortidx.runtime.limits.TRANSFER_BYTES", 3 * 10**6)
    names = "maj", "inv", "exc"
    with pytest.raises(ValueError, match="bytes"):  # seen only once the states are known
        group("1,9").distribution(*names, algorithm="transfer")
    assert sum(group("1,9").distribution(*names).values()) == factorial(9)
