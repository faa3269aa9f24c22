"""A coefficient reads as its value, and as a paper would write it."""

import re
from math import prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mathematician import read
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_sortidx import by_size
from sage_sortidx.guessing.text.cells import plus
from sage_sortidx.guessing.text.writing import Writer
from sage_sortidx.guessing.values import coefficients, from_coefficients, ring_of

WRITER = Writer(["q", "t"], 0, "n")
n, Q, q, t = WRITER.ring.gens()


@pytest.mark.parametrize("text", ["1/2n", "1/2 n", "n - -n", "1/n/2"])
def test_the_reader_refuses_what_is_unclear(text):
    with pytest.raises((AssertionError, KeyError)):
        read(text, {"n": ZZ(3)})


@given(st.randoms(use_true_random=False), st.integers(0, 2))
def test_any_coefficient_reads_as_its_value(random, variables):
    writer = Writer(["q", "t"][:variables], 0, "n")
    n, Q, *others = writer.ring.gens()
    atoms = [n, *others, *[Q] * bool(others)]

    def polynomial():
        def term():
            c = QQ((random.choice([-3, -1, 1, 1, 2, 10**20]), random.choice([1, 1, 2, 3])))
            return c * prod(random.choices(atoms, k=random.randrange(3)), start=n**0)

        found = prod(sum(term() for _ in range(random.randint(1, 3))) for _ in range(2))
        return found * random.choice([1, *(1 - x for x in atoms)]) or n

    above, below = polynomial(), polynomial()
    names = {"n": ZZ(11), "q": QQ((5, 7)), "t": QQ((13, 17))}
    point = [names["n"], names["q"] ** 11, names["q"], names["t"]][: 2 + variables]
    text = plus([writer.quotient(above, below)]).text
    assert read(text, names) == above(*point) / below(*point), text
    value = above.subs({n: 3, Q: 2})
    plain = from_coefficients(
        ring_of(["q", "t"][:variables], False), {k[2:]: c for k, c in coefficients(value).items()}
    )
    assert read(writer.value(plain).text, names) == value(*point)


@given(st.lists(st.tuples(*[st.integers(0, 3)] * 5), min_size=1, max_size=3), st.integers(1, 3))
def test_a_sum_of_q_integers_has_no_subtraction(parts, step):
    total = sum(
        t**k * q**a * Q ** (step * b) * (1 - (Q ** (c + 1) * q**d) ** step) / (1 - q**step)
        for k, a, b, c, d in parts
    )
    text, names = WRITER.written(total).text, {"n": ZZ(7), "q": QQ((5, 7)), "t": QQ(3)}
    assert read(text, names) == total(7, names["q"] ** 7, names["q"], 3)
    outside_sizes = re.sub(r"\[[^]]*\]|\^\([^)]*\)", "", text)
    assert "-" not in outside_sizes, text


@pytest.mark.parametrize(
    ("coefficient", "text"),
    [
        ((q**2 - Q**2) / (q**2 - q**4), "[n - 1]_(q^2)"),
        ((1 - Q**2) / (1 - q), "[2n]_q"),
        (1 + q**3, "1 + q^3"),
        (t * (1 + Q**3), "t (1 + q^(3n))"),
        (1 - t**3, "1 - t^3"),
        ((n + 1) / (2 * n), "(n + 1)/(2n)"),
    ],
)
def test_the_form_of_a_coefficient(coefficient, text):
    assert WRITER.written(coefficient).text == text


def test_one_rule_serves_where_the_odd_and_the_even_agree():
    table = by_size(lambda n: prod(range(1, 2 * n, 2)), range(14))
    assert repr(table.guess("continued_fraction").equation()).endswith("where a(k) = k")


def test_no_line_breaks_inside_a_product():
    g = by_size(lambda n: sum(ZZ(n).binomial(k) ** 5 for k in range(n + 1)), range(45)).guess()
    lines = repr(g).splitlines()
    assert len(lines) > 4 and all(line.count("(") == line.count(")") for line in lines)
    assert all(re.match(r" *([-+=] |for|with|P\(\d|Fitted)", line) for line in lines[1:])
