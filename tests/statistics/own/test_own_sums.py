"""Users' terms, arithmetic on statistics, and formulas as names."""

import operator
import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context
from threading import Lock

import pytest
from sage.combinat.permutation import Permutation
from sage.misc.latex import latex
from sage.rings.integer import Integer
from support import by_loop, group

from sage_sortidx import compiled, statistic, sum_over_letters, sum_over_neighbors, sum_over_pairs
from sage_sortidx.findstat import compare, export


@sum_over_neighbors
def major(x, y):
    return x.place * (x > y)


@sum_over_pairs(name="inversions")
def decorated(x, y):
    return x > y


def test_the_fields_of_a_letter():
    seen = []
    sum_over_letters(lambda x: seen.append(x) or 0)(group("3,2")("2^2 1"))
    fields = [(x.place, x.value, x.color, x.signed, x.n, x.r) for x in seen]
    assert fields == [(1, 2, 2, -2, 2, 3), (2, 1, 0, 1, 2, 3)] and seen[0] < seen[1] != seen[0]
    assert {type(field) for row in fields for field in row} == {Integer}


@pytest.mark.parametrize("name", ["B3", "D4", "3,3", "4,2,3", "1,5", "B1", "B0"])
def test_it_goes_wherever_a_name_goes(name):
    G = group(name)
    n = len(G.one())
    for X in G, G.restricted([min(i + 2, n) for i in range(n)]), G.involutions(), G.derangements():
        assert X.distribution(major, decorated, "sor") == by_loop(X, ["maj", "inv", "sor"])
        assert X.character_sum(1, 1, q=major) == X.character_sum(1, 1, q="maj")
        assert X.where({major: 2}).list() == X.where(maj=2).list()
        assert X.where(major).list() == [pi for pi in X if pi.maj()]
        assert X.equidistributed(major - 2 * decorated, "maj - 2*inv")


def test_the_finder_and_findstat():
    G = group("B4")
    assert repr(G.identify(major)[0]) == "maj" and repr(G.express(decorated + 1)) == "inv + 1"
    assert compare(4, major) and not compare(4, decorated)
    assert export(major + 1, "Permutations") == export("maj + 1", "Permutations")
    assert G.distribution(decorated).names() == ("inversions",) and "major" in str(G.table(major))
    assert latex(major + statistic("ell")) == r"\text{major} + \ell"
    assert decorated(Permutation(range(300, 0, -1))) == 300 * 299 // 2


def test_a_term_is_tabulated_anew():
    weight = [1]
    X = group("B2").where({(f := sum_over_letters(lambda x: weight[0] * x.color)): 2})
    assert (X.cardinality(), group("B2").distribution(f).mean()) == (2, 1)
    weight[0] = 2
    assert (X.cardinality(), len(X.list()), group("B2").distribution(f).mean()) == (4, 4, 2)


def test_terms_of_any_sign_and_size():
    f = sum_over_neighbors(lambda x, y: (-3) ** (40 * x.value + y.color) - x.place)
    G = group("B4")
    assert G.distribution(f, "des") == Counter((f(pi), pi.des()) for pi in G)
    with pytest.raises(ValueError, match=r"nonnegative|below 2"):
        G.generating_function(q=f)


def test_workers_need_no_function():
    lock, G = Lock(), group("B5")
    f = sum_over_letters(lambda x: x.color + lock.locked())
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(2, mp_context=get_context("spawn")):
        with pool:
            found = G.where({major: 3}).distribution(f + 1, "sor", executor=pool)
            assert found == G.where(maj=3).distribution("neg + 1", "sor")
            by_function = G.distribution(lambda pi: major(pi), executor=pool)
            assert by_function == G.distribution("maj")


def test_a_table_too_large_to_build():
    X = group("1,200").restricted([2, 2, *range(3, 199), 200, 200])
    gaps = sum_over_pairs(lambda x, y: max(x.value - y.value, 0))
    for f in decorated, gaps:
        assert X.distribution(f + 1, "sor") == {(1, 0): 1, (2, 1): 2, (3, 2): 1}
    with pytest.raises(ValueError, match="over the limit"):
        group("1,200").distribution(gaps)


