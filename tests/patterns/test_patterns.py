"""Patterns: occurrences, avoidance, and the classes that are generated from them."""

from collections import Counter
from functools import partial
from itertools import combinations, islice
from math import comb

import outside_values as oeis
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.combinat import catalan_number
from sage.combinat.permutation import Permutation, Permutations
from support import by_loop, elements, group, parameters, small_sets, window

from sage_sortidx import occurrences
from sage_sortidx.patterns import pattern_tree

SMOOTH = [
    "-2 -1", "1 2 -3", "1 -2 -3", "-1 2 -3", "2 -1 -3", "-2 1 -3", "3 -2 1", "2 -4 3 1",
    "-2 -4 3 1", "3 4 1 2", "3 4 -1 2", "-3 4 1 2", "4 1 3 -2", "4 -1 3 -2", "4 2 3 1", "4 2 3 -1",
    "-4 2 3 1",
]  # fmt: skip


def literal_count(pattern, values, colors):
    found = 0
    for places in combinations(range(len(values)), len(pattern[0])):
        chosen = [values[i] for i in places]
        ranks = [sorted(chosen).index(value) + 1 for value in chosen]
        found += (ranks, [colors[i] for i in places]) == pattern
    return found


def globally(pi):
    values, colors = window(pi)
    right = [-value if color else value for value, color in zip(values, colors, strict=True)]
    return [-value for value in right[::-1]] + right, [0] * (2 * len(right))


def text(pattern):
    return " ".join(f"{value}^{color}" for value, color in zip(*pattern, strict=True))


@st.composite
def patterns(draw, r, longest=5):
    k = draw(st.sampled_from([0, 1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, longest]))
    colors = draw(st.lists(st.integers(0, r - 1), min_size=k, max_size=k))
    return list(draw(st.permutations(range(1, k + 1)))), colors


def generated(X):
    """Return the windows that the tree gives, whether or not a filter would be quicker."""
    (source,) = X._selection.restrictions
    return sorted(window for block in source.blocks() for window in block.windows()), source


@settings(max_examples=300)
@given(st.data())
def test_a_class_against_the_definition(data):
    X = data.draw(small_sets(most=400))
    X = X.group() if X.group().cardinality() <= 400 else X
    r = parameters(X._group)[0]
    basis = data.draw(st.lists(patterns(r), min_size=1, max_size=4))
    others = data.draw(st.lists(patterns(1, 7), max_size=1)) if r <= 2 else []
    expected = [
        pi
        for pi in X
        if not any(literal_count(pattern, *window(pi)) for pattern in basis)
        and not any(literal_count(pattern, *globally(pi)) for pattern in others)
    ]
    Y = X.avoiding(*map(text, basis)).avoiding(*map(text, others), globally=bool(others))
    assert Y.list() == expected == [pi for pi in X if pi in Y] and Y.cardinality() == len(expected)
    assert Y.distribution("sor", "Des") == by_loop(expected, ["sor", "Des"])
    if X is X._group and Y._selection.restrictions:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pattern_tree, "BRANCH", data.draw(st.sampled_from([1, 40, 2**18])))
            windows, source = generated(Y)
            assert windows == sorted(pi._window for pi in expected)
            assert sum(source.counts()) == len(expected)


@pytest.mark.parametrize("basis", [["21"], ["231"], ["1324"], ["132", "4321"], ["25314", "1234"]])
def test_branches_lose_nothing(basis, monkeypatch):
    S = group("1,8")
    whole = generated(S.avoiding(basis))[0]
    monkeypatch.setattr(pattern_tree, "BRANCH", 100)
    assert generated(S.avoiding(basis))[0] == whole
    assert len(whole) == S.where({sum(map(occurrences, basis)): 0}).cardinality()


@given(st.data())
def test_one_element(data):
    pi = data.draw(elements(max_r=3, max_n=9))
    pattern = data.draw(patterns(parameters(pi.parent())[0]))
    count = literal_count(pattern, *window(pi))
    assert (occurrences(text(pattern))(pi), pi.avoids(text(pattern))) == (count, count == 0)
    if parameters(pi.parent())[0] <= 2 and len(pi) < 7:
        plain = pattern[0], [0] * len(pattern[0])
        assert pi.avoids(text(plain), globally=True) == (not literal_count(plain, *globally(pi)))


