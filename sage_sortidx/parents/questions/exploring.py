"""Searching and tabulating a set."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from ...display.tables import StatisticsTable, statistics_table
from ...finder.match import JointMatch, Match
from ...results.verdict import SetVerdict
from ...runtime.limits import STUDIED_ELEMENTS, TooLarge, checked_limit
from ...sage_classes import true_signature
from ...statistics import Statistic
from ...statistics.constructors.chain import MapChain
from ...statistics.constructors.formula import Formula
from ...statistics.constructors.statistic_functions import resolve
from ...statistics.own.calling import Function
from ...statistics.own.own_values import is_number
from ...windows.codes import check_name
from ...windows.family import brief, integer
from .comparing import same_elements
from .counting import CountingMethods
from .selecting import SelectingMethods

CODES = "lehmer_code", "a_code", "b_code", "c_code", "d_code"


class ExploringMethods(CountingMethods, SelectingMethods):
    """The questions that look at each element of a small set."""

    def _check_size(self, task: str, limit: Any) -> None:
        from ...planning.along_walks import best_route

        limit = checked_limit(limit, STUDIED_ELEMENTS)
        try:
            best_route(self._selection, limit).source.check_within(limit, STUDIED_ELEMENTS, task)
        except TooLarge as miss:
            raise miss.advising("take a smaller set") from None

    def _resolved(self, given: Any) -> Statistic:
        statistic = resolve(given)
        statistic.check(self._board.family)
        return statistic

    @true_signature
    def identify(self, f: Any, *, limit: Any = None) -> list[Match | JointMatch]:
        """
        Return the named statistics that equal ``f``, then those only equidistributed with it.

        A statistic may be taken after up to two named maps that keep this set. Each statistic is
        listed once, with its simplest maps. Within each of the two parts, the statistics from
        ``den`` on in :doc:`/statistics` come late, and matches that need Foata's maps come last.
        Carlitz's bijection is tried by itself, and only if nothing else equals ``f``.

        If ``f`` returns tuples, each match is a tuple of names, all after one chain of maps. Each
        part then lists at most 50.

        INPUT:

        - ``f`` -- a function of an element, or a dict of values whose keys are elements in any
          form; a dict that omits elements is not tested for equidistribution
        - ``limit`` -- (default: `10^6`) the most elements to visit

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 3).identify(lambda pi: pi.inverse().sor())
            [sor after inverse, ell after phi_inverse after inverse, equidistributed with lmaj]
            sage: SignedPermutations(3).identify(lambda pi: sum(1 for v in pi if v < 0))
            [neg, col]
            sage: ColoredPermutations(1, 5).identify(lambda pi: pi.den())[0]
            den
            sage: matches = PlainPermutations(5).identify(lambda p: (p.exc(), p.den()))
            sage: matches[0], [m.is_equal for m in matches if m.statistic == ('des', 'maj')]
            ((exc, den), [False])
        """
        from ...finder.identify import identify

        if is_number(f):  # a polynomial can be called, but not on an element
            raise TypeError(
                "identify() takes a function of an element, or a dict of its values. To find the "
                "names with a polynomial f, compare as in X.generating_function(q='maj') == f"
            )
        f = f if isinstance(f, Mapping) else self._resolved(f)
        self._check_size("identify()", limit)
        return identify(self, f)

    @true_signature
    def express(self, f: Any, *, limit: Any = None) -> Formula | None:
        """
        Return ``f`` as an integer combination of named numerical statistics, or ``None``.

        The combination has an integer constant and up to three statistics: as few as can be, and
        then with the smallest coefficients. The statistics from ``den`` on in
        :doc:`/statistics` are used only if the others fail. The combination holds on every element
        of this set, which proves nothing about a larger one.

        INPUT:

        - ``f`` -- a function of an element, or any other statistic
        - ``limit`` -- (default: `10^6`) the most elements to visit

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(4)
            sage: B.express(lambda pi: pi.ell() + pi.maj() - pi.inv() - 2*pi.fix())
            lmaj - 2*fix
            sage: B.express(lambda pi: pi.order()) is None
            True
        """
        from ...finder.express import express

        f = self._resolved(f)
        self._check_size("express()", limit)
        return express(self, f)

    @true_signature
    def transported(
        self, map: Any, *, onto: Any = None, limit: Any = None
    ) -> list[tuple[str, str]]:
        """
        Return the pairs ``(s, t)`` of named statistics with ``t(map(pi)) == s(pi)`` throughout.

        Statistics after the inverse follow the others, unless they have a plain name too. Those
        that are constant on the set come last.

        INPUT:

        - ``map`` -- a bijection: a function, or the name of an element method
        - ``onto`` -- (default: this set) the group, restricted set or subset of its images
        - ``limit`` -- (default: `10^6`) the most elements to visit

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pairs = ColoredPermutations(3, 4).transported('phi')
            sage: pairs[:4]
            [('ell', 'sor'), ('rmin', 'cyc'), ('lmax', 'lmax'), ('lmin', 'lmic')]
            sage: [t for s, t in pairs if s in ('Rmil', 'Rmil^1')]
            ['Cyc^-t', 'Cyc^2']
            sage: S = ColoredPermutations(1, 5)
            sage: X, Y = S.avoiding('123'), S.avoiding('321')
            sage: ('lmin', 'lmax') in X.transported('complement', onto=Y)
            True
            sage: ('exc after inverse', 'des') in S.transported('fundamental_transformation')
            True
        """
        from ...finder.transport import transported

        return transported(self, map, self._checked_target("transported()", onto, limit))

    def _checked_target(self, task: str, onto: Any, limit: Any) -> "ExploringMethods":
        onto = self if onto is None else onto
        if not isinstance(onto, ExploringMethods):
            raise TypeError(f"onto must be one of our groups or a set in one, not {brief(onto)}")
        for studied in self, onto:
            studied._check_size(task, limit)
        return onto

    def _resolved_side(self, given: Any) -> list[Statistic]:
        # A match is a named tuple, and yet one statistic.
        listed = given if isinstance(given, list | tuple) and not callable(given) else [given]
        if not listed:
            raise ValueError("each side needs at least one statistic")
        return list(map(self._resolved, listed))

    @true_signature
    def find_bijection(
        self, left: Any, right: Any, *, onto: Any = None, limit: Any = None
    ) -> MapChain | None:
        """
        Return a bijection ``f`` with ``right(f(pi)) == left(pi)`` throughout, or ``None``.

        It is a shortest chain of up to four named maps, whose steps may leave this set. It holds
        Carlitz's bijection only if no other chain does as well. It is checked on every element of
        this set, which proves nothing about a larger one. ``None`` says that the two sides are not
        equidistributed, or else that no such chain exists.

        INPUT:

        - ``left``, ``right`` -- each a statistic, or a list or tuple of them
        - ``onto`` -- (default: this set) the set of the images, in the same group
        - ``limit`` -- (default: `10^6`) the most elements to visit

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: f = SignedPermutations(4).find_bijection('lmaj', 'sor'); f
            phi after foata_bijection
            sage: B = SignedPermutations(6)
            sage: B.where({statistic('sor').after(f) - 'lmaj': 0}).cardinality() == B.cardinality()
            True
            sage: SignedPermutations(4).find_bijection('fmaj', 'sor')
            phi after carlitz_bijection
            sage: S = PlainPermutations(5)
            sage: S.avoiding('123').find_bijection('lmin', 'lmax', onto=S.avoiding('321'))
            complement
            sage: S.find_bijection('des', 'cyc') is None
            True
        """
        from ...finder.bijection import find_bijection

        target = self._checked_target("find_bijection()", onto, limit)
        if (family := self._board.family)[:3] != target._board.family[:3]:
            raise ValueError(f"the named maps stay in {family}, so onto must lie in that group")
        before, after = self._resolved_side(left), target._resolved_side(right)
        # A single function may return tuples.
        shorter = min(before, after, key=len)
        if len(before) != len(after) and not (len(shorter) == 1 and shorter[0].nature.is_function):
            raise ValueError(f"left has {len(before)} statistics, but right has {len(after)}")
        return find_bijection(self, before, target, after)

    def has_same_elements(self, other: Any) -> SetVerdict:
        """
        Return whether this set and another hold the same elements.

        ``==`` only compares how two sets were made. A false answer has a ``witness``.

        INPUT:

        - ``other`` -- one of our sets with the same `r` and `n`, or a collection of elements of
          this group

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: S = PlainPermutations(4)
            sage: X, Y = S.avoiding('321'), S.where({'depth - ell': 0})
            sage: X == Y, X.has_same_elements(Y)
            (False, True)
            sage: X.has_same_elements(S.avoiding('231'))
            False: [1, 3, 4, 2] is only on the left
        """
        if not isinstance(other, ExploringMethods):
            other = self._group.subset(other)
        ours, theirs = self._board.family, other._board.family
        if (ours.r, ours.n) != (theirs.r, theirs.n):
            raise ValueError(f"the elements of {ours} and of {theirs} cannot be compared")
        return same_elements(self, other)

    def _column(self, given: Any) -> Statistic:
        """A table may show a code, though that is no statistic to count by."""
        if not (isinstance(given, str) and given in CODES):
            return self._resolved(given)
        check_name(self._board.family, given)
        return Function(getattr(type(self._group.one()), given))

    def _left_after(self, count: int) -> str:
        """Return how many elements follow the first so many, as far as that is quick to tell."""
        board = self._board
        if not self._selection.is_board:
            try:
                self._check_size("table()", None)
            except ValueError:
                return "more"
            return f"{self.cardinality() - count} more"
        if board.log_size < 15:
            return f"{board.size - count} more"
        return f"over 10^{int(board.log_size) - 1} more"

    @true_signature
    def table(self, /, *statistics: Any, max_rows: int = 50, **labelled: Any) -> StatisticsTable:
        r"""
        Return a Sage ``table`` with a row for each element and a column for each statistic.

        A column may also be a code, such as ``'b_code'``. A keyword gives a column its own label.
        After ``max_rows`` rows, a notice counts the rest.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: print(SignedPermutations(2).table('ell', 'Rmil', order=order, max_rows=3))
              pi                             ell   Rmil   order
            ...
              1 2                            0     1,2    1
              1 -2                           3     1,-2   2
              -1 2                           1     -1,2   2
              ... 5 more (raise max_rows=)
            sage: print(PlainPermutations(3).derangements().table('b_code', 'sor'))
              pi          b_code      sor
            ...
              [2, 3, 1]   (1, 1, 2)   2
              [3, 1, 2]   (1, 1, 1)   3
        """
        rows = integer(max_rows, "max_rows")
        if rows < 0:
            raise ValueError(f"max_rows must not be negative, but is {rows}")
        columns: list[tuple[str | None, Statistic]] = [(None, self._column(s)) for s in statistics]
        columns += [(text, self._column(given)) for text, given in labelled.items()]
        shown = list(islice(self, rows + 1))
        left = self._left_after(rows) if len(shown) > rows else None
        return statistics_table(self._board.family, shown[:rows], columns, left)
