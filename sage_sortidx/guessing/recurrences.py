"""Linear recurrences, and closed forms: a closed form is a recurrence that looks back no size."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, takewhile
from typing import Any, NamedTuple

from .laws import FEWEST_PREDICTIONS, Found, checked, is_convincing, searched
from .relations import Relation
from .shapes import Shape, shapes, wider_shapes
from .values import StoredValue, from_stored, to_stored, variables_of


class Recurrence(NamedTuple):
    """A relation, with the values before its start."""

    relation: Relation
    initial: dict[int, Any]

    @property
    def kind(self) -> str:
        return "recurrence"

    @property
    def first(self) -> int:
        return min(self.initial, default=self.relation.start)

    @property
    def freedom(self) -> int:
        """How many numbers were chosen to make it fit."""
        return len(self.relation.terms) + len(self.initial) - 1

    def closed_value(self, ring: Any, n: int) -> Any:
        """Return one value of a closed form, with no need of the earlier ones."""
        if n in self.initial:
            return self.initial[n]
        return checked(self.relation.next_value(ring, {}, n), n)

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        known, reach = dict(self.initial), self.relation.reach
        for n in count(self.first, step):
            if n not in known:
                known[n] = checked(self.relation.next_value(ring, known, n), n)
            yield n, known[n]
            known.pop(n - reach, None)

    def to_stored(self) -> tuple[Any, ...]:
        return self.relation.to_stored(), {n: to_stored(v) for n, v in self.initial.items()}

    @staticmethod
    def from_stored(ring: Any, relation: Any, initial: dict[int, StoredValue]) -> "Recurrence":
        values = {n: from_stored(ring, value) for n, value in initial.items()}
        return Recurrence(Relation.from_stored(*relation), values)


def _checked_recurrence(ring: Any, values: Mapping[int, Any], relation: Relation) -> Recurrence:
    """Return the recurrence that starts just after the last size at which the relation fails."""
    sizes = [n for n in values if n - relation.reach in values]
    holding = takewhile(lambda n: relation.next_value(ring, values, n) == values[n], sizes[::-1])
    start = min(holding, default=sizes[-1] + 1)
    initial = {n: value for n, value in values.items() if n < start}
    return Recurrence(relation._replace(start=start), initial)


def recurrences(
    ring: Any,
    values: Mapping[int, Any],
    candidates: Sequence[Shape],
    spare: int = FEWEST_PREDICTIONS,
) -> Iterator[Found]:
    """Yield each recurrence of some shapes that holds exactly at all the sizes after its fit."""
    from .fitting import Fitter  # it loads NumPy

    for relation, fitted in Fitter(ring, searched(values), spare).fits(candidates):
        law = _checked_recurrence(ring, values, relation)
        if law.relation.start <= fitted:
            yield Found(law, fitted)


def find_recurrence(ring: Any, values: dict[int, Any], step: int, is_wider: bool) -> Found | None:
    candidates = (wider_shapes if is_wider else shapes)(step, len(variables_of(ring)))
    for found in recurrences(ring, values, candidates):
        if is_convincing(values, found.fitted, found.law.freedom):
            return found
    return None
