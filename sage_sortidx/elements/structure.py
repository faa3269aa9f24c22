"""An element's shape, cycle type, patterns and symmetries."""

from dataclasses import replace
from itertools import accumulate
from typing import Any, Self

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ..ferrers import FerrersShape
from ..patterns.containment import contains, doubled
from ..patterns.typed_patterns import read_patterns
from ..sage_classes import true_signature
from ..statistics.cycle_statistics import CycleType, ElementOrder
from ..windows import maps
from .has_window import HasWindow


class ElementStructure(HasWindow):
    """The methods that are neither statistics nor codes."""

    def minimum_shape(self) -> FerrersShape:
        """
        Return the least shape that holds ``self``: the running maximum of its base values.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("361475928", 4).minimum_shape()
            (3, 6, 6, 6, 7, 7, 9, 9, 9)
        """
        # A running maximum is a shape, so it needs no check.
        return tuple.__new__(FerrersShape, map(Integer, accumulate(self._window.values, max)))

    def cycle_type(self) -> Any:
        """
        Return, for each color, the lengths of the cycles whose colors have that sum.

        The result is a tuple of `r` partitions, which for `r = 1` is a partition.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, 1, -3]).cycle_type()
            ([2], [1])
            sage: ColoredPermutation("2^1 1^1 3 4^2", 3).cycle_type()
            ([1], [], [2, 1])
        """
        return CycleType().evaluate(self._family, self._window)

    @true_signature
    def avoids(self, *patterns: Any, globally: bool = False) -> bool:
        """
        Return whether ``self`` contains none of the patterns; see :meth:`avoiding`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: w = SignedPermutation([-3, 1, 2])
            sage: w.avoids('21', [-1, 2]), w.avoids([-2, 1]), w.avoids('21', globally=True)
            (True, False, False)
        """
        classical, meshes = read_patterns(self._family, patterns, globally)
        window = doubled(self._window) if globally else self._window
        counted = (replace(mesh._counted, is_global=globally) for mesh in meshes)
        return not any(contains(window, word) for word in classical) and not any(
            pattern.occurs_in(self._family, self._window) for pattern in counted
        )

    @combinatorial_map(order=2, name="reverse")
    def reverse(self) -> Self:
        """
        Return the element with the same letters in the opposite order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -3, 1]).reverse()
            [1, -3, 2]
        """
        return self.parent()._from_window(maps.reverse(self._window))

    @combinatorial_map(order=2, name="complement")
    def complement(self) -> Self:
        """
        Return the element with each base value `v` replaced by `n + 1 - v`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -3, 1]).complement()
            [2, -1, 3]
        """
        return self.parent()._from_window(maps.complement(self._window))

    @combinatorial_map(order=2, name="reverse-complement")
    def reverse_complement(self) -> Self:
        """
        Return the conjugate by the reversal, which exchanges Sage's conventions and the paper's.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([-1, 3, 2]).reverse_complement()
            [2, 1, -3]
        """
        return self.parent()._from_window(maps.reverse_complement(self._window))

    @combinatorial_map(order=2, name="negate colors")
    def negate_colors(self) -> Self:
        r"""
        Return the element with each color `t` replaced by `-t`; for `r \le 2` that is ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 1 3^3", 4).negate_colors().window_notation()
            '2^3 1 3^1'
        """
        return self.parent()._from_window(maps.negate_colors(self._family, self._window))

    def order(self) -> Integer:
        """
        Return the order of ``self`` in its group.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 1 3", 3).order()
            6
        """
        return Integer(ElementOrder().evaluate(self._family, self._window))

    multiplicative_order = order
