"""Users' statistics on Numba."""

import operator
import pickle
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from types import ModuleType

import pytest
from sage.arith.misc import power_mod
from sage.repl.preparse import preparse, preparse_file
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from support import group, run_python, run_sage

from sage_sortidx import compiled
from sage_sortidx.findstat import compare

WEIGHT = 1
SETTINGS = ModuleType("settings")

TYPED = """
BONUS = [10, 20, 30]
HALF = 1/2

def triangle(k):
    return 0 if k == 0 else k + triangle(k - 1)

def f(values, colors):
    n, seen = len(values), []
    for i in [1..n]:
        seen.append(values.index(i) + BONUS[colors[i - 1]])
    pairs = sum([a > b for a in seen for b in values if a != b])
    signs = prod([(-1)^c for c in colors]) * 2^values[0]
    rest = floor(HALF * n*(n - 1)/2) + factorial(values[0]) + any([is_odd(c) for c in colors])
    return pairs + signs + binomial(values[-1], 2) + triangle(seen[0]) + rest
"""


@compiled
def maj(values, colors):
    keys = [-values[i] if colors[i] else values[i] for i in range(len(values))]
    return sum([i for i in range(1, len(keys)) if keys[i - 1] > keys[i]])


@compiled
def starts_low(values, colors):
    return values[0] < 3


def by_loop(X, f):
    return Counter((f(*pi.window()),) for pi in X)


@pytest.mark.parametrize("translate", [preparse, preparse_file], ids=["prompt", "file"])
def test_a_function_as_sage_users_write_it(translate):
    scope = {}
    exec("from sage.all import *\n" + translate(TYPED), scope)
    G = group("3,4")
    assert G.distribution(compiled(scope["f"])) == by_loop(G, scope["f"])


def test_it_goes_wherever_a_function_goes():
    G = group("D5")
    assert G.distribution(maj, "Cyc", "sor") == G.distribution("maj", "Cyc", "sor")
    assert G.distribution(maj, lambda pi: pi.fix()) == G.distribution("maj", "fix")
    assert G.character_sum(1, 0, q=maj) == G.character_sum(1, 0, q="maj")
    assert G.where({maj: 3}).list() == G.where(maj=3).list()
    X = G.involutions().where(starts_low)
    assert X.distribution(maj) == Counter((pi.maj(),) for pi in G.involutions() if abs(pi(1)) < 3)
    assert G.identify(maj)[0] == ("maj", (), True) and repr(G.express(maj)) == "maj"
    assert compare("St000004", maj) and "maj" in str(G.table(maj))
    assert repr(group("B3").distribution(starts_low)) == "{(False,): 16, (True,): 32}"
    assert group("B0").distribution(maj) == {(0,): 1} and pickle.loads(pickle.dumps(maj)) is maj


