"""The monomials of the cycles. A *key* holds what some cycles add to the statistics."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import lcm
from operator import add, ge
from typing import Any, NamedTuple

from ...runtime.limits import Obstacle
from ...statistics import Rule, Statistic
from ...statistics.cycle_statistics import ElementOrder, cycle_order
from ...statistics.statistic import OfCycle
from ..tracked import Tracked

#: A number for each field; or a bare number, if there is one field and it only adds.
Key = Any


class _Field(NamedTuple):
    """What one cycle gives, how two values join, and which values can still end well."""

    of_cycle: OfCycle
    join: Callable[[int, int], int] = add
    is_alive: Callable[[int], bool] | None = None
    start: int = 0


def _modulo(of_cycle: OfCycle, modulus: int) -> _Field:
    return _Field(lambda *kind: of_cycle(*kind) % modulus, lambda a, b: (a + b) % modulus)


def _field(tracked: Tracked, statistic: Statistic) -> _Field:
    if isinstance(statistic, ElementOrder):
        return _Field(partial(cycle_order, tracked.board.family.r), lcm, tracked.allows_order, 1)
    if (of_cycle := statistic.of_cycle(tracked.board.family)) is None:
        raise Obstacle(
            f"{statistic.name} is not a sum over cycles, nor des, maj, fdes, fmaj, neg or col"
        )
    if statistic.rule is Rule.CHARACTER:
        return _modulo(of_cycle, tracked.order)
    cap = tracked.caps.get(statistic)
    return _Field(of_cycle, add, None if cap is None else partial(ge, cap))


class Keys:
    """
    The keys for some statistics of the cycles. Where p > 1, a last field holds the total color.

    A statistic that must be 0 needs no field, as it only forbids some cycles.
    """

    def __init__(self, tracked: Tracked, statistics: Sequence[Statistic]) -> None:
        self._family, fields = tracked.board.family, {s: _field(tracked, s) for s in statistics}
        self._zero = {s: f for s, f in fields.items() if tracked.caps.get(s) == 0 and f.join is add}
        self._statistics = [s for s in statistics if s not in self._zero]
        self._fields = [fields[s] for s in self._statistics]
        if self._family.p > 1:
            self._fields.append(_modulo(lambda length, color: color, self._family.p))
        #: Whether there are keys besides those of the total color.
        self.has_values = bool(self._statistics)
        self.forbids_some = any(statistic in tracked.caps for statistic in statistics)
        self._is_bare = [field[1:] for field in self._fields] == [(add, None, 0)]
        self.one: Key = 0 if self._is_bare else tuple(field.start for field in self._fields)
        #: The product of two keys; or None if some condition must then fail.
        self.times: Callable[[Key, Key], Key] = add if self._is_bare else self._joined

    def _alive(self, values: Iterable[int]) -> Key:
        key = tuple(values)
        pairs = zip(self._fields, key, strict=True)
        return key if all(f.is_alive is None or f.is_alive(value) for f, value in pairs) else None

    def _joined(self, left: Key, right: Key) -> Key:
        return self._alive(f.join(a, b) for f, a, b in zip(self._fields, left, right, strict=True))

    def of_cycle(self, length: int, color: int) -> Key:
        """Return the key of one cycle, or None if it is forbidden."""
        if any(field.of_cycle(length, color) for field in self._zero.values()):
            return None
        key = self._alive(field.of_cycle(length, color) for field in self._fields)
        return key[0] if self._is_bare else key

    def values(self, key: Key) -> dict[Statistic, Any] | None:
        """Return the statistics of a whole element; or None if it lies outside the group."""
        numbers = (key,) if self._is_bare else key
        if self._family.p > 1 and numbers[-1]:
            return None
        found = {
            s: s.plain(self._family, k) for s, k in zip(self._statistics, numbers, strict=False)
        }
        return found | dict.fromkeys(self._zero, 0)
