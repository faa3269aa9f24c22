"""Plan the count by necklaces: choose the alphabets, and read the result off the series."""

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from itertools import count
from math import prod
from typing import Any

import numpy as np
from sage.rings.integer_ring import ZZ

from ...protocols import Counts, Row
from ...runtime import costs
from ...runtime.interrupts import interrupts_between_calls, uncollected
from ...runtime.limits import Obstacle, TooManyRows, log
from ...runtime.progress import Advance, watched
from ...statistics import Named, Statistic
from ...statistics.cycle_statistics import CycleType
from ...windows.family import Family
from ..meter import Meter, MeteredPlan
from ..plans import UNLIMITED, Budget
from ..request import Request
from ..tracked import Tracked
from .alphabets import Alphabets, Descents, FlagDescents, NoDescents, TwoSides
from .keys import Keys
from .necklace_series import Weights, as_array, exponential

#: The role of each name: as an axis of the alphabets, or as a variable of the weights.
ORDINARY = {"des": "des", "maj": "maj", "des after inverse": "ides", "maj after inverse": "imaj"}
FLAG = {"fdes": "des", "fmaj": "maj"}
OF_COLORS = {"neg": "neg", "col": "col"}
#: With one color, these are des and maj too.
ALIKE = {"fdes_length": "des", "ndes": "des", "fmaj_length": "maj", "lmaj": "maj", "nmaj": "maj"}
MAX_PLACES, MAX_COLORS = 5000, 10**5


def _name(statistic: Statistic) -> str:
    """Return the name in the table, with its maps, however the user has spelled it."""
    if not isinstance(statistic, Named):
        return ""
    return " after ".join([statistic.definition.name, *reversed(statistic.maps)])


def _roles(tracked: Tracked) -> dict[Statistic, str]:
    known = ORDINARY | FLAG | OF_COLORS | (ALIKE if tracked.board.family.r == 1 else {})
    return {s: known[_name(s)] for s in tracked.statistics if _name(s) in known}


def _kind_of_count(
    family: Family, roles: dict[Statistic, str], has_cycles: bool
) -> type[Alphabets]:
    names = {_name(statistic) for statistic, role in roles.items() if role not in OF_COLORS}
    if not names:
        return NoDescents
    if family.r > 1 and not (names <= FLAG.keys() or (family.p == 1 and names <= ORDINARY.keys())):
        raise Obstacle("it takes fdes and fmaj, or else des and maj where p = 1")
    if {"ides", "imaj"} & set(roles.values()):
        if has_cycles:
            raise Obstacle("it takes the cycles or the descents of the inverse, and not both")
        return TwoSides
    return FlagDescents if family.r == 1 or names <= FLAG.keys() else Descents


