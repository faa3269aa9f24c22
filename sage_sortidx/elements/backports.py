"""What later releases of Sage give their elements. These bases come last, so Sage's own win."""

import sys
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ


def _caller() -> str:
    frame: Any = sys._getframe(1)
    while frame.f_code.co_name == "__getitem__":
        frame = frame.f_back
    return str(frame.f_code.co_name)


class ColoredBackports:
    _colors: Any
    _perm: Any

    def __len__(self) -> int:
        return len(self._colors)

    def _letter(self, index: int) -> Any:
        return self._colors[index], self._perm[index]

    def __getitem__(self, key: Any) -> Any:
        # Sage 9.5 multiplies a Permutation by whatever it can slice, and would misread the signs.
        if isinstance(key, slice) and _caller().endswith("_action_product"):
            raise TypeError("to multiply them, convert the plain permutation into the group first")
        indices = range(len(self))[key]
        return list(map(self._letter, indices)) if isinstance(key, slice) else self._letter(indices)


class SignedBackports(ColoredBackports):
    def _letter(self, index: int) -> Any:
        return self._colors[index] * self._perm[index]

    def __call__(self, i: Any) -> Integer:
        if i not in ZZ or not 1 <= abs(i) <= len(self):
            raise TypeError(f"i (= {i}) must equal +/- an integer between 1 and {len(self)}")
        return ZZ(i).sign() * self[abs(ZZ(i)) - 1]

    def to_cycles(
        self, singletons: bool = True, use_min: bool = True, negative_cycles: bool = True
    ) -> list[tuple[Any, ...]]:
        r"""
        Return the cycles on `\pm 1, \ldots, \pm n`.

        INPUT:

        - ``singletons`` -- whether to list the fixed points
        - ``use_min`` -- whether a cycle starts at its least absolute value, or at its greatest
        - ``negative_cycles`` -- whether a cycle's negative follows it, if that is another cycle

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, 1, -3]).to_cycles()
            [(1, 2), (-1, -2), (3, -3)]
        """
        cycles, seen = [], set()
        for start in range(1, len(self) + 1) if use_min else range(len(self), 0, -1):
            if start in seen:
                continue
            orbit = [Integer(start)]
            while (image := self(orbit[-1])) != start:
                orbit.append(image)
            seen |= set(map(abs, orbit))
            if singletons or len(orbit) > 1:
                cycles.append(tuple(orbit))
                if negative_cycles and -start not in orbit:
                    cycles.append(tuple(-value for value in orbit))
        return cycles
