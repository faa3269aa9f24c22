"""
Decide whether two sets have the same elements.

ALGORITHM:

Two sets are equal exactly if each is as large as their intersection. In one group that is again a
subset, with the conditions of both, so three counts may settle it with no element visited. Elements
are tested only to find a witness, or where the two sets lie in different groups.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from sage.misc.randstate import seed

from ...protocols import GroupElement
from ...results.verdict import SetVerdict
from ...runtime.limits import FUNCTION_ELEMENTS, Refusal
from ...runtime.progress import watched
from ...subsets.selection import ElementSet

#: In a large set, so many elements are tried in order; then some at random, as neighbors are alike.
FIRST_TRIED, DRAWN = 1000, 200


def _common_size(left: ElementSet, right: ElementSet) -> int | None:
    """Return the size of the intersection, if it can be counted."""
    if left._group is not right._group:
        return None
    common = left._group
    if not (left._board.is_whole_group and right._board.is_whole_group):
        common = common.restricted(list(map(min, left._board.shape, right._board.shape)))
    for side in left, right:
        if hasattr(side, "_given"):
            common = common._subset(side._given, *side._kinds)
    with suppress(Refusal):
        return common.cardinality()
    return None


def _candidates(side: ElementSet) -> Iterator[GroupElement]:
    elements = iter(side)
    yield from islice(elements, FIRST_TRIED)
    if side.cardinality() > FIRST_TRIED**2:
        drawn = []
        with seed(0), suppress(ValueError):  # not every set can be sampled
            drawn = [side.random_element() for _ in range(DRAWN)]
        yield from drawn
        if side.cardinality() > FUNCTION_ELEMENTS:
            raise Refusal("to find an element that only one set holds, we would visit over 10^8")
    yield from elements


def _holds(side: ElementSet, element: GroupElement) -> bool:
    window = element._window
    return (
        sum(window.colors) % side._board.family.p == 0 and side._group._from_window(window) in side
    )


def same_elements(left: ElementSet, right: ElementSet) -> SetVerdict:
    sizes, common = (left.cardinality(), right.cardinality()), _common_size(left, right)
    if sizes == (common, common):
        return SetVerdict(None)
    # The larger set holds a witness, if there is one.
    is_on_left = sizes[0] >= sizes[1]
    larger, other = (left, right) if is_on_left else (right, left)
    candidates = watched(_candidates(larger), "elements")
    try:
        return SetVerdict(
            next((pi for pi in candidates if not _holds(other, pi)), None), is_on_left
        )
    except Refusal as refusal:
        if common is None and sizes[0] == sizes[1]:
            raise
        raise Refusal(f"the two sets differ, but {refusal}") from None
