"""Evaluate a function at one size after another."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from functools import partial
from itertools import count, islice, pairwise
from math import inf
from numbers import Real
from time import monotonic
from traceback import clear_frames
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import Vector

from ..runtime.deadline import Deadline, is_any_in_force
from ..runtime.limits import Refusal
from ..runtime.progress import watched
from ..sage_classes import true_signature
from ..windows.family import brief, integer, items, warn_user
from .exact_values import read_value
from .size_table import SizeTable

#: A table that chooses its own sizes has at most so many.
MOST_SIZES = 1000


class _Ended(Exception):
    """Why a table that chooses its own sizes stops."""


def _size(given: Any) -> int:
    if (n := integer(given, "a size")) < 0:
        raise ValueError(f"a size must not be negative, but is {n}")
    return n


def _value_at(f: Callable[[Any], Any], n: int, end: float = inf) -> Any | None:
    """Return None if the time ran out, even if ``f`` caught that and went on."""
    try:
        with Deadline(end) as deadline:
            given = f(Integer(n))
            try:
                value = read_value(given)
            except TypeError as error:
                raise TypeError(f"the value at n = {n} cannot be used: {error}") from None
    except Exception as error:
        error.add_note(f"by_size was at n = {n}")
        raise
    return None if deadline.has_struck else value


def _within(f: Callable[[Any], Any], seconds: float, first: int) -> Iterator[tuple[int, Any]]:
    """Yield the values from a first size on. The next is expected to grow as the last two did."""
    end, times = monotonic() + seconds, [0.0] * 3
    for n in watched(islice(count(first), MOST_SIZES), "sizes"):
        start, late = monotonic(), f"Stopped before n = {n}, which would pass {seconds:g} s."
        growth = min(later / earlier if earlier else 1 for earlier, later in pairwise(times[-3:]))
        if start + times[-1] * max(growth, 1) >= end:
            raise _Ended(late)
        try:
            value = _value_at(f, n, end)
        except Refusal as refusal:
            raise _Ended(f"Stopped at n = {n}, which is refused: {refusal}") from None
        if value is None:
            raise _Ended(late)
        times.append(monotonic() - start)
        yield n, value
    raise _Ended(f"Stopped after {MOST_SIZES} sizes; for more, give the sizes.")


def _at_sizes(f: Callable[[Any], Any], sizes: Any) -> Iterator[tuple[int, Any]]:
    if isinstance(sizes, str) or not isinstance(sizes, Iterable):
        raise TypeError(f"sizes must be a list or a range, such as [1..9], not {brief(sizes)}")
    # A list is checked before any work. An iterator may be endless, and wait for Ctrl-C.
    checked = map(_size, sizes)
    is_listed = isinstance(sizes, list | tuple | range | set | frozenset)
    for n in watched(dict.fromkeys(checked) if is_listed else checked, "sizes"):
        yield n, _value_at(f, n)


def _looked_up(values: Mapping[Any, Any], n: Integer) -> Any:
    if n not in values:
        raise ValueError(f"the given values have none at n = {n}")
    return values[n]


def _numbered(values: Any, start: Any) -> Mapping[Any, Any]:
    """Return the values of a dict or of a list by their sizes."""
    if isinstance(values, Mapping):
        if start is not None:
            raise TypeError("a dict has its own sizes, and takes no start")
        return values
    if isinstance(values, str | Set) or not isinstance(values, Iterable | Vector):
        raise TypeError(
            f"by_size takes a function of the size, a dict or a list, not {brief(values)}"
        )
    if start is None:
        raise TypeError("a list needs the size of its first value, as in by_size(values, start=1)")
    return dict(enumerate(items(values, "the list of values"), _size(start)))


@true_signature
def by_size(f: Any, sizes: Any = None, *, seconds: Any = 10, start: Any = None) -> SizeTable:
    """
    Return the table from each size ``n`` to ``f(n)``.

    A value is a rational number, or a polynomial with rational coefficients, in any exact form. One
    of our sets stands for its cardinality. A distribution of one number stands for its polynomial
    in ``t``, and so does a list of the coefficients from `t^0` on.

    Ctrl-C ends the table, and keeps the sizes that are finished, with a warning. A table that is
    being made for a value of another one is dropped whole.

    INPUT:

    - ``f`` -- a function of the size, a dict, or a list of values
    - ``sizes`` -- (optional) some nonnegative integers. With none, the table of a function stops at
      a refusal, or before the size that would pass ``seconds``, or after 1000 sizes, and says why
    - ``start`` -- the first size: a list needs it, and for a function it is 1 by default
    - ``seconds`` -- (default: 10) the time for the whole table, if there are no ``sizes``. Our own
      loops stop then; your own code, and Sage's, is never cut off

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: T = by_size(lambda n: SignedPermutations(n).involutions(), [7..9]); T
        n    P(n)
        7    6512
        8   32400
        9  168992
        sage: by_size([[1], [1, 1], [1, 4, 1]], start=1)[3]
        t^2 + 4*t + 1
        sage: by_size(lambda n: PlainPermutations(n).distribution('fix').mean(), [1..6]).guess()
        Conjecture: P(n) = 1, for n >= 1.
        Fitted to n <= 1; holds to n = 6.
    """
    if isinstance(seconds, bool) or not isinstance(seconds, Real | Rational | Integer):
        raise TypeError(f"seconds must be a number, not {brief(seconds)}")
    if not float(seconds) > 0:
        raise ValueError(f"seconds must be positive, not {seconds}")
    if isinstance(f, Mapping | Vector) or not callable(f):
        given = _numbered(f, start)
        f, sizes = partial(_looked_up, given), list(given) if sizes is None else sizes
    elif start is not None and sizes is not None:
        raise TypeError("for a function, give the sizes or a start, and not both")
    first = 1 if start is None else _size(start)

    values, ending = {}, ""
    try:
        for n, value in _within(f, float(seconds), first) if sizes is None else _at_sizes(f, sizes):
            values[n] = value
    except _Ended as reason:
        ending = str(reason)
    except KeyboardInterrupt as interruption:
        # An outer table must not take a partial one for whole. A subclass is a user's alarm().
        if is_any_in_force() or type(interruption) is not KeyboardInterrupt:
            raise
        # While anything holds it, Sage 9.5 collects garbage each time that it frees an integer.
        clear_frames(interruption.__traceback__)
        ending = "Interrupted; these are the sizes that were finished."
        warn_user(f"by_size was interrupted, and returns only the {len(values)} finished sizes")
    return SizeTable(values, ending)
