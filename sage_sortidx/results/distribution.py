"""Distributions."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from numbers import Real
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import InfinityElement

from .._storage import reduction, stored
from ..display.tables import StatisticsTable, count_grid, count_list
from ..display.typeset import ShownAsHtml
from ..statistics import label
from ..statistics.own.own_values import as_frozenset, comparable, hashable, is_number, lifted
from ..windows.family import brief, integer
from .gamma import gamma_vector, two_sided_gamma
from .sets import LetterSet, ValueSet

MAX_CELLS = 10**6
#: A notebook shows a larger distribution as the start of a list.
SHOWN_ROWS, SHOWN_CELLS = 300, 20_000


def sort_key(value: Any) -> tuple[Any, ...]:
    """Order values of any types, so that output is the same from run to run."""
    if isinstance(value := lifted(value), Integer | Real):
        return 0, value
    if (members := as_frozenset(value)) is not None:
        return 1, sorted(map(sort_key, members))
    if isinstance(value, tuple):
        return 2, [sort_key(part) for part in value]
    return 3, repr(value)


def _plain(key: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(int(value) if type(value) is Integer else value for value in key)


@stored
class Distribution(Mapping[tuple[Any, ...], Integer], ShownAsHtml):
    """
    A read-only mapping from tuples of values to counts, in increasing order.

    It equals the ``dict`` with the same items. Values that no element takes are absent.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: counts = SignedPermutations(2).distribution('sor'); counts
        {(0,): 1, (1,): 2, (2,): 2, (3,): 2, (4,): 1}

    A lookup may use a plain set or list, and need not wrap a single value in a tuple::

        sage: counts[(3,)], counts[3], counts.get(9, 0)
        (2, 2, 0)
        sage: SignedPermutations(2).distribution('sor', 'Cyc^0')[3, {1}]
        1
    """

    def __init__(self, names: Sequence[str], counts: Iterable[tuple[Sequence[Any], int]]) -> None:
        self._names = tuple(names)
        rows = [
            (tuple([Integer(v) if type(v) is int else v for v in key]), Integer(count))
            for key, count in counts
        ]
        self._counts = dict(rows)
        if len(self._counts) < len(rows):  # after map(), or a saved one; see _storage.rehashed
            self._counts = dict.fromkeys(self._counts, Integer(0))
            for key, count in rows:
                self._counts[key] += count

    def __reduce__(self) -> tuple[Any, ...]:
        counts = [(_plain(key), int(count)) for key, count in self._counts.items()]
        return reduction(Distribution, self._names, counts)

    def __getitem__(self, key: Any) -> Integer:
        parts = key if isinstance(key, tuple) else (key,)
        with suppress(KeyError, TypeError):
            return self._counts[parts]
        return self._comparable[comparable(parts)]

    @cached_property
    def _comparable(self) -> dict[tuple[Any, ...], Integer]:
        """The counts, by keys that do not tell a partition from a list, or a Set from a set."""
        kinds = {type(value) for key in self._counts for value in key}
        if kinds <= {Integer, bool, ValueSet, LetterSet}:
            return self._counts
        counts = Counter[Any]()
        for key, count in self._counts.items():
            counts[comparable(key)] += count
        return dict(counts)

    @cached_property
    def _keys(self) -> list[tuple[Any, ...]]:
        return sorted(self._counts, key=sort_key)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._counts)

    def __eq__(self, other: object) -> bool:
        return self._counts == (other._counts if isinstance(other, Distribution) else other)

    def _repr_(self) -> str:
        return repr(dict(self))

    def _latex_(self) -> str:
        return self.table()._latex_()

    def _html_(self) -> str:
        axes = self._axes(SHOWN_CELLS)
        if axes or len(self) <= SHOWN_ROWS:
            return self.table()._html_()
        shown = islice(self.items(), SHOWN_ROWS)
        return count_list(self._names, shown, len(self) - SHOWN_ROWS)._html_()

    def _axes(self, most_cells: int) -> list[list[Any]] | None:
        """Return the values of two numerical statistics, if they make a grid of that size."""
        if len(self._names) != 2 or not self._counts:
            return None
        axes = [set(values) for values in zip(*self._counts, strict=True)]
        if len(axes[0]) * len(axes[1]) > most_cells or not all(map(is_number, axes[0] | axes[1])):
            return None
        return [sorted(values, key=sort_key) for values in axes]

    def table(self) -> StatisticsTable:
        r"""
        Return a Sage ``table`` of the counts, which is also what ``latex`` and a notebook show.

        For two numerical statistics it is a grid, with a row for each value of the first.
        Otherwise, or if the grid would have over `10^6` cells, each tuple of values has a row.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: print(latex(ColoredPermutations(1, 3).distribution('des', 'maj').table()))
            \begin{tabular}{r|rrrr}
            $\mathsf{des} \;\backslash\; \mathsf{maj}$ & 0 & 1 & 2 & 3 \\ \hline
            0 & 1 & 0 & 0 & 0 \\
            1 & 0 & 2 & 2 & 0 \\
            2 & 0 & 0 & 0 & 1 \\
            \end{tabular}
        """
        if axes := self._axes(MAX_CELLS):
            return count_grid(self._names, axes, self._counts)
        return count_list(self._names, self.items())

    def matrix(self) -> Any:
        """
        Return the matrix whose entry `(i, j)` counts the elements with the values `i` and `j`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(1, 3).distribution('des', 'cyc').matrix()
            [0 0 0 1]
            [0 2 2 0]
            [0 0 1 0]
        """
        from sage.matrix.constructor import matrix

        if len(self._names) != 2:
            raise ValueError(f"a matrix needs two statistics, not {len(self._names)}")
        for key in self._counts:
            if not all(is_number(value) and value in ZZ and 0 <= value < 2**31 for value in key):
                raise ValueError(f"a matrix needs integers from 0 as values, not {brief(key)}")
        entries = {(int(i), int(j)): count for (i, j), count in self._counts.items()}
        height, width = (max((key[k] + 1 for key in entries), default=0) for k in (0, 1))
        return matrix(ZZ, height, width, entries, sparse=height * width > MAX_CELLS)

    def names(self) -> tuple[str, ...]:
        """
        Return the names of the statistics.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(2).distribution('sor', 'cyc').names()
            ('sor', 'cyc')
        """
        return self._names

    def map(self, f: Callable[..., Any]) -> "Distribution":
        """
        Return the distribution of ``f(*values)``, where ``f`` takes one argument for each
        statistic.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: counts = PlainPermutations(4).distribution('des', 'maj')
            sage: counts.map(lambda des, maj: maj - des)
            {(0,): 4, (1,): 8, (2,): 8, (3,): 4}
            sage: PlainPermutations(3).distribution('Des').map(len)
            {(0,): 1, (1,): 4, (2,): 1}
        """
        if not callable(f):
            raise TypeError(f"map() takes a function of the values, not {brief(f)}")
        return Distribution([label(f)], [((hashable(f(*key)),), k) for key, k in self.items()])

    def _position(self, statistic: Any) -> int:
        names = self._names
        if statistic is None and len(names) == 1:
            return 0
        if isinstance(statistic, str) and names.count(statistic) == 1:
            return names.index(statistic)
        if statistic is None or isinstance(statistic, str):
            raise ValueError(f"say which of the statistics {names} you mean, by name or position")
        position = integer(statistic, "a position")
        if not -len(names) <= position < len(names):
            raise ValueError(f"there is no position {position} among the statistics {names}")
        return position

    def _numbers(self, statistic: Any) -> list[tuple[Any, Integer]]:
        """Return each value of a numerical statistic with a count; a value may come again."""
        position = self._position(statistic)
        if not self._counts:
            raise ValueError("the set is empty, so its distribution has no shape")
        values = [lifted(hashable(key[position])) for key in self._counts]
        name = self._names[position]
        for value in values:
            if isinstance(value, InfinityElement):
                raise ValueError(f"this needs finite numbers, but {name} takes the value {value}")
            if not is_number(value) or (
                hasattr(value, "parent") and value.parent().characteristic()
            ):
                raise TypeError(f"this needs numbers, but {name} takes the value {brief(value)}")
        return list(zip(values, self._counts.values(), strict=True))

    def moment(self, k: int, central: bool = False, statistic: Any = None) -> Any:
        """
        Return the exact mean of the ``k``-th power of a numerical statistic.

        INPUT:

        - ``k`` -- a nonnegative integer
        - ``central`` -- whether to subtract the mean first
        - ``statistic`` -- as for :meth:`mean`

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: counts = ColoredPermutations(1, 10).distribution('des')
            sage: counts.moment(2), counts.moment(3, central=True), counts.moment(4, central=True)
            (127/6, 0, 583/240)
            sage: SignedPermutations(3).distribution('sor', 'cyc').moment(2, statistic='cyc')
            23/6
        """
        if (power := integer(k, "k")) < 0:
            raise ValueError(f"k must not be negative, but is {power}")
        if not isinstance(central, bool):
            raise TypeError(f"central must be True or False, not {brief(central)}; see statistic=")
        pairs, center = self._numbers(statistic), self.mean(statistic) if central else 0
        total = sum(count * (value - center) ** power for value, count in pairs)
        return total / sum(self._counts.values())

    def gamma_vector(self) -> list[Integer]:
        r"""
        Return the `\gamma`-vector of a palindromic distribution of one statistic.

        If the values run from `m` to `m + d`, then the generating function is
        `t^m \sum_i \gamma_i t^i (1 + t)^{d - 2i}`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(1, 5).distribution('des').gamma_vector()
            [1, 22, 16]
            sage: ColoredPermutations(1, 3).distribution('cyc').gamma_vector()
            Traceback (most recent call last):
            ...
            ValueError: the distribution is not palindromic: 1 has the count 2, but 3 has 1
        """
        if len(self._names) != 1:
            raise ValueError(f"a gamma vector needs one statistic, not {len(self._names)}")
        return gamma_vector(self._numbers(None))

    def two_sided_gamma(self) -> dict[tuple[Integer, Integer], Integer]:
        r"""
        Return Gessel's expansion of a distribution of two numbers; see [Pet2012]_.

        It maps `(i, j)` to the coefficient of `(st)^i (s + t)^j (1 + st)^{d - 2i - j}`, where that
        is not 0. Here `d` is the least value plus the greatest. The counts at `(a, b)`, at `(b, a)`
        and at `(d - a, d - b)` must agree.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(5).distribution('des', 'ides').two_sided_gamma()
            {(0, 0): 1, (1, 0): 16, (1, 1): 6, (2, 0): 16}
        """
        if len(self._names) != 2:
            raise ValueError(f"two_sided_gamma() needs two statistics, not {len(self._names)}")
        counts = Counter[tuple[Any, Any]]()
        for (a, count), (b, _) in zip(self._numbers(0), self._numbers(1), strict=True):
            counts[a, b] += count
        return two_sided_gamma(counts)

    def mean(self, statistic: Any = None) -> Any:
        """
        Return the exact mean of a numerical statistic, over a uniformly random element.

        A color, or any other residue mod `r`, counts as an integer from 0 to `r - 1`.

        INPUT:

        - ``statistic`` -- its name, or its position from 0; needed only if there are several

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: SignedPermutations(3).distribution('sor').mean()
            9/2
            sage: SignedPermutations(3).distribution('sor', 'cyc').mean('cyc')
            11/6
        """
        return self.moment(1, statistic=statistic)

    def variance(self, statistic: Any = None) -> Any:
        """
        Return the exact variance; the argument is that of :meth:`mean`.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(1, 10).distribution('des').variance()
            11/12
        """
        return self.moment(2, True, statistic)

    def plot(self, **options: Any) -> Any:
        """
        Return bars for one numerical statistic, or a heat map for two.

        The ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: ColoredPermutations(3, 4).distribution('sor').plot()
            Graphics object consisting of ... graphics primitives
            sage: ColoredPermutations(3, 3).distribution('ell', 'sor').plot()
            Graphics object consisting of ... graphics primitives
        """
        from ..display.charts import chart

        return chart(self._names, self._counts, options)
