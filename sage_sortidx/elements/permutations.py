"""The element classes."""

from inspect import signature
from itertools import accumulate
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._storage import construct
from ..display.signatures import true_signature
from ..sage_classes import SageSignedElement
from ..values.shape import FerrersShape
from ..words import maps, records
from ..words.family import checked_family
from ..words.patterns import contains, doubled
from .backports import ColoredBackports, SignedBackports
from .classical_statistics import ClassicalStatistics
from .codes import ElementCodes
from .display import ElementDisplay
from .literature_statistics import LiteratureStatistics
from .patterns import read_patterns
from .reading import read_window_of_any_size


class ColoredPermutation(
    ClassicalStatistics,
    LiteratureStatistics,
    ElementCodes,
    ElementDisplay,
    ColoredBackports,
    metaclass=InheritComparisonClasscallMetaclass,
):
    r"""
    An element of `G(r,p,n)`. ``ColoredPermutation(window, r)`` finds its parent by itself.

    ===================================== ==========================================================
    Numbers                               :meth:`sor`, :meth:`ell`, :meth:`ell_prime`
    Sets                                  :meth:`Cyc`, :meth:`Rmil`, :meth:`Rmip`, :meth:`Lmal`,
                                          :meth:`Lmap`, :meth:`Lmil`, :meth:`Lmic`
    Their sizes                           :meth:`cyc`, :meth:`rmin`, :meth:`lmax`, :meth:`lmin`,
                                          :meth:`lmic`
    Descents                              :meth:`Des`, :meth:`des`, :meth:`fdes`,
                                          :meth:`fdes_length`, :meth:`ndes`, :meth:`peaks`,
                                          :meth:`left_peaks`
    Major indices                         :meth:`maj`, :meth:`lmaj`, :meth:`nmaj`, :meth:`fmaj`,
                                          :meth:`fmaj_length`
    Excedances                            :meth:`exc`, :meth:`fexc`, :meth:`exc_colored`,
                                          :meth:`wex`, :meth:`fwex`, :meth:`fix`
    Denert's statistics                   :meth:`den`, :meth:`fden`, :meth:`nden`
    Other counts                          :meth:`inv`, :meth:`neg`, :meth:`col`, :meth:`nsp`
    In types A, B and D                   :meth:`depth`, :meth:`crossings`, :meth:`nestings`,
                                          :meth:`odd_length`
    Codes and bijections, `p = 1`         :meth:`lehmer_code`, :meth:`a_code`, :meth:`b_code`,
                                          :meth:`phi`, :meth:`phi_inverse`
    Codes and bijections, `p > 1`         :meth:`c_code`, :meth:`d_code`, :meth:`psi`,
                                          :meth:`psi_inverse`
    Structure                             :meth:`window`, :meth:`colored_cycles`,
                                          :meth:`minimum_shape`, :meth:`sorting_steps`,
                                          :meth:`sorting_factorization`, :meth:`cycle_type`,
                                          :meth:`avoids`
    Symmetries                            :meth:`reverse`, :meth:`complement`,
                                          :meth:`reverse_complement`, :meth:`negate_colors`
    In Sage's conventions                 :meth:`length`, :meth:`reduced_word`,
                                          :meth:`reflection_length`, :meth:`order`
    Display                               :meth:`window_notation`, :meth:`plot`, :meth:`plot_comb`,
                                          :meth:`plot_sorting`
    ===================================== ==========================================================

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: pi = ColoredPermutation(r"\bar{\bar{3}}\bar{2}4\bar{1}", 3); pi
        [[2, 1, 0, 1], [3, 2, 4, 1]]
        sage: pi.parent()
        3-colored permutations of size 4
    """

    @staticmethod
    def __classcall_private__(cls: type, window: Any, r: Any = None, *rest: Any) -> Any:
        if isinstance(window, Parent):  # Sage's form: parent, colors, permutation
            return window([list(r), *rest])
        if r is None or rest:
            raise TypeError(
                "give a window and the number of colors: ColoredPermutation('2^1 1', 3)"
            )
        read = read_window_of_any_size(checked_family(r, 1, 0).r, False, window)
        return construct("ColoredPermutations", r, len(read.values))._from_window(read)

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
        from sage.combinat.partition_tuple import PartitionTuples

        r, _, n, _ = self._family
        lengths: list[list[int]] = [[] for _ in range(r)]
        for cycle in sorted(records.colored_cycles(self._window), key=len, reverse=True):
            lengths[sum(color for color, _ in cycle) % r].append(Integer(len(cycle)))
        return PartitionTuples(r, n)(lengths if r > 1 else lengths[0])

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
        read = read_patterns(self._family, patterns, globally)
        window = doubled(self._window) if globally else self._window
        return not any(contains(window, pattern) for pattern in read)

    @combinatorial_map(order=2, name="reverse")
    def reverse(self) -> Any:
        """
        Return the element with the same letters in the opposite order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -3, 1]).reverse()
            [1, -3, 2]
        """
        return self.parent()._from_window(maps.reverse(self._window))

    @combinatorial_map(order=2, name="complement")
    def complement(self) -> Any:
        """
        Return the element with each base value `v` replaced by `n + 1 - v`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -3, 1]).complement()
            [2, -1, 3]
        """
        return self.parent()._from_window(maps.complement(self._window))

    @combinatorial_map(order=2, name="reverse-complement")
    def reverse_complement(self) -> Any:
        """
        Return the conjugate by the reversal, which exchanges Sage's conventions and the paper's.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([-1, 3, 2]).reverse_complement()
            [2, 1, -3]
        """
        return self.parent()._from_window(maps.reverse_complement(self._window))

    @combinatorial_map(order=2, name="negate colors")
    def negate_colors(self) -> Any:
        r"""
        Return the element with each color `t` replaced by `-t`; for `r \le 2` that is ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 1 3^3", 4).negate_colors().window_notation()
            '2^3 1 3^1'
        """
        return self.parent()._from_window(maps.negate_colors(self._family, self._window))


