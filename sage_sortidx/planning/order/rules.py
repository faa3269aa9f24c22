"""
The rules that give each subset its order of iteration.

The order is a function of the set alone. Users may have stored ranks, so it must never change, and
neither may the constants here.

The first of these rules that applies is taken.

1. In a *small* board, of up to 10^8 elements, a subset comes in the board's order. It is filtered
   from the board or, if its members are few, listed by any means and sorted.
2. A condition on a fold, a sum over a code, a mesh pattern, or a name from ``components`` to
   ``Pin`` is walked, if an engine can count it (``walkers``).
3. A *simple* set asks only for involutions and for single values of statistics. If a code gives all
   the conditions, the members come in the order of their codes (``coded``). If not, the smallest
   source is searched: a board in order up to the first long gap, and from there in short runs from
   all over it (``listing``). If a sample shows the members to be too rare for that, those before
   the first gap come first, and the others follow by a walk.
4. Any other set is walked if an engine can count it. If not, it is searched from its smallest
   source, and sorted if that is short.

A user's function never chooses the order. It filters what the rest gives, with a walk scattered
first.

EXAMPLES:

In S_14, ``des=3`` is a simple set whose members are common, so the group is searched. But
``des=[3]`` is not simple, and is walked::

    sage: from sage_sortidx import *
    sage: S = PlainPermutations(14)
    sage: [type(S.where(des=k)._order().route.source).__name__ for k in (3, [3])]
    ['WholeBoard', 'PlaceTransfer']

A code gives inv, so nothing is searched::

    sage: X = PlainPermutations(12).where(inv=1)
    sage: route = X._order().route
    sage: route.is_exact, route.source.size
    (True, 11)
"""

from collections.abc import Iterator
from functools import lru_cache
from math import inf, log10

from ...engines.enumeration.filtering import members
from ...engines.enumeration.routes import Route, plain_route
from ...patterns.occurrence_count import Occurrences
from ...statistics import Named, Statistic, needs_enumeration
from ...statistics.named.table import SHAPE_ROWS
from ...statistics.on_code import OnCode
from ...statistics.own.own_terms import OwnFold
from ...statistics.own.tables.lookups import Tables
from ...subsets.involutions import Involutions
from ...subsets.listed import Listed
from ...subsets.selection import Selection
from ...subsets.walks import HeadFirst, Scattered, Walk
from ...subsets.whole_board import WholeBoard
from ...windows.family import Word
from ..along_walks import Walker, best_route, walked_route, without_functions
from . import listing
from .coded import coded_route
from .listing import every_member, is_large
from .prices import GOOD_ENOUGH, RELEASED
from .walkers import simplified_walk, spelled_walk

#: A subset is rare if a search of so many letters finds it in fewer than three places.
SAMPLED_LETTERS = 10**6
#: The most members that a rare subset takes from the search, and the most windows that it visits.
LONGEST_HEAD, LONGEST_SEARCH = 10**4, 2 * 10**7
#: Sorting pays if it leaves out all but so small a share of the board.
SORTED_SHARE, FEW = 1 / 20, 10**4
#: In a large board, a source of so few letters is listed too, which numbers its members.
SORTED_LETTERS = 10**7


def _is_rare(route: Route) -> bool:
    """Return whether a sample of the source has members in fewer than three places."""
    source, letters, hits = route.source, 0, 0
    is_board = isinstance(source, WholeBoard)
    for block in source.scattered_blocks(0) if is_board else source.blocks():  # type: ignore[attr-defined]
        found = members(block, route, None).size
        hits += min(found, 1) if is_board else found  # in a board, neighbors are alike
        letters += block.size * source.family.n
        if hits >= 3 or letters > SAMPLED_LETTERS:
            return hits < 3
    return False


def _head(route: Route) -> Iterator[Word]:
    """Yield what the search finds before its first long gap."""
    count = visited = gap = 0
    for block in route.source.blocks():
        yield from (kept := members(block, route, None)).windows()
        count, visited = count + kept.size, visited + block.size
        gap = 0 if kept.size else gap + block.size * block.family.n
        if gap > listing.GAP_BEFORE_SCATTERING or count > LONGEST_HEAD or visited > LONGEST_SEARCH:
            return


