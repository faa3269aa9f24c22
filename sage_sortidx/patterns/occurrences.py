"""The number of occurrences of a pattern, as users hold it."""

from typing import Any

from .._storage import reduction, stored
from ..statistics import Statistic
from ..statistics.constructors.callable_statistic import CallableStatistic
from ..windows.family import StoredWord
from .occurrence_count import Occurrences
from .pattern import Pattern
from .typed_patterns import read_before_group


@stored
class PatternStatistic(CallableStatistic):
    """
    What :func:`occurrences` returns. It goes wherever a name goes, and adds to other numbers.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: both = occurrences('132') + occurrences('231'); both
        occurrences(1 3 2) + occurrences(2 3 1)
        sage: both(Permutation([2, 4, 1, 3]))
        2
    """

    def __init__(
        self,
        signed: StoredWord | None,
        colored: StoredWord | None,
        r: int | None,
        mesh: Pattern | None = None,
    ) -> None:
        self._counted = mesh._counted if mesh else Occurrences.restored(signed, colored, r)
        self._mesh = mesh

    def __reduce__(self) -> tuple[Any, ...]:
        if self._mesh:
            return reduction(PatternStatistic, *self._counted.word, self._mesh, version=4)
        return reduction(PatternStatistic, *self._counted.word, version=3)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PatternStatistic) and self._counted == other._counted

    def __hash__(self) -> int:
        return hash(self._counted)

    def _as_statistic(self) -> Statistic:
        return self._counted


def occurrences(pattern: Any) -> PatternStatistic:
    """
    Return the statistic that counts the occurrences of a pattern.

    An occurrence is a subsequence of the window with exactly the pattern's colors, and with base
    values in the same relative order. The pattern is written as an element of any size is, or
    is a :class:`Pattern`.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: occurrences([-2, 1])(SignedPermutation([-3, 1, -4, 2]))
        3
        sage: ColoredPermutations(1, 4).distribution(occurrences('123'))
        {(0,): 14, (1,): 6, (2,): 3, (4,): 1}

    TESTS::

        sage: ColoredPermutations(1, 5).identify(occurrences('21'))[0]
        ell
    """
    if isinstance(pattern, Pattern):
        return PatternStatistic(*pattern._counted.word, pattern if pattern._is_mesh else None)
    return PatternStatistic(*read_before_group(pattern).word)
