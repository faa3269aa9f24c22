"""What an element owes to Sage: its lengths, words and order, in Sage's conventions."""

import operator
from functools import cached_property
from typing import Any, Self

from sage.combinat.permutation import Permutation
from sage.rings.integer import Integer
from sage.structure.element import parent

from ..display.typeset import ShownAsMath, letters_art, options
from ..sage_classes import SageColoredElement, build_permutation, window_of
from ..statistics.own.watching import equals_window
from ..windows import generators, lengths, reflections
from ..windows.family import StoredWord, Word, integer
from ..windows.notation import window_latex, window_text
from . import sage_words
from .has_window import HasWindow
from .inherited import Guarded, element, element_or_word, if_trivial, without_roots


class WindowElement(SageColoredElement, HasWindow, ShownAsMath):
    """A Sage colored permutation that also keeps its window as plain integers."""

    absolute_le = Guarded(other=element)
    apply_demazure_product = Guarded(element=element_or_word)
    bruhat_le: Any = Guarded(other=element)
    canonical_matrix = Guarded(if_trivial)
    coxeter_knuth_graph = Guarded(without_roots)
    coxeter_knuth_neighbor = Guarded(without_roots)
    coxeter_sorting_word = Guarded(c=element_or_word)
    deodhar_factor_element = Guarded(w=element)
    deodhar_lift_down = Guarded(w=element)
    deodhar_lift_up = Guarded(w=element)
    is_coxeter_sortable = Guarded(c=element_or_word)
    min_demazure_product_greater = Guarded(element=element_or_word)
    weak_le = Guarded(other=element)

    @cached_property
    def _window(self) -> Word:  # type: ignore[override]
        return window_of(self)

    @cached_property
    def _perm(self) -> Any:
        return build_permutation(self.parent()._P, self._window.values)

    def _repr_(self) -> str:
        return self._as_typed() if options.display == "window" else super()._repr_()

    def _as_typed(self) -> str:
        return window_text(self._family, self._window) or "[]"

    def _latex_(self) -> str:
        if options.latex == "sage":
            return super()._latex_()
        return window_latex(self._family, self._window)

    def _unicode_art_(self) -> Any:
        return letters_art(self._window.letters(), self._family.r)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), ([[int(color) for color in self._colors], list(self._window.values)],)

    def _is_beside(self, other: Any) -> bool:
        """Return whether ``other`` lies in this group, or in Sage's group that it replaces."""
        group, others = self.parent(), parent(other)
        return others is group or others is group._replaced

    def __eq__(self, other: Any) -> bool:
        if not self._is_beside(other):
            return isinstance(other, list | tuple | Permutation) and equals_window(self, other)
        return self._window == (getattr(other, "_window", None) or window_of(other))

    __hash__ = SageColoredElement.__hash__

    def _position(self, other: Any) -> tuple[StoredWord, StoredWord]:
        """Return keys for ``self`` and ``other`` that compare as their places in the iteration."""
        if not self._is_beside(other):
            raise TypeError(f"only two elements of {self.parent()} can be put in order")
        step = 1 if self._family.p == 1 else -1
        return self._window[::step], self.parent()(other)._window[::step]

    def __lt__(self, other: Any) -> bool:
        return operator.lt(*self._position(other))

    def __le__(self, other: Any) -> bool:
        return operator.le(*self._position(other))

    def __gt__(self, other: Any) -> bool:
        return operator.gt(*self._position(other))

    def __ge__(self, other: Any) -> bool:
        return operator.ge(*self._position(other))

    def length(self) -> Integer:
        """
        Return the length in Sage's generators, whose special ones act on the last places.

        This is :meth:`ell` of the :meth:`reverse_complement`, except where `p > 1` and `r > 2`.
        There it is found by the search of ``word_length``. In a group that is too large for that,
        only the 500,000 shortest elements have an answer.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = SignedPermutation([-1, 2])
            sage: pi.length(), pi.ell()
            (3, 1)
            sage: SignedPermutations(40).long_element().length()
            1600
        """
        return Integer(sage_words.sage_length(self._family, self._window))

    def reduced_word(self) -> list[int]:
        """
        Return the first shortest word in Sage's generators.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([-1, 2]).reduced_word()
            [1, 2, 1]
            sage: EvenSignedPermutations(3)([-1, -2, 3]).reduced_word()
            [1, 2, 1, 3, 1, 2]
        """
        return sage_words.reduced_word(self._family, self._window)

    def has_left_descent(self, i: int) -> bool:
        """
        Return whether some shortest word in Sage's generators starts with ``i``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = EvenSignedPermutations(3)([1, -3, -2])
            sage: [pi.has_left_descent(i) for i in (1, 2, 3)]
            [False, False, True]
        """
        i = integer(i, "i")
        if not 1 <= i <= generators.sage_generator_count(self._family):
            raise ValueError("i must be in the index set")
        return sage_words.is_left_descent(self._family, self._window, i)

    def reflection_length(self, in_unitary_group: bool = False) -> Integer:
        """
        Return the least number of the group's reflections whose product is ``self``.

        It equals :meth:`ell_prime` where `p = 1`, but not in type D. With ``in_unitary_group``,
        return the codimension of the fixed space.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = EvenSignedPermutations(2)([-1, -2])
            sage: pi.reflection_length(), pi.ell_prime()
            (2, 1)
            sage: pi = ShephardToddFamilyGroup(3, 3, 3)("1^1 2^1 3^1")
            sage: pi.reflection_length(), pi.reflection_length(in_unitary_group=True)
            (4, 3)
        """
        if in_unitary_group:
            return Integer(lengths.ell_prime(self._family._replace(p=1), self._window))
        return Integer(reflections.reflection_length(self._family, self._window))

    def absolute_length(self) -> Integer:
        """
        Return the :meth:`reflection_length`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([-2, 1]).absolute_length()
            2
        """
        return self.reflection_length()

    def apply_simple_reflection_left(self, i: int) -> Self:
        """
        Return the product of Sage's generator number ``i`` and ``self``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, 1]).apply_simple_reflection_left(2)
            [2, -1]
        """
        return self._generator(i) * self

    def apply_simple_reflection_right(self, i: int) -> Self:
        """
        Return the product of ``self`` and Sage's generator number ``i``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, 1]).apply_simple_reflection_right(2)
            [-2, 1]
        """
        return self * self._generator(i)

    def _generator(self, i: int) -> Self:
        try:
            return self.parent().simple_reflections()[i]
        except KeyError:
            raise ValueError(f"i must be in the index set, but is {i!r}") from None
