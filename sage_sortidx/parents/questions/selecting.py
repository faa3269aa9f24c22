"""Taking subsets."""

from collections.abc import Iterable, Mapping
from typing import Any
from warnings import warn

from sage.combinat.partition import Partition
from sage.combinat.partition_tuple import PartitionTuple
from sage.structure.parent import Parent

from ...elements.user_input import is_element_like
from ...patterns.typed_patterns import read_patterns
from ...sage_classes import given_element, given_elements, true_signature
from ...statistics import member
from ...subsets.selection import ElementSet
from ...windows.board import Board
from ...windows.conjugacy import of_cycle_type
from ...windows.family import StoredWord, brief, items
from ..where import plain_set

INVOLUTIONS = ("involutions",)


def _no_descent(r: int, n: int) -> str:
    if r == 1:
        return f"descents stand at the places 1 to {n - 1}, so 0 and {n} are ignored"
    return (
        f"descents stand at the places 0 to {n - 1}, so {n} is ignored; if these are numbers "
        f"from index_set(), Sage's generator i belongs to the place {n} - i"
    )


class SelectingMethods(Parent):
    """The methods that return a subset. The names of the kinds are those in ``restrictions``."""

    _board: Board

    def _subset(self, conditions: list[tuple[Any, ...]], *kinds: tuple[Any, ...]) -> ElementSet:
        from ..subset import Subset  # it is itself a set with these methods

        return Subset(self, False, conditions, kinds)

    def _plain(self, element: Any) -> StoredWord:
        return tuple(given_element(self._group, element)._window)

    def _check_is_coxeter(self, method: str) -> None:
        if (family := self._board.family).r > 2:
            raise ValueError(
                f"{method}() is for types A, B and D, and {family} has {family.r} colors"
            )

    def where(self, /, *conditions: Any, **values: Any) -> ElementSet:
        """
        Return the subset on which all conditions hold.

        INPUT:

        - ``conditions`` -- functions of an element that must be true, or dicts that give some
          statistics their values
        - ``values`` -- the same as a dict, for names that can be keywords

        A number may be given a range, a list or a set of values to lie in, or a residue such as
        ``Mod(1, 5)`` to be congruent to. ``cycle_type`` may be given a list of types.
        A condition on a named statistic needs no enumeration if the statistic needs none. A
        function is called only on elements that meet the named conditions and the earlier ones.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: B.where(cyc=1, Des={0, 1}).list()
            [[-2, -3, 1], [-2, -3, -1]]
            sage: B.where({'cyc^0': 2}, lambda pi: pi(1) == 1).cardinality()
            4
            sage: B.where(des=range(2)).cardinality(), B.where(des=[0, 3]).cardinality()
            (24, 2)
            sage: B.where(ell=Mod(0, 2)).cardinality()
            24
            sage: ColoredPermutations(3, 20).where(cyc=1).cardinality() == 3^20 * factorial(19)
            True
        """
        listed: list[tuple[Any, ...]] = []
        for given in *conditions, values:
            listed += given.items() if isinstance(given, Mapping) else [(given,)]
        return self._subset(listed) if listed else self

    def derangements(self) -> ElementSet:
        """
        Return the subset with ``fix`` 0: no place `i` holds the letter `i` with color 0.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).derangements().list()
            [[-1, -2], [2, 1], [2, -1], [-2, 1], [-2, -1]]
        """
        return self.where(fix=0)

    def involutions(self) -> ElementSet:
        """
        Return the subset of the elements whose square is the identity.

        They are generated directly, so the size of the group does not matter.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).involutions().generating_function(q='sor')
            q^4 + q^3 + q^2 + 2*q + 1
            sage: SignedPermutations(10).involutions().cardinality()
            921184
        """
        return self._subset([], INVOLUTIONS)

    @true_signature
    def avoiding(self, *patterns: Any, globally: bool = False) -> ElementSet:
        r"""
        Return the subset of the elements that contain none of the patterns.

        A window contains a pattern if some subsequence has exactly the pattern's colors, and base
        values in the same relative order.

        INPUT:

        - ``patterns`` -- each is written as an element of `G(r,1,k)` is, or is a :class:`Pattern`,
          or is a list of such; ``''`` is the empty pattern, which every element contains
        - ``globally`` -- whether `w(-n) \cdots w(-1)\, w(1) \cdots w(n)` must avoid the patterns,
          which are then plain; for `r \le 2`

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(10).avoiding('1324').cardinality()
            591950
            sage: SignedPermutations(2).avoiding([-2, -1], [1, 2]).list()
            [[1, -2], [-1, 2], [-1, -2], [2, 1], [2, -1], [-2, 1]]
            sage: SignedPermutations(5).avoiding('4321', globally=True).cardinality()
            1118

        TESTS::

            sage: G = ColoredPermutations(3, 4)
            sage: G.avoiding('2^1 1', '123').list() == [w for w in G if w.avoids('2^1 1', '123')]
            True
        """
        classical, meshes = read_patterns(self._board.family, patterns, globally)
        kinds: list[tuple[Any, ...]] = [("avoiding a mesh", mesh, globally) for mesh in meshes]
        if classical:
            kinds.insert(0, ("avoiding", tuple(map(tuple, classical)), globally))
        return self._subset([], *kinds) if kinds else self

    def conjugates(self, pi: Any) -> ElementSet:
        """
        Return the subset of the elements that are conjugate to ``pi`` in the group.

        In place of an element, give a ``cycle_type()``: a ``Partition`` or, with `r` colors, a
        ``PartitionTuple`` of `r` partitions.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).conjugates([2, 1]).list()
            [[2, 1], [-2, -1]]
            sage: EvenSignedPermutations(2).conjugates([2, 1]).list()
            [[2, 1]]
            sage: PlainPermutations(5).conjugates(Partition([3, 2])).cardinality()
            20

        TESTS::

            sage: G = ShephardToddFamilyGroup(4, 2, 2)
            sage: all(set(G.conjugates(w)) == {g * w * ~g for g in G} for w in G)
            True
        """
        if isinstance(pi, Partition | PartitionTuple):
            pi = self._group._from_window(of_cycle_type(self._board.family, pi.components()))
        try:
            window = self._plain(pi)
        except (TypeError, ValueError) as error:
            if not isinstance(pi, list | tuple):
                raise
            kind = "PartitionTuple" if self._board.family.r > 1 else "Partition"
            raise type(error)(f"{error}; for a cycle type, write {kind}({brief(pi)})") from None
        return self._subset([], ("conjugates", window))

    def descents_within(self, places: Any) -> ElementSet:
        """
        Return the subset on which ``Des`` lies within the given places: a parabolic quotient.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).descents_within([0]).generating_function(q='ell').factor()
            (q + 1)^2 * (q^2 - q + 1) * (q^2 + 1)
        """
        r, _, n, _ = family = self._board.family
        given = plain_set(family, member("Des"), places)
        within = tuple(place for place in given if place in range(n + 1))
        if n and (n in within or (r == 1 and 0 in within)):
            warn(_no_descent(r, n), stacklevel=2)
        return self._subset([], ("descents within", within))

    def ell_interval(self, u: Any, w: Any, order: str = "bruhat") -> ElementSet:
        """
        Return the subset of the elements from ``u`` up to ``w``, in type A, B or D.

        The order is that of the ``ell_generators()``, as in the literature. Sage's own
        ``bruhat_interval``, ``bruhat_le`` and ``weak_le`` follow other generators.

        INPUT:

        - ``order`` -- ``'bruhat'``, or a weak order: ``'right'``, whose steps swap places, or
          ``'left'``, whose steps swap values

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(3)
            sage: B.ell_interval(B.one(), [-1, 2, 3]).list()
            [[1, 2, 3], [-1, 2, 3]]
            sage: B.ell_interval(B.one(), [2, 3, 1], order='right').list()
            [[1, 2, 3], [2, 1, 3], [2, 3, 1]]
        """
        self._check_is_coxeter("ell_interval")
        if order not in ("bruhat", "right", "left"):
            raise ValueError(f"order must be 'bruhat', 'right' or 'left', not {brief(order)}")
        return self._subset([], ("interval", self._plain(u), self._plain(w), order))

    def ell_fully_commutative(self) -> ElementSet:
        """
        Return the subset of the fully commutative elements, in type A, B or D.

        Their reduced words in the ``ell_generators()`` differ only by commutations. They are
        generated from Stembridge's patterns [Ste1997]_.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: [SignedPermutations(n).ell_fully_commutative().cardinality() for n in range(6)]
            [1, 2, 7, 24, 83, 293]
        """
        self._check_is_coxeter("ell_fully_commutative")
        return self._subset([], ("fully commutative",))

    def subset(self, elements: Any) -> ElementSet:
        """
        Return the subset of the listed elements. One that is repeated counts once.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).subset([[2, -1], "1 2", [2, -1]]).distribution('sor')
            {(0,): 1, (2,): 1}
            sage: SignedPermutations(2).derangements().subset([[1, 2]])
            Traceback (most recent call last):
            ...
            ValueError: [1, 2] is not in the set: [1, 2] fails the condition fix = 0
        """
        if is_element_like(elements) or not isinstance(elements, Iterable):
            raise TypeError(f"subset() takes a collection of elements, not {brief(elements)}")
        windows: dict[StoredWord, None] = {}
        listed = items(iter(elements), "the list of elements")
        members = given_elements(self, listed)
        for given in listed:
            try:
                windows[tuple(next(members)._window)] = None
            except (TypeError, ValueError) as error:
                raise ValueError(f"{brief(given)} is not in the set: {error}") from None
        return self._subset([], ("listed", tuple(windows)))
