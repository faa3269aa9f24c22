"""Tables across sizes: their values, their forms, and their properties."""

import pickle
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from math import prod

import outside_values as oeis
import pytest
from cysignals.alarm import AlarmInterrupt
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, RR, SR, ZZ, CyclotomicField, LaurentPolynomialRing, Mod, QQbar, vector
from support import group, run_python

from sage_sortidx import PlainPermutations as S
from sage_sortidx import by_size

t, q = ZZ["t"].gen(), ZZ["q"].gen()


def in_thread(work):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


def test_whatever_is_exactly_a_polynomial():
    x, wide = SR.var("t"), ZZ["q", "t"](t)
    rings = (
        LaurentPolynomialRing(ZZ, "t"),
        ZZ[["t"]],
        CyclotomicField(3)["t"],
        SR["t"],
        QQ["q"]["t"],
    )
    forms = [(1 - y**3) / (1 - y) for y in (t, x, wide)] + [ring([1, 1, 1]) for ring in rings[1:]]
    forms += [rings[0](1 + t + t**2), x * (x + 1) + 1, [1, 1, 1], (1, 1, 1), vector([1, 1, 1])]
    for form in forms:
        table = by_size([2, form], start=4)
        assert table == {4: 2, 5: 1 + t + t**2} and table.b_file() == "4 2\n5 1\n6 1\n7 1\n"
        assert table.properties()["palindromic"] and pickle.loads(pickle.dumps(table)) == table
    halves = SR(1) / 2, QQbar(QQ(0.25)).sqrt(), CyclotomicField(3)(1) / 2, t / (2 * t), [QQ(0.5)]
    assert set(by_size(halves, start=0).values()) == {QQ(0.5)}
    assert by_size({1: ZZ["q"]["t"]([q, 2])})[1] == ZZ["q", "t"]("q + 2*t")
    assert list(by_size(abs, start=0, seconds=1000))[:2] == [0, 1]


