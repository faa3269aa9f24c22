"""Descents, major indices and excedances."""

import re

import outside_values as oeis
import pytest
from classical_definitions import CLASSICAL, by_definition
from hypothesis import given
from sage.combinat.q_analogues import q_int
from sage.misc.misc_c import prod
from support import ROOT, elements, group, parameters

from sage_sortidx import statistic
from sage_sortidx.display.symbols import value_cell
from sage_sortidx.findstat.sources import SHIPPED
from sage_sortidx.statistics import TABLE, read_name

SMALL = ["B3", "D3", "1,4", "3,3", "3,3,3", "4,2,3", "6,2,2", "4,2,1", "3,1", "D1", "B0"]


def by_methods(pi):
    return {name: getattr(pi, name)() for name in CLASSICAL}


@pytest.mark.parametrize("name", SMALL)
def test_the_definitions_on_a_whole_group(name):
    G = group(name)
    for pi in G:
        found = by_methods(pi)
        assert found == by_definition(pi), pi
        assert all(found[s] <= read_name(s).top(G._family) for s in CLASSICAL[1:])


@given(elements())
def test_the_definitions_on_larger_elements(pi):
    assert {name: statistic(name)(pi) for name in CLASSICAL} == by_definition(pi)


def test_worked_examples():
    found = by_methods(group("3,5")("2^1 4^2 1 3^1 5^1"))
    assert list(found.values()) == [{0, 1, 3, 4}, 4, 8, 7, 4, 5, 23, 26, 17, 7, 29, 10, 0, 5, 0]
    pi = group("B2")([-1, -2])
    assert (pi.fmaj_length(), pi.fmaj()) == (4, 2)


@pytest.mark.parametrize("name", ["B3", "D4", "1,4"])
def test_des_counts_coxeter_descents(name):
    assert all(pi.des() == len(pi.reverse_complement().descents("left")) for pi in group(name))


@pytest.mark.parametrize("name", SMALL)
def test_the_known_equidistributions(name):
    G = group(name)
    r, p, n = parameters(G)
    assert G.equidistributed("lmaj", "sor", algorithm="enumerate")
    if p == 1:
        assert G.equidistributed("fdes", "fexc", algorithm="enumerate")
        for s in "fmaj", "fmaj_length", "nmaj":
            found = G.generating_function(q=s, algorithm="enumerate")
            assert found == prod(q_int(r * i) for i in range(1, n + 1))


def test_a_set_may_hold_the_place_0():
    B = group("B2")
    found = B.generating_function(x="Des")
    x0, x1, _ = found.parent().gens()
    assert found == 1 + 3 * x0 + 3 * x1 + x0 * x1
    assert B.generating_function(x=lambda pi: set(pi.Des())) == found
    assert B.distribution("Des")[{0}] == 3
    with pytest.raises(ValueError, match="takes no color"):
        B.distribution("Des^0")


@pytest.mark.parametrize("algorithm", [None, "enumerate"])
def test_eulerian_numbers_against_the_oeis(algorithm):
    def row(name):
        return group(name).generating_function(t="des", algorithm=algorithm).list()

    assert {n: row(f"1,{n}") for n in oeis.A008292} == oeis.A008292
    assert {n: row(f"B{n - 1}") for n in oeis.A060187} == oeis.A060187
    assert {n: row(f"D{n}") for n in oeis.A066094} == oeis.A066094
    assert {n: row(f"3,{n}")[::-1] for n in oeis.A225117} == oeis.A225117


def test_the_manuals_page_of_statistics():
    page = (ROOT / "docs" / "statistics.rst").read_text()
    examples = dict(re.findall(r"\* - ``(\w+)``\n(?:.*\n)+?     - ``([^`]*)``\n", page))
    pi = group("3,5")("2^1 4 3 1^2 5^1")
    signed = {row.name: group("B4")([3, -1, -4, 2]) for row in TABLE if row.is_signed}
    assert examples == {s: str(value_cell(getattr(signed.get(s, pi), s)())) for s in examples}
    assert set(examples) == {name for row in TABLE for name in (row.name, row.size_name) if name}
    assert set(re.findall(r"org/(St\d+)", page)) >= set(SHIPPED)
