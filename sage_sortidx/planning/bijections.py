"""
A bijection of a set changes no count. So a map that all the statistics end in can be dropped.

Let f keep the set, and let each statistic and condition be some s after f, or else be unchanged by
f. Then f takes the members with given values to those that have the same values with no f.

EXAMPLES:

Any map keeps a whole group. The inverse also keeps the derangements, but the reverse does not::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.planning.bijections import Request, without_common_maps
    sage: from sage_sortidx.statistics import read_name
    sage: X = PlainPermutations(4).derangements()
    sage: for name in 'des after inverse', 'des after reverse':
    ....:     request = Request(X._selection, [read_name(name)])
    ....:     print(without_common_maps(request).statistics[0].name)
    des
    des after reverse
"""

from dataclasses import replace

from ..engines.request import Request
from ..statistics import Named, Statistic, member
from ..statistics.cycle_statistics import ElementOrder
from ..statistics.mapped import Mapped
from ..statistics.own.own_terms import OwnCycleSum
from ..subsets.conjugates import Conjugates
from ..subsets.involutions import Involutions
from ..subsets.selection import Selection
from ..windows.family import Family

#: These keep the lengths of the cycles. The first is a conjugation; the others negate the colors.
KEEPING_CYCLES = "reverse_complement", "inverse", "negate_colors"
#: These keep each Ferrers shape.
KEEPING_SHAPES = "phi", "phi_inverse", "psi", "psi_inverse"


def _first_map(atom: Statistic) -> str | None:
    """Return the map that acts first, and so is written last."""
    if isinstance(atom, Named):
        return atom.maps[0] if atom.maps else None
    return atom.map if type(atom) is Mapped else None


def _keeps_classes(name: str, family: Family) -> bool:
    return name == "reverse_complement" or (name in KEEPING_CYCLES and family.r <= 2)


def _is_unchanged(atom: Statistic, name: str, family: Family) -> bool:
    if isinstance(atom, ElementOrder) or atom in (member("fix"), member("cyc")):
        return name in KEEPING_CYCLES
    is_of_cycles = isinstance(atom, OwnCycleSum) or atom.of_cycle(family) is not None
    return is_of_cycles and _keeps_classes(name, family)


def _keeps_sources(selection: Selection, name: str) -> bool:
    board = selection.board
    return (board.is_whole_group or name in KEEPING_SHAPES) and all(
        (isinstance(source, Involutions) and name in KEEPING_CYCLES)
        or (isinstance(source, Conjugates) and _keeps_classes(name, board.family))
        for source in selection.restrictions
    )


def _without(atom: Statistic, name: str) -> Statistic:
    if _first_map(atom) != name:
        return atom
    if isinstance(atom, Named):
        return replace(atom, name=atom.name.removesuffix(f" after {name}"), maps=atom.maps[1:])
    assert isinstance(atom, Mapped)
    return atom.inner


def without_common_maps(request: Request) -> Request:
    """Return a request with the same counts. Its set may have other members."""
    atoms = [atom for statistic in request.evaluated for atom in statistic.atoms()]
    if (name := next(filter(None, map(_first_map, atoms)), None)) is None:
        return request
    others = (atom for atom in atoms if _first_map(atom) != name)
    if not _keeps_sources(request.selection, name) or not all(
        _is_unchanged(atom, name, request.board.family) for atom in others
    ):
        return request
    shorter = request.substituted(lambda _, s: s.substituted(lambda atom: _without(atom, name)))
    return without_common_maps(shorter)