@pytest.mark.parametrize(
    ("f", "error", "message"),
    [
        (lambda x, y: 1 // int(x.value - 2), ZeroDivisionError, "at 2 at place 1 and 1 at place 2"),
        (lambda x, y: x.value / 2, TypeError, "at 1 at place 1 and 2 at place 2 it is 1/2"),
        (lambda x, y: None, TypeError, "it is None"),
        (lambda x, y: 1.0, TypeError, "it is 1.0"),
        (lambda x, y: x, TypeError, "must be an integer"),
        (lambda x, y: x == 1, TypeError, "place, value, color or signed"),
        (lambda x, y: x.place == y, TypeError, "place, value, color or signed"),
        (lambda x, y: x.place < y, TypeError, "place, value, color or signed"),
        (lambda x, y: x in [1, 2], TypeError, "place, value, color or signed"),
        (lambda x, y: x in {1, 2}, TypeError, "place, value, color or signed"),
        (lambda x, y: next(iter(())), ValueError, "fails at 1 at place 1"),
    ],
)
def test_a_bad_term_shows_its_letters(f, error, message):
    with pytest.raises(error, match=message):
        group("B2").distribution(sum_over_neighbors(f))


@pytest.mark.parametrize(
    ("make", "f"),
    [
        (sum_over_letters, lambda x, y: 0),
        (sum_over_pairs, lambda x: 0),
        (sum_over_neighbors, lambda x: 0),
        (sum_over_neighbors, lambda a, b, c, d, e: 0),
        (sum_over_neighbors, lambda *letters: 0),
        (sum_over_letters, 3),
        (partial(sum_over_letters, name=3), lambda x: 0),
    ],
)
def test_what_is_no_term(make, f):
    with pytest.raises(TypeError, match="must"):
        make(f)


def test_other_kinds_of_function():
    pi = group("B3")([3, -1, 2])
    assert sum_over_neighbors(lambda x, y, k=5: k)(pi) == 10
    assert sum_over_neighbors(partial(lambda k, x, y, z: k, 7))(pi) == 7
    assert sum_over_pairs(operator.gt)(pi) == 2


def test_arithmetic():
    G, des, colored = group("B3"), statistic("des"), compiled(lambda v, c: sum(c))
    match = G.identify("maj after inverse")[0]
    formula = 1 - Integer(2) * des + major * 3 - colored + match + "fix" - (-statistic("2*cyc^1"))
    assert repr(formula) == "-2*des + 3*major - <lambda> + maj after inverse + fix + 2*cyc^1 + 1"

    def plain(pi):
        named = -2 * pi.des() + 3 * pi.maj() - pi.neg() + (~pi).maj() + pi.fix()
        return named + 2 * pi.cyc(1) + 1

    assert all(formula(pi) == plain(pi) for pi in G)
    assert G.distribution(formula) == G.distribution(plain)
    assert G.where({formula: 3}).list() == G.where({plain: 3}).list() != []
    assert repr(sum([des, des, major]) - 2 * des) == "major" and repr(des - des) == "0"
    assert pickle.loads(pickle.dumps(major + decorated - des)) == major + decorated - des


@pytest.mark.parametrize(
    "work",
    [
        lambda des: des + statistic("Des"),
        lambda des: des * des,
        lambda des: des * 0.5,
        lambda des: Integer(1) / 2 * des,
        lambda des: des + (lambda pi: 0),
    ],
)
def test_bad_arithmetic(work):
    with pytest.raises(TypeError):
        work(statistic("des"))


@pytest.mark.parametrize(
    ("text", "f"),
    [
        ("2*maj + neg", lambda pi: 2 * pi.maj() + pi.neg()),
        ("-des+5", lambda pi: 5 - pi.des()),
        ("7", lambda pi: 7),
        ("cyc^- - cyc^+ - 1", lambda pi: pi.cyc("-") - pi.cyc("+") - 1),
        ("cyc^-1 + 3 * lmin^{1}", lambda pi: pi.cyc(1) + 3 * pi.lmin(1)),
        ("des after inverse - ell", lambda pi: (~pi).des() - pi.ell()),
    ],
)
def test_a_formula_as_a_name(text, f):
    G = group("D4")
    assert G.distribution(text) == G.distribution(f) == G.distribution(repr(statistic(text) + 0))
    assert pickle.loads(pickle.dumps(statistic(text))) is statistic(text)


@pytest.mark.parametrize(
    "text", ["2 des", "des +", "des * maj", "des + Des", "des/2", "", "+", "2*"]
)
def test_a_malformed_formula(text):
    with pytest.raises(ValueError, match=r"unknown statistic|only numbers"):
        statistic(text)


def test_a_formula_uses_the_formulas():
    B = group("B30")
    assert B.distribution("2*sor - cyc").mean() == 900 - B.distribution("cyc").mean()
    assert (
        B.where({"des + neg": 2}).cardinality()
        == B.distribution("des", "neg")[1, 1] + B.distribution("des", "neg")[2, 0]
    )