def test_it_is_not_called_outside_a_subset():
    quotient = compiled(lambda values, colors: 6 // sum(colors))
    X = group("B3").where(neg=2)
    assert X.distribution(quotient) == X.where(quotient).distribution(quotient) == {(3,): 18}


def test_a_changed_global_is_noticed(monkeypatch):
    def helper(k):
        return k * WEIGHT * SETTINGS.factor

    weights, G = [1], group("B1")
    f = compiled(lambda values, colors: helper(weights[0]))
    SETTINGS.factor = 1
    assert G.distribution(f) == {(1,): 2}
    monkeypatch.setattr(sys.modules[__name__], "WEIGHT", 2)
    weights[0], SETTINGS.factor = 3, 5
    assert G.distribution(f) == {(30,): 2}


def test_sums_that_must_stay_lists():
    def f(values, colors):
        kept = [v for v in values if v > 1]
        either = sum([v for v in values] if colors[0] else [c for c in colors])  # noqa: C416
        nested = sum([sum([v * w for w in values if w < v]) for v in kept])
        return sum(kept) + len(kept) + either + nested + sum([c > 0 for c in colors], 5)

    assert group("B4").distribution(compiled(f)) == by_loop(group("B4"), f)


def rarely(values, colors):
    return values[0] == 5 and values[1] == 2 and values[2] == 6 and sum(colors) == 6


@pytest.mark.parametrize(
    ("f", "error", "cause"),
    [
        (lambda v, c: v[6 * rarely(v, c)], IndexError, "at -5 -2 -6 -1 -3 -4: index out of range"),
        (lambda v, c: v[6] if rarely(v, c) else 0, IndexError, "at -5 -2 -6"),
        (lambda v, c: [1, 2][-3 * rarely(v, c)], IndexError, "at -5 -2 -6"),
        (lambda v, c: 2 ** (64 * rarely(v, c)) % 7, ValueError, "at -5 -2 -6.*64 bits"),
        (lambda v, c: 2**62 * (1 + rarely(v, c)) % 7, ValueError, "at -5 -2 -6.*64 bits"),
        (lambda v, c: (3 << 62 * rarely(v, c)) % 7, ValueError, "at -5 -2 -6.*64 bits"),
        (lambda v, c: 2 * 2 ** (0 - rarely(v, c)), ValueError, "at -5 -2 -6.*negative"),
        (lambda v, c: 1 / (1 + rarely(v, c)), TypeError, "at -5 -2 -6.*a fraction"),
        (lambda v, c: int(v[0] / 49 * 49), ValueError, "at -?1 .*gives 1, but 0.*divides"),
    ],
)
def test_a_difference_from_sage_is_an_error(f, error, cause):
    with pytest.raises(error, match=cause):
        group("B6").distribution(compiled(f))


def with_a_generator(values, colors):
    total = 0
    return total + sum(v for v in values)


def with_sage(values, colors):
    total = 0
    return total + group("B2").cardinality()


def with_mixed_types(values, colors):
    total = 0
    return total + "text"


@pytest.mark.parametrize("f", [with_a_generator, with_mixed_types])
def test_code_that_cannot_be_compiled(f):
    with pytest.raises(
        TypeError, match=f"line {f.__code__.co_firstlineno + 2}.*return total"
    ) as caught:
        group("B2").distribution(compiled(f))
    assert len(str(caught.value)) < 400 and "plain function" in str(caught.value)


def test_bad_functions():
    for f, cause in (len, "def or lambda"), (lambda pi: 0, "two arguments"):
        with pytest.raises(TypeError, match=cause):
            compiled(f)
    for f, cause in (lambda v, c: [1], "must return an integer"), (with_sage, "Numba knows"):
        with pytest.raises(TypeError, match=cause):
            group("B2").distribution(compiled(f))


def test_on_threads_and_processes():
    G, offset = group("B5"), 0
    f = compiled(lambda values, colors: offset + sum(colors))
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(1, mp_context=get_context("spawn")):
        with pool:
            assert G.distribution(f, "sor", executor=pool) == G.distribution("neg", "sor")
            with pytest.raises(ValueError, match="when compiled"):
                G.distribution(compiled(lambda v, c: int(v[0] / 49 * 49)), executor=pool)


def test_without_numba():
    script = """
import sys
from sage_sortidx import *
assert 'numba' not in sys.modules
sys.modules['numba'] = None
f = compiled(lambda values, colors: sum(colors))
for n in 1, 2:
    print(SignedPermutations(n).distribution(f))
"""
    done = run_python("-W", "always::UserWarning", "-c", script)
    assert done.stdout == "{(0,): 1, (1,): 1}\n{(0,): 2, (1,): 4, (2,): 2}\n"
    assert done.stderr.count("Numba cannot be imported") == 1


HALF = QQ(1) / 2
TARGETS = [[5, 2], [2, 5]]


def counting_in_truth_values(values, colors):
    hit = [False] * 6
    for value in values:
        hit[0 if rarely(values, colors) else value - 1] += 1
    seen = []
    seen.append(values[0] > 1)
    return hit[0] + (1 + rarely(values, colors) in seen) + -(values[1] > 3)


def halves_in_integers(values, colors):
    sums = [0] * 2
    sums[0] += 1 / (1 + rarely(values, colors))
    return int(2 * sums[0])


def catching(values, colors):
    try:
        return 2 ** (64 * rarely(values, colors)) % 7
    except Exception:
        return 0


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (lambda v, c: rarely(v, c) and v == [5, 2, 6, 1, 3, 4], "a tuple meets a list"),
        (lambda v, c: rarely(v, c) and sorted(v[:1]) != v[:1], "a tuple meets a list"),
        (lambda v, c: rarely(v, c) and v[:2] in [[5, 2], [v[3], 5]], "a tuple meets a list"),
        (lambda v, c: rarely(v, c) and (v[0], v[1]) in TARGETS, "a tuple meets a list"),
        (lambda v, c: rarely(v, c) and tuple([v[0]]) == [5], "a tuple meets a list"),  # noqa: C409
        (lambda v, c: pow(1000, 7 * rarely(v, c)) % 7, "64 bits"),
        (lambda v, c: operator.mul(2**62, 1 + rarely(v, c)) % 7, "64 bits"),
        (lambda v, c: abs(-(2**62) * (1 + rarely(v, c))) % 7, "64 bits"),
        (halves_in_integers, "cannot take this number"),
        (lambda v, c: max([x for x in v if not rarely(v, c)]), "empty"),
    ],
)
def test_a_rare_difference_names_its_element(f, cause):
    with pytest.raises((TypeError, ValueError), match=f"at -5 -2 -6 -1 -3 -4.*{cause}"):
        group("B6").distribution(compiled(f))


