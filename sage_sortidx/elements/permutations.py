"""The element classes."""

from inspect import signature
from typing import Any

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..protocols import GroupElement
from ..sage_classes import SageSignedElement
from ..windows.family import checked_family
from .backports import ColoredBackports, SignedBackports
from .classical_statistics import ClassicalStatistics
from .codes_and_maps import ElementCodes
from .display import ElementDisplay
from .literature_statistics import LiteratureStatistics
from .user_input import read_window_of_any_size
from .window import WindowElement


class ColoredPermutation(
    ClassicalStatistics,
    LiteratureStatistics,
    ElementCodes,
    ElementDisplay,
    WindowElement,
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
    The outline of the window             :meth:`Peak`, :meth:`Pin`, :meth:`components`,
                                          :meth:`longest_run`, :meth:`lis`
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
    def __classcall_private__(cls: type, window: Any, r: Any = None, *rest: Any) -> GroupElement:
        if isinstance(window, Parent):  # Sage's form: parent, colors, permutation
            return window([list(r), *rest])
        if r is None or rest:
            raise TypeError(
                "give a window and the number of colors: ColoredPermutation('2^1 1', 3)"
            )
        read = read_window_of_any_size(checked_family(r, 1, 0).r, False, window)
        from ..parents.named_groups import ColoredPermutations

        return ColoredPermutations(r, len(read.values))._from_window(read)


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
    def __classcall_private__(cls: type, pi: Any, *rest: Any) -> GroupElement:
        if isinstance(pi, Parent):  # Sage's form: parent, signs, permutation
            return pi([list(part) for part in rest])
        if rest:
            raise TypeError("give one window, as in SignedPermutation([2, -1])")
        read = read_window_of_any_size(2, True, pi)
        from ..parents.named_groups import SignedPermutations

        return SignedPermutations(len(read.values))._from_window(read)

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
