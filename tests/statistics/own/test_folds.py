"""Folds, and sums that only compare: both are called on letters that hide their values."""

import pickle
from bisect import bisect
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import cache, partial, reduce
from math import factorial
from multiprocessing import get_context

import outside_values as oeis
import pytest
from sage.misc.cachefunc import cached_function
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer import Integer
from sage.sets.set import Set
from support import by_engine, group, window

from sage_sortidx import fold_over_letters, sum_over_letters, sum_over_neighbors
from sage_sortidx.engines.merged_states.state_plan import MergedStates

merged = partial(by_engine, MergedStates)


def monotone_step(state, x):
    last, was_rising, run, best = state
    is_rising = last is not None and last < x
    run = 1 if last is None else run + 1 if is_rising == was_rising else 2
    return x, is_rising, run, max(best, run)


def patience_step(tops, x):
    pile = bisect(tops, x)
    return (*tops[:pile], x, *tops[pile + 1 :])


monotone = fold_over_letters(monotone_step, (None, None, 0, 0), lambda state: state[3])
piles = fold_over_letters(patience_step, (), len)


def test_against_the_oeis():
    assert [group(f"S{n}").distribution(monotone)[8] for n in range(8, 23)] == oeis.A230131
    for given in piles, "lis":
        means = (group(f"S{n}").distribution(given).mean() * factorial(n) for n in range(1, 15))
        assert list(means) == oeis.A003316[:14]


def test_a_sum_that_only_compares_takes_polynomial_time():
    rising = sum_over_neighbors(lambda x, y, z: x < y < z)
    assert [group(f"S{n}").where({rising: 0}).cardinality() for n in range(21)] == oeis.A049774
    # Three neighbors rise in one order of six.
    assert group("S60").distribution(rising).mean() * 6 == 58


def guarded(x, y):
    with suppress(BaseException):
        return x.value + y.value == 7
    return x < y


@pytest.mark.parametrize(
    "term",
    [
        guarded,
        lambda x, y: x.value % 2 if x.place == 5 else x < y,
        lambda x, y: x.value if x > y and x.place == 1 else 0,
        lambda x, y: isinstance(x.value, type(x.n)) and x < y,
        lambda x, y: x.value in {2, 3},
        lambda x, y: str(y.value) == "4",
        lambda x, y: [0, 1, 0, 0, 1, 1, 0][x.signed],
        lambda x, y: x.value > 3,
    ],
)
def test_no_reading_of_a_value_goes_unseen(term):
    def step(state, x):
        return x, state[1] + (state[0] is not None and term(state[0], x))

    S, total = group("S6"), sum_over_neighbors(term)
    expected = Counter((total(pi),) for pi in S)
    assert len(expected) > 1 and S.distribution(total, algorithm="transfer") == expected
    assert merged(S, fold_over_letters(step, (None, 0), lambda state: state[1])) == expected


@pytest.mark.parametrize("name", ["S6", "B4", "D4", "4,2,3"])
def test_a_fold_goes_wherever_a_function_goes(name):
    X = group(name).derangements()
    expected = Counter((pi.lis(), pi.maj()) for pi in X)
    assert (
        merged(X, piles, "maj") == X.distribution(piles, "maj", algorithm="enumerate") == expected
    )
    assert X.where({piles: 2}).list() == [pi for pi in X if pi.lis() == 2]
    assert X.distribution(piles - "lis") == {(0,): X.cardinality()}


def test_a_value_need_not_be_a_number():
    last_two = fold_over_letters(lambda held, x: (*held, x)[-2:], ())
    B = group("B3")
    assert merged(B, last_two) == Counter((tuple(pi)[1:],) for pi in B)


def test_a_rare_subset_is_sampled():
    X = group("S40").where({monotone: 2})
    pi = X.random_element()
    assert monotone(pi) == 2 and X.unrank(X.rank(pi)) == pi


def test_any_size_and_other_processes():
    pi = group("S3000").random_element()
    assert piles(pi) == len(reduce(patience_step, pi, ())) == pi.lis()
    assert pickle.loads(pickle.dumps(piles)) == piles
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        found = group("B3").distribution(monotone, algorithm="enumerate", executor=pool)
    assert found == merged(group("B3"), monotone)


