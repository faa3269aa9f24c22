"""The engines against a plain loop over element methods."""

from collections import Counter

import pytest
from classical_definitions import CLASSICAL, LITERATURE
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.rings.integer import Integer
from support import SETS, SIZES, by_loop, group, parameters, small_sets, window

from sage_sortidx import statistic
from sage_sortidx.engines.enumeration.columns import unpack_columns
from sage_sortidx.engines.enumeration.routes import plain_route
from sage_sortidx.engines.enumeration.tally import Tally
from sage_sortidx.statistics import read_name
from sage_sortidx.windows.tiling import Tiling

ALGORITHMS = ["product", "transfer", "enumerate"]
SIDES = [
    ["ell", "Rmil", "Lmil", "Lmal", "Lmap", "rmin", "lmin", "lmax"],
    ["ell", "inv", "neg", "col", "Rmil", "lmin", "lmax"],
    ["sor", "ell_prime", "Cyc", "Lmic", "Lmal", "Lmap", "cyc", "lmic", "lmax"],
    ["ell", "sor", "ell_prime", *SETS, *SIZES],
    ["ell", "sor", "Cyc", *CLASSICAL],
    ["cyc", "maj", "fix", *LITERATURE],
]


@st.composite
def names(draw, X):
    r, p, _ = parameters(X.group())
    chosen = []
    for name in draw(
        st.lists(st.sampled_from(draw(st.sampled_from(SIDES))), min_size=1, max_size=4)
    ):
        suffixes = ["", "^*", f"^{draw(st.integers(-r, r))}"] if name in SETS + SIZES else [""]
        suffixes += ["^-t"] if name in SETS else []
        suffixes += ["^+", "^-"] if p > 1 and name in ("Cyc", "cyc", "Rmil", "rmin") else []
        chosen.append(name + draw(st.sampled_from(suffixes)))
    return chosen


def engines_that_agree(X, chosen):
    """Compare every engine that accepts the request with a loop, and return their names."""
    expected, accepted = by_loop(X, chosen), []
    for algorithm in ALGORITHMS:
        try:
            found = X.distribution(*chosen, algorithm=algorithm)
        except ValueError as error:
            assert "is not valid here" in str(error)
        else:
            assert found == expected, algorithm
            accepted.append(algorithm)
    return accepted


@settings(max_examples=400)
@given(st.data())
def test_every_valid_engine_agrees_with_a_loop(data):
    X = data.draw(small_sets())
    assert "enumerate" in engines_that_agree(X, data.draw(names(X)))


@settings(max_examples=60)
@given(st.data())
def test_a_generating_function_is_the_same_by_every_route(data):
    X = data.draw(small_sets(most=200))
    variables = dict(zip("abcd", data.draw(names(X)), strict=False))
    expected = X.generating_function(**variables, algorithm="enumerate")
    assert X.generating_function(**variables) == expected
    assert sum(expected.coefficients()) == X.cardinality()
    if "product" in engines_that_agree(X, variables.values()):
        assert X.generating_function(**variables, factored=True).value() == expected


@pytest.mark.parametrize(
    ("name", "chosen", "accepted"),
    [
        ("3,3", ["sor", "Cyc", "lmic^1", "ell_prime"], ALGORITHMS),
        ("3,3", ["ell", "Lmal^2", "Lmap"], ALGORITHMS[1:]),
        ("3,3", ["ell", "sor"], ["enumerate"]),
        ("3,3", ["ell", "inv", "neg", "col", "Rmil"], ALGORITHMS),
        ("3,3", ["inv", "col", "Lmal"], ALGORITHMS[1:]),
        ("D4", ["inv"], ALGORITHMS[1:]),
        ("3,3", ["Rmip"], ALGORITHMS[1:]),
        ("D4", ["sor", "Cyc^+", "cyc^-", "Lmic^*"], ALGORITHMS),
        ("D4", ["sor", "Lmal^*", "lmax"], ALGORITHMS[1:]),
        ("D4", ["sor", "Lmal"], ["enumerate"]),
        ("D4", ["ell", "Des", "neg", "Lmap"], ALGORITHMS[1:]),
        ("3,3", ["maj", "inv"], ALGORITHMS[1:]),
        ("3,3", ["maj", "Lmal"], ALGORITHMS[1:]),
        ("3,3", ["maj", "cyc"], ALGORITHMS[1:]),
        ("4,2,3", ["cyc^0"], ALGORITHMS[1:]),
        ("4,2,3", ["cyc^0", "sor"], ALGORITHMS[1:]),
        ("4,2,3", ["maj", "sor"], ["enumerate"]),
    ],
)
def test_which_engines_are_valid(name, chosen, accepted):
    assert engines_that_agree(group(name), chosen) == accepted