def test_a_check_cannot_be_caught():
    with pytest.raises(ValueError, match="caught an error"):
        group("B6").distribution(compiled(catching))


def with_defaults(values, colors, k=2, weights=(1, 5), *, bonus=3):
    return k * values[0] + weights[colors[0]] + bonus


def nested_and_then_another(values, colors):
    table = [[a * b for a in values] for b in colors]
    return (
        table[0][1]
        + sum([sum([a for a in values if a < b]) for b in values])
        + sum([2 * c for c in colors])
    )


@pytest.mark.parametrize(
    "f",
    [
        counting_in_truth_values,
        with_defaults,
        nested_and_then_another,
        lambda v, c: with_defaults(v, c, bonus=v[1]),
        lambda v, c: power_mod(v[0] + 10**9, v[1] ** 9, 1009) + pow(v[2], 2),
        lambda v, c: (list(v) == [2, 1, 4, 3, 6, 5]) + (tuple(sorted(v)) == v) + (v[::-1] == v),
    ],
)
def test_what_must_compile(f):
    X = group("B6").where(neg=6)
    assert X.distribution(compiled(f)) == by_loop(X, f)


def test_pow_with_a_modulus_is_never_a_residue_read_as_an_integer():
    def f(values, colors):
        return pow(values[0], 2, 7) + values[1]

    X = group("B4")
    if pow(ZZ(3), 2, 7).parent() is ZZ:
        assert X.distribution(compiled(f)) == by_loop(X, f)
    else:
        with pytest.raises(TypeError, match="use power_mod"):
            X.distribution(compiled(f))


def test_division_is_blamed_only_if_there_is_one():
    with pytest.raises(ValueError, match="when compiled") as caught:
        group("B3").distribution(compiled(lambda v, c: int((v[0] + 2**60) * HALF) % 7))
    assert "divides" not in str(caught.value)


SCRIPT = """
from sage_sortidx import *

def sgn(k):
    return 10 * k

def forever(k):
    return 1 + forever(k + 1) if k else 0

def slow(k):
    return slow(k - 1) + slow(k - 2) if k > 1 else k

@compiled
def endless(v, c):
    k = 1
    while k:
        k = (k * v[0]) % 7
    return k

S = ColoredPermutations(1, 3)
print(S.distribution(compiled(lambda v, c: sgn(v[0]) + (sorted(v[:2]) == [1..2]))))
f = lambda v, c: sum([i for i in srange(v[0])]) + len(srange(2, v[1]) + [1..2])
print(S.distribution(compiled(f)))
try:
    S.distribution(compiled(lambda v, c: forever(v[0] - 1)))
except RecursionError as error:
    print(error)
for f in endless, compiled(lambda v, c: slow(100 * len(v))):
    f._program()  # so that the alarm comes after the compiling
    try:
        alarm(0.5)
        S.distribution(f)
    except KeyboardInterrupt:
        print('stopped')
"""


def test_in_a_script(tmp_path):
    (tmp_path / "script.sage").write_text(SCRIPT)
    assert run_sage(tmp_path / "script.sage").splitlines() == [
        "{(10,): 1, (11,): 1, (20,): 1, (21,): 1, (30,): 2}",
        "{(2,): 1, (3,): 2, (4,): 1, (5,): 2}",
        "<lambda> fails at 2 1 3: the recursion is over 3000 deep",
        "stopped",
        "stopped",
    ]


def test_with_a_numba_whose_internals_have_moved():
    script = """
import sage_sortidx as s, numba.cpython.listobj
del numba.cpython.listobj.ListInstance
print(s.SignedPermutations(1).distribution(s.compiled(lambda values, colors: colors[0])))
"""
    done = run_python("-c", script)
    assert done.stdout == "{(0,): 1, (1,): 1}\n" and "Python's speed" in done.stderr
