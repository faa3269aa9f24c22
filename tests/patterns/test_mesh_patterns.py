"""Patterns with empty regions: what they mean, how they are typed, and how they are shown."""

import pickle
from collections import Counter
from itertools import combinations, permutations

import literal
import pytest
from sage.combinat.combinat import bell_number
from sage.misc.latex import latex
from support import group

from sage_sortidx import Pattern, occurrences


def occurrences_at(word, w):
    """Yield the places of each classical occurrence in a list."""
    for places in combinations(range(len(w)), len(word)):
        values = sorted(w[i] for i in places)
        if [values.index(w[i]) + 1 for i in places] == list(word):
            yield places


def test_adjacent_places_and_values():
    for pi in group("S6"):
        w = list(pi)
        found = list(occurrences_at([2, 3, 1], w))
        for pattern, holds in [
            (Pattern.dashed("2-31"), lambda i, j, k, w: k == j + 1),
            (Pattern.consecutive("231"), lambda i, j, k, w: k == i + 2),
            (Pattern("231", adjacent=[0, 3]), lambda i, j, k, w: (i, k) == (0, 5)),
            (Pattern("231", adjacent_values=[1]), lambda i, j, k, w: w[i] == w[k] + 1),
            (Pattern("231", adjacent_values=[3]), lambda i, j, k, w: w[j] == 6),
        ]:
            count = sum(holds(*places, w) for places in found)
            assert (occurrences(pattern)(pi), pi.avoids(pattern)) == (count, not count)


@pytest.mark.parametrize("word", list(permutations([1, 2, 3])))
def test_a_barred_letter_cannot_be_added(word):
    for bar in range(3):
        rest = [value - (value > word[bar]) for value in word if value != word[bar]]

        def avoids(w, bar=bar, rest=rest):
            extended = {places[:bar] + places[bar + 1 :] for places in occurrences_at(word, w)}
            return extended >= set(occurrences_at(rest, w))

        S = group("S5")
        assert S.avoiding(Pattern.barred(word, bar + 1)).list() == [w for w in S if avoids(list(w))]


def test_two_passes_through_a_stack():
    def sorted_once(w):
        top = w.index(max(w)) if w else 0
        return w and [*sorted_once(w[:top]), *sorted_once(w[top + 1 :]), w[top]]

    S = group("S7")
    sortable = [w for w in S if sorted_once(sorted_once(list(w))) == sorted(w)]
    assert S.avoiding("2341", Pattern.barred("35241", 2)).list() == sortable


def test_a_letter_of_any_color_spoils_a_box():
    G, shaded = (3, 1, 4), {(1, 0), (1, 1), (2, 2)}
    pattern = Pattern("2^1 1", shaded=shaded)
    counts = [literal.mesh_occurrences(((2, 1), (1, 0)), shaded, w) for w in literal.windows(G)]
    found = group("3,4").distribution(occurrences(pattern))
    assert found == {(k,): counts.count(k) for k in set(counts)} and len(found) > 1


def test_a_class_need_not_be_closed_under_deletion():
    S, rising = group("S4"), Pattern.consecutive("123")
    assert S("1324") in S.avoiding(rising) and not group("S3")("123").avoids(rising)
    # 123 lies in 1243, but must not make it needless.
    both = S.avoiding(rising, "1324")
    assert both.cardinality() == 16 == len(S.avoiding("1324").avoiding(rising).list())
    assert group("S12").avoiding(Pattern.dashed("1-32")).cardinality() == bell_number(12)


PATTERNS = [
    Pattern("132"), Pattern.dashed("2-41-3"), Pattern.consecutive("2^1 1"),
    Pattern([-2, 1], adjacent=[0]), Pattern("21", adjacent_values=[1], shaded=[(0, 0)]),
    Pattern.barred("35241", 2),
]  # fmt: skip


@pytest.mark.parametrize("pattern", PATTERNS, ids=repr)
def test_it_prints_compares_and_pickles(pattern):
    for copy in eval(repr(pattern)), pickle.loads(pickle.dumps(pattern)):
        assert (copy, hash(copy), repr(copy)) == (pattern, hash(pattern), repr(pattern))
    assert PATTERNS.count(pattern) == 1