WIDE = [["ell", "sor"], ["sor", "Cyc", "Lmal"], ["ell", "Rmil^-t", "lmax"], ["ell_prime", "Lmic"]]


@pytest.mark.parametrize("chosen", WIDE)
@pytest.mark.parametrize("name", ["300,1", "300,100,2", "127,127,2", "128,64,2", "40000,10000,1"])
def test_many_colors(name, chosen):
    assert engines_that_agree(group(name), chosen)


def test_300_colors_at_two_places():
    G = group("300,2")
    assert G.distribution("ell", "sor") == Counter((pi.ell(), pi.sor()) for pi in G)
    assert G.distribution("sor", "Cyc") == G.distribution("sor", "Cyc", algorithm="enumerate")


@pytest.mark.parametrize("chosen", [*WIDE, ["Rmip", "Lmap", "Lmil"], ["sor", "cyc", "lmax"]])
def test_a_long_narrow_shape(chosen):
    shape = [3, 3, 3, *range(4, 127), 129, 129, 129, *range(130, 148), 150, 150, 150]
    assert engines_that_agree(group("1,150").restricted(shape), chosen)


@pytest.mark.parametrize("name", ["3,150", "D150", "300,20"])
def test_the_kernels_on_some_blocks_of_a_vast_group(name):
    G, chosen = group(name), ["ell", "sor", "ell_prime", *SETS, "cyc^1", *CLASSICAL]
    tiling, statistics = Tiling(G._board, 12), [read_name(s) for s in chosen]
    tally, expected = Tally(statistics, plain_route(G._selection), G), Counter()
    for block in tiling.blocks(range(tiling.count * 5 // 7, tiling.count * 5 // 7 + 2)):
        tally.add(block)
        expected.update(
            tuple(s.evaluate(G._family, w) for s in statistics) for w in block.windows()
        )
    assert unpack_columns(G._family, statistics, tally.counts()) == expected
    assert len(expected) == 24


@pytest.mark.parametrize("name", ["3,0", "3,1", "B0", "D0", "D1", "4,2,1", "1,1"])
@pytest.mark.parametrize("chosen", WIDE)
def test_the_smallest_groups(name, chosen):
    assert engines_that_agree(group(name), chosen)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_empty_set(algorithm):
    X = group("3,3").restricted([1, 1, 3])
    assert X.distribution("sor", "Cyc", algorithm=algorithm) == {}
    assert X.generating_function(q="sor", algorithm=algorithm) == 0
    assert X.generating_function(q="sor", factored=True).value() == 0


def test_the_transfer_far_beyond_enumeration():
    G = group("3,12")
    counts = G.distribution("sor", "cyc", "lmax")
    margin = Counter()
    for (sor, cyc, _), count in counts.items():
        margin[sor, cyc] += count
    assert G.distribution("sor", "cyc", algorithm="product") == margin
    assert sum(counts.values()) == G.cardinality()


def test_a_users_function_beside_names():
    G = group("3,3")
    assert G.distribution("sor", lambda pi: pi.Cyc()) == G.distribution("sor", "Cyc")
    assert G.distribution(statistic("sor"), algorithm="product") == by_loop(G, ["sor"])
    mine = G.generating_function(q=lambda pi: pi.sor(), x=lambda pi: set(pi.Cyc()))
    assert mine == G.generating_function(q="sor", x="Cyc")
    with pytest.raises(ValueError, match="nonnegative integers"):
        G.generating_function(q=lambda pi: -1)


def test_results_are_sage_objects():
    G = group("3,2")
    assert {type(x) for key, n in G.distribution("sor", "cyc").items() for x in (*key, n)} == {
        Integer
    }
    assert G.generating_function(x="Cyc^0").parent().variable_names() == ("x_1", "x_2")
    assert G.generating_function(x="Cyc").parent().variable_names()[:3] == (
        "x_0_1",
        "x_0_2",
        "x_1_1",
    )


def test_the_witness_is_a_value_and_its_two_counts():
    G, left, right = group("3,3"), ("ell", "rmin^1"), ("sor", "cyc^1")
    verdict = G.equidistributed(left, right)
    value, ours, theirs = verdict.witness
    assert not verdict and ours != theirs
    assert (ours, theirs) == (by_loop(G, left).get(value, 0), by_loop(G, right).get(value, 0))
    assert G.equidistributed(left, ("sor", "cyc^2"))


@pytest.mark.parametrize("size", [1, 7, 100, None])
@pytest.mark.parametrize("name", ["3,3", "D3", "4,2,3"])
def test_blocks_hold_each_element_once(name, size):
    X = group(name).restricted([2, 3, 3])
    blocks = list(X.blocks(size))
    rows = [row for v, c in blocks for row in zip(v.tolist(), c.tolist(), strict=True)]
    assert sorted(rows) == sorted(map(window, X))
    assert size is None or max(len(values) for values, _ in blocks) <= size


def test_an_exponent_too_large_for_singular():
    G, names = group("70000,1"), {"q": "sor", "t": "cyc", "v": "ell_prime"}
    expected = {(k, 1, int(k > 0), 1): 1 for k in range(70000)}
    factored = G.generating_function(**names, u="lmic", factored=True)
    for found in G.generating_function(**names, u="lmax"), factored[0][0]:
        assert {tuple(key): count for key, count in found.dict().items()} == expected
    huge = group("B1").generating_function(q=lambda pi: 2**31 - 1, t="sor", u="ell")
    assert {key[0] for key in huge.dict()} == {2**31 - 1}


@pytest.mark.parametrize("name", ["B4", "D4", "1,5", "4,2,3", "3,1", "130,1", "33,2", "128,64,2"])
def test_the_classical_kernels(name):
    G = group(name)
    assert G.distribution(*CLASSICAL, algorithm="enumerate") == by_loop(G, CLASSICAL)
    assert sum(G.distribution("neg", algorithm="enumerate").values()) == G.cardinality()


def test_colors_too_large_for_numpy():
    G = group(f"{3 * 10**20},{10**20},1")
    assert G.distribution("col", "sor", "Rmip^0") == by_loop(G, ["col", "sor", "Rmip^0"])


@pytest.mark.parametrize("name", ["1,7", "B6", "D6"])
def test_blocks_that_know_their_inverses(name):
    G, chosen = group(name), ["ell", "sor", "inv", "Cyc", "maj after inverse"]
    statistics, tiling = [read_name(s) for s in chosen], Tiling(G._board, 3 * 120 * 64)
    block = next(tiling.blocks(range(tiling.count - 1, tiling.count)))
    tally = Tally(statistics, plain_route(G._selection), G)
    tally.add(block)
    expected = Counter(tuple(s.evaluate(G._family, w) for s in statistics) for w in block.windows())
    assert block.known_indices() is not None
    assert unpack_columns(G._family, statistics, tally.counts()) == expected


@pytest.mark.parametrize(
    ("spelled", "meant"),
    [
        (("maj", "inv"), ("maj", "ell")),
        (("lmaj", "fdes"), ("maj", "des")),
        (("nmaj - nsp", "inv after inverse"), ("maj", "ell")),
        (("sor", "neg + col + nsp"), ("sor", "cyc - cyc^0")),
        (("ell_prime", "fexc"), ("16 - cyc", "exc")),
        (("rmin^0", "inv after reverse"), ("rmin", "120 - ell")),
    ],
)
def test_the_spelling_does_not_matter(spelled, meant):
    S = group("S16")
    cheap = {"algorithm": "product" if "sor" in meant else "transfer"}
    assert S.distribution(*spelled, **cheap) == S.distribution(*meant, **cheap)
    assert group("S24").where(dict(zip(spelled, (3, 0), strict=True))).cardinality() < 10**9
