"""Cycles beside descents, arcs and letters: against enumeration, and against published values."""

from collections import Counter
from math import factorial, prod

import literal
import outside_values as oeis
import pytest
from sage.combinat.partition import Partition, Partitions
from sage.combinat.partition_tuple import PartitionTuple
from support import by_engine, group

from sage_sortidx import sum_over_cycles, sum_over_letters
from sage_sortidx.engines.arc_transfer import ArcTransfer
from sage_sortidx.engines.merged_states.state_plan import MergedStates
from sage_sortidx.engines.necklaces.necklace_plan import Necklaces

odd = sum_over_cycles(lambda c: (-3) ** c.length + 10**20 * c.color)
above = sum_over_letters(lambda x: (x.value + 2 * x.color - x.place) % 3 - 1)


def subsets(G):
    some = G.unrank(G.cardinality() * 2 // 3)
    yield from (G, G.involutions(), G.derangements(), G.involutions().derangements())
    yield from (G.where(cycle_type=some.cycle_type()), G.where(order=[3, 4]), G.where(cyc=2))


def check(engine, X, *statistics):
    expected = X.distribution(*statistics, algorithm="enumerate")
    assert by_engine(engine, X, *statistics) == expected, (X, statistics)


@pytest.mark.parametrize(
    "name", ["S1", "S6", "B1", "B5", "D4", "3,4", "4,3", "4,2,3", "3,3,3", "6,3,2"]
)
def test_descents_beside_cycles(name):
    G = group(name)
    for X in subsets(G):
        check(Necklaces, X, "cycle_type", "order", odd)
        check(Necklaces, X, "neg", "col", "cyc^1")
        for pair in [("fdes", "fmaj"), ("des", "maj")][: 1 + (G._family.p == 1)]:
            check(Necklaces, X, *pair, "cycle_type", "neg", "col")
            check(Necklaces, X, pair[0], odd)
            check(Necklaces, X.where({pair[0]: range(3)}), pair[1] + " - 2*fix")


@pytest.mark.parametrize("name", ["S1", "S6", "B4", "3,3", "4,3"])
def test_two_sides(name):
    check(Necklaces, group(name), "des", "maj", "des after inverse", "maj after inverse")
    check(Necklaces, group(name), "neg", "col", "des", "maj after inverse")


@pytest.mark.parametrize("name", ["S1", "S7", "B5", "D5", "3,4", "4,2,4", "6,3,3"])
def test_arcs_on_involutions_and_letters_beside_cyc(name):
    G = group(name)
    small = sum_over_cycles(lambda c: c.color - c.length**2)
    check(ArcTransfer, G.involutions(), "fexc", "neg", "cyc", small)
    if name[0] == "S":
        check(ArcTransfer, G.involutions(), "inv", "crossings", "nestings", "depth", "cyc")
    ask = G.involutions().derangements().character_sum
    assert ask(1, 1, q="exc", algorithm="transfer") == ask(1, 1, q="exc", algorithm="enumerate")
    for X in G, G.where(cyc=1), G.where({above: range(2)}, cyc=[2, 3]):
        check(MergedStates, X, "cyc", above, "fexc")


@pytest.mark.parametrize("name", ["S0", "S5", "B3", "D4", "4,2,3", "12,2"])
def test_the_names_are_the_methods(name):
    G = group(name)
    found = G.distribution("cycle_type", "order", algorithm="enumerate")
    assert found == Counter((pi.cycle_type(), pi.order()) for pi in G)
    r, p, n = G._family[:3]
    expected = Counter(
        tuple(sorted(literal.cycle_kinds((r, p, n), w))) for w in literal.windows((r, p, n))
    )
    kinds = found.map(
        lambda parts, _: sorted((m, c) for c, part in enumerate(parts.components()) for m in part)
    )
    assert kinds == {(key,): count for key, count in expected.items()}


def test_a_class_that_splits_is_not_taken_for_its_cycle_type():
    D = group("D4")
    half, whole = D.conjugates([2, 1, 4, 3]), D.where(cycle_type=PartitionTuple([[2, 2], []]))
    assert (half.cardinality(), whole.cardinality(), len(whole.list())) == (6, 12, 12)
    assert half.distribution("fdes") == Counter((pi.fdes(),) for pi in half)


def test_against_published_values():
    S, B = (lambda n, letter=letter: group(f"{letter}{n}") for letter in "SB")
    sides = {"des": [0, 1], "des after inverse": [0, 1]}
    assert [B(n).where(sides).cardinality() for n in range(0, 41, 8)] == oeis.A368881[::8]
    found = [S(n).involutions().where(inv=n).cardinality() for n in range(0, 34, 11)]
    assert found == oeis.A214086[::11]
    next_one = sum_over_letters(lambda x: (x.value - x.place - 1) % x.n == 0)
    cycles = [S(n).conjugates(Partition([n])).where({next_one: 0}) for n in range(1, 15)]
    assert [X.cardinality() for X in cycles] == oeis.A000757[1:15]
    assert S(40).involutions().derangements().cardinality() == prod(range(1, 40, 2))
    sizes = {(shape,): factorial(20) // shape.centralizer_size() for shape in Partitions(20)}
    assert S(20).distribution("cycle_type") == sizes
    assert max(S(47).distribution("order")) == (120120,)  # Landau's function, A000793


def test_one_set_in_two_spellings():
    S = group("S30")
    assert S.where(order=[1, 2]).distribution("inv") == S.involutions().distribution("inv")
    X, Y = S.where(cycle_type=[20, 7, 3]), S.conjugates(Partition([20, 7, 3]))
    assert X.distribution("des") == Y.distribution("des") and X.first() == Y.first()


@pytest.mark.parametrize(
    "ask",
    [
        lambda: group("S200").distribution("cycle_type"),
        lambda: group("S300").involutions().distribution("des", "maj"),
        lambda: group("S40").distribution("cyc", above),
    ],
)
def test_a_request_past_the_limits_is_refused_before_it_runs(ask, monkeypatch):
    monkeypatch.delattr("sage_sortidx.engines.meter.Meter.spend")
    with pytest.raises(ValueError, match="over the limit"):
        ask()