@pytest.mark.parametrize("name", ["B5", "D4", "3,3", "1,7"])
@pytest.mark.parametrize(
    "pattern", ["", "1", "1^1", "2 1", "1^1 2", "2^1 3 1", "1 3 2 4", "87654321"]
)
def test_occurrences_on_every_engine(name, pattern):
    G, f = group(name), occurrences(pattern.replace("^1", "") if name == "1,7" else pattern)
    expected = Counter((f(pi), pi.exc()) for pi in G)
    assert G.distribution(f, "exc") == G.distribution(f, "exc", algorithm="enumerate") == expected
    if (
        len(pattern.split()) in (1, 2)
        and len(pattern) < 8
        and (name == "1,7" or " " not in pattern)
    ):
        assert G.distribution(f, "exc", algorithm="transfer") == expected


def test_against_the_oeis():
    def sizes(prefix, take, known):
        return [take(group(f"{prefix}{n}")).cardinality() for n in range(len(known))] == known

    assert sizes("1,", lambda G: G.avoiding("1324"), oeis.A061552)
    assert sizes("B", lambda G: G.avoiding(SMOOTH), oeis.A061539)
    assert sizes("B", lambda G: G.avoiding("4321", globally=True), oeis.A086618)
    assert sizes("B", lambda G: G.ell_fully_commutative(), oeis.A000777)
    assert group("D9").ell_fully_commutative().cardinality() == 12 * catalan_number(9) / 2 - 1
    assert group("1,13").ell_fully_commutative().cardinality() == catalan_number(13)


@pytest.mark.parametrize("n", [8, 9, 16, 17, 32, 33, 64, 65, 130])
def test_long_words(n):
    X = group(f"1,{n}").avoiding("132", "321", "231")
    assert X.cardinality() == n and X.distribution("inv") == {(k,): 1 for k in range(n)}
    if n < 70:
        assert group(f"1,{n}").avoiding("132", "321").cardinality() == comb(n, 2) + 1
    assert group(f"B{n}").avoiding("21", "-1 2", "-2 1", "-1 -2", "2 -1", "1 -2").cardinality() == 2


@pytest.mark.parametrize("name", ["1,5", "B4", "D4", "2,3", "D2", "B1"])
def test_fully_commutative_elements_are_sages_mirrored(name):
    G = group(name)
    matrix = G.coxeter_matrix()

    def has_braid(word):
        for i in range(len(word) - 1):
            a, b = word[i : i + 2]
            if (m := matrix[a, b]) > 2 and word[i : i + m] == ([a, b] * m)[:m]:
                return True
        return False

    # Sage lists every reduced word, so it is asked only about the short elements and their covers.
    found, level = set(), {G.one()}
    while level:
        level = {w for w in level if not any(map(has_braid, map(list, w.reduced_words())))}
        found |= level
        level = {w * s for w in level for s in G.gens() if (w * s).length() > w.length()}
    assert set(G.ell_fully_commutative()) == {w.reverse_complement() for w in found}


def test_the_forms_of_a_pattern():
    B, S, G = group("B4"), group("1,5"), group("4,2,3")
    forms = [[1, -3, 2], (1, -3, 2), "1 -3 2", "1 3^1 2", [[1, -1, 1], [1, 3, 2]], [[1, -3, 2]]]
    forms += [group("B3")([1, -3, 2]), iter([1, -3, 2]), {"1 -3 2"}, [(1, 1), (-1, 3), (1, 2)]]
    assert {B.avoiding(form) for form in forms} == {B.avoiding([1, -3, 2])}
    several = [["132", "321"]], [[[1, 3, 2], [3, 2, 1]]], [Permutation([1, 3, 2]), "321"]
    assert {S.avoiding(*given).cardinality() for given in several} == {11}
    assert (
        S.avoiding(Permutations(3)).is_empty()
        and B.avoiding([[1, 2], [2, 1]]).cardinality() == 24 * 5
    )
    assert G.avoiding("2^1 1") == G.avoiding([[1, 0], [2, 1]]) == G.avoiding([(1, 2), (0, 1)])
    for form in forms[:5]:
        assert B.distribution(occurrences(form)) == B.distribution(occurrences(forms[6]))


