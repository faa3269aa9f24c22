"""The elements of ``PlainPermutations``: Sage's own permutations, with our methods besides."""

from collections.abc import Callable
from functools import cached_property, wraps
from types import GeneratorType
from typing import Any

from sage.combinat.permutation import Permutation, StandardPermutations_n

from ..patterns.occurrence_count import Occurrences
from ..patterns.typed_patterns import read_patterns
from ..sage_classes import build_plain, window_of
from ..windows.family import Word, brief
from .classical_statistics import ClassicalStatistics
from .codes_and_maps import ElementCodes
from .display import ElementDisplay
from .literature_statistics import LiteratureStatistics
from .structure import ElementStructure
from .user_input import is_in_permutation_group

#: The methods of Sage's that may return permutations of the same size, in a parent of its own.
_LEAVING_THE_GROUP = """
    __next__ bruhat_pred bruhat_pred_iterator bruhat_succ bruhat_succ_iterator
    foata_bijection foata_bijection_inverse forget_cycles fundamental_transformation
    fundamental_transformation_inverse ishift iswitch left_action_product next nth_roots
    permutohedron_greater permutohedron_join permutohedron_meet permutohedron_pred
    permutohedron_smaller permutohedron_succ prev remove_extra_fixed_points retract_direct_product
    retract_okounkov_vershik retract_plain right_action_product right_permutohedron_interval
    shifted_concatenation shifted_shuffle stack_sort
"""


class PlainPermutation(
    StandardPermutations_n.Element,
    ClassicalStatistics,
    LiteratureStatistics,
    ElementCodes,
    ElementDisplay,
):
    """Sage's class comes first, so its methods win wherever we have one of the same name."""

    # What Sage's constructor would set, which iteration skips for speed.
    _hash, _algorithm = None, "lex"

    @cached_property
    def _window(self) -> Word:  # type: ignore[override]
        return window_of(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (list(self._list),)

    def _in_group(self, found: Any) -> Any:
        """Return a result of Sage's, with each permutation of this size in this group."""
        if isinstance(found, Permutation):
            is_astray = found.parent() is not self.parent() and len(found) == len(self)
            return next(build_plain(self.parent(), [found])) if is_astray else found
        if isinstance(found, GeneratorType):
            return (self._in_group(each) for each in found)
        return list(map(self._in_group, found)) if isinstance(found, list) else found

    def __mul__(self, other: Any) -> Any:
        if is_in_permutation_group(other) and self.parent().has_coerce_map_from(other.parent()):
            other = self.parent()(other)  # Sage 9.5 would slice it into cycles
        return self._in_group(super().__mul__(other))

    def _one_pattern(self, given: Any) -> Occurrences:
        classical, meshes = read_patterns(self._family, [given])
        found = [Occurrences(word, word, None) for word in classical]
        found += [mesh._counted for mesh in meshes]
        if len(found) != 1:
            raise ValueError(f"expected one pattern, but {brief(given)} holds {len(found)}")
        return found[0]

    def avoids(self, *patterns: Any, **options: Any) -> bool:
        """
        Return whether ``self`` contains none of the patterns; see :meth:`avoiding`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: p = PlainPermutations(4)("2413")
            sage: p.avoids([1, 2, 3]), p.avoids('123', '21')
            (True, False)
        """
        named = [options.pop("patt")] if "patt" in options else []  # Sage's keyword
        return ElementStructure.avoids(self, *patterns, *named, **options)

    def has_pattern(self, patt: Any) -> bool:
        """
        Return whether ``self`` contains a pattern, which is written as for :meth:`avoiding`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: p = PlainPermutations(4)("2413")
            sage: p.has_pattern('231'), p.has_pattern(Pattern.consecutive('132'))
            (True, False)
        """
        return not self.avoids(patt)

    def pattern_positions(self, patt: Any) -> list[list[int]]:
        """
        Return the places of each occurrence of a pattern. As in Sage, they count from 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: p = PlainPermutations(4)("2413")
            sage: p.pattern_positions('21'), p.pattern_positions(Pattern.consecutive('21'))
            ([[0, 2], [1, 2], [1, 3]], [[1, 2]])
        """
        return list(map(list, self._one_pattern(patt).places(self._family, self._window)))

    def simion_schmidt(self, avoid: Any = "123") -> Permutation:
        """
        Return Sage's image under the map of Simion and Schmidt, which avoids 123, 132, 312 or 321.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(4)("1234").simion_schmidt('123')
            [1, 4, 3, 2]
        """
        pattern = self._one_pattern(avoid)
        values = list(pattern.pattern(self._family).values)
        is_classical = not (pattern.shaded or pattern.bars)
        if not is_classical or values not in ([1, 2, 3], [1, 3, 2], [3, 1, 2], [3, 2, 1]):
            raise ValueError(f"the pattern must be 123, 132, 312 or 321, not {brief(avoid)}")
        return self._in_group(super().simion_schmidt(values))


def _staying_in_the_group(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def wrapped(self: PlainPermutation, *arguments: Any, **keywords: Any) -> Any:
        return self._in_group(method(self, *arguments, **keywords))

    return wrapped


for _name in _LEAVING_THE_GROUP.split():
    if _method := getattr(StandardPermutations_n.Element, _name, None):
        setattr(PlainPermutation, _name, _staying_in_the_group(_method))
