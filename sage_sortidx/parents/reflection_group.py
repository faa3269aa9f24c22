"""G(r,p,n) as a Sage reflection group: generators, reflections, degrees and diagram."""

from typing import Any

from sage.categories.complex_reflection_groups import ComplexReflectionGroups
from sage.categories.finite_coxeter_groups import FiniteCoxeterGroups
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from ..protocols import Group, GroupElement
from ..sage_classes import SageFamily
from ..windows import generators, reflections
from ..windows.conjugacy import representatives
from ..windows.family import Family, Word, brief, integer
from .generic_methods import GenericMethods
from .group_methods import GroupMethods


class ReflectionGroup(GroupMethods, GenericMethods, SageFamily):
    """Sage's methods, extended to `n < 2` and to releases that lack G(r,p,n)."""

    _family: Family

    @cached_method
    def one(self) -> GroupElement:
        """
        Return the identity.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(3).one()
            [1, 2, 3]
        """
        n = self._family.n
        return self._from_window(Word(range(1, n + 1), [0] * n))

    def index_set(self) -> tuple[int, ...]:
        """
        Return the numbers of Sage's generators.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ShephardToddFamilyGroup(4, 2, 3).index_set()
            (1, 2, 3, 4)
        """
        return tuple(range(1, generators.sage_generator_count(self._family) + 1))

    # Where Sage 9.5 looks for it, in standard_coxeter_elements().
    _index_set = property(index_set)

    def simple_reflection(self, i: int) -> GroupElement:
        """
        Return Sage's generator number ``i``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(4).simple_reflection(4)
            [1, 2, -4, -3]
        """
        if i not in self.index_set():
            raise ValueError("i must be in the index set")
        return self._from_window(generators.sage_generator(self._family, int(i)))

    @cached_method
    def gens(self) -> tuple[GroupElement, ...]:
        """
        Return Sage's generators, which ``length()`` counts.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).gens(), SignedPermutations(1).gens()
            (([2, 1], [1, -2]), ([-1],))
        """
        return tuple(map(self.simple_reflection, self.index_set()))

    def rank(self, x: Any = None) -> Integer:
        """
        Return the rank as a reflection group or, given ``x``, its position in the iteration.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: G = ColoredPermutations(3, 7)
            sage: G.rank(), G.rank(G.unrank(200000))
            (7, 200000)
        """
        return Integer(len(self.degrees())) if x is None else super().rank(x)

    def degrees(self) -> tuple[Integer, ...]:
        """
        Return the degrees of the fundamental invariants, in increasing order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(4).degrees()
            (2, 4, 4, 6)
        """
        r, p, n, _ = self._family
        degrees = [r * i for i in range(1, n)] + [r * n // p]
        return tuple(Integer(degree) for degree in sorted(degrees) if degree > 1)

    def codegrees(self) -> tuple[Integer, ...]:
        """
        Return the codegrees, in decreasing order.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ShephardToddFamilyGroup(4, 2, 3).codegrees()
            (8, 4, 0)
        """
        r, p, n, _ = self._family
        codegrees = [r * i for i in range(n)]
        if p == r and n:
            codegrees[-1] -= n
        return tuple(Integer(c) for c in sorted(codegrees, reverse=True) if c >= 0)

    def is_well_generated(self) -> bool:
        """
        Return whether as many reflections as the rank generate the group.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: [ShephardToddFamilyGroup(4, p, 3).is_well_generated() for p in (1, 2, 4)]
            [True, False, True]
        """
        return len(self.index_set()) == len(self.degrees())

    def coxeter_matrix(self) -> Any:
        """
        Return the Coxeter matrix, as Sage does: type B for every `r > 1` if `p = 1`, and ``None``
        for a group with `p > 1` that is no Coxeter group. Also as in Sage, the trivial group
        ``ShephardToddFamilyGroup(2, 2, 1)`` is given type `A_1`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(4).coxeter_matrix()
            [1 3 2 2]
            [3 1 3 3]
            [2 3 1 2]
            [2 3 2 1]
        """
        from sage.combinat.root_system.cartan_type import CartanType

        r, p, n, signed = self._family
        if (r, p, n, signed) == (2, 2, 1, False):
            return CartanType(["A", 1]).coxeter_matrix()
        if r == 1 or not self.index_set():
            return CartanType(["A", len(self.index_set())]).coxeter_matrix()
        if p == 1 or r == 2:
            return CartanType(["B" if p == 1 else "D", n]).coxeter_matrix()
        return CartanType(["I", r]).coxeter_matrix() if n == 2 and p == r else None

    def as_permutation_group(self) -> Any:
        """
        Return an isomorphic permutation group.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ShephardToddFamilyGroup(4, 2, 3).as_permutation_group().order()
            192
        """
        from sage.groups.perm_gps import permgroup_named as named

        if not self.index_set():
            return named.SymmetricGroup(1)
        if self._n == 1:
            return named.CyclicPermutationGroup(self._m // self._p)
        return named.ComplexReflectionGroup(self._m, self._p, self._n)

    def matrix_group(self) -> Any:
        """
        Return the group of the matrices that ``to_matrix()`` gives.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(1).matrix_group().order()
            1
        """
        from sage.groups.matrix_gps.finitely_generated import MatrixGroup

        if not self._n:
            raise ValueError("n is 0, and Sage has no groups of matrices of size 0")
        return MatrixGroup([g.to_matrix() for g in self.gens() or [self.one()]])

    def conjugacy_classes(self) -> list[Any]:
        """
        Return the conjugacy classes.

        In `G(r,1,n)` a class is given by the length and the color of each cycle. In `G(r,p,n)` it
        splits into as many classes as the gcd of `p` and all those numbers.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: len(ColoredPermutations(3, 2).conjugacy_classes())
            9
            sage: len(EvenSignedPermutations(4).conjugacy_classes())
            13
        """
        from sage.combinat.partition_tuple import PartitionTuples

        return [
            self.conjugacy_class(self._from_window(window))
            for cycle_type in PartitionTuples(self._m, self._n)
            for window in representatives(self._family, cycle_type.components())
        ]

    # What Sage's categories need for ``reflections()`` and ``distinguished_reflections()``.

    def _numbered(self, i: Any, count: int) -> GroupElement:
        if not 1 <= integer(i, "the number of a reflection") <= count:
            raise ValueError(f"the number must be from 1 to {count}, not {brief(i)}")
        return self._from_window(reflections.reflection(self._family, int(i) - 1))

    def reflection_index_set(self) -> tuple[int, ...]:
        """
        Return the keys of ``reflections()``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: B = SignedPermutations(2)
            sage: B.reflection_index_set(), list(B.reflections())
            ((1, 2, 3, 4), [[2, 1], [-2, -1], [-1, 2], [1, -2]])
        """
        return tuple(range(1, reflections.reflection_count(self._family) + 1))

    def reflection(self, i: int) -> GroupElement:
        """
        Return reflection number ``i``. Those that move two places come first.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(3).reflection(4)
            [-3, 2, -1]
        """
        return self._numbered(i, reflections.reflection_count(self._family))

    def hyperplane_index_set(self) -> tuple[int, ...]:
        """
        Return the keys of ``distinguished_reflections()``, one for each reflecting hyperplane.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 2).hyperplane_index_set()
            (1, 2, 3, 4, 5)
        """
        return tuple(range(1, reflections.hyperplane_count(self._family) + 1))

    def distinguished_reflection(self, i: int) -> GroupElement:
        """
        Return the reflection in hyperplane ``i`` that turns by the least angle.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 2).distinguished_reflection(5).window_notation()
            '1 2^1'
        """
        return self._numbered(i, reflections.hyperplane_count(self._family))

    def irreducible_components(self) -> list[Group]:
        """
        Return groups whose direct product is isomorphic to this one; only `D_2` has two.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: EvenSignedPermutations(2).irreducible_components()
            [1-colored permutations of size 2, 1-colored permutations of size 2]
        """
        if self._family[:3] == (2, 2, 2):
            from .named_groups import ColoredPermutations

            return [ColoredPermutations(1, 2)] * 2
        return [self] if self.index_set() else []


def category_of(family: Family) -> Any:
    """Return the category that Sage gives the same group."""
    r, p, n, _ = family
    if r <= 2 or (n == 2 and p == r):
        coxeter = FiniteCoxeterGroups()
        return coxeter if r == p == n == 2 else coxeter.Irreducible()
    irreducible = ComplexReflectionGroups().Finite().Irreducible()
    return irreducible.WellGenerated() if p in (1, r) else irreducible
