"""What each entry of a code adds to the statistics that the code gives."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, cast

from ..runtime.limits import Obstacle
from ..statistics import TWISTS, Kind, Rule, Side, Statistic
from ..statistics.characters import character_in
from ..statistics.named.packed_sets import pack_member
from ..statistics.on_code import OnCode
from ..windows.board import Board
from ..windows.codes import entry_colors, entry_weight
from ..windows.family import Family, Letter

if TYPE_CHECKING:  # they load NumPy
    from ..statistics.own.tables.lookups import TabulatedSum
    from ..windows.blocks import Array

#: The rules, besides the weight, by which an entry may add more than 1.
AMOUNTS = Rule.COLOR, Rule.INVERSIONS, Rule.WALKED
#: The rules of a user's statistics, which may tell all the choices for an entry apart.
USERS = Rule.OWN, Rule.HISTORY


class CodeCell(NamedTuple):
    """Choices for entry j that differ in nothing but weight, to the statistics at hand."""

    j: int
    places: range
    colors: range

    def weights(self, family: Family) -> range:
        ends = [entry_weight(family, self.j, self.places[i], self.colors[i]) for i in (0, -1)]
        return range(min(ends), max(ends) + 1)

    def weight_counts(self, family: Family) -> Iterator[tuple[int, int]]:
        """Yield each weight with its number of choices; weight is linear on a cell."""
        weights, width = self.weights(family), len(self.places)
        height = len(weights) - width + 1
        repeats = range_size(self.colors) // height
        for k, weight in enumerate(weights):
            yield weight, repeats * min(k + 1, len(weights) - k, width, height)


def range_size(numbers: range) -> int:
    """Return ``len(numbers)``, which Python itself limits to a machine word."""
    return (numbers[-1] - numbers[0]) // numbers.step + 1 if numbers else 0


def _split(numbers: range, singled_out: Sequence[int]) -> list[range]:
    cuts = {numbers.start, numbers.stop}
    for number in singled_out:
        if number in numbers:
            cuts |= {number, min(number + numbers.step, numbers.stop)}
    return [range(low, high, numbers.step) for low, high in pairwise(sorted(cuts))]


def cells(family: Family, statistics: Sequence[Statistic], j: int, places: range) -> list[CodeCell]:
    """Split the choices for entry ``j``. Sets of letters need :func:`by_color` as well."""
    asked = [s.selector for s in statistics if isinstance(s.selector, int)]
    asked += [m[0] for s in statistics for m in s.besides or () if isinstance(m, tuple)]
    colors = [0] + [sign * color % family.r for color in asked for sign in (1, -1)]
    rules, all_colors = {s.rule for s in statistics}, entry_colors(family, j)
    chi = character_in(statistics)
    needs_parity = chi and chi.sign_step and side_of(statistics) is Side.LENGTH
    each_place = rules & {Rule.INVERSIONS, Rule.WALKED, Rule.OWN} or needs_parity
    each_color = rules & {Rule.COLOR, Rule.OWN} or (chi and chi.color_step)
    return [
        CodeCell(j, some_places, some_colors)
        for some_places in _split(places, places if each_place else [1, j])
        for some_colors in _split(all_colors, all_colors if each_color else colors)
    ]


def by_color(cell: CodeCell) -> list[CodeCell]:
    return [cell._replace(colors=range(color, color + 1)) for color in cell.colors]


def open_places(board: Board, j: int) -> range:
    return range(board.first_places[j - 1], j + 1)


def added_letter(
    statistic: Statistic, r: int, side: Side, cell: CodeCell, is_record: bool
) -> Letter | None:
    """Return the letter, if any, that the cell's first choice adds to a set or count."""
    j, place, color = cell.j, cell.places[0], cell.colors[0]
    rule = statistic.rule
    if rule is Rule.COLORED:
        return (color, j) if color else None
    if rule is Rule.MOVED:
        return (color, j) if place < j or color else None
    if not (place == j if rule is Rule.MAX else place == 1 if rule is Rule.MIN else is_record):
        return None
    value = place if rule is Rule.RECORD_PLACE else j
    if side is Side.SORTING:
        color = -color % r
    return statistic.shown_member(r, (color, value))


def table_of(statistic: Statistic) -> "Array":
    """Return the table of a user's sum over a code, by first index, places and colors."""
    return cast("TabulatedSum", cast(OnCode, statistic).inner).table


def added(statistic: Statistic, family: Family, side: Side, cell: CodeCell, is_record: bool) -> int:
    """Return what the cell's first choice adds to a number, or to a packed set."""
    j, place, color = cell.j, cell.places[0], cell.colors[0]
    if statistic.rule is Rule.WEIGHT:
        return entry_weight(family, j, place, color)
    if statistic.rule is Rule.OWN:
        return int(table_of(statistic).item(j - 1, place, color))
    if statistic.rule is Rule.HISTORY:  # the transfer with a history adds that itself
        return 0
    if chi := character_in([statistic]):
        # Where p > 1 the first entry holds the total color; a B-code holds it in the cycles.
        if side is Side.LENGTH:
            return chi.exponent(j - place, color * (family.p == 1 or j == 1))
        return chi.exponent(place < j, -color * (place == j if family.p == 1 else j == 1))
    if statistic.rule is Rule.COLOR:
        return color
    if statistic.rule is Rule.WALKED:
        return entry_weight(family, j, place, color) - color
    if statistic.rule is Rule.INVERSIONS:
        return place - 1 if color else j - place
    if (letter := added_letter(statistic, family.r, side, cell, is_record)) is None:
        return 0
    return 1 if statistic.kind is Kind.NUMBER else pack_member(statistic.kind, family.r, *letter)


def side_of(statistics: Sequence[Statistic]) -> Side:
    is_sorting = any(s.side is Side.SORTING for s in statistics)
    return Side.SORTING if is_sorting else Side.LENGTH


def check_one_code(family: Family, statistics: Sequence[Statistic], has_history: bool) -> None:
    """Refuse statistics that cannot be read off one code."""
    for statistic in statistics:
        if statistic.rule is None or (statistic.rule is Rule.HISTORY and not has_history):
            raise Obstacle(f"{statistic.name} is not a sum over the entries of a code")
        if family.p > 1 and statistic.rule in (Rule.COLORED, *AMOUNTS):
            raise Obstacle(f"where p > 1, {statistic.name} is not a sum over the entries of a code")
        has_colors = statistic.shows_colors or statistic.selector not in (None, "*", "-t")
        if family.p > 1 and has_colors and statistic.selector not in TWISTS:
            raise Obstacle(f"where p > 1, the colors in {statistic.name} are not those of a code")
    names = {s.side: s.name for s in statistics}
    if Side.LENGTH in names and Side.SORTING in names:
        raise Obstacle(f"{names[Side.LENGTH]} and {names[Side.SORTING]} come from different codes")
