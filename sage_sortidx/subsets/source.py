"""What an enumeration runs through. A new kind of set is a subclass of ``Source``."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from math import inf, log10

from ..runtime.costs import Prices
from ..runtime.limits import FUNCTION_ELEMENTS, NAMED_ELEMENTS, TooLarge, describe_size, log
from ..runtime.progress import watched
from ..windows.blocks import Array, Block
from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.tiling import default_block_size
from .conditions import Condition

#: Work for one task: it yields some blocks, and can be pickled.
Piece = Callable[[], Iterator[Block]]
#: Keys of one source compare with each other.
SortKey = int | tuple[object, ...]


def shards(count: int, size: int) -> Iterator[range]:
    return (range(start, min(start + size, count)) for start in range(0, count, size))


def growing_shards(count: int, family: Family, size: int = 64) -> Iterator[range]:
    """Start small, so that the first elements come at once."""
    start = 0
    while start < count:
        yield range(start, min(start + size, count))
        start, size = start + size, min(2 * size, default_block_size(family) // 4 + 1)


class Source(ABC):
    """Some windows of a board, each once."""

    board: Board
    #: What to call its elements, if it is a restriction.
    plural = "elements"
    #: Whether ``size`` is exact. It is then taken for the cardinality, with no window visited. If
    #: not, it is only a bound, by default the size of the board.
    is_counted = False
    #: Whether the size shows only as the windows are generated; see ``OpenSource``.
    is_open = False
    #: Whether the windows come in the order of the board.
    is_ordered = False
    #: The default limit on its elements, for statistics that run in bulk.
    most_elements = NAMED_ELEMENTS

    @property
    def family(self) -> Family:
        return self.board.family

    @cached_property
    def size(self) -> int:
        return self.board.size

    @property
    def log_size(self) -> float:
        return log10(self.size) if self.size else -inf

    @property
    def least_log_size(self) -> float:
        """A logarithm that the size is all but sure to reach, where ``log_size`` is an estimate."""
        return -inf if self.is_open else self.log_size

    def steps_per_window(self, prices: Prices) -> float:
        """Return the steps that it takes to make one window."""
        return 1

    def as_conditions(self) -> list[Condition] | None:
        """Return conditions that single out the same elements of the group, if there are any."""
        return None

    @abstractmethod
    def blocks(self) -> Iterator[Block]:
        """Yield the windows in a fixed order, in blocks of one column."""

    def blocks_for(self, conditions: Sequence[Condition]) -> Iterator[Block]:
        """Yield the same, but perhaps skip some windows that fail these conditions."""
        return self.blocks()

    def pieces(self, block_size: int, blocks: int) -> Iterator[Piece]:
        """Yield pieces of at most so many blocks, in any order."""
        return (
            partial(iter, [part]) for block in self.blocks() for part in block.parts(block_size)
        )

    def sort_keys(self, block: Block) -> Sequence[SortKey]:
        """Return keys that put some of its windows in the order of ``blocks``."""
        return list(map(self.board.rank, block.windows()))

    def known_size(self) -> int | None:
        return self.size if self.is_counted else None

    def size_within(self, most: float) -> int | None:
        """Return the size, or a bound on it, unless that is over ``most``."""
        return self.size if self.log_size < 99 and self.size <= most else None

    def check_within(self, limit: float, usual: float, task: str) -> None:
        """Refuse a task that would visit too many elements, given its limit and its usual one."""
        if self.is_open:
            if self.size_within(limit) is None:
                text = f"{task} would visit too many elements"
                raise TooLarge(text, max(log(limit), self.least_log_size), limit, usual)
        # The logarithm comes first, as the exact size of a vast group takes seconds to find.
        elif self.log_size > log(limit) + 1 or self.size > limit:
            raise TooLarge(f"{task} would visit {describe_size(self)}", self.log_size, limit, usual)

    @property
    def is_listable(self) -> bool:
        return self.size_within(FUNCTION_ELEMENTS) is not None

    def random_window(self, below: Callable[[int], int]) -> Word:
        """Return a uniform window of some set that holds this one, given uniform integers."""
        return self.board.from_digits(list(map(below, self.board.radices)))

    def holds(self, block: Block) -> Array:
        """Return which of the group's windows in a single column belong. A restriction has this."""
        raise NotImplementedError

    def has(self, window: Word) -> bool:
        return bool(self.holds(Block.of_windows(self.family, [window]))[0])


class Numbered(Source):
    """A source that reaches any position at once. So it must give its exact ``size``."""

    is_counted = True

    @cached_property
    def size(self) -> int:
        raise NotImplementedError

    @abstractmethod
    def at(self, ranks: range) -> Block:
        """Return the windows at a range or a list of positions."""

    @abstractmethod
    def rank(self, window: Word) -> int: ...

    def sort_keys(self, block: Block) -> Sequence[SortKey]:
        return list(map(self.rank, block.windows()))

    def unrank(self, rank: int) -> Word:
        return next(self.at(range(rank, rank + 1)).windows())

    def blocks(self) -> Iterator[Block]:
        return map(self.at, growing_shards(self.size, self.family))

    def random_window(self, below: Callable[[int], int]) -> Word:
        return self.unrank(below(self.size))


class OpenSource(Source):
    """Its size shows only as it is generated. ``size`` is a bound, and ``log_size`` an estimate."""

    is_open = True

    def counts(self) -> Iterator[int]:
        """Yield numbers that sum to the size."""
        return (block.size for block in self.blocks())

    def size_within(self, most: float) -> int | None:
        known = vars(self).setdefault("_known", {"at least": 0})
        if "size" not in known and known["at least"] <= most:
            total = 0
            for count in watched(self.counts(), "elements", amount=int):
                if (total := total + count) > most:
                    known["at least"] = total
                    return None
            known["size"] = total
        return known["size"] if known.get("size", inf) <= most else None
