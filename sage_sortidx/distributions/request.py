"""Choose an engine for a request, check that it can finish, and run it."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from ..statistics import Rule, Statistic
from ..words.board import Board
from ..words.family import brief
from . import Counts, limits
from .estimates import log_place_steps
from .formulas import product
from .formulas.code_transfer import count_by_transfer
from .formulas.entries import why_no_code_gives
from .formulas.place_transfer import count_by_places, why_places_fail

#: Fastest first.
ALGORITHMS = ("product", "transfer", "enumerate")


class Request:
    """A distribution to compute. Every check happens on construction, before any work."""

    def __init__(
        self,
        board: Board,
        statistics: Sequence[Any],
        algorithm: str | None = None,
        limit: Any = None,
        executor: Executor | None = None,
        factored: bool = False,
    ) -> None:
        if not statistics:
            raise ValueError("give at least one statistic, such as 'sor'")
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, not {brief(executor)}; "
                "for Dask, pass client.get_executor()"
            )
        self.board, self.statistics, self.executor = board, statistics, executor
        self.distinct = [s for i, s in enumerate(statistics) if s not in statistics[:i]]
        self.named = [s for s in self.distinct if isinstance(s, Statistic)]
        # A character adds no terms to the result.
        self.sized = [s for s in self.named if s.rule is not Rule.CHARACTER]
        for statistic in self.named:
            statistic.check(board.family)
        self.is_factored = factored
        self.algorithm = self._choose(algorithm, factored)
        self.term_limit = limits.checked_limit(limit, limits.TERMS)
        if board.is_empty:
            return
        if factored:
            limits.check_factors(board, self.sized, self.term_limit)
        else:
            self._check_size(limit)

    def _obstacle(self, algorithm: str) -> str | None:
        if algorithm == "enumerate":
            return None
        if len(self.named) < len(self.distinct):
            return "a function can only be enumerated"
        reason = why_no_code_gives(self.board.family, self.named)
        for statistic in self.named:
            if algorithm == "product" and statistic.reads_records:
                reason = reason or f"{statistic.name} has no product formula"
        if reason and algorithm == "transfer":
            other_reason = why_places_fail(self.board, self.named)
            return other_reason and f"{reason}, and {other_reason}"
        return reason

    def _choose(self, algorithm: str | None, factored: bool) -> str:
        if algorithm is not None and algorithm not in ALGORITHMS:
            choices = "'product', 'transfer' or 'enumerate'"
            raise ValueError(f"algorithm must be {choices}, not {brief(algorithm)}")
        if factored and algorithm not in (None, "product"):
            raise ValueError(f"factored=True needs the product formula, not {algorithm!r}")
        if not factored and algorithm is None:
            fastest = next(name for name in ALGORITHMS if not self._obstacle(name))
            return "enumerate" if fastest == "transfer" and self._has_many_colors() else fastest
        algorithm = algorithm or "product"
        if obstacle := self._obstacle(algorithm):
            asked = "factored=True" if factored else f"algorithm={algorithm!r}"
            raise ValueError(f"{asked} is not valid here: {obstacle}")
        return algorithm

    def _is_over_places(self) -> bool:
        return why_no_code_gives(self.board.family, self.named) is not None

    def _has_many_colors(self) -> bool:
        """Return whether the transfer over places, slow in r, would lose to enumeration."""
        if not self._is_over_places() or self.board.log_size > 11:
            return False
        return log_place_steps(self.board, self.sized) > max(8, self.board.log_size + 2)

    def _check_size(self, limit: Any) -> None:
        if self.algorithm == "enumerate":
            all_named = len(self.named) == len(self.distinct)
            default = limits.NAMED_ELEMENTS if all_named else limits.FUNCTION_ELEMENTS
            obstacle = self._obstacle("transfer")
            way_out = f"ask for another statistic ({obstacle})" if obstacle else "drop algorithm="
            limits.check_elements(
                self.board, limits.checked_limit(limit, default), "enumeration", way_out
            )
        limits.check_terms(self.board, self.sized, self.term_limit, not self._obstacle("product"))
        if self.algorithm == "transfer":
            most = max(self.term_limit, limits.TRANSFER_STEPS)
            if self._is_over_places():
                steps = log_place_steps(self.board, self.sized)
            else:
                steps = limits.log_code_steps(self.board, self.sized, most)
            limits.check_transfer(self.board, steps, most)

    def _with_repeats(self, counts: Counts) -> Counts:
        if len(self.distinct) == len(self.statistics):
            return counts
        indices = [self.distinct.index(s) for s in self.statistics]
        return {tuple(key[i] for i in indices): count for key, count in counts.items()}

    def factors(self) -> list[Counts]:
        if self.board.is_empty:
            return [{}]
        return [self._with_repeats(factor) for factor in product.factors(self.board, self.named)]

    def counts(self, group: Any) -> Counts:
        if self.board.is_empty:
            return {}
        if self.algorithm == "product":
            counts = product.count_by_product(self.board, self.named)
        elif self.algorithm == "transfer":
            transfer = count_by_places if self._is_over_places() else count_by_transfer
            counts = transfer(self.board, self.named)
        else:
            # Imported here to keep NumPy out of the package's start-up.
            from .enumeration.engine import count_by_enumeration

            counts = count_by_enumeration(
                self.board, self.distinct, group, self.executor, self.term_limit
            )
        return self._with_repeats(counts)
