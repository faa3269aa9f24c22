"""Means and variances."""

import pytest
from sage.combinat.partition import Partitions
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from support import group


def test_known_moments_of_permutations():
    n = 12
    counts = group(f"1,{n}").distribution("des", "maj")
    assert (counts.mean("des"), counts.variance(0)) == (QQ(n - 1) / 2, QQ(n + 1) / 12)
    assert counts.mean(1) == QQ(n * (n - 1)) / 4 and counts.mean(1).parent() is QQ
    assert counts.variance("maj") == QQ(n * (n - 1) * (2 * n + 5)) / 72


def test_a_function_with_truth_values_or_fractions():
    assert group("B2").distribution(lambda pi: pi.is_one()).mean() == QQ(1) / 8
    assert group("B1").distribution(lambda pi: pi.sor() / 3).variance() == QQ(1) / 36


@pytest.mark.parametrize(
    ("which", "cause"),
    [
        (None, "say which"),
        ("maj", "say which"),
        (2, "no position 2"),
        ("Cyc", "needs numbers"),
        (0.5, "integer"),
    ],
)
def test_refusals(which, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        group("B2").distribution("sor", "Cyc").mean(which)


def test_the_mean_of_nothing():
    with pytest.raises(ValueError, match="empty"):
        group("B2").restricted([1, 1]).distribution("sor").variance()


def test_higher_moments():
    counts = group("1,8").distribution("fix", "sor")
    assert [counts.moment(k, statistic="fix") for k in range(7)] == [1, 1, 2, 5, 15, 52, 203]
    assert [counts.moment(k, True, 0) for k in range(6)] == [1, 0, 1, 1, 4, 11]
    for k, central, cause in (
        (-1, False, "negative"),
        (0.5, False, "integer"),
        (2, "fix", "True or"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            counts.moment(k, central, "fix")


@pytest.mark.parametrize("name", ["des", "maj", "3 - 2*des", "exc + 4", "0"])
@pytest.mark.parametrize("n", [1, 4, 7])
def test_a_gamma_vector_rebuilds_its_distribution(n, name):
    counts, t = group(f"1,{n}").distribution(name), QQ["t"].gen()
    (low,), (high,) = min(counts), max(counts)
    gammas = counts.gamma_vector()
    rebuilt = sum(g * t**i * (1 + t) ** (high - low - 2 * i) for i, g in enumerate(gammas))
    assert len(gammas) == (high - low) // 2 + 1
    assert rebuilt == sum(count * t ** (k - low) for (k,), count in counts.items())


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (["fix"], "0 has the count 29, but 3 has 1"),
        (["des", "sor"], "one statistic"),
        (["Des"], "needs numbers"),
        ([lambda pi: pi.des() / 2], "needs integers"),
        (["1000000*des"], "stops at"),
    ],
)
def test_no_gamma_vector(given, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        group("B3").distribution(*given).gamma_vector()


def test_a_distribution_is_mapped():
    B = group("B4")
    found = B.distribution("des", "Rmil").map(lambda des, records: (des + len(records)) % 3)
    assert found == B.distribution(lambda pi: (pi.des() + pi.rmin()) % 3)
    with pytest.raises(TypeError, match="takes a function"):
        found.map("des")


@pytest.mark.parametrize("n", [0, 1, 5])
def test_quasisymmetric_functions(n):
    S = group(f"S{n}")
    found = S.quasisymmetric_function(q="maj after inverse", t=lambda pi: pi.fix())
    F, (q, t) = found.parent(), found.base_ring().gens()
    terms = (q ** (~pi).maj() * t ** pi.fix() * F[pi.descents_composition()] for pi in S)
    assert found == (sum(terms) if n else 1)
    # By the Robinson-Schensted correspondence, each shape comes once for each of its tableaux.
    schur = SymmetricFunctions(ZZ).schur()(S.quasisymmetric_function().to_symmetric_function())
    assert dict(schur) == {shape: shape.dimension() for shape in Partitions(n)}
    with pytest.raises(ValueError, match="needs one color"):
        group("B2").quasisymmetric_function()


@pytest.mark.parametrize("name", ["S1", "S2", "S5", "S12", "B7", "D5"])
@pytest.mark.parametrize("shift", [0, 3, -20])
def test_the_two_sided_expansion_sums_back(name, shift):
    counts = group(name).distribution(f"des + 20 - {20 - shift}", f"ides + 20 - {20 - shift}")
    d, s, t = min(counts)[0] + max(counts)[0], QQ(3) / 7, QQ(-11)
    gammas = counts.two_sided_gamma()
    terms = (
        c * (s * t) ** i * (s + t) ** j * (1 + s * t) ** (d - 2 * i - j)
        for (i, j), c in gammas.items()
    )
    assert sum(terms) == sum(count * s**a * t**b for (a, b), count in counts.items())
    assert min(gammas.values()) > 0


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["des"], "needs two statistics"),
        (["des", "maj"], "lacks a symmetry"),
        (["cyc", "cyc"], "lacks a symmetry"),
        (["des", "Des"], "needs numbers"),
        (["des", lambda pi: pi.des() / 2], "needs integers"),
        (["900*des", "900*des"], "stops at"),
    ],
)
def test_what_has_no_two_sided_expansion(names, message):
    with pytest.raises((TypeError, ValueError), match=message):
        group("B3").distribution(*names).two_sided_gamma()
