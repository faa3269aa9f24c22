"""
A statistic as the engines see it. Whatever a user gives is resolved into one of these, once.

EXAMPLES::

    sage: from sage_sortidx.statistics.constructors.statistic_functions import resolve
    sage: from sage_sortidx.windows.family import Family, Word
    sage: S3, combination = Family(1, 1, 3), resolve('2*maj - fix')
    sage: combination.evaluate(S3, Word((1, 3, 2), (0, 0, 0))), len(combination.terms(S3))
    (3, 2)
    sage: [atom.name for atom in combination.atoms()]
    ['maj', 'fix']
    sage: resolve(len).terms(S3) is None
    True
"""

from collections.abc import Callable, Sequence
from enum import Enum
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from ..protocols import Group, GroupElement
from ..windows.family import Family, Letter, Word
from .named.packed_sets import Member, unpack_set
from .named.selectors import Selector
from .named.table import Kind, Rule, Side
from .own.compiling import has_numba
from .own.folds import Fold
from .terms import Term

if TYPE_CHECKING:  # they load NumPy
    from ..windows.blocks import Array, Block
    from .kernels.of_block import Kernels


#: What a cycle adds to a sum, given its length and its color.
OfCycle = Callable[[int, int], int]


class Nature(Enum):
    """
    How the values of a statistic are found. The engines ask nothing else about a user's code.

    ======== ================================================================== ====================
    Nature   What it is                                                         Who can count it
    ======== ================================================================== ====================
    KNOWN    a name, a pattern, or a table that stands for a user's sum         any engine
    TERM     a user's sum, or a combination that holds a user's code            any, once tabulated
    FOLD     a user's fold                                                      also the transfers
    NUMBERED any values that have numbers: cycle types, or a fold's automaton   also the transfers
    COLUMN   a function of a whole block, such as a word length                 enumeration, in bulk
    COMPILED a user's function for Numba                                        the same, with Numba
    FUNCTION a function of one element                                          enumeration
    ======== ================================================================== ====================
    """

    KNOWN, TERM, FOLD, NUMBERED, COLUMN, COMPILED, FUNCTION = range(7)

    @property
    def is_function(self) -> bool:
        """Whether it has no terms and no bound, and its values are given as they are."""
        return self not in (Nature.KNOWN, Nature.TERM)

    @property
    def is_in_bulk(self) -> bool:
        """Whether it is a function whose values still come for a whole block at once."""
        return has_numba() if self is Nature.COMPILED else self in (Nature.NUMBERED, Nature.COLUMN)


#: The functions that a transfer can carry in its states.
CARRIED = Nature.FOLD, Nature.NUMBERED


class Statistic:
    """A subclass gives its value on a window, an element or a block, and what else it knows."""

    name: str
    #: For a set or its size: the colors that count, and members that do not.
    selector: Selector = None
    besides: frozenset[Member] | None = None
    #: Whether its values are sets or natural numbers, and so fit to be exponents.
    is_natural = False

    def evaluate(self, family: Family, window: Word) -> Any:
        """Return the *plain* value: an int, or a sorted tuple of values or of letters."""
        raise NotImplementedError(f"{self.name} needs an element or a block")

    def value_on(self, element: GroupElement) -> Any:
        """Return the plain value on one of our elements."""
        return self.evaluate(element._family, element._window)

    def values(self, block: "Block", group: Group | None) -> list[Any]:
        """Return the plain value on each window of a block. A function needs the group."""
        return [self.evaluate(block.family, window) for window in block.windows()]

    def columns(self, kernels: "Kernels") -> list["Array"]:
        """Return the values on a block: one column for a number, and some for a set."""
        return [kernels.of_terms(self.terms(kernels.family) or (), self.top(kernels.family))]

    def top(self, family: Family) -> int:
        """Return a bound on the absolute value of a number."""
        raise NotImplementedError

    def terms(self, family: Family) -> list[Term] | None:
        """Return terms that sum to the number, or to the packed set; None if there are none."""
        return None

    def fold(self, maps: Sequence[str]) -> Fold | None:
        """Return a one-pass algorithm for the statistic after some maps, if there is one."""
        return None

    def of_cycle(self, family: Family) -> OfCycle | None:
        """Return what each cycle adds, if the statistic is such a sum."""
        return None

    def check(self, family: Family) -> None:
        """Refuse a statistic that has no meaning in this group."""

    @property
    def kind(self) -> Kind:
        return Kind.NUMBER

    @property
    def nature(self) -> Nature:
        return Nature.KNOWN

    def plain(self, family: Family, number: int) -> Any:
        """Return the value that an entry of a column, or a sum of the terms, stands for."""
        return unpack_set(self.kind, family.r, number) if self.kind.is_set else number

    # Combinations.

    def atoms(self) -> list["Statistic"]:
        """Return the statistics that a combination is made of, or else the statistic itself."""
        return [self]

    @property
    def is_combination(self) -> bool:
        return self.atoms() != [self]

    def substituted(self, replace: Callable[["Statistic"], "Statistic"]) -> "Statistic":
        """Return the statistic with each of its atoms replaced."""
        return replace(self)

    def reader(self, counted: Sequence["Statistic"]) -> Callable[[tuple[Any, ...]], Any]:
        """Return the function that finds the value from those of the ``counted``."""
        return itemgetter(counted.index(self))

    # Codes.

    @property
    def rule(self) -> Rule | None:
        """How a code gives this statistic, if one does."""
        return None

    @property
    def side(self) -> Side | None:
        """Which code that is."""
        return None

    @property
    def reads_records(self) -> bool:
        return self.rule in (Rule.RECORD_INDEX, Rule.RECORD_PLACE)

    @property
    def shows_colors(self) -> bool:
        """Whether it tells apart all the colors of a set's members."""
        return False

    def shown_member(self, r: int, letter: Letter) -> Letter | None:
        """Return a member of the underlying set as this statistic shows it, if it counts."""
        return letter


def needs_enumeration(statistic: Statistic) -> bool:
    """Return whether it holds a function that no other engine can look into."""
    return any(atom.nature.is_function and atom.nature not in CARRIED for atom in statistic.atoms())
