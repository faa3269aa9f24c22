"""Foata's maps, statistics after maps, tuples in ``identify``, and ``find_bijection``."""

import pickle

import literal
import pytest
from sage.combinat.colored_permutations import ColoredPermutations, SignedPermutations
from sage.combinat.permutation import Permutation, Permutations
from support import group

import sage_sortidx as ours
from sage_sortidx import statistic
from sage_sortidx.statistics.kernels.map_kernels import mapped
from sage_sortidx.statistics.named_maps import MAPS
from sage_sortidx.windows.blocks import Block
from sage_sortidx.windows.family import Word

S, B, D = ours.PlainPermutations, ours.SignedPermutations, ours.EvenSignedPermutations
FOATA = [name for name in literal.MAPS if name.startswith(("foata", "fundamental"))]


def as_literal(pi):
    return tuple(zip(*pi._window, strict=True))


@pytest.mark.parametrize("name", ["S0", "S5", "1,4", "B4", "3,3", "D4", "4,2,3"])
def test_the_transformations_meet_their_definitions_and_theorems(name):
    G = group(name)
    for pi in G:
        for method in FOATA:
            image = getattr(pi, method)()
            assert image.parent() is G
            assert as_literal(image) == literal.MAPS[method](G._family[:3], as_literal(pi))
        assert (pi.foata_bijection().inv(), pi.foata_bijection().ell()) == (pi.maj(), pi.lmaj())
        assert pi.fundamental_transformation().lmax() == pi.cyc()


@pytest.mark.parametrize("method", [name for name in FOATA if hasattr(Permutation, name)])
def test_with_one_color_they_are_sages(method):
    G = ours.ColoredPermutations(1, 6)
    for p in Permutations(6):
        assert getattr(G(p), method)() == G(getattr(p, method)())


@pytest.mark.parametrize("name", ["S0", "S1", "S6", "1,4", "B4", "3,4", "4,3", "70,2"])
def test_carlitz_meets_its_definition_and_its_theorem(name):
    G = group(name)
    family, elements = G._family, list(G)
    block = Block.of_windows(family, [pi._window for pi in elements])
    for method in "carlitz_bijection", "carlitz_bijection_inverse":
        images = [getattr(pi, method)() for pi in elements]
        expected = [literal.MAPS[method](family[:3], as_literal(pi)) for pi in elements]
        assert list(map(as_literal, images)) == expected
        assert [tuple(zip(*w, strict=True)) for w in mapped(block, method).windows()] == expected
    assert all(pi.fmaj() == pi.carlitz_bijection().ell() for pi in G) == (family.r <= 2)


def test_carlitz_is_the_last_resort_of_a_search():
    assert repr(B(4).find_bijection("fmaj", "sor")) == "phi after carlitz_bijection"
    assert repr(S(5).find_bijection("maj", "inv")) == "foata_bijection"
    assert len(S(5).find_bijection("maj", "inv after carlitz_bijection").maps) == 0
    assert repr(B(3).identify("sor after carlitz_bijection")[0]) == "sor after carlitz_bijection"
    assert "carlitz" not in repr(B(3).identify("sor"))
    with pytest.raises(ValueError, match="needs p = 1"):
        D(3).distribution("ell after carlitz_bijection")


def test_a_map_is_declared_in_one_place(monkeypatch):
    def rotate(family, window):
        return Word(*([*part[1:], *part[:1]] for part in window))

    def rotated_maj(pi):
        return B(4)([*list(pi)[1:], *list(pi)[:1]]).maj()

    monkeypatch.setitem(MAPS, "rotate", rotate)
    assert B(4).distribution("maj after rotate", "sor") == B(4).distribution(rotated_maj, "sor")
    assert B(4).find_bijection(rotated_maj, "maj").maps == ("rotate",)


def test_after_takes_a_name_a_chain_or_a_function():
    G, maj = ours.ColoredPermutations(3, 3), statistic("maj")
    expected = G.distribution(lambda pi: (~pi).phi().maj(), "sor")
    forms = [
        maj.after("phi after inverse"),
        maj.after("phi").after("inverse"),
        maj.after(lambda pi: pi.phi()).after("inverse"),
        maj.after("phi").after(lambda pi: ~pi),
    ]
    assert [G.distribution(form, "sor") for form in forms] == [expected] * 4


@pytest.mark.parametrize("G", [S(4), ours.ColoredPermutations(1, 4)], ids=str)
def test_a_map_written_for_numbers_runs_with_one_color(G):
    shifted = statistic("des").after(lambda p: [value % 4 + 1 for value in p])
    expected = S(4).distribution(
        lambda p: len(Permutation([v % 4 + 1 for v in p]).descents()), "inv"
    )
    assert G.distribution(shifted, "inv") == expected


