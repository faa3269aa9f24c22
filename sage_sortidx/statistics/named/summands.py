"""The terms that the named statistics sum, and the folds of those that are no sums."""

from bisect import bisect
from collections.abc import Callable
from functools import partial
from operator import itemgetter

from ...windows.family import Family
from ..own.folds import Fold
from ..own.letters import GivenLetter
from ..reading_terms import Operand
from ..terms import CUT, PlacedLetter, Term, letters, neighbors, pairs


def _falls_in_color_order(x: PlacedLetter, y: PlacedLetter) -> Operand:
    """Letters are sorted by falling color, then by rising value."""
    return (x.color < y.color) | ((x.value > y.value) & (x.color == y.color))


def _larger_is_colored(x: PlacedLetter, y: PlacedLetter) -> Operand:
    return ((x.value < y.value) & (y.color != 0)) | ((x.value > y.value) & (x.color != 0))


def _is_denert_pair(x: PlacedLetter, y: PlacedLetter) -> Operand:
    a, b, j = x.value, y.value, y.place
    return ((b < a) & ((a <= j) | (j < b))) | ((a <= j) & (j < b))


COL = letters(lambda x: x.color)
FIRST_COLOR = letters(lambda x: (x.place == 1) * x.color)
EXC = letters(lambda x: (x.color == 0) & (x.value > x.place))
NSP = letters(lambda x: (x.color != 0) * (x.value - 1))
VALUE_TIMES_COLOR = letters(lambda x: x.value * x.color)
FALL = neighbors(lambda x, y: x > y, member=lambda x, y: (0, x.place))
MAJ = neighbors(lambda x, y: (x > y) * x.place)
COLOR_FALL = neighbors(_falls_in_color_order)
COLOR_MAJ = neighbors(lambda x, y: _falls_in_color_order(x, y) * x.place)
BASE_INV = pairs(lambda x, y: x.value > y.value)
RISE_TO_COLOR = pairs(lambda x, y: (x.value < y.value) & (y.color != 0))
DEN = pairs(_is_denert_pair)
WEX = letters(lambda x: (x.color == 0) & (x.value >= x.place))
COLORED_EXC = letters(lambda x: (x.value > x.place) | ((x.value == x.place) & (x.color != 0)))
DISTANCE_UP = letters(lambda x: (x.value > x.place) * (x.value - x.place))
PEAK = neighbors(lambda x, y, z: (y > x) & (y > z))
PEAK_PLACE = neighbors(PEAK.function, member=lambda x, y, z: (0, y.place))
PINNACLE = neighbors(PEAK.function, member=lambda x, y, z: (y.color, y.value))
COMPONENT = Term(lambda x: True, empty_corner=CUT)
FIRST_PEAK = neighbors(lambda x, y: (x.place == 1) & (x.color == 0) & (x > y))


def descents(G: Family) -> list[Term]:
    """Place 0 is one if one of ℓ's generators that is no plain swap shortens the element."""
    at_zero = partial(Term, member=lambda *some: (0, 0), reads_total=1 < G.p < G.r)
    if G.r == 1:
        return [FALL]
    if G.p == 1:
        return [at_zero(lambda x: (x.place == 1) & (x.color != 0)), FALL]
    return [
        at_zero(lambda x: (x.place == 1) & (x.total != 0)),
        at_zero(lambda x, y: (x.place == 1) & (x.total == 0) & _larger_is_colored(x, y), width=2),
        FALL,
    ]


def ascents(G: Family) -> list[Term]:
    """The places that ``Des`` could hold, and does not."""
    rise, at_zero = neighbors(lambda x, y: x < y), partial(Term, reads_total=1 < G.p < G.r)
    if G.r == 1 or (G.n == 1 and G.p == G.r):
        return [rise]
    if G.p == 1:
        return [letters(lambda x: (x.place == 1) & (x.color == 0)), rise]
    if G.n == 1:
        return [at_zero(lambda x: x.total == 0)]

    def is_ascent_at_zero(x: PlacedLetter, y: PlacedLetter) -> Operand:
        return (x.place == 1) & (x.total == 0) & (_larger_is_colored(x, y) == 0)

    return [at_zero(is_ascent_at_zero, width=2), rise]


def recoloring(G: Family) -> Term:
    """How often ℓ uses its generator that only colors."""
    if G.p == 1:
        return COL
    return letters(lambda x: (x.place == 1) * (x.total // G.p), reads_total=G.p < G.r)


def cross(i: Operand, a: Operand, j: Operand, b: Operand) -> Operand:
    """For the signed letters a and b, at two places in either order."""
    above = (((i < j) & (j <= a)) | (j <= -a)) & (abs(a) < b)
    return above | ((i > j) & (j > a) & (a > b))


def nest(i: Operand, a: Operand, j: Operand, b: Operand) -> Operand:
    above = (j <= b) & (((i < j) & (b < a)) | (b < -a))
    return above | ((i > j) & (j > b) & (b > a))


def both_ways(holds: Callable[..., Operand]) -> list[Term]:
    return [
        pairs(lambda x, y: holds(x.place, x.signed, y.place, y.signed)),
        pairs(lambda x, y: holds(y.place, y.signed, x.place, x.signed)),
    ]


def odd_inversions(G: Family) -> list[Term]:
    terms = [pairs(lambda x, y: (y.place - x.place) % 2 * (x.signed > y.signed))]
    if G.r > 1:
        terms.append(pairs(lambda x, y: (y.place - x.place) % 2 * (x.signed + y.signed < 0)))
    if G.r > 1 and G.p == 1:
        terms.append(letters(lambda x: x.place % 2 * (x.color != 0)))
    return terms


#: The last letter, the length of its run, and the longest so far.
RunState = tuple[GivenLetter | None, int, int]


def _extend_run(state: RunState, x: GivenLetter) -> RunState:
    last, run, best = state
    run = run + 1 if last is not None and last < x else 1
    return x, run, max(best, run)


def _cover_pile(tops: tuple[GivenLetter, ...], x: GivenLetter) -> tuple[GivenLetter, ...]:
    pile = bisect(tops, x)
    return (*tops[:pile], x, *tops[pile + 1 :])


LONGEST_RUN = Fold(_extend_run, (None, 0, 0), itemgetter(2), "longest_run")
PATIENCE = Fold(_cover_pile, (), len, "lis")