class SignedPermutation(ColoredPermutation, SageSignedElement, SignedBackports):
    """
    An element of type B or D. ``SignedPermutation(pi)`` reads a window, and lies in type B.

    It has every method of :class:`ColoredPermutation`; a negative letter has color 1.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: SignedPermutation([2, -1]).parent()
        Signed permutations of 2
        sage: SignedPermutation("2 −4 5 −1 −3")
        [2, -4, 5, -1, -3]
    """

    @staticmethod
    def __classcall_private__(cls: type, pi: Any, *rest: Any) -> Any:
        if isinstance(pi, Parent):  # Sage's form: parent, signs, permutation
            return pi([list(part) for part in rest])
        if rest:
            raise TypeError("give one window, as in SignedPermutation([2, -1])")
        read = read_window_of_any_size(2, True, pi)
        return construct("SignedPermutations", len(read.values))._from_window(read)

    def bruhat_le(self, other: Any) -> bool:
        """
        Return whether ``self`` is at most ``other`` in the Bruhat order of Sage's generators.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: D = EvenSignedPermutations(3)
            sage: D([1, 3, 2]).bruhat_le(D([1, -3, -2]))
            False
            sage: D([1, 3, 2]).bruhat_le(D.long_element())
            True
        """
        group = self.parent()
        if parent(other) is not group:
            raise TypeError(f"the Bruhat order compares two elements of {group}")
        # Sage's own method recurses once for each letter of the word.
        rest, generators = self, group.simple_reflections()
        for i in other.reduced_word():
            if rest.has_left_descent(i):
                rest = generators[i] * rest
        return rest == group.one()


# What users call, as opposed to what Sage's constructor takes.
ColoredPermutation.__signature__ = signature(lambda window, r: None)
SignedPermutation.__signature__ = signature(lambda pi: None)