def test_the_edges():
    B = group("B3")
    assert B.avoiding() is B and B.avoiding("1234").list() == B.list()
    with pytest.warns(UserWarning, match="to avoid nothing, pass no argument"):
        assert B.avoiding([]).list() == group("B0").avoiding("").list() == []
    assert group("B0").avoiding("1").cardinality() == 1
    assert B.avoiding("21", "321", "21").list() == B.avoiding("21").list()
    assert group("B30").avoiding(range(1, 32)).distribution("sor") == group("B30").distribution(
        "sor"
    )


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda G: G.avoiding("12", [1, 1]), r"the pattern \[1, 1\] is malformed.*repeated"),
        (lambda G: G.avoiding(["12", "14"]), "the pattern '14' is malformed"),
        (lambda G: G.avoiding([1, -2]), "minus sign"),
        (lambda G: G.avoiding(132), "the pattern 132 is malformed"),
        (lambda G: G.avoiding({1, 2}), "ordered"),
        (lambda G: G.avoiding([[1, 2], [2, 1]]), "could be several patterns"),
        (lambda G: G.one().avoids([(1, 2), (2, 1)]), "could be several patterns"),
        (lambda G: G.avoiding("21", globally=True), "at most two colors"),
        (lambda G: group("B2").avoiding("2 -1", globally=True), "must be plain"),
        (lambda G: G.distribution(occurrences([1, -2])), "no meaning"),
        (lambda G: occurrences(group("4,1")("1^1"))(G.one()), "no meaning"),
        (lambda G: occurrences("11"), "the pattern '11' is malformed"),
        (lambda G: group("1000000,2").avoiding("21").distribution("sor"), "too many words to hold"),
        (lambda G: G.ell_fully_commutative(), "types A, B and D"),
    ],
)
def test_refusals(ask, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        ask(group("3,3"))


def test_a_vast_class_stops_at_the_limit():
    X = group("1,30").avoiding("1324")
    with pytest.raises(
        ValueError, match=r"would visit some \S+ avoiders, over the limit of 1\.0e6"
    ):
        X.distribution("des", limit=10**6, algorithm="enumerate")
    with pytest.raises(ValueError, match=r"has visited .* limit of 1\.0e6"):
        group("B10").avoiding("4321", globally=True).cardinality(limit=10**6)
    with pytest.raises(ValueError, match="take a smaller set"):
        X.identify("des")
    assert all(pi.avoids("1324") for pi in islice(X, 50)) and X.rank(X.unrank(700)) == 700


@pytest.mark.parametrize("pattern", [r"21\bar{3}54", "2^1 1", "2̅ 1"])
def test_one_color_takes_no_colored_pattern(pattern):
    S = group("1,4")
    for ask in S.avoiding, S.one().avoids, lambda given: S.distribution(occurrences(given)):
        with pytest.raises(ValueError, match="has a bar or a color"):
            ask(pattern)
    assert S.avoiding("2^0 1").list() == [S.one()]


@pytest.mark.parametrize("text", ["123,132", "123, 132", "123 132", "{123; 132}"])
def test_several_patterns_in_one_text(text):
    with pytest.raises(ValueError, match="pass each by itself: '123', '132'"):
        group("1,4").avoiding(text)


def test_two_colored_letters_are_counted_by_their_threats():
    assert group("B12").distribution(occurrences([1, -2])).mean() * 4 == 33
    for name, pattern in ("B5", [-2, -1]), ("3,4", "2^1 1"), ("D4", [2, 1]):
        ask = partial(group(name).distribution, occurrences(pattern), "des")
        assert ask(algorithm="transfer") == ask(algorithm="enumerate")
