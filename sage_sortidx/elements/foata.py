"""Foata's transformations and Carlitz's bijection, as methods of an element."""

from typing import Self

from sage.combinat.combinatorial_map import combinatorial_map

from .has_window import HasWindow


class FoataTransformations(HasWindow):
    """With one color, Foata's are Sage's maps of the same names."""

    @combinatorial_map(name="foata_bijection")
    def foata_bijection(self) -> Self:
        r"""
        Return the image under Foata's second transformation [Foa1968]_.

        It rearranges the letters, which it compares in the length order. It takes maj to inv, and
        lmaj to `\ell`.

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
