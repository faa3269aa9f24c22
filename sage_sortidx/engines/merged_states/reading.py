"""One way to read the windows: from which side, and whether the states know the values."""

from math import gcd
from typing import NamedTuple

import numpy as np

from ...patterns.occurrence_count import Occurrences
from ...runtime.limits import Obstacle
from ...statistics import Kind, Rule, Statistic
from ...statistics.kernels.map_kernels import mapped
from ...statistics.named.packed_sets import digit_bits
from ...statistics.named.summands import COL
from ...statistics.named_maps import MAPS
from ...statistics.own.folds import Fold
from ...statistics.terms import Term, totals
from ...subsets.walks import Label
from ...windows.blocks import Array, Block, from_unused_ranks
from ...windows.family import Family, Word
from ...windows.ranks import smaller_before
from ..gain_tables import LONGEST_AXIS, Maps, Setting, allowed_values, needs_no_values
from ..meter import Meter
from ..tracked import Tracked
from .fold_part import Folded, Shown
from .parts import Part
from .pattern_parts import Avoided, Counted
from .prefixes import Needs, Prefix
from .run import Run
from .states import Gaining, Quantity, States
from .term_gains import TermGains
from .threats import Tail


class Patterns(NamedTuple):
    """The patterns of a request, as they appear in the window that is read."""

    avoided: dict[Statistic, Tail]
    counted: dict[Statistic, Tail]

    @staticmethod
    def of(tracked: Tracked, maps: Maps) -> "Patterns":
        found, family = Patterns({}, {}), tracked.board.family
        for statistic in tracked.statistics:
            if not isinstance(statistic, Occurrences):
                continue
            if tracked.caps.get(statistic) == 0:
                found.avoided[statistic] = _tail(statistic, family, maps)
            elif statistic.terms(family) is None or statistic.is_of_two_colors(family):
                found.counted[statistic] = _tail(statistic, family, maps)
        return found


def _tail(statistic: Occurrences, family: Family, maps: Maps) -> Tail:
    word, shaded = statistic.pattern(family), statistic.shaded
    k = len(word.values)
    for name in reversed(maps):  # each is its own inverse
        word, shaded = MAPS[name](Family(family.r, 1, k), word), shaded.mapped(name)
    if not k or statistic.is_global or statistic.bars or not shaded.is_vincular:
        raise Obstacle(f"{statistic.name} is not of a classical, consecutive or vincular pattern")
    return Tail(tuple(value - 1 for value in word.values), tuple(word.colors), shaded.columns)


class Way(NamedTuple):
    """The direction, whether the states know the values, and the patterns that they watch for."""

    maps: Maps
    knows_values: bool
    patterns: Patterns
    #: Whether the states forget the colors that a table turns out to ignore.
    forgets_colors: bool = True


