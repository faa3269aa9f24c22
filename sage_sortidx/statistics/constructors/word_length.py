"""The length of an element as a product of some generators."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from sage.rings.infinity import Infinity
from sage.structure.element import Element

from ..._storage import reduction, stored
from ...protocols import Group, GroupElement
from ...sage_classes import given_element
from ...windows.blocks import Array
from ...windows.family import Family, Word, brief, items
from ...windows.generators import reversals
from .. import Kind, Nature, Statistic
from ..kernels.of_block import Kernels
from ..own.tables.word_lengths import UNREACHED, LengthTable, check_size, indices
from .callable_statistic import CallableStatistic

#: A worker builds a table for itself, and keeps it from one task to the next.
_shared_table = lru_cache(maxsize=4)(LengthTable)


@dataclass(frozen=True)
class Distance(Statistic):
    """A word length, as the engines see it: a function that has a column."""

    family: Family
    generators: tuple[Word, ...]
    name: str = field(compare=False)
    kind, nature = Kind.ANY, Nature.COLUMN

    def __reduce__(self) -> tuple[Any, ...]:
        return Distance, (self.family, self.generators, self.name)

    @cached_property
    def _table(self) -> LengthTable:
        return _shared_table(self.family, self.generators)

    def check(self, family: Family) -> None:
        if (family.r, family.n) != (self.family.r, self.family.n) or family.p % self.family.p:
            raise ValueError(f"{self.name} is defined on {self.family}, and not on {family}")

    def plain(self, family: Family, number: int) -> Any:
        return Infinity if number == UNREACHED else number

    def evaluate(self, family: Family, window: Word) -> Any:
        self.check(family)
        return self.plain(family, self._table.of(window))

    def columns(self, kernels: Kernels) -> list[Array]:
        self.check(kernels.family)
        return [self._table.at(indices(self.family, kernels.block))]


def _read_generators(group: Group, given: Any) -> list[GroupElement]:
    if isinstance(given, str):
        if given not in ("reversals", "prefix_reversals"):
            raise ValueError(
                "generators must be a list of elements, 'reversals' or 'prefix_reversals', "
                f"not {brief(given)}"
            )
        return list(map(group._from_window, reversals(group._family, given != "reversals")))
    if isinstance(given, Element | Mapping) or not isinstance(given, Iterable):
        raise TypeError(f"generators must be a list of elements, not {brief(given)}")
    found = []
    for generator in items(iter(given), "the list of generators"):
        try:
            found.append(given_element(group, generator))
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            message = f"the generator {brief(generator)} is not in {group}: {error}"
            raise kind(message) from None
    return found


@stored
class WordLength(CallableStatistic):
    """
    What ``word_length`` returns. It goes wherever a function goes.

    Call it on an element, or on anything that its group reads. Where it is finite, it adds to
    other numbers.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: S = PlainPermutations(4); flips = S.word_length('prefix_reversals'); flips
        prefix_reversals
        sage: flips('2413'), S.word_length(['2134'])('2413')
        (4, +Infinity)
    """

    def __init__(self, group: Group, generators: Any) -> None:
        check_size(group._family)
        self._group, self._generators = group, _read_generators(group, generators)
        self._given = generators if isinstance(generators, str) else self._generators
        self.__name__ = generators if isinstance(generators, str) else "word_length"
        windows = {Word(*map(tuple, generator._window)) for generator in self._generators}
        self._statistic = Distance(group._family, tuple(sorted(windows)), self.__name__)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(WordLength, self._group, self._given, version=4)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WordLength) and self._statistic == other._statistic

    def __hash__(self) -> int:
        return hash(self._statistic)

    def _as_statistic(self) -> Statistic:
        return self._statistic

    def __call__(self, element: Any) -> Any:
        return super().__call__(given_element(self._group, element))

    def word(self, pi: Any) -> list[GroupElement]:
        """
        Return a shortest list of the generators whose product, with the group's ``*``, is ``pi``.

        Of all such lists it is the first, by the order in which the generators were given.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: word = B.word_length('reversals').word([3, -1, 2]); word
            [[-2, -1, 3], [1, -3, -2], [1, -2, 3]]
            sage: prod(word)
            [3, -1, 2]
        """
        rest, word = given_element(self._group, pi), []
        if (length := self(rest)) is Infinity:
            raise ValueError(f"{rest} is no product of these generators")
        for shorter in reversed(range(length)):
            known = self._statistic._table.known
            word.append(next(g for g in self._generators if known((~g * rest)._window) == shorter))
            rest = ~word[-1] * rest
        return word
