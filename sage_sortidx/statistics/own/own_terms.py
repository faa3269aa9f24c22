"""A user's sums and folds as statistics."""

from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, field
from math import comb
from numbers import Integral
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational

from ...windows.family import Family, Word, brief
from ...windows.records import cycle_kinds
from ..named.table import Kind
from ..statistic import Nature, Statistic
from ..terms import Term
from .folds import Fold
from .letters import UserLetter, user_letters
from .own_values import restated


def _term(function: Callable[..., Any], name: str, arguments: Sequence[Any]) -> int:
    """Call a user's term, and say where it fails or gives no integer."""
    try:
        value = function(*arguments)
    except Exception as error:
        message = f"the term of {name} fails at {' and '.join(map(repr, arguments))}: {error}"
        raise restated(error, message) from error
    if type(value) in (bool, Integer, int) or is_integer(value):
        return int(value)
    raise TypeError(
        f"the term of {name} must be an integer or a truth value, but at "
        f"{' and '.join(map(repr, arguments))} it is {brief(value)}"
    )


@dataclass(frozen=True)
class OwnSum(Statistic):
    """The sum of a user's function over runs of ``width`` letters, or over pairs."""

    function: Callable[..., Any] = field(hash=False)
    width: int
    is_pair: bool
    name: str = field(compare=False)
    #: Whether its letters are the entries of a code.
    of_entries: bool = False
    nature = Nature.TERM

    @property
    def shape(self) -> Term:
        return Term(self.function, self.width, self.is_pair)

    def spots(self, n: int) -> int:
        """Return the number of summands in a window of n letters."""
        return comb(n, 2) if self.is_pair else max(n - self.width + 1, 0)

    def term(self, letters: Sequence[UserLetter]) -> int:
        return _term(self.function, self.name, letters)

    def evaluate(self, family: Family, window: Word) -> int:
        row = user_letters(family, window, self.of_entries)
        return sum(map(self.term, self.shape.summands(row)))


@dataclass(frozen=True, eq=False, slots=True)
class UserCycle:
    """What a term of cycles gets."""

    length: Integer
    color: Integer
    n: Integer
    r: Integer

    def __eq__(self, other: object) -> bool:
        if isinstance(other, UserCycle):
            return astuple(self) == astuple(other)
        if other is None:
            return False
        raise TypeError(
            f"a cycle is compared with {brief(other)}, which is no cycle; use its length or color"
        )

    def __hash__(self) -> int:
        """It is that of the length, so that the mistake ``c in {1, 2}`` meets ``__eq__``."""
        return hash(self.length)

    def __repr__(self) -> str:
        return f"a cycle of length {self.length} and color {self.color}"


@dataclass(frozen=True)
class OwnCycleSum(Statistic):
    """The sum of a user's function over the cycles."""

    function: Callable[..., Any] = field(hash=False)
    name: str = field(compare=False)

    nature = Nature.TERM

    def term(self, family: Family, length: int, color: int) -> int:
        cycle = UserCycle(*map(Integer, (length, color, family.n, family.r)))
        return _term(self.function, self.name, [cycle])

    def evaluate(self, family: Family, window: Word) -> int:
        return sum(self.term(family, *kind) for kind in cycle_kinds(family, window))


def is_integer(value: Any) -> bool:
    if isinstance(value, Rational):
        return bool(value.denominator() == 1)
    return isinstance(value, Integral) or type(value).__name__ in ("bool", "bool_")


@dataclass(frozen=True)
class OwnFold(Statistic):
    """A user's fold. It is a function to every engine but the transfer over states."""

    algorithm: Fold
    name: str = field(compare=False)
    kind, nature = Kind.ANY, Nature.FOLD

    def evaluate(self, family: Family, window: Word) -> Any:
        return self.algorithm(family, window)

    def fold(self, maps: Sequence[str]) -> Fold | None:
        return None if maps else self.algorithm
