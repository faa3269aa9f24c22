"""What ``identify`` returns."""

from typing import Any, NamedTuple

from .._storage import stored
from ..display.symbols import after_latex, statistic_latex
from ..results.sets import value_on
from ..sage_classes import family_and_window
from ..statistics import Statistic, read_name
from ..statistics.arithmetic import Arithmetic, LinearForm, named_form
from ..statistics.constructors.composition import Composition


@stored
class Match(NamedTuple):
    """
    A named ``statistic``, taken after ``maps`` (the first acts first).

    If ``is_equal`` is false, it only has the distribution of the function sought. A match is a
    statistic: call it on an element, or pass it wherever a name goes.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: match = SignedPermutations(3).identify(lambda pi: pi.length())[0]; match
        ell after complement after reverse
        sage: match.statistic, match.maps, match.is_equal
        ('ell', ('reverse', 'complement'), True)
        sage: match(SignedPermutation([-1, 2, 3, 4]))
        7
    """

    statistic: str
    maps: tuple[str, ...]
    is_equal: bool

    def _as_statistic(self) -> Statistic:
        return read_name(" after ".join([self.statistic, *reversed(self.maps)]))

    def __call__(self, element: Any) -> Any:
        return value_on(self._as_statistic(), *family_and_window(element))

    def _linear_form(self) -> LinearForm:
        return named_form(self._as_statistic().name)

    # A named tuple takes no other base.
    __add__, __radd__, __sub__ = Arithmetic.__add__, Arithmetic.__radd__, Arithmetic.__sub__  # type: ignore[misc]
    __rsub__, __neg__ = Arithmetic.__rsub__, Arithmetic.__neg__  # type: ignore[misc]
    __mul__ = __rmul__ = Arithmetic.__mul__  # type: ignore[misc]

    def after(self, f: Any) -> Arithmetic:
        """
        Return this statistic after one more map, which acts first.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(4).identify('des')[0].after('inverse')
            des after inverse
        """
        return Composition(self, f)  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return ("" if self.is_equal else "equidistributed with ") + self._as_statistic().name

    def _latex_(self) -> str:
        return ("" if self.is_equal else r"{\sim}\,") + statistic_latex(self._as_statistic())


@stored
class JointMatch(NamedTuple):
    """
    A match for a function that returns tuples. Its ``statistic`` is a tuple of names.

    Call it on an element for the tuple of values.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: S = PlainPermutations(5)
        sage: match = S.identify(lambda p: (p.exc(), p.den()))[0]; match
        (exc, den)
        sage: match.statistic, match.maps, match(S("53412"))
        (('exc', 'den'), (), (3, 8))
    """

    statistic: tuple[str, ...]
    maps: tuple[str, ...]
    is_equal: bool

    def __call__(self, element: Any) -> tuple[Any, ...]:
        return tuple(Match(name, self.maps, True)(element) for name in self.statistic)

    def __repr__(self) -> str:
        name = " after ".join([f"({', '.join(self.statistic)})", *reversed(self.maps)])
        return name if self.is_equal else f"equidistributed with {name}"

    def _latex_(self) -> str:
        names = ", ".join(statistic_latex(read_name(name)) for name in self.statistic)
        formula = after_latex(f"({names})", self.maps)
        return formula if self.is_equal else r"{\sim}\," + formula


JointMatch._format = 5  # type: ignore[attr-defined]
