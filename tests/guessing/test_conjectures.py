"""A conjecture predicts far larger sizes and says what it computes; and none is made up."""

from functools import cache
from math import comb, factorial, prod

import outside_values as oeis
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from read_statements import check_text
from sage.combinat.combinat import bell_number
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from support import group

from sage_sortidx import Pattern, by_size
from sage_sortidx import PlainPermutations as S
from sage_sortidx import SignedPermutations as B
from sage_sortidx.guessing.continued_fractions import jacobi_coefficients

BAXTER = Pattern.dashed("2-41-3"), Pattern.dashed("3-14-2")
#: By name: the values, the sizes to guess from, a far larger size, and the published formula.
FAMILIES = {
    "sor": (lambda n: group(f"3,{n}").generating_function(q="sor"), range(1, 13), 40,
            "P(n) = [n]_q (1 + q^n + q^(n + 1)) P(n - 1)"),
    "sor and cycles": (lambda n: B(n).generating_function(q="sor", t="cyc^0"), range(1, 11), 25,
                       "P(n) = (t + q [2n - 1]_q) P(n - 1)"),
    "Theorem B": (lambda n: group(f"3,{n}").generating_function(q="sor", t="cyc^0"), range(1, 11),
                  15, "P(n) = (t + q [n - 1]_q + q^n (1 + q) [n]_q) P(n - 1)"),
    "type D": (lambda n: group(f"D{n}").generating_function(q="ell"), range(2, 11), 30,
               "P(n) = [n]_q (1 + q^(n - 1)) P(n - 1)"),
    "Brenti": (lambda n: B(n).distribution("des"), range(1, 16), 60,
               "P(n) = (1 + (2n - 1) t) P(n - 1) + 2 t (1 - t) P'(n - 1)"),
    "derangements": (lambda n: S(n).derangements().distribution("exc"), range(1, 16), 60,
                     "P(n) = t (n - 1) P(n - 1) + t (1 - t) P'(n - 1) + t (n - 1) P(n - 2)"),
    "Wachs": (lambda n: S(n).derangements().generating_function(q="maj"), range(1, 11), 13,
              "P(n) = [n - 1]_q P(n - 1) + q^(n - 1) [n - 1]_q P(n - 2)"),
    "two variables": (lambda n: S(n).generating_function(t="exc", x="cyc"), range(1, 11), 25,
                      "t (1 - t) P_t(n - 1)"),
    "variance": (lambda n: S(n).distribution("inv").variance(), range(1, 15), 50,
                 "P(n) = n (n - 1) (2n + 5)/72"),
    "late": (lambda n: S(n).distribution("peaks").variance(), range(1, 15), 50,
             "P(n) = 2 (n + 1)/45, for n >= 4"),
    "rational": (lambda n: S(n).avoiding("132").distribution("lmax").mean(), range(1, 15), 30,
                 "P(n) = 3n/(n + 2)"),
    "harmonic": (lambda n: S(n).distribution("cyc").mean(), range(1, 15), 50,
                 "P(n) = P(n - 1) + 1/n"),
    "half harmonic": (lambda n: B(n).distribution("cyc^0").mean(), range(1, 15), 50,
                      "P(n) = P(n - 1) + 1/(2n)"),
    "every other size": (lambda n: prod(range(1, n, 2)), range(2, 20, 2), 60,
                         "P(n) = (n - 1) P(n - 2), for even n >= 4"),
    "constant": (lambda n: 2**n - n, range(3, 16), 100,
                 "z^3 (5 - 8 z + 4 z^2)/((1 - z)^2 (1 - 2 z))"),
    "Corteel": (lambda n: S(n).generating_function(q="crossings"), range(17), 30,
                "a(2k - 1) = a(2k) = [k]_q"),
    "depth": (lambda n: S(n).generating_function(q="depth"), range(1, 17), 30,
              "a(2k - 1) = k q^(k - 1), a(2k) = k q^k"),
    "Jacobi": (lambda n: S(n).generating_function(q="inv", x="fix"), range(1, 15), 20, "b(k) = "),
    "Bell": (bell_number, range(15), 60, "a(2k - 1) = 1, a(2k) = k"),
}  # fmt: skip


@cache
def conjecture(name):
    return by_size(*FAMILIES[name][:2]).guess()


@pytest.mark.parametrize("name", FAMILIES)
def test_a_published_formula_is_found_and_predicts(name):
    f, _, far, formula = FAMILIES[name]
    g, expected = conjecture(name), by_size(f, [far])[far]
    assert formula in " ".join(repr(g).split()) and repr(g).startswith("Conjecture: ")
    assert g(far) == expected and g(far).parent() is expected.parent()


