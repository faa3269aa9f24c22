"""
The transfer engine, for Lmal and Lmap with the other statistics of one code.

Read the code from its last entry to its first. The state is the least place so far, and an
entry is a record exactly when its place is below the state. Each polynomial is held as one
integer, its coefficients side by side, which GMP multiplies far faster than Sage multiplies
polynomials in several variables.
"""

from collections.abc import Sequence

from sage.rings.integer import Integer

from ...statistics import Rule, Statistic
from ...words.board import Board
from .. import Counts
from ..progress import progress
from .code_entries import open_places
from .code_monomials import Packing
from .monomials import Required, Sum, add_to, coefficients


def _is_of_places(statistic: Statistic) -> bool:
    return statistic.rule is Rule.RECORD_PLACE


def count_by_transfer(board: Board, statistics: Sequence[Statistic], required: Required) -> Counts:
    n = board.family.n
    packing = Packing(board, statistics, required, dense=1)
    # In bytes. No coefficient exceeds the size of the set, so none spills into the next.
    width = board.size.bit_length() // 8 + 1

    def entry(j: int, place: int, is_record: bool) -> Sum:
        terms = packing.terms(j, range(place, place + 1), is_record)
        return {
            key: sum(Integer(count) << 8 * width * power for power, count in counts.items())
            for key, counts in terms.items()
        }

    states: dict[int, Sum] = {n + 1: {0: Integer(1)}}
    with progress(sum(board.value_radices), "steps") as advance:
        for j in range(n, 0, -1):
            states_above = states.pop(j + 1)
            entries_from_here: Sum = {}
            for place in reversed(open_places(board, j)):
                before = states.get(place, {})
                states[place] = {}
                add_to(entries_from_here, entry(j, place, is_record=False))
                packing.add_product(states[place], before, entries_from_here)
                packing.add_product(states[place], states_above, entry(j, place, is_record=True))
                # Later entries decide only the values below j, or the places below this one.
                states[place] = packing.pruned(states[place], j, n)
                states[place] = packing.pruned(states[place], place, n, _is_of_places)
                add_to(states_above, before)
                advance(1)
    return packing.unpack((key, coefficients(packed, width)) for key, packed in states[1].items())
