"""A question is one question, however it is spelled."""

import outside_values as oeis
import pytest
from sage.combinat.partition import Partition, Partitions
from support import group

from sage_sortidx import fold_over_letters, statistic, sum_over_cycles, sum_over_neighbors
from sage_sortidx.statistics.named_maps import maps_of

falls = sum_over_neighbors(lambda x, y: x > y)


@pytest.mark.parametrize("name", ["S5", "B3", "D4", "3,3", "4,2,3"])
def test_a_map_is_dropped_only_where_it_keeps_the_set(name):
    G = group(name)
    n, colored = G._family.n, sum_over_cycles(lambda c: c.color == 1)
    sets = [G, G.derangements(), G.involutions(), G.avoiding("132"), G.where({colored: 1})]
    sets += [G.conjugates(G.unrank(k)) for k in (11, 40)] + [G.restricted([2] + [n] * (n - 1))]
    for X in [*sets, G.where(des=1), G.where(order=3)]:
        for f in maps_of(G._family):
            after = f"fmaj after {f}", falls.after(f), f"Rmil after inverse after {f}"
            for Y, names in (X, after), (X.where({after[1]: 1}), [after[0], "cyc^1"]):
                assert Y.distribution(*names) == Y.distribution(*names, algorithm="enumerate")


def test_a_map_costs_nothing():
    S = group("S20")
    eulerian = list(S.distribution("des").items())
    twice = statistic("des after phi").after("foata_bijection")
    for given in "des after fundamental_transformation", falls.after("phi"), twice:
        assert list(S.distribution(given).items()) == eulerian
    assert S.derangements().equidistributed("sor after inverse", "sor")
    assert S.restricted([10] * 5 + [20] * 15).equidistributed("sor after phi", "ell")


def test_a_fold_reads_the_word_of_the_cycles():
    """Each cycle starts at a record. A286071 asks that their lengths are monotone."""

    def step(state, x):
        top, length, before, is_monotone = state
        if not is_monotone:
            return state
        if top is not None and x < top:
            return top, length + 1, before, True
        return (x, 1, length, True) if length >= before else (None, 0, 0, False)

    fold = fold_over_letters(step, (None, 0, 0, True), lambda s: int(s[3] and s[1] >= s[2]))
    for n, expected in oeis.A286071.items():
        X = group(f"S{n}").where({fold.after("fundamental_transformation"): 1})
        assert X.cardinality() == expected


def test_involutions_however_they_are_spelled():
    S, long = group("S30"), sum_over_cycles(lambda c: c.length != 2)
    expected = S.involutions().where(fix=0).distribution("exc", "inv")
    spelled = S.conjugates(Partition([2] * 15)), S.where({long: 0}), S.where(order=2, fix=0)
    for X in *spelled, S.where(cycle_type=Partitions(30, max_part=2)).derangements():
        assert X.distribution("exc", "inv") == expected
    B = group("B14")
    X = B.where(cycle_type=[[2] * 6 + [1], [1]])
    assert X.equidistributed(("exc", "neg"), ("exc", "col"))
    assert min(group("S4").where(order=2).distribution("inv", algorithm="transfer")) == (1,)
