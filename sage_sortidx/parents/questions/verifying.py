"""Checking the paper on a group or a restricted set."""

from typing import Any

from ...sage_classes import true_signature
from ...theorems.report import Report
from ...theorems.verification import verify
from .exploring import ExploringMethods
from .listing import ListingMethods


class BoardMethods(ListingMethods, ExploringMethods):
    """Everything that a group and a restricted set have in common."""

    @true_signature
    def verify(self, *, limit: Any = None, **replacements: Any) -> Report:
        """
        Return a report on every result of the paper that applies to this set.

        INPUT:

        - ``limit`` -- (default: `10^6`) the most elements to visit
        - ``replacements`` -- functions to try in place of element methods, as in ``sor=f``

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: X = ColoredPermutations(3, 3).restricted([2, 3, 3])
            sage: bool(X.verify())
            True

        Sage's length is no sorting index::

            sage: report = X.verify(sor=lambda pi: pi.length())
            sage: bool(report), report.failures()[0].counterexample
            (False, 'at 1 2 3^1: 1 against 6')
        """
        self._check_size("verify()", limit)
        return verify(self, replacements)
