"""Every question calls a user's function in one way, whatever it takes the letters to be."""

import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.rsk import RSK
from sage.rings.integer import Integer
from support import group

from sage_sortidx.findstat import export
from sage_sortidx.statistics import hashable


def fixed_points(p):
    return sum(v == i + 1 for i, v in enumerate(p))


#: Functions that Sage's own permutations can run.
FOR_NUMBERS = [
    fixed_points,
    cache(fixed_points),
    lambda p: p[0] == 1,
    lambda p: Integer(1) != p[0],
    lambda p: p[0] in {1, 2},
    lambda p: p[0] in [1, 2],
    lambda p: set(p[:2]) == {1, 2},
    lambda p: {1: 5}.get(p[1], 0),
    lambda p: p[0] + p[1] == 5,
    lambda p: 2 * p[0] == 4,
    lambda p: p[0] > 2,
    lambda p: list(p).index(1),
    lambda p: list(p) == [2, 1, 3, 4],
    lambda p: p == [2, 1, 3, 4],
    lambda p: p == Permutation([2, 1, 3, 4]),
    lambda p: p.inverse()[0] == 2,
    lambda p: (p * p)[0] == 1,
    lambda p: p(1),
    lambda p: p.number_of_descents(),
    lambda p: p.descents() == [1] and p[0] == 3,
    lambda p: p.length() == 6 and p[0] == 4,
]
#: Others, each with the same function of Sage's permutations.
FOR_OURS = [
    (lambda p: sum(i * v for i, (_, v) in enumerate(p)), lambda p: p[1] + 2 * p[2] + 3 * p[3]),
    (lambda p: p[0] == (0, 1), lambda p: p[0] == 1),
    (lambda p: p[0] in {(0, 2)}, lambda p: p[0] == 2),
    (lambda p: p[0][1], lambda p: p[0]),
    (lambda p: p.ell() + fixed_points(p), lambda p: p.length() + fixed_points(p)),
    (lambda p: (~p).maj() + p[0], lambda p: (~p).major_index() + p[0]),
    (lambda p: p.negate_colors()[0] == 1, lambda p: p[0] == 1),
]


@pytest.mark.parametrize(("f", "plain"), [(f, f) for f in FOR_NUMBERS] + FOR_OURS)
def test_every_question_reads_a_function_alike(f, plain):
    S, values = group("1,4"), [plain(p) for p in Permutations(4)]
    assert S.distribution(f) == Counter((value,) for value in values)
    assert S.generating_function(q=f).dict() == Counter(map(int, values))
    members = [pi for pi, value in zip(S, values, strict=True) if value]
    assert S.where(f).list() == members
    assert S.where({f: 1}).cardinality() == values.count(1)
    assert [str(row[1]) for row in S.table(f)._rows[1:]] == list(map(str, values))
    exported = export(lambda p: len(p) == 4 and f(p), "Permutations", max_size=4).splitlines()
    assert [int(line.split()[-1]) for line in exported[-24:]] == values


def test_the_other_questions():
    S = group("1,4")
    assert [pi for pi in S if pi in S.where(fixed_points)] == [pi for pi in S if pi.fix()]
    assert repr(S.identify(fixed_points)[0]) == repr(S.express(fixed_points)) == "fix"
    assert S.verify(lmin=lambda p, *t: sum(v == min(p[: i + 1]) + 0 for i, v in enumerate(p)))
    assert ("des", "des") in S.transported(lambda p: [5 - v for v in p][::-1])
    with ProcessPoolExecutor(2) as pool:
        assert S.distribution(fixed_points, executor=pool) == S.distribution("fix")


@pytest.mark.filterwarnings("ignore:.*PlainPermutations")
def test_a_letter_that_is_returned():
    S = group("1,3")
    counts = S.distribution(lambda p: p[0])
    assert counts == {((0, v),): 2 for v in (1, 2, 3)} and b"Watched" not in pickle.dumps(counts)
    assert S.where({lambda p: p[0]: 1}).list() == S.where({lambda p: p[0]: (0, 1)}).list() != []
    assert S.where({lambda p: p[:2]: [2, 1]}).list() == [S("213")]
    assert S.generating_function(q=lambda p: p[0]).list() == [0, 2, 2, 2]
    assert S.generating_function(x=lambda p: set(p[:1])).nvariables() == 3


def test_a_late_change_of_reading_is_checked():
    S = group("1,7")
    assert S.where(lambda p: p.ell() == 21 and p[0] == 7).cardinality() == 1
    with pytest.raises(TypeError, match="some as Sage's Permutation"):
        S.distribution(lambda p: p[0] == 7 if p.ell() == 21 else tuple(p.descents()))


@pytest.mark.parametrize("f", [fixed_points, lambda p: p[0] + p[1] == 3, lambda p: p == [1, 2]])
def test_with_colors_a_letter_is_no_number(f):
    with pytest.raises(TypeError, match=r"window\(\) gives|never equals"):
        group("3,2").distribution(f)


def test_a_function_for_signed_and_colored_letters():
    for G in group("3,2"), group("B2"):
        assert G.where(lambda p: p[0] in (1, (0, 1))).cardinality() == G._m


@pytest.mark.parametrize(
    "f",
    [
        lambda p: RSK(p)[0].shape(),
        lambda p: p[0],
        lambda p: p.peaks() == [],
        lambda p: p.descents(),
    ],
)
def test_a_function_with_two_meanings(f):
    S = group("1,7")
    with pytest.warns(UserWarning, match="on Sage's Permutation .*PlainPermutations") as caught:
        found = S.distribution(f, lambda p: f(p))
    assert len(caught) == 1 and caught[0].filename == __file__
    assert found == Counter((hashable(f(p)),) * 2 for p in S)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "f", [lambda p: p.Rmil(), lambda p: p.length(), lambda p: [~p], lambda p: p[0] == (0, 1)]
)
def test_a_function_with_one_meaning(f):
    assert sum(group("1,4").distribution(f).values()) == 24
