"""The lengths against breadth-first search, Sage's Coxeter groups and the OEIS."""

from collections import Counter

import outside_values as outside
import pytest
from sage.combinat.root_system.weyl_group import WeylGroup
from support import distances, group, parameters, step, transpositions

COLORED = ["1,5", "2,4", "3,3", "3,4", "4,3", "5,2", "5,1", "3,0", "B3"]
SUBGROUPS = ["D2", "D3", "D4", "3,3,4", "4,2,3", "4,4,3", "6,2,3", "6,3,3", "6,2,1", "12,4,2"]


@pytest.mark.parametrize("name", COLORED + SUBGROUPS)
def test_ell_is_the_distance_in_its_generators(name):
    G = group(name)
    r, p, n = parameters(G)
    generators = {step(G, i, 0, i + 1) for i in range(1, n)}
    generators |= {step(G, 1, k, 2) for k in range(r) if p > 1 and n > 1}
    generators |= {step(G, 1, p, 1)} if n and p < r else set()
    assert set(G.ell_generators()) == generators
    assert {pi: pi.ell() for pi in G} == distances(G, generators)


@pytest.mark.parametrize("name", COLORED + SUBGROUPS)
def test_ell_prime_is_the_distance_in_transpositions(name):
    G = group(name)
    assert {pi: pi.ell_prime() for pi in G} == distances(G, transpositions(G))


@pytest.mark.parametrize("name", COLORED + SUBGROUPS)
def test_length_and_reduced_words_use_sages_generators(name):
    G = group(name)
    found = distances(G, G.gens())
    assert {pi: pi.length() for pi in G} == found
    for pi in list(G)[::7]:
        word = pi.reduced_word()
        assert (len(word), G.prod(G.simple_reflection(i) for i in word)) == (found[pi], pi)


@pytest.mark.parametrize("name", ["B3", "3,3", "D4", "3,3,4", "4,2,3", "6,2,3", "6,6,3", "8,4,2"])
def test_reflection_length_is_the_distance_in_reflections(name):
    G = group(name)
    reflections = [pi for pi in G if pi.reflection_length(in_unitary_group=True) == 1]
    assert len(reflections) == sum(degree - 1 for degree in G.degrees())
    assert {pi: pi.reflection_length() for pi in G} == distances(G, reflections)


@pytest.mark.parametrize("name", ["B3", "B4", "D4"])
def test_ell_is_the_length_in_sages_weyl_group(name):
    G, W = group(name), WeylGroup([name[0], int(name[1])])
    lengths = {G.from_reduced_word(w.reduced_word()).reverse_complement(): w.length() for w in W}
    assert {pi: pi.ell() for pi in G} == lengths


@pytest.mark.parametrize(
    ("triangle", "prefix", "name"),
    [
        (outside.A128084, "B", "ell"),
        (outside.A128084, "B", "sor"),
        (outside.A162206, "D", "ell"),
        (outside.A162206, "D", "sor"),
        (outside.A028338, "B", "cyc^0"),
        (outside.A132393, "1,", "cyc"),
    ],
)
@pytest.mark.parametrize("algorithm", ["product", "transfer", "enumerate"])
def test_oeis_triangles(triangle, prefix, name, algorithm):
    for n, row in triangle.items():
        assert group(f"{prefix}{n}").generating_function(q=name, algorithm=algorithm).list() == row


@pytest.mark.parametrize(("n", "row"), outside.A039763.items())
def test_reflection_length_in_type_d_is_a039763(n, row):
    counts = Counter(pi.reflection_length() for pi in group(f"D{n}"))
    assert counts == {k: abs(count) for k, count in enumerate(row) if count}
