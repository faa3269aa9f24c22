"""Codes, as sequences of letters, and the steps of a sorting."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from sage.rings.integer import Integer

from .._storage import reduction, stored
from ..display.typeset import ShownAsMath, letters_art, letters_latex, letters_text, options
from ..statistics import checked_selector
from ..statistics.named.selectors import Selector
from ..windows import codes
from ..windows.family import Family, Letter, Word, word_of
from ..windows.records import Records
from .sets import ValueSet, sage_letters, selections

_MINIMA, _PLACES_OF_MINIMA = Records(1, -1), Records(1, -1, as_places=True)


@stored
class Code(tuple[Any, ...], ShownAsMath):
    r"""
    A tuple of letters `(c_1^{[e_1]}, \ldots, c_n^{[e_n]})` with `1 \le c_j \le j`.

    The set-valued methods take the argument of :meth:`~sage_sortidx.ColoredPermutation.Cyc`.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: code = ColoredPermutation("2^1 4^2 1 3^1 5^1", 3).b_code(); code
        ((2, 1), (2, 1), (0, 2), (1, 2), (2, 5))
        sage: latex(code)
        (\bar{\bar{1}}, \bar{\bar{1}}, 2, \bar{2}, \bar{\bar{5}})
    """

    _family: Family
    _word: Word

    def __new__(cls, letters: Iterable[Letter], r: int, p: int, signed: bool) -> Self:
        word = word_of(letters)
        return cls._from_word(Family(r, p, len(word.values), signed), word)

    @classmethod
    def _from_word(cls, family: Family, word: Word) -> Self:
        letters = zip(word.colors, word.values, strict=True)
        self = tuple.__new__(cls, sage_letters(letters, family.r, family.signed))
        self._family, self._word = family, word
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        r, p, _, signed = self._family
        return reduction(Code, self._word.letters(), r, p, signed)

    def __repr__(self) -> str:
        return self._as_typed() if options.display == "window" else tuple.__repr__(self)

    def _as_typed(self) -> str:
        return f"({letters_text(self._word.letters(), self._family.signed)})"

    def _latex_(self) -> str:
        return f"({letters_latex(self._word.letters(), self._family.r)})"

    def _unicode_art_(self) -> Any:
        return letters_art(self._word.letters(), self._family.r, "()")

    def _selected(self, letters: Iterable[Letter], t: Selector) -> ValueSet:
        return selections(self._family, letters)[checked_selector(t)]

    def Max(self, t: Selector = None) -> ValueSet:
        r"""
        Return the set of `j^{[e_j]}` with `c_j = j`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: code = SignedPermutation([2, -1, 3]).a_code(); code
            (-1, 1, 3)
            sage: code.Max(), code.Max(0)
            ({-1, 3}, {3})
        """
        places, colors = self._word
        return self._selected([(colors[j - 1], j) for j, c in enumerate(places, 1) if c == j], t)

    def Min(self, t: Selector = None) -> ValueSet:
        r"""
        Return the set of `j^{[e_j]}` with `c_j = 1`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -1, 3]).a_code().Min()
            {-1, 2}
        """
        places, colors = self._word
        return self._selected([(colors[j - 1], j) for j, c in enumerate(places, 1) if c == 1], t)

    def Rmil(self, t: Selector = None) -> ValueSet:
        r"""
        Return the set of `c_j^{[e_j]}` with `c_j` below every later `c_k`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -1, 3]).a_code().Rmil()
            {1, 3}
        """
        return self._selected(_MINIMA(self._family, self._word), t)

    def Rmip(self, t: Selector = None) -> ValueSet:
        r"""
        Return the set of `j^{[e_j]}` with `c_j` below every later `c_k`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutation([2, -1, 3]).a_code().Rmip()
            {2, 3}
        """
        return self._selected(_PLACES_OF_MINIMA(self._family, self._word), t)

    def weight(self) -> Integer:
        r"""
        Return the sum of the entries' weights.

        An entry of color 0 weighs `j - c_j`, and any other `j + c_j - 2 + e_j`. Where `p > 1`,
        the term `e_j` is dropped, and the first entry weighs `e_1/p`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: pi = ColoredPermutation("3^2 2^1 4 1^1", 3)
            sage: pi.a_code().weight(), pi.ell()
            (8, 8)
        """
        return Integer(codes.weight(self._family, self._word))


@stored
class SortingStep(NamedTuple):
    """
    The step ``(place^color value)``, which takes ``value`` home at the given ``cost``.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: step = SignedPermutation([-2, 1]).sorting_steps()[0]
        sage: step.place, step.color, step.value, step.cost
        (1, 1, 2, 2)
    """

    place: Integer
    color: Integer
    value: Integer
    cost: Integer

    def _swaps(self) -> str:
        color = f"^{{[{self.color}]}}" if self.color else ""
        return rf"({self.place}{color}\;{self.value})"

    def _latex_(self) -> str:
        return rf"\underbrace{{{self._swaps()}}}_{{{self.cost}}}"


@stored
class CarryingStep(SortingStep):
    """Where p > 1, a step that recolors its value at home passes the color to the first place."""

    __slots__ = ()
    _format = 2

    def __repr__(self) -> str:
        return repr(SortingStep(*self))

    def _swaps(self) -> str:
        return rf"{super()._swaps()}(1^{{[{-self.color}]}}\;1)"
