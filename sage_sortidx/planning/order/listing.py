"""Run along a route, and yield the members in the order of iteration."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import itemgetter

from ...engines.enumeration.filtering import members
from ...engines.enumeration.routes import Route
from ...engines.enumeration.user_kernels import OwnFunctions
from ...protocols import Group
from ...runtime.progress import watched
from ...subsets.selection import Selection
from ...subsets.source import SortKey, growing_shards
from ...subsets.whole_board import WholeBoard
from ...windows.blocks import Block

#: The subsets of a board with more elements than this need not come in its order.
LARGEST_FILTERED = 10**8
#: In a large board, members may lie far apart in order and yet be common. This counts letters.
GAP_BEFORE_SCATTERING = 2 * 10**6


def is_large(selection: Selection) -> bool:
    return selection.board.log_size > 15 or selection.board.size > LARGEST_FILTERED


def members_in_order(
    selection: Selection, route: Route, group: Group | None
) -> Iterator[tuple[int, Block]]:
    """Yield how many windows were visited, and the members among them."""
    source = route.source
    functions = OwnFunctions(source, group)
    route = functions.prepared(route)
    blocks, visited, gap = source.blocks_for(route.conditions), 0, 0
    may_scatter = is_large(selection)
    while (block := next(blocks, None)) is not None:
        kept = members(block, route, group)
        functions.check()
        yield block.size, kept
        visited, gap = visited + block.size, 0 if kept.size else gap + block.size
        is_far = gap * source.family.n > GAP_BEFORE_SCATTERING
        if may_scatter and is_far and isinstance(source, WholeBoard):
            blocks, may_scatter = source.scattered_blocks(visited), False
    functions.finish()


def every_member(selection: Selection, route: Route, group: Group | None) -> Block:
    """Return all that ``members_in_order`` yields. The group is for users' functions."""
    visits, size = members_in_order(selection, route, group), route.source.known_size()
    found = (block for _, block in watched(visits, "elements", size, itemgetter(0)))
    return Block.joined(route.source.family, found)


def _start_of_scattering(board: WholeBoard, ranks: list[int]) -> int:
    """Return where ``members_in_order`` leaves the board's order, given the members' ranks."""
    ranks, gap = sorted(ranks), 0
    for shard in growing_shards(board.size, board.family):
        is_empty = bisect_left(ranks, shard.start) == bisect_left(ranks, shard.stop)
        gap = gap + len(shard) if is_empty else 0
        if gap * board.family.n > GAP_BEFORE_SCATTERING:
            return shard.stop
    return board.size


def in_order_of(route: Route, selection: Selection, found: Block) -> Block:
    """Sort the members, however they were found, as ``members_in_order`` would yield them."""
    source = route.source
    keys: Sequence[SortKey]
    if is_large(selection) and isinstance(source, WholeBoard):
        ranks = list(map(source.rank, found.windows()))
        keys = source.scattered_keys(ranks, _start_of_scattering(source, ranks))
    else:
        keys = source.sort_keys(found)
    return found.rows(sorted(range(len(keys)), key=keys.__getitem__))
