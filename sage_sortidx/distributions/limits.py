"""Refuse at once a request that cannot finish."""

from collections.abc import Sequence
from math import inf, log10
from typing import Any

from ..statistics import Statistic
from ..words.board import Board
from ..words.family import brief
from .engines.result_size import log_factor_terms, log_terms
from .sets.selection import Source

NAMED_ELEMENTS = 10**11
FUNCTION_ELEMENTS = 10**8
#: For work that calls about a hundred Python functions on each element, and keeps the results.
STUDIED_ELEMENTS = 10**6
TERMS = 10**7
#: A coefficient counts as one term for each so many decimal digits.
DIGITS_PER_TERM = 300
TRANSFER_STEPS = 10**11


def checked_limit(limit: Any, default: int) -> float:
    if limit is None:
        return default
    if isinstance(limit, bool) or not hasattr(limit, "__float__"):
        raise TypeError(f"limit must be a number, not {brief(limit)}")
    if not limit >= 0:
        raise ValueError(f"limit must not be negative, but is {limit}")
    return inf if limit > 10**300 else int(limit)


def _rounded(logarithm: float) -> str:
    if logarithm < 6:
        return str(round(10**logarithm))
    exponent = int(logarithm + 1e-9)
    return f"{10 ** (logarithm - exponent):.1f}e{exponent}"


def _log(number: float) -> float:
    return log10(number) if number else -inf


def describe_size(board: Source) -> str:
    return f"{board.size if board.log_size < 15 else _rounded(board.log_size)} elements"


def check_elements(board: Source, limit: float, task: str, way_out: str) -> None:
    # The logarithm comes first, as the exact size of a vast group takes seconds to find.
    if board.log_size > _log(limit) + 1 or board.size > limit:
        raise ValueError(
            f"{task} would visit {describe_size(board)}, over the limit of "
            f"{_rounded(_log(limit))}; raise limit=, or {way_out}"
        )


def too_many_terms(board: Source, amount: str, limit: float, can_factor: bool) -> ValueError:
    factored = "pass factored=True to generating_function, " if can_factor else ""
    return ValueError(
        f"the result on these {describe_size(board)} {amount}, over the limit of "
        f"{_rounded(_log(limit))}; raise limit=, {factored}or ask for another statistic"
    )


def check_terms(
    board: Board, statistics: Sequence[Statistic], limit: float, can_factor: bool
) -> None:
    if board.log_size <= _log(limit):
        return
    bulk = log10(max(1, board.log_size / DIGITS_PER_TERM))
    terms = log_terms(board, statistics, enough=_log(limit) - bulk)
    if terms + bulk > _log(limit) + 1e-9:
        amount = f"may have {_rounded(terms)} terms or more"
        if bulk:
            amount += f", so long that they count as {_rounded(terms + bulk)}"
        raise too_many_terms(board, amount, limit, can_factor)


def check_factors(board: Board, statistics: Sequence[Statistic], limit: float) -> None:
    terms = log_factor_terms(board, statistics)
    if terms > _log(limit):
        raise too_many_terms(
            board, f"has some {_rounded(terms)} terms in its factors", limit, False
        )


def log_code_steps(board: Board, statistics: Sequence[Statistic], limit: float) -> float:
    """Each choice of a place costs a pass over the machine words of a partial result."""
    passes = log10(1 + sum(board.value_radices)) + log10(1 + board.log_size / 19)
    return passes + log_terms(board, statistics, enough=_log(limit) - passes)


def check_transfer(board: Board, steps: float, limit: float) -> None:
    """Refuse a transfer, given the logarithm of its steps."""
    if steps > _log(limit):
        raise ValueError(
            f"the transfer on these {describe_size(board)} may take {_rounded(steps)} steps, over "
            f"the limit of {_rounded(_log(limit))}; raise limit=, or ask for another statistic"
        )
