"""Elements as sequences, in order, and the ways back from cycles and matrices."""

import pytest
from support import group


def test_a_signed_permutation_as_a_sequence_and_a_map():
    pi = group("B4")([3, -2, -4, 1])
    assert (len(pi), pi[0], pi[-2], pi[1:3], pi(2), pi(-3)) == (4, 3, -4, [-2, -4], -2, 4)
    assert pi.to_cycles() == [(1, 3, -4, -1, -3, 4), (2, -2)]
    assert pi.cycle_type() == [[], [3, 1]]
    w = group("D3")([-2, -1, 3])
    assert w.to_cycles() == [(1, -2), (-1, 2), (3,), (-3,)] and w.cycle_type() == [[2, 1], []]
    assert w.to_cycles(False, False, False) == [(2, -1)]
    with pytest.raises(TypeError, match="between 1 and 4"):
        pi(0)


def test_a_colored_permutation_as_a_sequence():
    pi = group("3,2")("2^1 1")
    assert (len(pi), pi[0], pi[:]) == (2, (1, 2), [(1, 2), (0, 1)])


@given(elements())
def test_window(pi):
    assert pi.window() == tuple(map(tuple, window(pi)))


@pytest.mark.parametrize("name", ["B3", "D3", "3,2", "4,2,2", "1,4"])
def test_elements_compare_in_the_order_of_iteration(name):
    listed = list(group(name))
    assert sorted(reversed(listed)) == listed
    x, y = listed[1:3]
    assert x < y and x <= y and y > x and y >= x and x <= x and not (x < x or y <= x)
    with pytest.raises(TypeError, match="put in order"):
        assert x < group("B5").one()