@pytest.mark.parametrize("name", FAMILIES)
def test_the_text_says_what_is_computed(name):
    check_text(conjecture(name), by_size(*FAMILIES[name][:2]))


def test_against_outside_values():
    g = by_size(dict(enumerate(oeis.A369431)), range(1, 16)).guess()
    assert [g(n) for n in range(1, len(oeis.A369431))] == oeis.A369431[1:]
    assert "is z (1 - 3 z + 3 z^2)/(1 - 5 z + 7 z^2 - 4 z^3)" in repr(g)
    g = by_size(lambda n: S(n).avoiding(*BAXTER), range(1, 19)).guess()
    triples = (prod(comb(101, k + i) for i in range(3)) for k in range(100))
    assert g(100) * 101 * comb(101, 2) == sum(triples)


@pytest.mark.parametrize(
    "values",
    [
        oeis.A075866,
        oeis.A127697,
        [S(n).avoiding("1324").cardinality() for n in range(17)],
        [S(n).avoiding("1324").generating_function(t="des") for n in range(13)],
        [1, 1, 4, 10, 52, 196, 1216, 5944],
        [S(n).generating_function(t="des", q="sor") for n in range(10)],
        [1, 2, 4],
        [1, 2, 4, 8],
        [0] * 12,
        [],
    ],
)
def test_no_conjecture_is_made_up(values):
    table = by_size(values, start=0)
    assert table.guesses() == []


def test_twenty_involution_numbers_give_their_own_recurrence():
    g = by_size(lambda n: S(n).involutions(), range(1, 21)).guess()
    assert repr(g).startswith("Conjecture: P(n) = P(n - 1) + (n - 1) P(n - 2),")


@settings(max_examples=25)
@given(st.randoms(use_true_random=True))
def test_random_data_has_none(random):
    top, length = random.choice([2, 5, 100, 10**30]), random.randrange(12, 40)
    values = [random.randrange(-top, top) for _ in range(length)]
    assert by_size(values, start=random.randrange(3)).guesses() == []


@settings(max_examples=4)
@given(st.randoms(use_true_random=True))
def test_random_polynomials_have_none(random):
    top = random.choice([2, 5, 10**30])
    rows = [[random.randrange(-top, top) for _ in range(n)] for n in range(1, 11)]
    assert by_size(rows, start=1).guesses() == []


@settings(max_examples=12)
@given(st.randoms(use_true_random=True))
def test_a_random_relation_is_found_until_a_late_term_is_changed(random):
    t, first = ZZ["t"].gen(), random.randrange(1, 6)

    def small():
        return random.choice([-3, -2, -1, 2, 3, 10**20])

    a, b, c, d = (small() for _ in range(4))
    rule, count = random.choice(
        [
            (lambda n, P: (a * n + b) * P[n - 1] + (c * n + d) * P[n - 2], 16),
            (lambda n, P: P[n - 1] * (n + abs(a)) / (abs(b) * n + 7) + c, 16),
            (lambda n, P: (a + b * n * t) * P[n - 1] + c * t * (P[n - 1] * t**0).derivative(), 12),
            (lambda n, P: (a * t + b * t**n) * P[n - 1] + (c + d * t ** (n - 1)) * P[n - 2], 12),
            (lambda n, P: (1 - t ** (2 * n + 1)) // (1 - t) * (a + t ** (n - 1)) * P[n - 1], 10),
        ]
    )
    values = {first: ZZ(1), first + 1: ZZ(1)}
    for n in range(first + 2, first + count + 10):
        values[n] = rule(n, values)
    table = by_size(values, range(first, first + count))
    g = table.guess()
    assert g(max(values)) == values[max(values)]
    check_text(g, table)
    values[max(table) - random.randrange(3)] += 1
    assert by_size(values, list(table)).guess("recurrence") is None


def test_it_refuses_a_size_that_it_says_nothing_about():
    g = conjecture("every other size")
    for n in 0, 7:
        with pytest.raises(ValueError, match="about the sizes 2, 4"):
            g(n)
    with pytest.raises(ValueError, match="gives no value at n = 30"):
        by_size(lambda n: 1 / (30 - n), range(10)).guess()(30)


def test_the_expansion_is_sages():
    moments = [QQ(factorial(n) + (n > 3)) for n in range(9)]
    theirs = PowerSeriesRing(QQ, "z")(moments, 9).jacobi_continued_fraction()
    assert list(zip(*jacobi_coefficients(moments), strict=True)) == [(-b, -c) for b, c in theirs]