def test_it_typesets_and_plots():
    assert latex(Pattern.dashed("2-41-3")) == r"2\;\underline{4\,1}\;3"
    assert latex(Pattern("1", shaded=[(0, 1)])) == r"(1, \{(0,1)\})"
    assert len(Pattern("12", adjacent=[1]).plot()) == len(Pattern("12").plot()) + 3


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: Pattern("12", adjacent=[3]), ValueError, "the gaps 0 to 2"),
        (lambda: Pattern("12", adjacent=1), TypeError, "must be a list"),
        (lambda: Pattern("12", shaded=[0, 1]), TypeError, "pair of gaps"),
        (lambda: Pattern.dashed("-2-1"), ValueError, "no dashed pattern"),
        (lambda: Pattern.dashed([1, 2]), TypeError, "is text"),
        (lambda: Pattern.barred("123", 0), ValueError, "from 1 to 3"),
        (lambda: group("B3").avoiding(Pattern.barred("123", 1)), ValueError, "plain permutations"),
        (lambda: group("S4").avoiding("1-32"), ValueError, r"Pattern\.dashed"),
        (lambda: group("S4").avoiding(r"21\bar{3}54"), ValueError, r"Pattern\.barred"),
    ],
)
def test_bad_input(make, error, message):
    with pytest.raises(error, match=message):
        make()


def test_a_mesh_pattern_is_avoided_globally():
    def has_adjacent_321(pi):
        w = [-v for v in reversed(list(pi))] + list(pi)
        return any(a > b > c for a, b, c in zip(w, w[1:], w[2:], strict=False))

    G = group("B4")
    expected = [pi for pi in G if not has_adjacent_321(pi)]
    X = G.avoiding(Pattern.consecutive("321"), globally=True)
    assert X.list() == expected and X.cardinality() == len(expected) > 0


def test_a_long_pattern_keeps_only_what_was_given():
    rising = Pattern.consecutive(range(1, 3001))
    assert len(data := pickle.dumps(rising)) < 10**5 and pickle.loads(data) == rising
    assert rising == Pattern(range(1, 3001), adjacent=range(1, 3000))
    assert occurrences(rising)(group("S3002").one()) == 3


def test_several_bars():
    """The counts are A137555 in the OEIS."""
    pattern = Pattern.barred("45123", [1, 2])
    counts = [group(f"S{n}").avoiding(pattern).cardinality() for n in range(1, 7)]
    assert counts == [1, 2, 5, 14, 43, 147]
    assert repr(pattern) == "Pattern.barred('4 5 1 2 3', [1, 2])"
    assert pickle.loads(pickle.dumps(pattern)) == pattern != Pattern("123")
    assert Pattern.barred("35241", [2]) == Pattern.barred("35241", 2)


@pytest.mark.parametrize(("word", "bars"), [("2413", [1, 3]), ("132", [2, 3]), ("21", [1, 2])])
def test_an_occurrence_under_several_bars_cannot_be_extended(word, bars):
    whole = tuple((int(value), 0) for value in word)
    kept = [i for i in range(len(word)) if i + 1 not in bars]

    def count(w):
        found = (some for some in combinations(w, len(word)) if literal.standardized(some) == whole)
        extended = {tuple(some[i] for i in kept) for some in found}
        rest = literal.standardized([whole[i] for i in kept])
        return literal.occurrences(rest, w) - len(extended)

    S, pattern = group("S6"), Pattern.barred(word, bars)
    expected = list(map(count, literal.windows((1, 1, 6))))
    assert list(map(occurrences(pattern), S)) == expected
    assert S.distribution(occurrences(pattern)) == Counter((k,) for k in expected)
    assert [w.avoids(pattern) for w in S] == [not k for k in expected]


def test_a_bar_in_the_word_is_told_where_to_go():
    with pytest.raises(ValueError, match=r"as in Pattern.barred\('35241', 2\)"):
        Pattern.barred(r"3\bar{5}241", 2)