class Reading:
    """
    What each statistic becomes when the windows are read in some way: terms, a fold or threats.

    Its constructor raises an ``Obstacle`` if some statistic cannot be read in this way.
    """

    def __init__(self, tracked: Tracked, way: Way, shown: Shown) -> None:
        self.tracked, self.way, self.shown = tracked, way, shown
        self.family, patterns = tracked.board.family, way.patterns
        self.terms: dict[Statistic, list[Term]] = {}
        self.folds: dict[Statistic, Fold] = {}
        for statistic in tracked.statistics:
            if fold := statistic.fold(way.maps):
                self.folds[statistic] = fold
            elif statistic not in patterns.avoided and statistic not in patterns.counted:
                self.terms[statistic] = self._terms_of(statistic)
        every = [term for terms in self.terms.values() for term in terms]
        reads_values = any((fold, "value") in shown for fold in self.folds.values())
        if not way.knows_values and (reads_values or not all(map(needs_no_values, every))):
            raise Obstacle  # with no reason, as the reading that knows the values comes next

        self._modulus, self.totals = totals(self.family, every)
        self._allowed = allowed_values(tracked.board, way.maps)
        #: How many unused values each place may take.
        self.radices = (self._allowed.sum(axis=1) - np.arange(self.family.n)).tolist()
        self._first_gains = self._gains(0)
        self.needs = Needs.of_all([gains.needs for gains in self._first_gains.values()])

    @property
    def carries_sets(self) -> bool:
        """Whether the states hold a set. Few of its values occur with each of them."""
        return any(statistic.kind.is_set for statistic in self.terms)

    @property
    def is_predictable(self) -> bool:
        """Whether nearly every state that the terms could make is reached."""
        is_pruned = any(s.rule is not Rule.CHARACTER and self.tracked.bounds(s) for s in self.terms)
        return not (is_pruned or self.carries_sets or self.folds or any(self.way.patterns))

    def _terms_of(self, statistic: Statistic) -> list[Term]:
        return self.tracked.terms(statistic, self.way.maps)

    def _top(self, statistic: Statistic) -> int:
        """Return a bound on the sum of a statistic's terms."""
        r, _, n, _ = self.family
        if statistic.kind is not Kind.NUMBER:
            return 1 << n * digit_bits(statistic.kind, r)
        return statistic.top(self.family) * (n * (n + r) if statistic.rule is Rule.CHARACTER else 1)

    def _gains(self, total: int) -> dict[Statistic, TermGains]:
        setting = Setting(self.family, self.way.knows_values, total, self.way.forgets_colors)
        return {
            s: TermGains(terms, setting, self._top(s), s.name) for s, terms in self.terms.items()
        }

    def _quantity(self, statistic: Statistic, gains: Gaining) -> Quantity:
        """Give a statistic an axis of the counts or, if its values are sparse, a part."""
        if statistic.rule is Rule.CHARACTER:
            return Quantity(gains, True, self.tracked.order // gcd(gains.unit, self.tracked.order))
        reach = max(abs(gains.lows).sum(), abs(gains.highs).sum())
        span = min(reach, 2 * self._top(statistic) // gains.unit)
        quantity = Quantity(gains, statistic.kind.is_set or span > LONGEST_AXIS)
        if bounds := self.tracked.bounds(statistic):
            least, most = bounds
            floor = -((gains.offset - least) // gains.unit)
            quantity.bounds = floor, (most - gains.offset) // gains.unit
        return quantity

    def _letters(self, quantities: list[Quantity]) -> Array:
        """Return by place, value and color the letters that the board and the conditions allow."""
        allowed = np.repeat(self._allowed[:, :, None], self.family.r, axis=2)
        for quantity in quantities:
            if quantity.bounds and isinstance(quantity.gains, TermGains):
                allowed &= quantity.gains.allowed_letters(*quantity.bounds)
        return allowed

    def run(self, total: int, meter: Meter) -> Run:
        """Return a run that has not started, for the windows with this total color."""
        (r, _, n, _), family, (avoided, counted) = self.family, self.family, self.way.patterns
        counters = {s: Counted(tail, family, meter) for s, tail in counted.items()}
        folds = {s: Folded(fold, family, self.shown, meter) for s, fold in self.folds.items()}
        others: list[Part] = [*counters.values(), *folds.values()]
        if avoided:
            others.append(Avoided(avoided.values(), family, meter))

        gains: dict[Statistic, Gaining] = {**(self._gains(total) if total else self._first_gains)}
        gains |= counters
        quantities: dict[Statistic | None, Quantity] = {
            s: self._quantity(s, gains[s]) for s in self.tracked.statistics if s in gains
        }
        if self._modulus > 1:
            colors = TermGains([COL], Setting(family, self.way.knows_values), r * n, "col")
            quantities[None] = Quantity(colors, True, self._modulus)
        listed = list(quantities.values())
        needs = Needs.of_all([quantity.gains.needs for quantity in listed])
        prefix = Prefix(n, needs, self._letters(listed) if self.way.knows_values else None)
        states = States(prefix, others, listed, self.radices, r, meter)
        return Run(self.tracked, states, quantities, folds, total, meter)

    def block(self, numbers: Array, colors: Array) -> Block:
        """Return the elements whose letters were read as these labels, which come last first."""
        numbers = numbers[::-1]
        values = numbers + 1 if self.way.knows_values else from_unused_ranks(numbers, self.family.n)
        block = Block.of_arrays(self.family, values, colors[::-1])
        for name in self.way.maps:
            block = mapped(block, name)
        return block

    def labels(self, window: Word) -> list[Label]:
        """Undo ``block``, for one element."""
        for name in reversed(self.way.maps):
            window = MAPS[name](self.family, window)
        used = [0] * self.family.n if self.way.knows_values else smaller_before(window.values)
        numbers = [value - 1 - k for value, k in zip(window.values, used, strict=True)]
        return list(zip(numbers, window.colors, strict=True))[::-1]