@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
def test_errors_name_the_cause(algorithm):
    count = partial(group("S4").distribution, algorithm=algorithm)
    with pytest.raises(ZeroDivisionError, match=r"state 2 and the letter <\d at place 3>"):
        count(fold_over_letters(lambda k, x: k + 1 + 0 // (2 - k), 0))
    with pytest.raises(TypeError, match="holds a list; use a tuple"):
        count(fold_over_letters(lambda held, x: [x], ()))
    with pytest.raises(TypeError, match="the finish of"):
        count(fold_over_letters(lambda k, x: k, 0, len))


@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
def test_a_letter_is_not_sought_among_numbers(algorithm):
    G = group("B7")
    for mistaken in (
        sum_over_letters(lambda x: x in {7}),
        fold_over_letters(lambda count, x: count + (x in {-7}), 0),
        fold_over_letters(lambda last, x: x, None, lambda last: last in {7}),
    ):
        with pytest.raises(TypeError, match="use its place, value, color or signed"):
            G.distribution(mistaken, algorithm=algorithm)


def test_bad_arguments():
    for arguments, message in [
        ((lambda x: x, 0), "must take a state and a letter"),
        ((3, 0), "must be a function"),
        ((max, []), "use a tuple"),
        ((max, 0, 5), "finish must be a function"),
    ]:
        with pytest.raises(TypeError, match=message):
            fold_over_letters(*arguments)


def records(held, x):
    return (*held, x) if not held or x > held[-1] else held


@pytest.mark.parametrize("cached", [cache, cached_function])
@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
def test_a_cache_answers_only_for_the_same_letter(cached, algorithm):
    odd, where = cached(lambda x: x.value % 2), cached(lambda x: x.place + x.color + x.n)
    for name in "S7", "S7", "3,3", "B3":
        X = group(name)
        windows = [list(enumerate(zip(*window(pi), strict=True), 1)) for pi in X]
        expected = Counter((sum(v % 2 * (i + c + len(w)) for i, (v, c) in w),) for w in windows)
        for given in (
            fold_over_letters(lambda total, x: total + odd(x) * where(x), 0),
            fold_over_letters(cached(lambda total, x: total + x.value % 2 * where(x)), 0),
            sum_over_letters(lambda x: odd(x) * where(x)),
        ):
            assert X.distribution(given, algorithm=algorithm) == expected


def test_a_letter_that_is_held_twice_is_one_object():
    ends_highest = fold_over_letters(
        lambda s, x: (x, max(s[1] or x, x)), (None, None), lambda s: s[0] is s[1]
    )
    assert merged(group("S8"), ends_highest)[True] == 5040


@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
@pytest.mark.parametrize("container", [Set, frozenset, lambda held: Set([held]), tuple])
def test_letters_become_numbers_in_any_container(container, algorithm):
    S, fold = group("S5"), fold_over_letters(records, (), container)
    expected = Counter((container(tuple(pi.Lmal())),) for pi in S)
    assert S.distribution(fold, algorithm=algorithm) == expected
    assert group("S7").where({fold_over_letters(records, (), Set): Set([7])}).cardinality() == 720


def test_starts_that_are_only_equal_make_two_statistics():
    def add(total, x):
        return total + x.value * x.place

    parity, whole = fold_over_letters(add, Mod(0, 2)), fold_over_letters(add, 0)
    assert parity != whole
    assert set(group("S3").distribution(parity, whole)) == {(0, 10), (1, 11), (1, 13), (0, 14)}


def sees_through(x):
    """No hidden letter can notice ``type``, so only the check on real letters catches this."""
    return x.place * x.value if type(x.value) is Integer else 0


@pytest.mark.parametrize(
    "given",
    [
        sum_over_letters(sees_through),
        fold_over_letters(lambda s, x: s + sees_through(x), 0),
    ],
)
def test_what_stand_ins_taught_is_checked_on_real_letters(given):
    with pytest.warns(UserWarning, match=r"on the window (\d ){7}\d, but 0 on the letters"):
        assert group("S8").distribution(given).mean() == 8 * 81 / 4
    with pytest.warns(UserWarning, match="on the window"), pytest.raises(ValueError):
        group("S50").distribution(given)


def test_a_letter_that_was_kept_raises_an_ordinary_error():
    kept = []
    merged(group("S3"), fold_over_letters(lambda state, x: kept.append(x), None))
    with pytest.raises(TypeError, match="stood in for many"):
        kept[0].value + 1
