"""Names such as 'maj after inverse'."""

from collections import Counter

import pytest
from classical_definitions import CLASSICAL
from sage.combinat.permutation import Permutation
from support import SETS, by_loop, group, parameters, window

from sage_sortidx import statistic
from sage_sortidx.statistics.named.spellings import SPELLINGS

SYMMETRIES = ["inverse", "reverse", "complement", "reverse_complement", "negate_colors"]


@pytest.mark.parametrize("name", ["3,3", "B3", "D4", "4,2,3", "3,3,3", "1,4", "3,1", "B0"])
def test_every_map_in_numpy_and_on_elements(name):
    G = group(name)
    bijection = "phi" if parameters(G)[1] == 1 else "psi"
    for method in *SYMMETRIES, bijection, f"{bijection}_inverse":
        names = ["ell", "sor", "ell_prime", *SETS, *CLASSICAL]
        rows = ((pi.fmaj(), getattr(pi, method)()) for pi in G)
        expected = Counter((k, *(getattr(image, s)() for s in names)) for k, image in rows)
        assert G.distribution("fmaj", *(f"{s} after {method}" for s in names)) == expected


def test_the_last_map_acts_first():
    X, name = group("3,3").restricted([2, 3, 3]), "cyc^1 after reverse after phi after inverse"
    assert [statistic(name)(pi) for pi in X] == [(~pi).phi().reverse().cyc(1) for pi in X]
    assert X.distribution(name, "sor") == by_loop(X, [name, "sor"])
    assert X.distribution("ell after phi_inverse", "sor") == X.distribution("sor", "sor")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("maj after phi", "has psi instead"),
        ("maj after twist", "unknown map"),
        ("maj after", "unknown map"),
    ],
)
def test_a_bad_map(name, cause):
    D = group("D3")
    for ask in D.distribution, D.table, lambda name: statistic(name)(D.one()):
        with pytest.raises(ValueError, match=cause):
            ask(name)


@pytest.mark.parametrize(
    ("name", "mapped", "plain"),
    [
        ("S50", "des after complement", "des"),
        ("S50", "exc after reverse_complement", "exc"),
        ("S40", "maj after reverse_complement", "inv"),
        ("B30", "des after complement", "des"),
    ],
)
def test_a_mirror_image_reaches_as_far(name, mapped, plain):
    G = group(name)
    assert G.distribution(mapped) == G.distribution(plain)


@pytest.mark.parametrize("name", [name for name in SPELLINGS if hasattr(Permutation, name)])
def test_the_name_of_sages_method_has_its_values(name):
    for G in map(group, ["S0", "S5", "1,4", "B3", "D3", "3,3", "4,2,2"]):
        if not hasattr(G.one(), name) or (not G._family.n and "length" in name):
            continue
        expected = Counter((getattr(pi, name)(),) for pi in G)
        try:
            assert all(statistic(name)(pi) == getattr(pi, name)() for pi in G)
        except ValueError as refusal:
            assert "not Sage's" in str(refusal) and G._family.r > 1
        else:
            assert dict(G.distribution(name)) == expected


@pytest.mark.parametrize(
    "name", ["S0", "S1", "S5", "B1", "B4", "D1", "D4", "3,3", "4,2,1", "4,2,3"]
)
def test_the_short_spellings(name):
    G = group(name)
    places = len(set().union(*(statistic("Des")(pi) for pi in G)))
    for pi in G:
        values = window(pi)[0]
        maxima = sum(v == max(values[i:]) for i, v in enumerate(values))
        found = [statistic(name)(pi) for name in ("asc", "ides", "imaj", "rmax")]
        assert found == [places - pi.des(), (~pi).des(), (~pi).maj(), maxima]
    for algorithm in ["transfer", "enumerate"] if G._family.n else []:
        assert dict(G.distribution("asc", algorithm=algorithm)) == by_loop(G, ["asc"])
    assert not {match.statistic for match in G.identify("asc")} & {"asc", *SPELLINGS}


def test_a_spelling_reaches_as_far_as_its_name():
    X = group("S25").derangements()
    assert X.equidistributed("major_index", "maj")
    assert group("S25").equidistributed(("des", "ides"), ("des after inverse", "des"))
