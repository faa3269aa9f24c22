"""A distribution to compute. It never changes; a rewritten request is a new one."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import log10
from typing import Any, Self

from ..protocols import Counts, Group, Row
from ..runtime import limits
from ..runtime.limits import Obstacle, TooLarge, TooManyRows, describe_size, log, rounded
from ..statistics import CARRIED, Named, Statistic
from ..statistics.own.tables.lookups import MAX_ENTRIES, Tables, entries
from ..statistics.simplifying import reduced, sheared
from ..statistics.terms import Term, after
from ..subsets.selection import Selection
from ..windows.board import Board
from ..windows.family import Family, brief
from .result_size import log_rows


def distinct(statistics: Iterable[Statistic]) -> list[Statistic]:
    """Drop repeats, with no need to hash a user's function."""
    listed = list(statistics)
    return [s for i, s in enumerate(listed) if s not in listed[:i]]


def regrouped(counts: Counts, readers: Sequence[Callable[[Row], Any]]) -> Counts:
    result = Counter[Row]()
    for row, count in counts.items():
        result[tuple([read(row) for read in readers])] += count
    return result


@dataclass(frozen=True, eq=False)
class Request:
    """A set, the statistics to count it by, and the limits that the user has set."""

    selection: Selection
    statistics: Sequence[Statistic]
    group: Group | None = None
    limit: Any = None
    executor: Executor | None = None
    #: These remember what has been worked out, and every form of the request shares them.
    tables: Tables = field(default_factory=Tables)
    _log_rows: dict[tuple[Statistic, ...], float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.executor is not None and not isinstance(self.executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, not {brief(self.executor)}; "
                "for Dask, pass client.get_executor()"
            )
        limits.checked_limit(self.limit, 0)
        for statistic in self.statistics:
            statistic.check(self.board.family)

    @property
    def board(self) -> Board:
        return self.selection.board

    @property
    def subject(self) -> str:
        """What a refusal calls the set. The size of a subset is not known before it is counted."""
        return f"these {describe_size(self.board)}" if self.selection.is_board else "this subset"

    @property
    def evaluated(self) -> list[Statistic]:
        """The statistics that are asked for, and then those of the conditions."""
        return [*self.statistics, *(c.statistic for c in self.selection.conditions)]

    @cached_property
    def required(self) -> dict[Statistic, Any]:
        """The statistics that are sets and must take one value, each with that value."""
        return {c.statistic: c.value for c in self.selection.conditions if c.is_on_set}

    @property
    def ways_to_split(self) -> tuple[bool, ...]:
        """A combination is one number to track, but its atoms may have far fewer values."""
        return (False, True) if any(s.is_combination for s in self.evaluated) else (True,)

    def substituted(self, substitute: Callable[[Family, Statistic], Statistic]) -> Self:
        """Return the request with another form of each statistic, such as one from ``tables``."""
        change = partial(substitute, self.board.family)
        selection = self.selection.substituted(change)
        return replace(self, selection=selection, statistics=list(map(change, self.statistics)))

    def terms(self, statistic: Statistic, maps: Sequence[str] = ()) -> list[Term] | None:
        """Return the terms of a statistic after some maps, but for those that vanish here."""
        terms = after(statistic.terms(self.board.family), maps, self.board.family)
        return terms and reduced(terms, self.board.family)

    def table_entries(self) -> float:
        """Return the size of the tables by values, and refuse a sum that cannot have one."""
        atoms = [atom for s in self.evaluated for atom in s.atoms() if atom.nature not in CARRIED]
        sizes = [entries(atom, self.board.family) for atom in atoms]
        for atom, size in zip(atoms, sizes, strict=True):
            if size > MAX_ENTRIES:
                raise Obstacle(f"the table of the values of {atom.name} would be too large")
        return sum(sizes)

    @property
    def row_limit(self) -> float:
        """The most rows that the result may have. Users know them as the terms of a polynomial."""
        return limits.checked_limit(self.limit, limits.TERMS)

    @property
    def _log_bulk(self) -> float:
        """The logarithm of how many rows a long count stands for."""
        return log10(max(1, self.board.log_size / limits.DIGITS_PER_TERM))

    def log_rows(self, statistics: tuple[Statistic, ...]) -> float:
        """Return the logarithm of an estimate of how many values some statistics take."""
        if statistics not in self._log_rows:
            enough = log(self.row_limit) - self._log_bulk
            self._log_rows[statistics] = log_rows(self.board, statistics, enough)
        return self._log_rows[statistics]

    def check_result_size(self, can_factor: bool = False) -> None:
        """Refuse a result with too many rows, as far as the named statistics show that."""
        if self.board.log_size <= log(self.row_limit):
            return
        named = [s for s in self.statistics if not s.nature.is_function and s not in self.required]
        sized = distinct(atom for s in sheared(named, self.board.family) for atom in s.atoms())
        rows = self.log_rows(tuple(s for s in sized if isinstance(s, Named)))
        if rows + self._log_bulk > log(self.row_limit) + 1e-9:
            amount = f"may have {rounded(rows)} terms or more"
            if self._log_bulk:
                amount += ", so long that they count as {}"
            miss = TooManyRows(self.subject, amount, rows + self._log_bulk, self.row_limit)
            if can_factor:
                miss.way_out = "pass factored=True to generating_function, "
            raise miss

    def check_transfer(self, steps: float, memory: float, reached: str = "") -> None:
        """Refuse an estimate that is over a limit; or else a run, which has ``reached`` so far."""
        scale = max(1, self.row_limit / limits.NAMED_ELEMENTS)
        for amount, usual, unit in (
            (memory, limits.TRANSFER_BYTES, "bytes"),
            (steps, limits.TRANSFER_STEPS, "steps"),
        ):
            if amount <= (most := usual * scale):
                continue
            subject = f"the transfer on {self.subject}"
            if reached:  # the whole run is not known, so a near miss of another engine says more
                text = f"{subject} has reached {reached}, and needs more"
                raise TooLarge(text, log(most) + 2, most, usual, f" {unit}")
            text = f"{subject} may take {rounded(log(amount))} {unit}"
            raise TooLarge(text, log(amount), most, usual)
