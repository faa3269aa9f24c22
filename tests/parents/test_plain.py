"""The symmetric group on Sage's own permutations."""

import pickle
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from types import GeneratorType

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.rsk import RSK
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc.randstate import seed
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from support import SETS, group

from sage_sortidx import Pattern
from sage_sortidx import PlainPermutations as S
from sage_sortidx.findstat import compare, export


def test_nothing_is_guessed():
    shapes = S(4).distribution(lambda p: RSK(p)[0].shape())
    assert sorted(shapes.values()) == [1, 1, 4, 9, 9]
    assert S(4).where({lambda p: p[0]: range(1, 3)}).cardinality() == 12
    assert S(3).equidistributed(lambda p: p[0], lambda p: p(1))
    assert S(4).where(lambda p: p.peaks() == []).cardinality() == 8
    assert set(S(3).avoiding("123")) == set(Permutations(3, avoiding=[1, 2, 3]))
    assert S(3).distribution(type) == {(S(3).element_class,): 6}


@pytest.mark.parametrize("n", range(5))
def test_it_is_sages_group(n, capsys):
    ours, theirs = S(n).list(), Permutations(n).list()
    for view in repr, hash, list, S(n).rank, lambda p: p < theirs[-1]:
        assert list(map(view, ours)) == list(map(view, theirs))
    for X in S(n), S(n).restricted([n] * n), S(n).involutions():
        SageSuite(X).run()
    assert capsys.readouterr().out == ""


def outcome(element, name, arguments):
    try:
        with seed(0), warnings.catch_warnings(action="ignore"):
            found = getattr(element, name)(*arguments)
            if isinstance(found, Iterator):
                found = list(found)
            return repr(found).replace("Plain permutations", "Standard permutations")
    except Exception as error:
        return type(error)


#: They draw, write files, or deal in the class and the parent.
UNCOMPARED = {"show", "save", "dump", "dumps", "rename", "reset_name", "category", "parent"}
ARGUMENTS = [None, 2, [2, 1], "element"]
#: On anything but a Coxeter word, Sage's never return.
NEED_A_WORD = {"coxeter_sorting_word", "is_coxeter_sortable"}


def test_every_method_of_sages_keeps_its_meaning():
    names = [name for name in dir(Permutations(4).one()) if name[0] != "_"]
    answered, differences = set(), []
    for word in [2, 4, 1, 3], [3, 2, 1, 4]:
        for name in set(names) - UNCOMPARED:
            for argument in [[1, 2, 3]] if name in NEED_A_WORD else ARGUMENTS:
                found = []
                for G in Permutations(4), S(4):
                    given = G([1, 4, 3, 2]) if argument == "element" else argument
                    found.append(outcome(G(word), name, [given] * (given is not None)))
                if isinstance(found[0], str) and " at 0x" not in found[0]:
                    answered.add(name)
                    if found[0] != found[1]:
                        differences.append((name, argument, *found))
    assert differences == []
    assert len(answered) > 150 and {"peaks", "descents", "avoids", "cycle_type"} <= answered


def test_products_and_maps_stay_in_the_group():
    p, q = S(4)("2413"), Permutation([1, 3, 2, 4])
    made = [p * p, p * q, ~p, p**-2, p**0, p.phi(), p.reverse(), p.reverse_complement()]
    assert all(x.parent() is S(4) for x in made) and p * q == Permutation([2, 4, 1, 3]) * q


def test_it_agrees_with_one_color():
    G, X = group("1,5"), S(5).restricted([3, 4, 5, 5, 5]).avoiding("321")
    assert [G(p) for p in X] == G.restricted([3, 4, 5, 5, 5]).avoiding("321").list()
    for p in S(5):
        assert S(5)(G(p)) == p == Permutations(5)(p) and p.sor() == G(p).sor()
        assert all(getattr(p, name)() == getattr(G(p), name)("*") for name in SETS)
    assert S(5).distribution("Rmil", "peaks") == G.distribution("Rmil^*", "peaks")
    assert S(5).generating_function(x="Cyc") == G.generating_function(x="Cyc^*")
    assert S(5).where(Rmil={1, 2}).cardinality() == G.where(Rmil={1, 2}).cardinality()


@pytest.mark.parametrize("product", ["l2r", "r2l"])
def test_the_paper_holds(product):
    Permutations.options.mult = product
    try:
        assert all(X.verify() for X in (S(0), S(1), S(4), S(4).restricted([2, 3, 4, 4])))
        assert not S(4).verify(sor=lambda p: p.major_index())
    finally:
        Permutations.options.mult = "l2r"


def test_the_other_questions():
    assert repr(S(4).identify(lambda p: p.major_index())[0]) == "maj"
    assert repr(S(4).express(lambda p: 2 * len(p.fixed_points()))) == "2*fix"
    assert ("ell", "maj") in S(4).transported(lambda p: p.foata_bijection_inverse())
    assert str(S(2).table(lambda p: p[0])._rows[2][1]) == "2"
    assert compare("St000991", lambda p: len(p.Rmil()) + 0 * sum(p.Rmil()))
    assert export(lambda p: len(p.peaks()), "Permutations") == export("peaks", "Permutations")
    with ProcessPoolExecutor(2) as pool:
        found = S(6).distribution(lambda p: p.inverse(), executor=pool)
    assert found == Counter((p,) for p in S(6))


