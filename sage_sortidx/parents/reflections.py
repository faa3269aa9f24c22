"""The reflections of a group, on which Sage builds the absolute order and much else."""

from typing import Any

from sage.structure.parent import Parent

from ..protocols import Group, GroupElement
from ..windows import reflections
from ..windows.family import Family, brief, integer


class ReflectionMethods(Parent):
    """What Sage's categories need for ``reflections()`` and ``distinguished_reflections()``."""

    _family: Family

    def _numbered(self, i: Any, count: int) -> GroupElement:
        if not 1 <= integer(i, "the number of a reflection") <= count:
            raise ValueError(f"the number must be from 1 to {count}, not {brief(i)}")
        return self._from_window(reflections.reflection(self._family, int(i) - 1))

    def reflection_index_set(self) -> tuple[int, ...]:
        """
        Return the keys of ``reflections()``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(2)
            sage: B.reflection_index_set(), list(B.reflections())
            ((1, 2, 3, 4), [[2, 1], [-2, -1], [-1, 2], [1, -2]])
        """
        return tuple(range(1, reflections.reflection_count(self._family) + 1))

    def reflection(self, i: int) -> GroupElement:
        """
        Return reflection number ``i``. Those that move two places come first.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(3).reflection(4)
            [-3, 2, -1]
        """
        return self._numbered(i, reflections.reflection_count(self._family))

    def hyperplane_index_set(self) -> tuple[int, ...]:
        """
        Return the keys of ``distinguished_reflections()``, one for each reflecting hyperplane.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 2).hyperplane_index_set()
            (1, 2, 3, 4, 5)
        """
        return tuple(range(1, reflections.hyperplane_count(self._family) + 1))

    def distinguished_reflection(self, i: int) -> GroupElement:
        """
        Return the reflection in hyperplane ``i`` that turns by the least angle.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 2).distinguished_reflection(5).window_notation()
            '1 2^1'
        """
        return self._numbered(i, reflections.hyperplane_count(self._family))

    def irreducible_components(self) -> list[Group]:
        """
        Return groups whose direct product is isomorphic to this one; only `D_2` has two.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(2).irreducible_components()
            [1-colored permutations of size 2, 1-colored permutations of size 2]
        """
        if self._family[:3] == (2, 2, 2):
            from .named_groups import ColoredPermutations

            return [ColoredPermutations(1, 2)] * 2
        return [self] if self.index_set() else []