def test_the_columns_of_a_b_file():
    table = by_size(lambda n: S(n).derangements().distribution("cyc"), range(1, 6))
    assert table.b_file(lambda n: range(1, n // 2 + 1)) == "2 1\n3 2\n4 6\n5 3\n6 24\n7 20\n"
    assert by_size({1: t}).b_file(lambda n: [2, 1, 0]) == "1 0\n2 1\n3 0\n"
    with pytest.warns(UserWarning, match="index 2 has over 1000 characters"):
        by_size([10**997, 10**998], start=1).b_file()


def test_what_stands_for_a_value():
    assert by_size(lambda n: group(f"B{n}").involutions(), range(7)) == dict(
        enumerate(oeis.A000898)
    )
    eulerian = by_size(lambda n: S(n).distribution("des"), oeis.A008292)
    assert {n: value.list() for n, value in eulerian.items()} == oeis.A008292
    assert list(by_size({3: Fraction(1, 2), 1: 5}).items()) == [(1, 5), (3, QQ((1, 2)))]
    assert by_size({0: 1, 1: q, 2: (q**2 - 1).factor()}, [0, 2]) == {0: 1, 2: q**2 - 1}
    growing = by_size(lambda n: S(n).generating_function(x="Cyc"), [1, 2])
    assert str(growing[1]) == "x_1" and growing[1].parent() is growing[2].parent()
    with pytest.raises(TypeError):
        eulerian[1] = 0


@pytest.mark.parametrize(
    ("odd_one", "message"),
    [
        (0.5, "n = 2 cannot be used: 0.5, of float, is not exactly a rational"),
        (True, "n = 2 cannot be used"),
        ([1, 0.5], "of list"),
        (RR(1), "of Real Field"),
        (Mod(1, 5), "of Ring of integers modulo 5"),
        (1 / t, "of Fraction Field"),
        (LaurentPolynomialRing(ZZ, "t").gen() ** -1, "of Univariate Laurent"),
        (ZZ[["t"]](t).add_bigoh(5), "of Power Series Ring"),
        (0.5 * SR.var("t"), "of Symbolic Ring"),
        (SR.var("t").exp(), "of Symbolic Ring"),
        (SR(2).sqrt(), "of Symbolic Ring"),
        (RR["t"](t), "over Real Field"),
        (S(2).distribution("des", "maj"), "n = 2.*several statistics"),
        (S(2).distribution("Des"), "n = 2.*no exponent"),
        (S(2).distribution("-des"), "n = 2.*no exponent"),
        (group("3,1").character_sum(0, 1, t="ell"), "n = 2.*over Cyclotomic"),
        (q, "n = 2 is a polynomial in q, but"),
    ],
)
def test_a_bad_value_is_named_by_its_size(odd_one, message):
    with pytest.raises(TypeError, match=message):
        by_size({1: t, 2: odd_one})


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: by_size(3), "a function of the size"),
        (lambda: by_size(abs, 5), "a list or a range"),
        (lambda: by_size(abs, [1, -1]), "must not be negative"),
        (lambda: by_size(abs, seconds=0), "must be positive"),
        (lambda: by_size({1: 1}, [2]), "none at n = 2"),
        (lambda: by_size([1, 2]), "needs the size of its first value"),
        (lambda: by_size({1, 2}, start=1), "a dict or a list"),
        (lambda: by_size({1: 2}, start=1), "takes no start"),
        (lambda: by_size(abs, [1], start=1), "not both"),
        (lambda: by_size({2: t + t**2}).b_file(lambda n: [1]), "leaves out the exponent 2"),
        (lambda: by_size({2: t}).b_file(lambda n: [1, 1]), "must be distinct"),
        (lambda: by_size({2: t}).b_file([1]), "a function of the size"),
        (lambda: by_size({2: 5}).b_file(range), "holds numbers"),
        (lambda: in_thread(by_size({1: t}).properties), "only in the main thread"),
        (lambda: in_thread(by_size(abs, range(9)).guess), "only in the main thread"),
        (lambda: by_size(lambda n: S(n).distribution("soar")), "unknown statistic"),
        (lambda: by_size(abs, [1, 2, 4, 8, 9]).guess(), "equally spaced"),
        (lambda: by_size(abs, [1, 3]).b_file(), "n = 2 is missing"),
        (lambda: by_size(lambda n: 1 / n, [1, 2]).b_file(), "at n = 2 there is 1/2"),
        (lambda: by_size(abs, [1]).properties(), "polynomials in one variable"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask()


def test_it_says_why_it_stopped():
    refused = by_size(lambda n: S(n).distribution("sor", "maj", limit=200).mean("sor"))
    assert list(refused) == [1, 2, 3, 4, 5] and "n = 6, which is refused" in repr(refused)
    late = by_size(lambda n: n if n < 4 else endless(), seconds=1)
    assert list(late) == [1, 2, 3] and "before n = 4, which would pass 1 s" in repr(late)
    assert "after 1000 sizes" in repr(by_size(abs, seconds=1000))


def endless():
    return S(13).distribution("sor", "maj", limit=10**12).mean("sor")


def failing_at_3(fail):
    return lambda n: fail() if n == 3 else n


def throw(error):
    raise error


def test_ctrl_c_keeps_the_finished_sizes_but_no_value_from_a_partial_table():
    f = failing_at_3(lambda: throw(KeyboardInterrupt))

    def total(n):
        return sum(by_size(f, range(1, n + 1)).values())

    for sizes in None, range(1, 9):
        for function, expected in (f, {1: 1, 2: 2}), (total, {1: 1, 2: 3}):
            with pytest.warns(UserWarning, match="only the 2 finished sizes"):
                table = by_size(function, sizes)
            assert table == expected and "Interrupted" in repr(table)


def test_an_outer_deadline_passes_through_an_inner_table_and_a_bare_except():
    def nested(n):
        return sum(by_size(failing_at_3(endless), range(1, n + 1)).values())

    def careless():
        with suppress(BaseException):
            endless()
        return 0

    assert by_size(nested, seconds=1) == {1: 1, 2: 3}
    assert by_size(failing_at_3(careless), seconds=1) == {1: 1, 2: 2}
    inner = by_size(lambda n: len(by_size(failing_at_3(endless), seconds=1)), [1])
    assert inner == {1: 2}


def test_no_signal_is_used_and_a_users_alarm_gets_through():
    assert by_size(lambda n: int(signal.getitimer(signal.ITIMER_REAL)[0] > 0))[5] == 0
    with pytest.raises(AlarmInterrupt):
        by_size(failing_at_3(lambda: throw(AlarmInterrupt)))


def test_ctrl_c_is_held_back_from_flint():
    script = """
import signal, sage.all
from cysignals.pysignals import getossignal, python_os_handler
from sage_sortidx.runtime.interrupts import interrupts_between_calls
before = getossignal(signal.SIGINT)
with interrupts_between_calls():
    assert getossignal(signal.SIGINT) == python_os_handler != before
assert getossignal(signal.SIGINT) == before
"""
    run_python("-c", script)


def test_the_text_fits_and_the_b_file_reads_by_rows():
    wide = by_size(lambda n: S(n).distribution("inv"), range(1, 15))
    assert max(map(len, repr(wide).splitlines())) <= 100
    assert by_size({2: t, 3: 0 * t, 4: 5 + t}).b_file() == "2 0\n3 1\n4 0\n5 5\n6 1\n"
    assert by_size(lambda n: n * n, [3, 4]).b_file() == "3 9\n4 16\n"


@pytest.mark.parametrize(
    ("row", "failing"),
    [
        ([0, 1, 4, 1], set()),
        ([1, 1, 1], {"gamma_positive", "real_rooted", "interlacing"}),
        ([1, 3, 2], {"palindromic", "gamma_positive"}),
        ([2, 3, 5, 3, 2], {"log_concave", "gamma_positive", "real_rooted", "interlacing"}),
        ([1, 0, 1], {"unimodal", "log_concave", "gamma_positive", "real_rooted", "interlacing"}),
        ([1, 0, 0, 1], {"unimodal", "log_concave", "gamma_positive", "real_rooted", "interlacing"}),
        ([], set()),
    ],
)
def test_each_property(row, failing):
    verdicts = by_size({6: 0 * t, 7: QQ["t"](row) / 3}).properties()
    assert {name: v.size for name, v in verdicts.items() if not v} == dict.fromkeys(failing, 7)


ROOTS = st.lists(st.integers(-3, 3), max_size=4).map(sorted)


@given(ROOTS, ROOTS)
def test_interlacing_is_that_of_the_roots(first, second):
    def alternate(outer, inner):
        merged = [root for pair in zip(outer, [*inner, 9], strict=False) for root in pair]
        return len(outer) - len(inner) in (0, 1) and all(a <= b for a, b in pairwise(merged))

    # The roots lie so close that no float tells them apart.
    f, g = (prod((10**30 * (t - 1) - k for k in roots), start=t**0) for roots in (first, second))
    expected = alternate(first, second) or alternate(second, first)
    assert by_size({1: f, 2: g}).properties()["interlacing"] == expected


def test_the_eulerian_polynomials_have_every_property():
    assert all(by_size(lambda n: S(n).distribution("des"), range(1, 26)).properties().values())