class Necklaces(MeteredPlan):
    """
    The plan for a count of necklaces.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.necklaces.necklace_plan import Necklaces
        sage: from sage_sortidx.statistics import read_name
        sage: request = PlainPermutations(3).derangements()._request([read_name('maj')])
        sage: sorted(Necklaces(request).counts().items())
        [((1,), 1), ((2,), 1)]
    """

    title = "necklaces"

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        super().__init__(request, budget)
        r, _, n, _ = self._family = request.board.family
        if not 0 < n <= MAX_PLACES or r > MAX_COLORS:
            raise Obstacle(f"it takes 1 to {MAX_PLACES} places, and at most {MAX_COLORS} colors")
        tracked = self._tracked = Tracked(request)
        self._roles = _roles(tracked)
        self._of_cycles = [s for s in tracked.statistics if s not in self._roles]
        self._keys = Keys(tracked, self._of_cycles)
        self._kind = _kind_of_count(self._family, self._roles, bool(self._of_cycles))
        request.check_result_size()

        tops = {role: s.top(self._family) for s, role in self._roles.items()}
        self._weights = Weights({v: top for v, top in tops.items() if v not in ("des", "ides")})
        self._axes = {NoDescents: [], TwoSides: ["des", "ides"]}.get(self._kind, ["des"])
        self._shape = tuple(self._most_descents(axis) + 1 for axis in self._axes)
        self._estimate()

    def _most_descents(self, axis: str) -> int:
        """All of them count even if only maj is asked for; but a condition may cap them."""
        r, _, n, _ = self._family
        caps = [self._tracked.top(s) for s, role in self._roles.items() if role == axis]
        return min([r * n - 1 if self._kind is FlagDescents else n, *caps])

    def _estimate(self) -> None:
        """The recurrence takes n^2/2 products for each two keys, and few keys are foreseen."""
        (r, p, n, _), length = self._family, min(self._weights.length, 10**99)
        words, alphabets = 1 + self.request.board.log_size / 19, prod(self._shape)
        self._bytes = alphabets * (length * words * 8 + 60) + 200
        each = costs.PER_POLYNOMIAL + costs.PER_POLYNOMIAL_WORD * length * words
        self._steps = costs.PER_KEY_PAIR + alphabets * (
            each if length > 1 else costs.PER_INTEGER + words**2 / 4
        )
        # The logarithm takes products too: by colors, and by the number of odd letters.
        is_by_color = self._kind is not NoDescents or length > 1
        by_color = {Descents: n * r * r + 4 * n * n, TwoSides: 4 * n}.get(
            self._kind, 3 * n * r * r if is_by_color else n * r
        )
        self.steps, self.memory = (
            (n * n / 2 * p * p + by_color) * self._steps,
            3 * n * p * self._bytes,
        )
        if CycleType() in self._of_cycles and not self._keys.forbids_some:
            self._allow_for_every_type()
        self.request.check_transfer(self.steps, self.memory)
        if self._keys.has_values:
            self.can_give_way = True
            self.known_so_far = "the number of values of its sums over cycles shows only on the way"

    def _allow_for_every_type(self) -> None:
        """With no condition, every tuple of r partitions is a key. Past 400, they are too many."""
        r, p, n, _ = self._family
        size, x = min(n, 400) + 1, ZZ["x"].gen()
        # Euler's product. Its r-th power counts the tuples.
        euler = reduce(lambda f, k: f._mul_trunc_(1 - x**k, size), range(1, size), x**0)
        types = int(
            min(euler.inverse_series_trunc(size).power_trunc(r, size)[size - 1] // p, 10**99)
        )
        if types > (most := self.request.row_limit):
            raise TooManyRows(self.request.subject, "may have {} terms or more", log(types), most)
        self.steps += types * (costs.PER_KEY_ROW + n * r * self._steps / 4)
        self.memory += types * 6 * self._bytes

    def _counter(self, meter: Meter) -> Advance:
        """Return the function that hears of the products for each size."""
        sizes = count(1)

        def spend(products: float) -> None:
            # Each key of an earlier size is in about one product.
            meter.next_size(
                next(sizes), products, products * self._steps, products * self._bytes / 2
            )

        return spend

    def _numerator(self, alphabets: Alphabets, series: Any) -> Any:
        """Multiply the series in t by the denominator. Only its first coefficients are known."""
        for axis, a, q, b in alphabets.denominator():
            by_descents = np.moveaxis(series, axis, 0)
            power = as_array([self._weights.sum_of([{q: b}])])
            by_descents[a:] -= self._weights.times(by_descents[:-a], power)
        return series

    def _rows(self, alphabets: Alphabets, series: Any) -> Iterator[tuple[dict[str, int], int]]:
        """Yield the values of the roles, each with its count."""
        if not self._axes:
            yield from self._weights.terms(series)
            return
        for descents, weight in np.ndenumerate(self._numerator(alphabets, series)):
            for exponents, number in self._weights.terms(weight):
                yield exponents | dict(zip(self._axes, descents, strict=True)), number

    def _counted(self, meter: Meter) -> Counts:
        with uncollected(), interrupts_between_calls():
            return self._by_series(meter)

    def _by_series(self, meter: Meter) -> Counts:
        alphabets = self._kind(self._family, self._keys, self._weights, self._shape)
        logarithm, counts = alphabets.logarithm(), Counter[Row]()
        total = exponential(
            logarithm, alphabets.first, self._keys, self._weights, self._counter(meter)
        )
        if (rows := len(total)) > (most := self.request.row_limit):
            raise TooManyRows(self.request.subject, f"has {rows} terms or more", log(rows), most)
        meter.spend(rows * costs.PER_KEY_ROW)
        roles = [(s, self._roles.get(s)) for s in self._tracked.statistics]
        for key, series in watched(total.items(), "terms"):
            if (values := self._keys.values(key)) is not None:
                for found, number in self._rows(alphabets, series):
                    row = tuple([found[role] if role else values[s] for s, role in roles])
                    counts[row] += number
        return self._tracked.answer(counts)
