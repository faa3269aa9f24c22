"""The elements of ``PlainPermutations``: Sage's own permutations, with our methods besides."""

from functools import cached_property
from typing import Any

from sage.combinat.permutation import Permutation, StandardPermutations_n

from ..statistics.own_values import is_number
from ..words.family import Word
from .classical_statistics import ClassicalStatistics
from .codes import ElementCodes
from .display import ElementDisplay
from .literature_statistics import LiteratureStatistics
from .structure import ElementStructure


class PlainPermutation(
    StandardPermutations_n.Element,
    ClassicalStatistics,
    LiteratureStatistics,
    ElementCodes,
    ElementDisplay,
):
    """Sage's class comes first, so its methods win wherever we have one of the same name."""

    # What Sage's constructor would set, which iteration skips for speed.
    _hash, _algorithm = None, "lex"

    @cached_property
    def _window(self) -> Word:  # type: ignore[override]
        return Word(tuple(map(int, self._list)), (0,) * len(self._list))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (list(self._window.values),)

    def _in_group(self, product: Any) -> Any:
        """Sage returns some products in a parent of its own."""
        is_astray = isinstance(product, Permutation) and product.parent() is not self.parent()
        return self.parent()(product) if is_astray and len(product) == len(self) else product

    def __mul__(self, other: Any) -> Any:
        return self._in_group(super().__mul__(other))

    def left_action_product(self, lp: Any) -> Permutation:
        """
        Return Sage's product that applies ``lp`` first.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(3)("213").left_action_product([1, 3, 2]).sor()
            2
        """
        return self._in_group(super().left_action_product(lp))

    def right_action_product(self, rp: Any) -> Permutation:
        """
        Return Sage's product that applies ``rp`` last.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(3)("213").right_action_product([1, 3, 2]).sor()
            3
        """
        return self._in_group(super().right_action_product(rp))

    def avoids(self, *patterns: Any, **options: Any) -> bool:
        """
        Return whether ``self`` contains none of the patterns.

        One list or ``Permutation`` goes to Sage's method, and all else is read as in ``avoiding``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: p = PlainPermutations(4)("2413")
            sage: p.avoids([1, 2, 3]), p.avoids('123', '21')
            (True, False)
        """
        is_list = len(patterns) == 1 and isinstance(patterns[0], list | Permutation)
        is_sages = is_list and not options and all(map(is_number, patterns[0]))
        if is_sages or "patt" in options:
            return super().avoids(*patterns, **options)
        return ElementStructure.avoids(self, *patterns, **options)