def test_a_subclass_keeps_its_class():
    assert pickle.loads(pickle.dumps(Subclass(2)([2, 1]))).parent() is Subclass(2)


class Subclass(S):
    pass


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: S(-1), "nonnegative"),
        (lambda: S([1, 2]), "must be an integer"),
        (lambda: S(3)([1, 2]), "wrong length"),
        (lambda: S(3)([1, 1, 2]), "repeated"),
        (lambda: S(2)([-1, 2]), "minus sign"),
        (lambda: S(2)(r"\bar{1}2"), "has one color"),
        (lambda: S(2)(group("B2")([-1, 2])), "no meaning"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ask()


def permutations_from(p, name, arguments):
    """Return the permutations of 4 that a method gives, or None if it refuses these arguments."""
    try:
        with warnings.catch_warnings(action="ignore"):
            found = getattr(p, name)(*arguments)
            listed = list(found) if isinstance(found, list | GeneratorType) else [found]
    except Exception:
        return None
    return [each for each in listed if isinstance(each, Permutation) and len(each) == 4]


def test_whatever_is_a_permutation_of_the_same_size_stays_in_the_group():
    """Wherever Sage's own method gives such a permutation, ours must give it too."""
    p, theirs, giving = S(4)("2143"), Permutations(4)([2, 1, 4, 3]), set()
    for name in {name for name in dir(p) if name[0] != "_"} - UNCOMPARED - NEED_A_WORD:
        for arguments in (), (2,), (4,), (S(4)("2341"),):
            found = permutations_from(p, name, arguments)
            if expected := permutations_from(theirs, name, arguments):
                assert found == expected, (name, arguments)
            if found:
                giving.add(name)
                assert all(each.parent() is S(4) for each in found), name
    assert (
        len(giving) > 35
        and {"phi", "inverse", "next", "bruhat_succ", "left_action_product"} <= giving
    )
    assert (p.foata_bijection().sor(), p.next().sor()) == (S(4)("4213").sor(), S(4)("2314").sor())


def test_every_method_reads_a_pattern_as_avoiding_does():
    for given in "231", [2, 3, 1], (2, 3, 1), Permutation([2, 3, 1]), Pattern("231"):
        for p in S(4):
            theirs = Permutation(list(p)).pattern_positions([2, 3, 1])
            assert p.pattern_positions(given) == theirs
            assert p.has_pattern(given) == bool(theirs) != p.avoids(given) == p.avoids(patt=given)
    p = S(4)("2413")
    for method in p.avoids, p.has_pattern, p.pattern_positions, p.simion_schmidt:
        with pytest.raises(ValueError, match="zero is not a value"):
            method([1, 2, 0])
    with pytest.raises(ValueError, match="must be 123, 132, 312 or 321"):
        p.simion_schmidt("231")


def test_it_keeps_the_integers_that_were_given():
    for given in list(map(Integer, [2, 3, 1])), "231", SymmetricGroup(3)([2, 3, 1]):
        p = S(3)(given)
        assert {type(x) for q in (p, pickle.loads(pickle.dumps(p))) for x in q} == {Integer}
    assert {type(x) for p in (S(3)([2, 3, 1]), *S(3)) for x in p} == {int}


@pytest.mark.parametrize("m", [3, 4])
def test_it_coerces_as_sages_group_does(m):
    p, theirs, A = S(4)("2413"), Permutation([2, 4, 1, 3]), S(4).algebra(QQ)
    for other in SymmetricGroup(m), Permutations(m):
        g = other([2, 4, 1, 3] if m == 4 else [2, 3, 1])
        padded = Permutation([2, 4, 1, 3] if m == 4 else [2, 3, 1, 4])
        assert (g == p, g * p, p * g, S(4)(g)) == (m == 4, padded * theirs, theirs * padded, padded)
        assert A(g) == A(padded) and A(p) * other.algebra(QQ)(g) == A(theirs * padded)
    assert (SymmetricGroup(m)((1, 2)) * S(4)("2413")).parent() is S(4)


def test_a_shorter_permutation_is_padded_but_is_no_member():
    swap, cycle = Permutation((1, 2)), Permutation((1, 2, 3, 4))
    assert max(S(4).distribution(S(4).word_length([swap, cycle]))) == (6,)
    assert not any(swap in X for X in (S(4), S(4).involutions(), S(4).restricted([4] * 4)))


def test_another_meaning_is_named():
    with pytest.warns(UserWarning, match=r"for the cycle, write Permutation\(\("):
        assert S(5).word_length([(2, 1, 3, 4, 5), (1, 2, 3, 4, 5)])("21345") == 1
    with pytest.raises(ValueError, match=r"write Permutation\(\(1, 2\)\)"):
        S(5).word_length([(1, 2)])
    for boxes in [], [(0, 1)]:
        with pytest.warns(UserWarning, match=r"write Pattern\(\[1, 3, 2\], shaded="):
            assert S(5).avoiding(([1, 3, 2], boxes)).is_empty()
    with pytest.raises(TypeError, match=r"write PlainPermutations\(5\).avoiding\(\[3, 2, 1\]\)"):
        S(5, avoiding=[3, 2, 1])
    assert S(4).avoiding("[[1,3,2],[2,3,1]]") == S(4).avoiding("132", "231")
