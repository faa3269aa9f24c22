"""An element's codes and its sorting, and the named bijections, as methods."""

from collections.abc import Callable
from typing import Self

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ..results.code import CarryingStep, Code, SortingStep
from ..windows import codes, maps
from ..windows.family import Family, Word
from .has_window import HasWindow


class ElementCodes(HasWindow):
    """Sections 3 and 6.3 of the paper, and the maps of Foata and Carlitz."""

    def _code(self, name: str, encode: Callable[[Family, Word], Word]) -> Code:
        family = self._family
        codes.check_name(family, name)
        return Code._from_word(family, encode(family, self._window))

    def lehmer_code(self) -> Code:
        """
        Return the Lehmer code (`p = 1`).

        Entry `i` ranks the base value at place `i` among the first `i`, and has the opposite color.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 3 1^2", 3).lehmer_code()
            ((2, 1), (0, 2), (1, 1))
        """
        return self._code("lehmer_code", codes.lehmer_code)

    def a_code(self) -> Code:
        """
        Return the A-code, which is the Lehmer code of the inverse (`p = 1`).

        Entry `j` is the place of `j` once the greater values are deleted, with the color of `j`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -4, 1, -3]).a_code()
            (1, 1, -3, -2)

        TESTS::

            sage: all(pi.a_code() == (~pi).lehmer_code() for pi in ColoredPermutations(3, 3))
            True
        """
        return self._code("a_code", codes.insertion_code)

    def b_code(self) -> Code:
        """
        Return the B-code, whose entry `j` is where sorting finds the value `j` (`p = 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -4, 1, -3]).b_code()
            (1, 1, 2, -2)
        """
        return self._code("b_code", codes.sorting_code)

    def c_code(self) -> Code:
        """
        Return the C-code (`p > 1`).

        It is built like the A-code, but a deleted letter adds its color to the first letter left.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(5)([-5, -2, -1, -3, 4]).c_code()
            (1, -1, -3, 4, -1)
        """
        return self._code("c_code", codes.insertion_code)

    def d_code(self) -> Code:
        """
        Return the D-code, whose entry `j` is where sorting finds the value `j` (`p > 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(5)([-5, -1, -3, 4, -2]).d_code()
            (1, -1, -3, 4, -1)
        """
        return self._code("d_code", codes.sorting_code)

    @combinatorial_map(name="phi")
    def phi(self) -> Self:
        r"""
        Return `\varphi(\pi)`: the element whose B-code is the A-code of ``self`` (`p = 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = SignedPermutation([2, -4, 1, -3]); pi.phi()
            [2, -4, -3, -1]
            sage: pi.ell(), pi.phi().sor()
            (11, 11)

        TESTS::

            sage: all(pi.Rmil('-t') == pi.phi().Cyc() for pi in ColoredPermutations(3, 3))
            True
        """
        return self._mapped("phi")

    @combinatorial_map(name="phi inverse")
    def phi_inverse(self) -> Self:
        """
        Return the element that :meth:`phi` takes to ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -4, -3, -1]).phi_inverse()
            [2, -4, 1, -3]
        """
        return self._mapped("phi_inverse")

    @combinatorial_map(name="psi")
    def psi(self) -> Self:
        r"""
        Return `\psi(\pi)`: the element whose D-code is the C-code of ``self`` (`p > 1`).

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ShephardToddFamilyGroup(4, 2, 4)("3^1 1^2 4^3 2").psi().window_notation()
            '3 2 4^1 1^1'

        TESTS::

            sage: all(pi.ell() == pi.psi().sor() for pi in EvenSignedPermutations(4))
            True
        """
        return self._mapped("psi")

    @combinatorial_map(name="psi inverse")
    def psi_inverse(self) -> Self:
        """
        Return the element that :meth:`psi` takes to ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(3)([-1, -3, 2]).psi_inverse()
            [1, -3, -2]
        """
        return self._mapped("psi_inverse")

    def sorting_steps(self) -> list[SortingStep]:
        r"""
        Return the steps that sort ``self``, from the greatest value down.

        A step multiplies on the paper's right by `(c^{[e]}\;j)`, where `\pi(c^{[e]}) = j`.
        A value that is already home, with color 0, needs no step. Where `p > 1` and `c = j > 1`,
        the step also multiplies by `(1^{[-e]}\;1)`, to stay in the group. See :meth:`sor` for
        the costs, which ``latex`` writes under the steps.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).sorting_steps()
            [SortingStep(place=5, color=2, value=5, cost=10),
             SortingStep(place=2, color=1, value=4, cost=5),
             SortingStep(place=2, color=0, value=3, cost=1),
             SortingStep(place=1, color=2, value=2, cost=3),
             SortingStep(place=1, color=2, value=1, cost=2)]
        """
        steps = codes.sorting_steps(self._family, self._window)
        kinds = SortingStep, CarryingStep
        return [
            kinds[maps.carries(self._family, step[0], step[2])](*map(Integer, step))
            for step in steps
        ]

    def sorting_factorization(self) -> list[Self]:
        """
        Return the inverses of the sorting steps, whose product in Sage's order is ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: factors = EvenSignedPermutations(5)([-3, 2, 4, -5, 1]).sorting_factorization()
            sage: factors
            [[1, 2, 3, -5, -4], [1, 2, 4, 3, 5], [-3, 2, -1, 4, 5]]
            sage: prod(factors)
            [-3, 2, 4, -5, 1]
        """
        family = self._family
        return [
            ~self.parent()._from_window(maps.transposition(family, place, color, j))
            for place, color, j, _ in codes.sorting_steps(family, self._window)
        ]

    @combinatorial_map(name="foata_bijection")
    def foata_bijection(self) -> Self:
        r"""
        Return the image under Foata's second transformation [Foa1968]_.

        It rearranges the letters, which it compares in the length order. It takes maj to inv, and
        lmaj to `\ell`. With one color it is Sage's map of this name.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = SignedPermutation([4, -1, 2, -3]); pi.foata_bijection()
            [-1, 4, 2, -3]
            sage: pi.lmaj() == pi.foata_bijection().ell()
            True
        """
        return self._mapped("foata_bijection")

    @combinatorial_map(name="foata_bijection_inverse")
    def foata_bijection_inverse(self) -> Self:
        r"""
        Return the element that :meth:`foata_bijection` takes to ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([-1, 4, 2, -3]).foata_bijection_inverse()
            [4, -1, 2, -3]
        """
        return self._mapped("foata_bijection_inverse")

    @combinatorial_map(name="fundamental_transformation")
    def fundamental_transformation(self) -> Self:
        r"""
        Return the cycles of the values in a row: each from its largest, and by rising maxima.

        Each value keeps the color that it has in the window. The map takes cyc to lmax [FS1970]_.
        With one color it is Sage's map of this name.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([5, -1, 3, -4, 2]).fundamental_transformation()
            [3, -4, 5, 2, -1]
        """
        return self._mapped("fundamental_transformation")

    @combinatorial_map(name="fundamental_transformation_inverse")
    def fundamental_transformation_inverse(self) -> Self:
        r"""
        Return the element that :meth:`fundamental_transformation` takes to ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([3, -4, 5, 2, -1]).fundamental_transformation_inverse()
            [5, -1, 3, -4, 2]
        """
        return self._mapped("fundamental_transformation_inverse")

    @combinatorial_map(name="carlitz_bijection")
    def carlitz_bijection(self) -> Self:
        r"""
        Return the image under Carlitz's insertion bijection (`p = 1`).

        Insert the values `1, \ldots, n` in turn, and read what fmaj gains each time as an A-code.
        With one or two colors, this takes fmaj to `\ell`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = SignedPermutation([4, -1, 2, -3]); pi.carlitz_bijection()
            [-4, -1, 2, -3]
            sage: pi.fmaj() == pi.carlitz_bijection().ell()
            True
        """
        return self._mapped("carlitz_bijection")

    @combinatorial_map(name="carlitz_bijection_inverse")
    def carlitz_bijection_inverse(self) -> Self:
        r"""
        Return the element that :meth:`carlitz_bijection` takes to ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(3)("312").carlitz_bijection_inverse()
            [1, 3, 2]
        """
        return self._mapped("carlitz_bijection_inverse")