def test_after_refuses_what_it_cannot_vouch_for():
    negated = statistic("ell").after(lambda pi: [-value for value in pi])
    with pytest.raises(ValueError, match="not in the group"):
        D(3).distribution(negated)
    with pytest.raises(ValueError, match="not in the group"):
        statistic("des").after(lambda p: [1, 2])(Permutation([3, 1, 2]))
    with pytest.raises(TypeError, match="add first"):
        negated + 1
    with pytest.raises(TypeError, match="is a set"):
        statistic("Des").after("inverse") + 1
    with pytest.raises(ValueError, match="unknown map"):
        statistic("des").after("foata")
    with pytest.raises(TypeError, match="a name or a function"):
        statistic("des").after(3)


def test_identify_takes_tuples():
    matches = S(5).identify(lambda p: (p.exc(), p.den()))
    assert matches[0] == (("exc", "den"), (), True)
    assert (("des", "maj"), (), False) in matches
    assert (("des", "inv"), (), False) not in matches
    twisted = lambda pi: (pi.foata_bijection().Des(), pi.foata_bijection().sor())  # noqa: E731
    match = B(4).identify(twisted)[0]
    assert match == (("Des", "sor"), ("foata_bijection",), True)
    assert all(match(pi) == twisted(pi) for pi in B(5).list()[::50])


def test_a_match_by_the_first_maps_stays_first():
    matches = S(5).identify("maj")
    assert [m.maps for m in matches[:1]] == [()]
    needs_foata = [any(name in FOATA for name in m.maps) for m in matches if m.is_equal]
    assert needs_foata == sorted(needs_foata) and any(needs_foata)


def test_transported_sees_statistics_after_the_inverse():
    assert ("Des after inverse",) * 2 in S(5).transported("foata_bijection")
    assert ("exc after inverse", "des") in S(5).transported("fundamental_transformation")


LENGTH_SIDE, SORTING_SIDE = ["ell", "Rmil^-t", "Lmil^-t"], ["sor", "Cyc", "Lmic"]


@pytest.mark.parametrize(
    ("X", "left", "right", "name"),
    [
        (B(4), ["lmaj"], ["sor"], "phi after foata_bijection"),
        (S(6), ["exc", "cyc"], ["des", "rmin"], None),
        (ours.ColoredPermutations(3, 4), LENGTH_SIDE, SORTING_SIDE, "phi"),
        (B(4).restricted([2, 3, 4, 4]), LENGTH_SIDE, SORTING_SIDE, "phi"),
        (D(4), ["ell", "Rmil^+", "Rmil^-"], ["sor", "Cyc^+", "Cyc^-"], "psi"),
        (S(4), ["ell"], ["inv"], "identity"),
    ],
    ids=str,
)
def test_a_bijection_is_found(X, left, right, name):
    f = pickle.loads(pickle.dumps(X.find_bijection(left, right)))
    assert f and name in (None, repr(f)) and set(map(f, X)) == set(X)
    for s, t in zip(left, right, strict=True):
        assert all(statistic(t)(f(pi)) == statistic(s)(pi) for pi in X)


def test_own_statistics_and_subsets():
    moves = ours.sum_over_letters(lambda x: x.place - x.value, code="b")
    assert S(5).find_bijection(lambda p: p.number_of_inversions(), moves).maps == ("phi",)
    X, Y = S(6).avoiding("132"), S(6).avoiding("231")
    f = X.find_bijection("peaks", "peaks", onto=Y)
    assert sorted(map(f, X)) == sorted(Y)
    assert X.find_bijection("des", "des", onto=S(6)) is None


def test_none_and_refusals():
    assert S(5).find_bijection("des", "cyc") is None
    assert S(6).equidistributed("maj", "den") and S(6).find_bijection("maj", "den") is None
    with pytest.raises(ValueError, match="left has 2 statistics, but right has 1"):
        S(4).find_bijection(["des", "maj"], "exc")
    with pytest.raises(ValueError, match="must lie in that group"):
        S(4).find_bijection("des", "des", onto=B(3))
    with pytest.raises(ValueError, match="over the limit"):
        S(12).find_bijection("des", "exc")


def test_a_chain_takes_sages_own_elements():
    f = B(4).find_bijection("lmaj", "sor")
    pi, colored = SignedPermutations(3)([2, -3, 1]), ColoredPermutations(3, 2)([[2, 1], [2, 1]])
    for element in pi, colored, Permutation([3, 1, 2]):
        assert f(element).parent() is element.parent()
        assert statistic("sor")(f(element)) == statistic("lmaj")(element)
