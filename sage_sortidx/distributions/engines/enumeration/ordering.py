"""The members of a set, in the order of iteration."""

from collections.abc import Iterator
from typing import Any

from ...arrays.blocks import Block
from ...sets.selection import Selection
from ...sets.walks import Scattered, Walk
from ...sets.whole_board import WholeBoard
from .filtering import members
from .routes import Route, smallest_route
from .user_kernels import OwnFunctions

#: In a large board, members may lie far apart in order and yet be common. This counts letters.
GAP_BEFORE_SCATTERING = 2 * 10**6


def ordered_route(selection: Selection) -> Route:
    route = smallest_route(selection)
    if isinstance(route.source, Walk) and not route.is_exact:
        return route._replace(source=Scattered(route.source))
    return route


def members_in_order(selection: Selection, route: Route, group: Any) -> Iterator[tuple[int, Block]]:
    """Yield how many windows were visited, and the members among them."""
    source = route.source
    functions = OwnFunctions(source, group)
    route = functions.prepared(route)
    blocks, visited, gap = source.blocks(), 0, 0
    may_scatter = selection.is_large
    while (block := next(blocks, None)) is not None:
        kept = members(block, route, group)
        functions.check()
        yield block.size, kept
        visited, gap = visited + block.size, 0 if kept.size else gap + block.size
        is_far = gap * source.family.n > GAP_BEFORE_SCATTERING
        if may_scatter and is_far and isinstance(source, WholeBoard):
            blocks, may_scatter = source.scattered_blocks(visited), False
