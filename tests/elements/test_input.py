"""Elements and codes as people write them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.combinat.permutation import Permutation
from sage.combinat.set_partition import SetPartition
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc.latex import latex
from sage.sets.set import Set
from sage.typeset.unicode_art import unicode_art
from support import elements, group, window

from sage_sortidx import (
    ColoredPermutation,
    ColoredPermutations,
    EvenSignedPermutations,
    ShephardToddFamilyGroup,
    SignedPermutation,
    SignedPermutations,
)

VALUES, COLORS = [3, 2, 4, 1], [2, 1, 0, 1]


@pytest.mark.parametrize(
    "source",
    [
        "3^2 2^1 4 1^1",
        "3^[2] 2^[1] 4 1^[1]",
        "3^[2]2^[1]41^[1]",
        "3^2, 2^1, 4, 1^1",
        " [3^5 2^-2 4^3 1^1]\n",
        "3^{[2]}2^{[1]}4^{[0]}1^{[1]}",
        r"\bar{\bar{3}}\bar{2}4\bar{1}",
        r"$\overline{\overline{3}}\,\overline{2}\,4\,\overline{1}$",
        r"\bar{\bar 3} \bar 2 4 \bar 1",
        "\bar{\bar{3}}\bar{2}4\bar{1}",
        "3\u0305\u03052\u030541\u0305",
        "3\u033f 2\u0304 4 1\u0304",
        "3² 2¹ 4 1¹",
        "[[2, 1, 0, 1], [3, 2, 4, 1]]",
        [COLORS, VALUES],
        (tuple(COLORS), tuple(VALUES)),
        [[-1, 4, 3, 1], Permutation(VALUES)],
        list(zip(COLORS, VALUES, strict=True)),
        np.array([COLORS, VALUES]),
        [np.array(COLORS, np.int8), np.array(VALUES, np.uint8)],
    ],
    ids=repr,
)
def test_colored_forms(source):
    assert window(ColoredPermutations(3, 4)(source)) == (VALUES, COLORS)
    assert ColoredPermutation(source, 3) == ColoredPermutations(3, 4)([COLORS, VALUES])


@pytest.mark.parametrize(
    "source",
    [
        "[2,-4,5,-1,-3]",
        "2,-4,5,-1,-3",
        "2 -4 5 -1 -3",
        "[2 −4 5 −1 −3]",
        "2-45-1-3",
        r"2\bar{4}5\bar{1}\bar{3}",
        "2 4^1 5 1^1 3^1",
        (2, -4, 5, -1, -3),
        np.array([2, -4, 5, -1, -3]),
        [[1, -1, 1, -1, -1], [2, 4, 5, 1, 3]],
    ],
    ids=repr,
)
def test_signed_forms(source):
    assert list(SignedPermutations(5)(source)) == [2, -4, 5, -1, -3]
    assert SignedPermutation(source).parent() is SignedPermutations(5)


def test_iterators_ranges_and_run_together_digits():
    G = ColoredPermutations(3, 4)
    assert (
        G(zip(COLORS, VALUES, strict=True))
        == G([iter(COLORS), iter(VALUES)])
        == G([COLORS, VALUES])
    )
    assert G(range(1, 5)) == G([[0] * 4, range(1, 5)]) == G("1234") == G.one()
    assert list(SignedPermutation(iter([2, -1]))) == [2, -1]
    assert list(SignedPermutation(SymmetricGroup(3)("(1,2)"))) == [2, 1, 3]
    assert list(SignedPermutation("31524")) == [3, 1, 5, 2, 4]


def test_a_permutation_groups_domain_may_be_in_any_order():
    S, B = SymmetricGroup([3, 2, 1]), group("B3")
    assert B(S.one()) == B.one() and list(B(S([(3, 2)]))) == [1, 3, 2]


@given(elements(max_r=14, max_n=14))
def test_whatever_is_printed_reads_back(pi):
    for text in repr(pi), pi.window_notation(), str(latex(pi)), str(unicode_art(pi)):
        assert pi.parent()(text) == pi, text
    assert pi.parent()(pi._repr_latex_()) == pi


@given(elements(max_r=14, max_n=14))
def test_sages_latex_reads_back(pi):
    ColoredPermutations.options.latex = "sage"
    try:
        assert pi.parent()(str(latex(pi))) == pi
    finally:
        ColoredPermutations.options.latex = "paper"


@pytest.mark.parametrize(
    ("name", "source", "cause"),
    [
        ("3,3", "1 2", "wrong length"),
        ("3,3", [[1], [1, 2, 3]], "wrong length"),
        ("3,3", [1, 1, 3], "1 is repeated, and 2 is missing"),
        ("3,3", [1, 2, 4], "out of the range"),
        ("B3", [0, 1, 2], "zero"),
        ("B3", [1, 2, 3.0], "must be an integer"),
        ("B3", [True, 2, 3], "must be an integer"),
        ("B3", "1 2 3.0", "must be integers"),
        ("3,3", [[0, 0.5, 0], [1, 2, 3]], "a color must be an integer"),
        ("B3", [[0, 1, 0], [1, 2, 3]], "sign must be"),
        ("B3", {1, 2, 3}, "ordered"),
        ("B3", Set([1, 2, 3]), "ordered"),
        ("B3", SetPartition([[1, 3, 2]]), "ordered"),
        ("B3", SymmetricGroup([2, 3, 4]).one(), "act on 1 to n"),
        *[
            ("B3", text, "may mean a set")
            for text in ("{{1,3,2}}", "{1 3 2}", "{13}{2}", "{1},{2},{3}")
        ],
        ("B3", r"{\bar1, 2, 3}", "may mean a set"),
        *[("B2", text, "right before its value") for text in ("2- 1", "2 - 1", "2+ 1", r"2-\,1")],
        ("B2", "2 1-", "ends with a bar or sign"),
        ("B3", None, "sequence"),
        ("D3", [-1, 2, 3], "odd number"),
        ("4,2,3", "1^1 2 3", "not a multiple of p"),
        ("3,3", "1 -2 3", "ambiguous"),
        ("3,3", "(1 2 3)", "ambiguous.*cycles"),
        ("3,3", "1^12^13", "ambiguous"),
        ("3,3", r"\overline{12}3", "ambiguous"),
        ("3,3", r"\bar{1}^1 2 3", "ambiguous.*two ways"),
        ("1,10", "12345678910", "wrong length"),
        ("3,3", r"\tilde{1} 2 3", "only LaTeX commands"),
        ("3,3", r"\bar{1 2 3", "not closed"),
        ("3,1", r"\bar{" * 101 + "1" + "}" * 101, "nested more than 100"),
        ("3,1", "[" * 10**5, "nested more than"),
        ("3,1", "9" * 10**5, "more than 1000 digits"),
        ("3,1", "__import__('os').getpid()", "followed by a color"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_bad_element_is_refused_with_its_cause(name, source, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        group(name)(source)
    assert source not in group(name)


@given(st.text(alphabet="123 ,-^[]{}()\\bar$_\u0305²\b", max_size=14) | st.text(max_size=8))
def test_any_text_is_read_or_refused(text):
    G = group("2,2")
    try:
        pi = G(text)
    except (TypeError, ValueError):
        assert text not in G
    else:
        assert sorted(window(pi)[0]) == [1, 2]


def test_membership_never_raises():
    def broken():
        yield 1
        raise RuntimeError

    for X in group("B2"), group("D2").restricted([2, 2]):
        assert not any(x in X for x in [broken(), object(), 1, b"12", {}, [[]], group("B3").one()])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: ColoredPermutations(0, 2), "r must be a positive"),
        (lambda: ColoredPermutations(2.0, 2), "r must be an integer"),
        (lambda: SignedPermutations(-1), "n must be a nonnegative"),
        (lambda: EvenSignedPermutations("3"), "n must be an integer"),
        (lambda: ShephardToddFamilyGroup(4, 3, 2), "p must divide r"),
        (lambda: ShephardToddFamilyGroup(4, 0, 2), "p must be a positive"),
        (lambda: ColoredPermutation("2 1"), "number of colors"),
        (lambda: group("B3").from_a_code([1, 3, 1]), "entry 2 of a code must be between 1 and 2"),
        (lambda: group("B3").from_b_code([1, 1]), "wrong length"),
        (lambda: group("D2").from_c_code([-1, 1]), "entry 1 of a code must be positive"),
        (lambda: group("B2").one().Cyc(0.5), "a color must be an integer"),
    ],
)
def test_bad_arguments(make, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        make()


@pytest.mark.parametrize("name", ["3,3", "B3"])
def test_no_list_is_shared_with_an_element(name):
    colors, values = [1, 1, 1], [2, 3, 1]
    pi = group(name)([colors, values])
    before = repr(pi), hash(pi), pi.sor(), pi.length(), pi.reduced_word()
    handed_out = [pi.colors(), pi.one_line_form(), pi.reduced_word(), pi.colored_cycles()]
    for changed in colors, values, *handed_out, pi.sorting_steps():
        changed.reverse()
        changed.pop()
    assert (repr(pi), hash(pi), pi.sor(), pi.length(), pi.reduced_word()) == before


@pytest.mark.parametrize("name", ["S4", "1,4"])
@pytest.mark.parametrize(
    "ask",
    [
        lambda G, x: G.conjugates(x),
        lambda G, x: G.involutions().conjugates(x),
        lambda G, x: G.ell_interval(G.one(), x),
        lambda G, x: G.subset([x, x]),
        lambda G, x: G.rank(x),
        lambda G, x: G.involutions().next(x),
        lambda G, x: group("1,4").product(x, "1234"),
        lambda G, x: G.word_length([x]),
        lambda G, x: G.word_length("reversals")(x),
        lambda G, x: G.word_length("reversals").word(x),
    ],
)
def test_a_tuple_may_mean_a_cycle(name, ask):
    G = group(name)
    with pytest.warns(UserWarning, match=r"write Permutation\(\(1, 2, 3, 4\)\)") as caught:
        assert ask(G, (1, 2, 3, 4)) == ask(G, [1, 2, 3, 4])
    assert len(caught) == 1
    with pytest.raises(ValueError, match="for the cycle, write Permutation"):
        ask(G, (2, 4))
