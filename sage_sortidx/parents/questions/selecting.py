"""Taking subsets."""

from collections.abc import Mapping
from typing import Any

from sage.structure.parent import Parent

from ..._storage import construct


class SelectingMethods(Parent):
    """The methods that return a subset."""

    def _subset(self, only_involutions: bool, conditions: list[tuple[Any, ...]]) -> Any:
        return construct("Subset", self, only_involutions, conditions)

    def where(self, /, *conditions: Any, **values: Any) -> Any:
        """
        Return the subset on which all conditions hold.

        INPUT:

        - ``conditions`` -- functions of an element that must be true, or dicts that give some
          statistics their values
        - ``values`` -- the same as a dict, for names that can be keywords

        A condition on a named statistic needs no enumeration if the statistic needs none. A
        function is called only on elements that meet the named conditions and the earlier ones.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: B.where(cyc=1, Des={0, 1}).list()
            [[-2, -3, 1], [-2, -3, -1]]
            sage: B.where({'cyc^0': 2}, lambda pi: pi(1) == 1).cardinality()
            4
            sage: ColoredPermutations(3, 20).where(cyc=1).cardinality() == 3^20 * factorial(19)
            True
        """
        listed: list[tuple[Any, ...]] = []
        for given in *conditions, values:
            listed += given.items() if isinstance(given, Mapping) else [(given,)]
        return self._subset(False, listed) if listed else self

    def derangements(self) -> Any:
        """
        Return the subset with ``fix`` 0: no place `i` holds the letter `i` with color 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).derangements().list()
            [[-1, -2], [2, 1], [2, -1], [-2, 1], [-2, -1]]
        """
        return self.where(fix=0)

    def involutions(self) -> Any:
        """
        Return the subset of the elements whose square is the identity.

        They are generated directly, so the size of the group does not matter.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().generating_function(q='sor')
            q^4 + q^3 + q^2 + 2*q + 1
            sage: SignedPermutations(10).involutions().cardinality()
            921184
        """
        return self._subset(True, [])
