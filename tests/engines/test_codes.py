"""A user's sums and folds over a code, past the sizes that the differential property draws."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from math import factorial

import pytest
from sage.combinat.combinat import eulerian_number
from sage.rings.integer_ring import ZZ
from support import group

import sage_sortidx as ours
from sage_sortidx import (
    fold_over_letters,
    statistic,
    sum_over_letters,
    sum_over_neighbors,
    sum_over_pairs,
)

S, B, D = ours.PlainPermutations, ours.SignedPermutations, ours.EvenSignedPermutations


def cost(x):
    return x.place + x.value - 1 if x.color else x.place - x.value


def distinct_places(code):
    return fold_over_letters(lambda seen, x: seen | {x.value}, frozenset(), len, code=code)


def test_the_costs_of_the_b_code_sum_to_sor():
    mine = sum_over_letters(cost, code="b")
    assert B(5).where({mine - "sor": 0}).cardinality(algorithm="enumerate") == 3840
    assert B(25).distribution(mine) == B(25).distribution("sor")


def test_the_steps_of_odd_cost_give_a_power():
    odd, t = sum_over_letters(lambda x: cost(x) % 2, code="b"), ZZ["t"].gen()
    assert B(60).generating_function(t=odd, algorithm="product") == factorial(60) * (1 + t) ** 60
    assert B(4).generating_function(t=odd, factored=True).value() == 24 * (1 + t) ** 4


def test_ascents_and_distinct_places_are_eulerian():
    ascents = sum_over_neighbors(lambda x, y: x < y, code="a")
    assert dict(S(25).distribution(ascents)) == {(k,): eulerian_number(25, k) for k in range(25)}
    expected = {(k + 1,): eulerian_number(12, k) for k in range(12)}
    assert dict(S(12).distribution(distinct_places("b"), algorithm="transfer")) == expected


@pytest.mark.parametrize(
    ("X", "code", "names"),
    [
        (S(7), "a", ("ell", "Lmap")),
        (B(5).restricted([2, 3, 5, 5, 5]), "b", ("sor", "lmax", "Cyc")),
        (D(5), "d", ("sor", "cyc")),
        (ours.ShephardToddFamilyGroup(4, 2, 3), "c", ("ell", "lmax")),
    ],
    ids=str,
)
def test_a_history_mixes_with_the_names_of_its_side(X, code, names):
    flat = sum_over_neighbors(lambda x, y, z: x.value == z.value and y.color == 0, code=code)
    mixed = distinct_places(code), flat, *names
    one_by_one = Counter(
        tuple(ours.statistic(s)(pi) if isinstance(s, str) else s(pi) for s in mixed) for pi in X
    )
    for algorithm in "transfer", "enumerate":
        assert dict(X.distribution(*mixed, algorithm=algorithm)) == one_by_one


def test_a_rare_condition_is_ranked_and_sampled():
    ascents = sum_over_neighbors(lambda x, y: x < y, code="b")
    X = S(20).where({ascents: 1}, cyc=2)
    pi = X.random_element()
    assert (ascents(pi), pi.cyc()) == (1, 2) and X.unrank(X.rank(pi)) == pi
    Y = S(12).where({distinct_places("a"): 12})
    assert Y.list() == [S(12).one()]


def test_a_fold_is_enumerated_with_no_call_for_each_element():
    calls = []

    def step(top, x):
        calls.append(x)
        return max(top, x.value)

    with ThreadPoolExecutor(2) as pool:
        found = S(8).distribution(fold_over_letters(step, 0, code="b"), "maj", executor=pool)
    assert sum(found.values()) == 40320 and len(calls) < 500


def test_a_wrong_code_names_the_right_one():
    with pytest.raises(ValueError, match="has code='d' instead"):
        D(4).distribution(sum_over_letters(cost, code="b"))
    with pytest.raises(ValueError, match="has code='a' instead"):
        distinct_places("c")(S(3).one())
    with pytest.raises(ValueError, match="code must be 'a', 'b', 'c' or 'd'"):
        sum_over_pairs(lambda x, y: 0, code="lehmer")


def test_entries_with_one_value_are_not_silently_unequal():
    with pytest.raises(TypeError, match="use their place, value, color or signed"):
        S(4).distribution(sum_over_neighbors(lambda x, y: x == y, code="a"))
    with pytest.raises(TypeError, match="perhaps by a set or a cache"):
        S(4).distribution(fold_over_letters(lambda seen, x: seen | {x}, frozenset(), len, code="a"))


def test_a_fold_with_too_many_states_is_refused():
    everything = fold_over_letters(lambda seen, x: (*seen, x.value), (), len, code="a")
    with pytest.raises(ValueError, match="states of <lambda>"):
        S(300).distribution(everything)


@pytest.mark.parametrize("name", ["S4", "1,3", "B3", "D3", "3,3", "4,2,3"])
def test_the_weights_of_the_entries_sum_to_ell_and_sor(name):
    G = group(name)
    for code, total in zip("ab" if G._family.p == 1 else "cd", ["ell", "sor"], strict=True):
        summed = sum_over_letters(lambda x: x.weight, code=code)
        folded = fold_over_letters(lambda so_far, x: so_far + x.weight, 0, code=code)
        assert all(summed(pi) == folded(pi) == statistic(total)(pi) for pi in G)
        assert G.equidistributed((summed, "lmax"), (total, "lmax")) and G.equidistributed(
            folded, total
        )
        rows = G.table(f"{code}_code", max_rows=10**3)._rows[1:]
        assert [row[1].text for row in rows] == [
            getattr(pi, f"{code}_code")()._as_typed() for pi in G
        ]
    for over_window in (
        sum_over_letters(lambda x: x.weight),
        fold_over_letters(lambda _, x: x.weight, 0),
    ):
        with pytest.raises(AttributeError, match="only an entry of a code"):
            G.distribution(over_window)
    with pytest.raises(ValueError, match="needs p"):
        G.table("d_code" if G._family.p == 1 else "b_code")


def test_a_fold_whose_states_change_their_type_late():
    """1 and True are equal, and only the last few states of a long level hold the second."""

    def step(state, x):
        if x.place < 7:
            return state * 7 + int(x.value)
        return 1 if state % 7**2 < 7 * 5 + 6 else True

    fold, G = fold_over_letters(step, 0, repr, code="b"), group("S7")
    assert dict(G.distribution(fold, algorithm="transfer")) == {("1",): 4872, ("True",): 168}
