"""
Each kind of conjecture finds published formulas, recovers random laws, and says what it means.
"""

import pickle
from functools import cache
from math import comb, factorial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from read_statements import check_text
from sage.combinat.combinat import bell_number
from sage.combinat.q_analogues import q_binomial
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from support import group

from sage_sortidx import EvenSignedPermutations as D
from sage_sortidx import Pattern, by_size
from sage_sortidx import PlainPermutations as S
from sage_sortidx import SignedPermutations as B


def joint(X, **statistics):
    return lambda n: X(n).generating_function(**statistics)


def alternating(X):
    return lambda n: X(n).where(Des=range(1, n, 2))


def involutions(n):
    return S(n).involutions()


#: The kind, the values, the last size, and a part of the published formula.
FAMILIES = {
    "(des, maj)": ("recurrence", joint(S, t="des", q="maj"), 10,
                   "(1 - q) P(n) = (1 - t q^n) P(n - 1) - q (1 - t) P(n - 1; t -> q t)"),
    "(fdes, fmaj)": ("recurrence", joint(B, t="fdes", q="fmaj"), 10, "(1 - t^2 q^(2n)) P(n - 1)"),
    "involutions": ("recurrence", joint(involutions, t="des"), 18, "t^2 (1 - t)^2 P''(n - 2)"),
    "(des, ides)": ("recurrence", joint(S, s="des", t="ides"), 14, "P_s_t(n - 1)"),
    "Chow": ("recurrence", joint(lambda n: B(n).derangements(), q="fmaj"), 13,
             "q^(2n - 2) [2n - 2]_q P(n - 2)"),
    "Carlitz": ("carlitz", joint(S, t="des", q="maj"), 9,
                "P(n)/(t; q)_(n + 1) = the sum of [k + 1]_q^n t^k over k >= 0"),
    "Adin, Brenti, Roichman": ("carlitz", joint(B, t="fdes", q="fmaj"), 9,
                               "P(n)/((1 - t) (t^2 q^2; q^2)_n) = the sum of [k + 1]_q^n t^k"),
    "Chow, Gessel": ("carlitz", joint(B, t="des", q="fmaj_length"), 8, "[2k + 1]_q^n t^k"),
    "Strehl": ("carlitz", joint(involutions, t="des"), 13,
               "1/((1 - z)^(k + 1) (1 - z^2)^(k (k + 1)/2))"),
    "fixed points": ("carlitz", joint(S, t="fix"), 12, "(n - 1) c(n - 2, k)"),
    "Bona": ("ordinary", lambda n: S(n).avoiding("1342"), 18, "sqrt(1 - 8 z))/(2 (1 + z)^3)"),
    "Narayana": ("ordinary", joint(lambda n: S(n).avoiding("231"), t="des"), 12,
                 "sqrt(1 - 2 (1 + t) z + (1 - t)^2 z^2)"),
    "q-Catalan": ("ordinary", joint(lambda n: S(n).avoiding("312"), q="inv"), 12,
                  "F(z) = 1 + z F(z) F(q z)"),
    "Fuss": ("ordinary", lambda n: comb(3 * n, n) // (2 * n + 1), 18, "F = 1 + z F^3"),
    "Andre": ("exponential", alternating(S), 20, "is (1 + sin z)/cos z"),
    "Springer": ("exponential", alternating(B), 18, "is 1/(cos z - sin z)"),
    "Bell": ("exponential", bell_number, 20, "is exp(e^z - 1)"),
    "no 132": ("exponential", lambda n: S(n).avoiding(Pattern.consecutive("132")), 27,
               "1/(1 - integral(exp(-u^2/2), u, 0, z))"),
    "no 123": ("exponential", lambda n: S(n).avoiding(Pattern.consecutive("123")), 20,
               "cos(sqrt(3) z/2)"),
    "no 12345": ("exponential", lambda n: S(n).avoiding(Pattern.consecutive("12345")), 24, "C(z)"),
    "Brenti": ("exponential", joint(D, t="des"), 18, "/(1 - t e^(2 (1 - t) z))"),
    "Stanley": ("exponential", joint(S, t="des", q="inv"), 11,
                "(1 - t) e_q((1 - t) z)/(1 - t e_q((1 - t) z))"),
    "Shareshian, Wachs": ("exponential", joint(S, t="exc", q="maj"), 11,
                          "(1 - t q) e_q(z)/(e_q(t q z) - t q e_q(z))"),
    "flag derangements": ("exponential", joint(lambda n: B(n).derangements(), q="fmaj"), 9,
                          "z^n/[n]_(q^2)!"),
    "Stirling": ("exponential", joint(lambda n: S(n).derangements(), t="cyc"), 14,
                 "exp(-t z)/(1 - z)^t"),
    "left peaks": ("exponential", joint(S, t="left_peaks"), 14, "cosh(sqrt(1 - t) z)"),
    "peaks": ("exponential", joint(S, t="peaks"), 14, "F' = 1 + 2 F + t F^2"),
}  # fmt: skip


@cache
def found(name):
    kind, f, last, _ = FAMILIES[name]
    table = by_size(f, range(1, last + 1))
    return table.guess(kind), table


@pytest.mark.parametrize("name", FAMILIES)
def test_a_published_formula_is_found_written_and_stored(name):
    (kind, f, last, formula), (g, table) = FAMILIES[name], found(name)
    assert g.kind == kind and formula in " ".join(repr(g.equation()).split())
    assert len(repr(g.equation()).splitlines()) <= 3
    check_text(g, table)
    loaded, further = pickle.loads(pickle.dumps(g)), by_size(f, [last + 1, last + 2])
    assert loaded == g and repr(loaded) == repr(g)
    assert [loaded(n) for n in (last + 2, 3, last + 1)] == [
        further[last + 2],
        table[3],
        further[last + 1],
    ]


def test_guess_turns_to_the_other_kinds():
    assert found("Carlitz")[1].guess().kind == "carlitz"
    assert [g.kind for g in found("Bell")[1].guesses()] == ["continued_fraction", "exponential"]
    assert found("Bell")[1].guess().kind == "continued_fraction"


@pytest.mark.parametrize("sizes", [range(2, 26, 2), range(1, 25, 2), range(3, 40, 3)])
def test_sizes_in_steps(sizes):
    for f in alternating(S), lambda n: 2**n + n:
        table = by_size(f, sizes)
        for g in table.guesses():
            check_text(g, table)
            assert (
                g(sizes[-1] + sizes.step)
                == by_size(f, [sizes[-1] + sizes.step])[sizes[-1] + sizes.step]
            )


def numbers(random, how_many):
    return [ZZ(random.choice([-3, -2, -1, 1, 2, 3, 5, 10**20])) for _ in range(how_many)]


def terms_of(series, is_exponential):
    return [series[n] * (factorial(n) if is_exponential else 1) for n in range(series.prec())]


def random_fraction(random):
    (a, b, c, d), z, tail = numbers(random, 4), QQ[["z"]].gen().add_bigoh(18), 1
    for k in reversed(range(10)):
        tail = (1 - (a * k + b) * z - (abs(c) * k + abs(d)) * (k + 1) * z**2 / tail).add_bigoh(18)
    return "continued_fraction", terms_of(1 / tail, False)


def random_algebraic(random):
    (a, b, c), ring = numbers(random, 3), random.choice([QQ, QQ["q"]])
    z, q = ring[["z"]].gen(), ring.gen()
    F, degree = 1 + z.add_bigoh(1), random.choice([2, 3]) if ring is QQ else 2
    for _ in range(21 if ring is QQ else 14):
        F = 1 + a * z * F + (b + c * z) * z * F ** (degree - 1) * F(q * z)
    return "ordinary", terms_of(F, False)


def random_exponential(random):
    (a, b, c), z = numbers(random, 3), QQ[["z"]].gen().add_bigoh(24)
    waves = b * ((a * z).exp() - 1) + c * z
    riccati = 1 + z.add_bigoh(1)
    for _ in range(23):
        riccati = 1 + (a * z + b * riccati + c * riccati**2).integral()
    return "exponential", terms_of(random.choice([waves.exp(), 1 / (1 + waves), riccati]), True)


def random_q_exponential(random):
    (a, b, c), q, values = numbers(random, 3), QQ["q"].gen(), [QQ["q"].one()]
    for n in range(1, 12):
        terms = (
            q_binomial(n, k, q) * (c * a**k + b * q**k) * values[n - k] for k in range(1, n + 1)
        )
        values.append(sum(terms))
    return "exponential", values


def random_identity(random):
    (a, b, c), t = numbers(random, 3), QQ["t"].gen()
    series = [
        sum((c * (a * k + b) ** n + n * k**n) * t**k for k in range(n + 1)) for n in range(14)
    ]
    return "carlitz", [(s * (1 - t) ** (n + 1)).truncate(n + 1) for n, s in enumerate(series)]


@pytest.mark.parametrize(
    "draw",
    [random_fraction, random_algebraic, random_exponential, random_q_exponential, random_identity],
)
@settings(max_examples=4)
@given(st.randoms(use_true_random=True))
def test_a_random_law_is_recovered_until_a_late_term_changes(draw, random):
    kind, values = draw(random)
    table = by_size(values[:-1], start=0)
    g = table.guess(kind)
    assert g(len(values) - 1) == values[-1]
    check_text(g, table)
    values[-2 - random.randrange(3)] += 1
    assert by_size(values[:-1], start=0).guess(kind) is None


def test_a_term_beyond_those_that_are_searched_is_checked():
    values = [bell_number(n) for n in range(130)]
    assert len(by_size(values, start=0).guesses()) == 2
    values[120] += 1
    assert by_size(values, start=0).guesses() == []


def test_our_own_letters_give_way_to_the_users():
    g = by_size(joint(S, z="des"), range(1, 12)).guess("exponential")
    assert "the sum of x(n) y^n/n!" in repr(g.equation("x"))
    g = by_size(joint(S, e="fix"), range(1, 12)).guess("exponential")
    assert "exp(" in repr(g) and g.equation("n") != g.equation("m")


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda T: T.guess("algebraic"), "must be one of 'recurrence'"),
        (lambda T: T.guess(3), "must be one of"),
        (lambda T: by_size(abs, range(9)).guess("carlitz"), "holds numbers"),
        (lambda T: by_size(abs, [1, 2, 4]).guesses(), "equally spaced"),
        (lambda T: T.guess().equation("t"), "is a variable of the table"),
        (lambda T: T.guess().equation("a b"), "must be like"),
        (lambda T: T.guess().equation(1), "must be a string"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask(by_size(lambda n: group(f"S{n}").distribution("cyc"), range(1, 9)))
