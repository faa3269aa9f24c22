"""What all our elements share, whichever of Sage's classes they extend."""

from collections.abc import Callable
from typing import Any, Self

from sage.rings.integer import Integer

from ..statistics.named_maps import MAPS, check_map
from ..windows.family import Family, Word


class HasWindow:
    """An element that keeps its window as plain integers. Our methods need nothing else."""

    _window: Word
    parent: Callable[[], Any]  # Sage's method

    @property
    def _family(self) -> Family:
        return self.parent()._family

    def window(self) -> tuple[tuple[Integer, ...], tuple[Integer, ...]]:
        """
        Return the base values and the colors, as two tuples of integers.

        A negative letter of a signed permutation has the color 1.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^2 3 1^1", 3).window()
            ((2, 3, 1), (2, 0, 1))
            sage: SignedPermutation([-2, 3, 1]).window()
            ((2, 3, 1), (1, 0, 0))
        """
        values, colors = self._window
        return tuple(map(Integer, values)), tuple(map(Integer, colors))

    def _mapped(self, name: str) -> Self:
        """Return the image under one of the named maps."""
        group = self.parent()
        check_map(group._family, name)
        return group._from_window(MAPS[name](group._family, self._window))
