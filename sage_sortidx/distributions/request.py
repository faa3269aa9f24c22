"""Choose an engine for a request, check that it can finish, and run it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

from ..statistics import Kind, Rule, Statistic
from ..statistics.compiled_statistic import CompiledStatistic, has_numba
from ..words.family import brief
from . import Counts, limits
from .engines import product
from .engines.code_entries import why_no_code_gives
from .engines.code_transfer import count_by_transfer
from .engines.place_transfer import count_by_places, why_places_fail
from .engines.result_size import log_place_steps
from .sets.selection import Scope
from .sets.walks import Generated

#: Fastest first.
ALGORITHMS = ("product", "transfer", "enumerate")
#: NumPy filters about 10^3 windows in the time that it takes to generate one.
LOG_GENERATING_COST = 3


def runs_in_bulk(statistic: Any) -> bool:
    return isinstance(statistic, Statistic) or (
        isinstance(statistic, CompiledStatistic) and has_numba()
    )


def _distinct(statistics: Iterable[Any]) -> list[Any]:
    """Drop repeats, with no need to hash a user's function."""
    listed = list(statistics)
    return [s for i, s in enumerate(listed) if s not in listed[:i]]


class Request:
    """A distribution to compute. Every check happens on construction, before any work."""

    def __init__(
        self,
        scope: Scope,
        statistics: Sequence[Any],
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
        factored: bool = False,
    ) -> None:
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, not {brief(executor)}; "
                "for Dask, pass client.get_executor()"
            )
        self.scope, self.board, self.statistics = scope, scope.board, statistics
        self.limit, self.executor, self.is_factored = limit, executor, factored
        self.distinct = _distinct(statistics)
        #: A formula counts by the conditions' statistics too, and then keeps the right rows.
        self.carried = _distinct([*statistics, *(c.statistic for c in scope.conditions)])
        self.named = [s for s in self.carried if isinstance(s, Statistic)]
        for statistic in self.named:
            statistic.check(self.board.family)
        self.required = {
            s: value
            for s, value, _ in scope.conditions
            if isinstance(s, Statistic) and s.kind is not Kind.NUMBER
        }
        #: The statistics that add to the size of a formula's result.
        self.sized = [
            s for s in self.named if s.rule is not Rule.CHARACTER and s not in self.required
        ]
        self.algorithm = self._choose(algorithm)
        self.term_limit = limits.checked_limit(limit, limits.TERMS)
        if self.board.is_empty:
            return
        if factored:
            limits.check_factors(self.board, self.sized, self.term_limit)
        elif self.algorithm == "enumerate":
            self._check_enumeration()
        else:
            self._check_formula(may_enumerate=algorithm is None and not scope.is_board)

    def _obstacle(self, algorithm: str) -> str | None:
        if algorithm == "enumerate":
            return None
        if len(self.named) < len(self.carried):
            return "a function can only be enumerated"
        if self.scope.only_involutions:
            return "involutions can only be enumerated"
        reason = why_no_code_gives(self.board.family, self.named)
        for statistic in self.named:
            if algorithm == "product" and statistic.reads_records:
                reason = reason or f"{statistic.name} has no product formula"
        if reason and algorithm == "transfer":
            other_reason = why_places_fail(self.board, self.named)
            return other_reason and f"{reason}, and {other_reason}"
        return reason

    def _choose(self, algorithm: str | None) -> str:
        if algorithm is not None and algorithm not in ALGORITHMS:
            choices = "'product', 'transfer' or 'enumerate'"
            raise ValueError(f"algorithm must be {choices}, not {brief(algorithm)}")
        if self.is_factored and algorithm not in (None, "product"):
            raise ValueError(f"factored=True needs the product formula, not {algorithm!r}")
        if self.is_factored and not self.scope.is_board:
            raise ValueError("factored=True is not valid here: a subset has no product formula")
        if not self.is_factored and algorithm is None:
            fastest = next(name for name in ALGORITHMS if not self._obstacle(name))
            return "enumerate" if fastest == "transfer" and self._has_many_colors() else fastest
        algorithm = algorithm or "product"
        if obstacle := self._obstacle(algorithm):
            asked = "factored=True" if self.is_factored else f"algorithm={algorithm!r}"
            raise ValueError(f"{asked} is not valid here: {obstacle}")
        return algorithm

    def _is_over_places(self) -> bool:
        return why_no_code_gives(self.board.family, self.named) is not None

    def _has_many_colors(self) -> bool:
        """Return whether the transfer over places, slow in r, would lose to enumeration."""
        if not self._is_over_places() or self.board.log_size > 11:
            return False
        return log_place_steps(self.board, self.sized) > max(8, self.board.log_size + 2)

    def _check_enumeration(self) -> None:
        source, is_fast = self.scope.source, all(map(runs_in_bulk, self.carried))
        if is_fast and isinstance(source, Generated):
            is_fast = self.board.log_size < source.log_size + LOG_GENERATING_COST
            if is_fast:
                self.scope, source = replace(self.scope, may_generate=False), self.board
        default = limits.NAMED_ELEMENTS if is_fast else limits.FUNCTION_ELEMENTS
        obstacle = self._obstacle("transfer")
        way_out = f"ask for another statistic ({obstacle})" if obstacle else "drop algorithm="
        limit = limits.checked_limit(self.limit, default)
        limits.check_elements(source, limit, "enumeration", way_out)
        if source.size > self.term_limit:
            self._check_terms([s for s in self.sized if s in self.distinct])

    def _check_terms(self, statistics: Sequence[Statistic]) -> None:
        can_factor = self.scope.is_board and not self._obstacle("product")
        limits.check_terms(self.board, statistics, self.term_limit, can_factor)

    def _check_formula(self, may_enumerate: bool) -> None:
        try:
            self._check_terms(self.sized)
            if self.algorithm == "transfer":
                most = max(self.term_limit, limits.TRANSFER_STEPS)
                if self._is_over_places():
                    steps = log_place_steps(self.board, self.sized)
                else:
                    steps = limits.log_code_steps(self.board, self.sized, most)
                limits.check_transfer(self.board, steps, most)
        except ValueError as too_large:
            if not may_enumerate:
                raise
            self.algorithm = "enumerate"
            try:
                self._check_enumeration()
            except ValueError:
                raise too_large from None

    def _as_asked(self, counts: Counts, counted: list[Any]) -> Counts:
        """Turn counts by the statistics ``counted`` into counts by those asked for."""
        if counted == list(self.statistics):
            return counts
        indices, result = [counted.index(s) for s in self.statistics], Counter[Any]()
        for key, count in counts.items():
            result[tuple(key[i] for i in indices)] += count
        return result

    def factors(self) -> list[Counts]:
        if self.board.is_empty:
            return [{}]
        return [self._as_asked(f, self.named) for f in product.factors(self.board, self.named)]

    def counts(self, group: Any) -> Counts:
        if self.board.is_empty:
            return {}
        if self.algorithm == "enumerate":
            # Imported here to keep NumPy out of the package's start-up.
            from .engines.enumeration.engine import count_by_enumeration

            options = group, self.executor, self.term_limit
            counts = count_by_enumeration(self.scope, self.distinct, *options)
            return self._as_asked(counts, self.distinct)
        transfer = count_by_places if self._is_over_places() else count_by_transfer
        engine = product.count_by_product if self.algorithm == "product" else transfer
        counts = engine(self.board, self.named, self.required)
        for statistic, value, _ in self.scope.conditions:
            index = self.named.index(statistic)
            counts = {key: count for key, count in counts.items() if key[index] == value}
        return self._as_asked(counts, self.named)