def _walked(selection: Selection, walker: Walker) -> Route | None:
    """A walk that takes half as long to prepare as the plain route takes to run is of no use."""
    return walked_route(selection, walker, plain_route(selection, RELEASED).steps(RELEASED) / 2)


def _sorted(selection: Selection, route: Route) -> Route:
    """List the members by any route, and put them in the board's order."""
    return Route(Listed(selection.board, every_member(selection, route, None)), (), ())


def _is_worth_sorting(selection: Selection, route: Route) -> bool:
    return route.source.size_within(max(SORTED_SHARE * selection.board.size, FEW)) is not None


def _in_small_board(named: Selection) -> Route:
    """Rule 1. Every route gives the same order here, so the planner may choose."""
    route = best_route(named, inf)
    if route.source.is_ordered:
        return route
    if _is_worth_sorting(named, route):
        return _sorted(named, route)
    return Route(WholeBoard(named.board), named.restrictions, named.conditions)


def _needs_simplified_walk(statistic: Statistic) -> bool:
    """Return whether rule 2 holds for a statistic that is no combination."""
    if isinstance(statistic, Named):
        return statistic.definition in SHAPE_ROWS
    if isinstance(statistic, Occurrences):
        return bool(statistic.shaded)
    return isinstance(statistic, OwnFold | OnCode)


def _by_simplified_walk(selection: Selection) -> Route | None:
    """Rule 2. In a small board the walk is sorted, if that is worth it."""
    if (route := _walked(selection, simplified_walk)) is None or is_large(selection):
        return route
    return _sorted(selection, route) if _is_worth_sorting(selection, route) else None


def _is_simple(named: Selection) -> bool:
    allows_more = any(c.is_range or c.statistic.besides is not None for c in named.conditions)
    return not allows_more and all(isinstance(s, Involutions) for s in named.restrictions)


def _of_simple_set(named: Selection) -> Route:
    """Rule 3."""
    coded = None if named.restrictions else coded_route(named)
    route = coded or plain_route(named, RELEASED)
    if not route.conditions:
        return route
    if isinstance(route.source, Walk):
        route = route._replace(source=Scattered(route.source))
    if not named.restrictions and _is_rare(route) and (walked := _walked(named, spelled_walk)):
        return walked._replace(source=HeadFirst(list(_head(route)), walked.source))  # type: ignore[arg-type]
    return route


def _quickest_search(named: Selection) -> Route:
    """Return the quickest route by the released prices: the plain one, a code's, or a walk's."""
    routes: list[Route | None] = [plain := plain_route(named, RELEASED)]
    if named.conditions and plain.log_steps(RELEASED) > log10(GOOD_ENOUGH):
        routes.append(coded := coded_route(named))
        if not coded or coded.conditions:
            routes.append(_walked(named, spelled_walk))
    return min(filter(None, routes), key=lambda route: route.log_steps(RELEASED))


def _of_other_set(named: Selection) -> Route:
    """Rule 4."""
    walked = None if named.restrictions else _walked(named, spelled_walk)
    route = walked or _quickest_search(named)
    few = SORTED_LETTERS // (named.board.family.n + 1)
    if route.numbering or route.source.size_within(few) is None:
        return route
    return _sorted(named, route)


@lru_cache(maxsize=2)
def _ordered(named: Selection) -> Route:
    if not is_large(named):
        return _in_small_board(named)
    return _of_simple_set(named) if _is_simple(named) else _of_other_set(named)


def ordered_route(selection: Selection) -> Route:
    """Return the route whose members come in the order of iteration."""
    route, atoms = None, (s for c in selection.conditions for s in c.statistic.atoms())
    if any(map(_needs_simplified_walk, atoms)):
        clear, functions = selection.without(needs_enumeration)
        route = _by_simplified_walk(clear)
    if route is None:
        named, functions = without_functions(selection, Tables())
        route = _ordered(named)
    if functions and isinstance(route.source, Walk):
        route = route._replace(source=Scattered(route.source))
    return route.testing(functions)
