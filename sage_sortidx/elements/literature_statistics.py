"""Denert's statistic, peaks, depth, crossings and their relatives, as element methods."""

from sage.rings.integer import Integer

from ..results.sets import ValueSet
from ..statistics.named.selectors import Selector
from .statistics import ElementStatistics


class LiteratureStatistics(ElementStatistics):
    r"""The window is `v_1^{c_1} \cdots v_n^{c_n}`; where `r \le 2`, `w_i` is the signed letter."""

    def den(self) -> Integer:
        r"""
        Return Denert's statistic [FZ1990]_ of the base values `v_i`.

        It counts the pairs `i < j` with `v_j < v_i \le j`, or `v_i \le j < v_j`, or
        `j < v_j < v_i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).den()
            3

        TESTS::

            sage: ColoredPermutations(1, 6).equidistributed(('exc', 'den'), ('des', 'maj'))
            True
        """
        return self._statistic("den", None)

    def fden(self) -> Integer:
        r"""
        Return the flag Denert statistic, `r \cdot \mathsf{den} + \mathsf{col}`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).fden()
            14

        TESTS::

            sage: ColoredPermutations(3, 3).equidistributed('fden', 'fmaj')
            True
        """
        return self._statistic("fden", None)

    def nden(self) -> Integer:
        r"""
        Return the negative Denert statistic: :meth:`den`, plus each base value times its color.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).nden()
            21

        TESTS::

            sage: ColoredPermutations(3, 3).equidistributed('nden', 'fmaj')
            True
        """
        return self._statistic("nden", None)

    def nsp(self) -> Integer:
        r"""
        Return the sum of `v - 1` over the colored letters, where `v` is the base value.

        In a signed permutation, this is the number of pairs of letters with a negative sum.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).nsp()
            10

        TESTS::

            sage: all(w.ell() == w.inv() + w.neg() + w.nsp() for w in SignedPermutations(3))
            True
        """
        return self._statistic("nsp", None)

    def ndes(self) -> Integer:
        r"""
        Return the number of negative descents: :meth:`col`, plus the descents `i \ge 1`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).ndes()
            8

        TESTS::

            sage: SignedPermutations(4).equidistributed(('ndes', 'nmaj'), ('fdes', 'fmaj'))
            True
        """
        return self._statistic("ndes", None)

    def wex(self) -> Integer:
        r"""
        Return the number of weak excedances: places `i` with color 0 and a value of at least `i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).wex()
            1
        """
        return self._statistic("wex", None)

    def fwex(self) -> Integer:
        r"""
        Return the number of flag weak excedances, `r \cdot \mathsf{wex} + \mathsf{col}`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).fwex()
            4
        """
        return self._statistic("fwex", None)

    def exc_colored(self) -> Integer:
        r"""
        Return the number of Steingrímsson's excedances [Ste1994]_.

        They are the places `i` with a base value above `i`, or with the value `i` and a color.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).exc_colored()
            3

        TESTS::

            sage: ColoredPermutations(3, 3).equidistributed('exc_colored', 'des')
            True
        """
        return self._statistic("exc_colored", None)

    def peaks(self) -> Integer:
        r"""
        Return the number of letters above both neighbors, in the length order of :meth:`Des`.

        Sage's ``Permutation.peaks()`` lists places instead.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).peaks()
            1
        """
        return self._statistic("peaks", None)

    def left_peaks(self) -> Integer:
        r"""
        Return the number of :meth:`peaks` once an uncolored 0 stands before the window.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).left_peaks()
            1
        """
        return self._statistic("left_peaks", None)

    def depth(self) -> Integer:
        r"""
        Return the depth (`r \le 2`): the least cost of a product of reflections that is ``self``.

        A reflection `t` costs `(\ell(t) + 1)/2`. In type A the depth is the sum of the positive
        differences `v_i - i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).depth()
            6

        TESTS::

            sage: all(2*w.depth() >= w.ell() + w.reflection_length() for w in SignedPermutations(3))
            True
        """
        return self._statistic("depth", None)

    def crossings(self) -> Integer:
        r"""
        Return the number of crossings (`r \le 2`).

        With `w_i` for the signed letters, they are the ordered pairs `(i, j)` with
        `i < j \le w_i < w_j`, or `j \le -w_i < w_j`, or `i > j > w_i > w_j`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).crossings()
            2

        TESTS::

            sage: ColoredPermutations(1, 6).equidistributed('crossings', 'nestings')
            True
        """
        return self._statistic("crossings", None)

    def nestings(self) -> Integer:
        r"""
        Return the number of nestings (`r \le 2`).

        With `w_i` for the signed letters, they are the ordered pairs `(i, j)` with
        `i < j \le w_j < w_i`, or `j \le w_j < -w_i`, or `i > j > w_j > w_i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).nestings()
            2
        """
        return self._statistic("nestings", None)

    def odd_length(self) -> Integer:
        r"""
        Return the odd length (`r \le 2`).

        With `w_i` for the signed letters, each pair `i < j` at an odd distance adds 1 if
        `w_i > w_j`, and 1 if `w_i + w_j < 0`. In type B, so does each negative letter at an odd
        place.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -1, -4, 2]).odd_length()
            6
        """
        return self._statistic("odd_length", None)

    def Peak(self) -> ValueSet:
        """
        Return the set of the places of the :meth:`peaks`: those above both their neighbors.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(6)("253164").Peak()
            {2, 5}
        """
        return self._statistic("Peak", None)

    def Pin(self, t: Selector = None) -> ValueSet:
        """
        Return the set of the *pinnacles*: the letters at the places in :meth:`Peak`.

        The argument selects colors, as in :meth:`Cyc`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(6)("253164").Pin(), SignedPermutation([-3, -1, -2]).Pin()
            ({5, 6}, {-1})
        """
        return self._statistic("Pin", t)

    def components(self) -> Integer:
        """
        Return the number of places `i` at which the first `i` values are `1, \\ldots, i`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(6)("213645").components()
            3
        """
        return self._statistic("components", None)

    def longest_run(self) -> Integer:
        """
        Return the greatest number of adjacent letters that rise in the length order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -4, -1, 3]).longest_run()
            3
        """
        return self._statistic("longest_run", None)

    def lis(self) -> Integer:
        """
        Return the length of the longest subsequence that rises in the length order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(6)("253164").lis()
            3
        """
        return self._statistic("lis", None)
