"""Involutions are generated in the group's order."""

import pytest
from support import group, parameters

from sage_sortidx.windows.involution_windows import involution_windows

GROUPS = ["B4", "D4", "1,6", "3,3", "4,3", "3,3,4", "4,2,3", "4,4,3", "6,2,3", "6,3,2", "D1", "B0"]


@pytest.mark.parametrize("name", GROUPS)
def test_the_windows_are_those_of_a_filter(name):
    G = group(name)
    n = parameters(G)[2]
    for width in 1, 2, n:
        X = G.restricted([min(i + width, n) for i in range(n)])
        expected = [pi._window for pi in X if (pi * pi).is_one()]
        assert list(involution_windows(X._board)) == expected
    assert G.involutions().cardinality() == len(expected)
