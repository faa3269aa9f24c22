"""The symmetric group, on Sage's own permutations."""

from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import Any

from sage.combinat.permutation import Permutation, StandardPermutations_n
from sage.rings.integer import Integer
from sage.structure.unique_representation import unreduce

from .._storage import is_stored, reduction, stored
from ..elements.plain_permutation import PlainPermutation
from ..elements.user_input import images, is_shorter_permutation, read_window
from ..protocols import Group, GroupElement
from ..sage_classes import build_plain, unique
from ..subsets.selection import Selection
from ..windows.board import Board
from ..windows.family import Word, brief, checked_family
from .group_methods import GroupMethods


@stored
class PlainPermutations(GroupMethods, StandardPermutations_n):
    """
    The symmetric group on `n` letters, a subclass of Sage's ``Permutations(n)``.

    Its elements are instances of Sage's ``Permutation``, and every method of that class keeps
    Sage's meaning. Ours are there where the name is free, and a quoted name is always ours. Your
    functions get these elements and nothing else.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: S = PlainPermutations(4); S
        Plain permutations of 4
        sage: p = S("2413"); p
        [2, 4, 1, 3]
        sage: p.peaks(), statistic('peaks')(p), p.sor(), p.Rmil()
        ([1], 1, 4, {1, 3})
        sage: S.distribution(lambda p: RSK(p)[0].shape()).get(Partition([3, 1]))
        9
        sage: ColoredPermutations(1, 4)(p)
        [[0, 0, 0, 0], [2, 4, 1, 3]]

    TESTS::

        sage: TestSuite(PlainPermutations(3)).run()
    """

    Element = PlainPermutation

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, **options: Any) -> Group:
        for name, value in options.items():
            call = f"avoiding({brief(value)})" if name == "avoiding" else "where(...)"
            raise TypeError(f"there is no option {name}=; write PlainPermutations({n}).{call}")
        return unique(cls, checked_family(1, 1, n).n)

    def __init__(self, n: int) -> None:
        self._family = checked_family(1, 1, n, signed=True)
        self._board = Board.whole(self._family)
        self._group, self._selection = self, Selection(self._board)
        StandardPermutations_n.__init__(self, n)

    def __reduce__(self) -> tuple[Any, ...]:
        cls, n = (
            type(self).__bases__[0],
            self._family.n,
        )  # Sage has derived a class with the category
        return reduction(cls, n, version=4) if is_stored(cls) else (unreduce, (cls, (n,), {}))

    def _repr_(self) -> str:
        return f"Plain permutations of {self.n}"

    def _latex_(self) -> str:
        return f"S_{{{self.n}}}"

    def __iter__(self) -> Iterator[GroupElement]:
        return build_plain(self, permutations(range(1, self._family.n + 1)))

    def _from_window(self, window: Word) -> GroupElement:
        return next(build_plain(self, [window.values]))

    def _element_constructor_(self, x: Any, **sages_options: Any) -> GroupElement:
        n = self._family.n
        if is_shorter_permutation(x, n):
            entries = images(x)
            x = [*entries, *map(Integer, range(len(entries) + 1, n + 1))]
        window = read_window(self._family, x)
        if isinstance(x, str) and any(
            read_window(self._family._replace(r=10**30, signed=False), x).colors
        ):
            raise ValueError(f"{brief(x)} has a bar or a color, but the group has one color")
        # As in Sage, Python's integers stay Python's, and all others become Sage's.
        is_pythons = isinstance(x, Sequence | Permutation) and all(type(v) is int for v in x)
        return next(
            build_plain(self, [window.values if is_pythons else map(Integer, window.values)])
        )

    def _coerce_map_from_(self, parent: Any) -> bool | None:
        """The symmetric groups on up to n letters lie in this one, as they do in Sage's."""
        return bool(StandardPermutations_n._coerce_map_from_(self, parent)) or None

    def rank(self, x: Any = None) -> Integer:
        """
        Return the rank as a reflection group or, given ``x``, its position in the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(4).rank(), PlainPermutations(4).rank("2134")
            (3, 6)
        """
        return Integer(max(self.n - 1, 0)) if x is None else super().rank(x)

    def _test_reduced_word(self, **options: Any) -> None:
        """Sage's words compose as functions, and its own test multiplies them the other way."""
        tester = self._tester(**options)
        for x in tester.some_elements():
            spelled = self.one()
            for i in x.reduced_word():
                spelled = spelled.left_action_product(self.simple_reflection(i))
            tester.assertEqual((spelled, len(x.reduced_word())), (x, x.length()))

    def _test_has_descent(self, **options: Any) -> None:
        """The same holds for descents, whose test fails on Sage 9.5's own ``Permutations(n)``."""
        tester = self._tester(**options)
        for x, i in product(tester.some_elements(), self.index_set()):
            tester.assertEqual(x.has_descent(i, side="right"), x(i) > x(i + 1))
            tester.assertEqual(x.has_descent(i, side="left"), (~x)(i) > (~x)(i + 1))
