"""Refuse at once a request that cannot finish."""

from collections.abc import Callable, Iterable, Iterator
from math import inf, log10
from typing import Any, Protocol, TypeVar

from ..windows.family import brief

Result = TypeVar("Result")

NAMED_ELEMENTS = 10**11
FUNCTION_ELEMENTS = 10**8
#: For work that calls about a hundred Python functions on each element, and keeps the results.
STUDIED_ELEMENTS = 10**6
#: The largest group that is searched for word lengths, at a byte an element.
WORD_LENGTH_ELEMENTS = 2 * 10**9
TERMS = 10**7
#: A coefficient counts as one term for each so many decimal digits.
DIGITS_PER_TERM = 300
#: A ``limit=`` above NAMED_ELEMENTS raises these two in proportion.
TRANSFER_STEPS, TRANSFER_BYTES = 3 * 10**11, 2 * 10**9
#: A large machine, given days, does so many times as much as the usual limits allow.
LARGE_MACHINE = 10**4


class Obstacle(Exception):
    """Why an engine cannot serve a request, at any size."""

    excess = inf


class Refusal(ValueError):
    """What users get for a request that is too large, as opposed to one that is wrong."""


class OutOfRoom(Refusal):
    """A set cannot be generated within the memory that it may take."""


class TooLarge(Exception):
    """What is over which limit, given its logarithm, the limit, and the usual limit."""

    #: Advice besides the usual, such as ``'pass factored=True, '``.
    way_out = ""

    def __init__(
        self, text: str, log_amount: float, limit: float, usual: float, unit: str = ""
    ) -> None:
        super().__init__(f"{text}, over the limit of {rounded(log(limit))}{unit}")
        self.excess = log_amount - log(limit)
        self._is_within_reach = log_amount <= log(usual * LARGE_MACHINE)

    def advising(self, advice: str = "ask for another statistic", note: str = "") -> ValueError:
        """Return the user's error. It advises ``limit=`` only if some machine could do the work."""
        why = f" ({note})" if note else ""
        if self._is_within_reach:
            return Refusal(f"{self}; raise limit=, {self.way_out}or {advice}{why}")
        way_out = f"{self.way_out}or " if self.way_out else ""
        return Refusal(f"{self}, and out of any machine's reach; {way_out}{advice}{why}")


class TooManyRows(TooLarge):
    """The result is too large, whichever engine finds it."""

    def __init__(self, subject: str, amount: str, log_rows: float, limit: float) -> None:
        text = f"the result on {subject} {amount.format(rounded(log_rows))}"
        super().__init__(text, log_rows, limit, TERMS)


def successes(
    attempt: Callable[..., Result], cases: Iterable[tuple[object, ...]]
) -> Iterator[Result]:
    """Yield the result for each case that is not refused. If all are, raise the nearest miss."""
    refusals, has_succeeded = list[Obstacle | TooLarge](), False
    for case in cases:
        try:
            yield attempt(*case)
            has_succeeded = True
        except (Obstacle, TooLarge) as refusal:
            refusals.append(refusal)
    if not has_succeeded:
        raise min(refusals, key=lambda refusal: (refusal.excess, not refusal.args))


def checked_limit(limit: Any, default: int) -> float:
    if limit is None:
        return default
    if isinstance(limit, bool) or not hasattr(limit, "__float__"):
        raise TypeError(f"limit must be a number, not {brief(limit)}")
    if not limit >= 0:
        raise ValueError(f"limit must not be negative, but is {limit}")
    return inf if limit > 10**300 else int(limit)


def rounded(logarithm: float) -> str:
    if logarithm < 6:
        return str(round(10**logarithm))
    exponent = int(logarithm + 1e-9)
    return f"{10 ** (logarithm - exponent):.1f}e{exponent}"


def log(number: float) -> float:
    return log10(number) if number else -inf


class Sized(Protocol):
    """A board or a source."""

    @property
    def size(self) -> int: ...

    @property
    def log_size(self) -> float: ...


def describe_size(windows: Sized) -> str:
    if getattr(windows, "is_open", False):  # a source whose size is not known
        return windows.plural  # type: ignore[attr-defined]
    return f"{windows.size if windows.log_size < 15 else rounded(windows.log_size)} elements"
