"""An element under test, and the kinds of check that look at such elements."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from ..statistics import named
from ..values.verdict import first_difference
from ..words.codes import own_name
from ..words.family import Family
from .definitions import sort_by_products


@lru_cache(maxsize=1024)
def _call(family: Family, name: str) -> tuple[str, tuple[Any, ...]]:
    """Return the method that gives ``name``, and its arguments."""
    if name in ("a_code", "b_code", "phi", "phi_inverse"):
        return own_name(family, name), ()
    method, _, color = name.partition("^")
    return method, (named(name).selector,) if color else ()


class Specimen(dict[str, Any]):
    """
    An element, with a memory of its methods' values. Some methods may be replaced.

    A key is a statistic such as ``'Rmil^-t'``, or a code or map by its name for p = 1.
    """

    def __init__(self, element: Any, replacements: Mapping[str, Callable[..., Any]]) -> None:
        self.element, self.family = element, element._family
        self._replacements = replacements

    def __missing__(self, name: str) -> Any:
        method, arguments = _call(self.family, name)
        value: Any
        if name == "image":
            value = Specimen(self["phi"], self._replacements)
        elif method in self._replacements:
            value = self._replacements[method](self.element, *arguments)
            value = frozenset(value) if isinstance(value, set) else value
        else:
            value = getattr(self.element, method)(*arguments)
        self[name] = value
        return value

    @cached_property
    def steps(self) -> list[tuple[int, int, int]]:
        return sort_by_products(self.element)

    def all(self, names: Sequence[str]) -> tuple[Any, ...]:
        return tuple(map(self.__getitem__, names))


@dataclass
class Check:
    """A claim of the paper. After the pass over the elements, it gives a counterexample or None."""

    result: str
    compared: str

    def counterexample(self) -> str | None:
        raise NotImplementedError


class Skipped(Check):
    """A claim that cannot be tested on this set."""


@dataclass
class Pointwise(Check):
    """Two functions of a specimen agree everywhere."""

    left: Callable[[Specimen], Any]
    right: Callable[[Specimen], Any]
    _found: str | None = None

    def see(self, specimen: Specimen) -> None:
        if self._found is None and (left := self.left(specimen)) != (right := self.right(specimen)):
            self._found = f"at {specimen.element.window_notation()}: {left} against {right}"

    def counterexample(self) -> str | None:
        return self._found


@dataclass
class Tallied(Check):
    """Some tuples of statistics, which ``verify`` counts element by element into ``tallies``."""

    sides: Sequence[Sequence[str] | Callable[[Specimen], tuple[Any, ...]]]
    tallies: list[Counter[Any]] = field(init=False)

    def counterexample(self) -> str | None:
        return self.difference(self.tallies)

    @staticmethod
    def difference(tallies: Sequence[Mapping[Any, Any]]) -> str | None:
        for other in tallies[1:]:
            if witness := first_difference(tallies[0], other):
                return f"at the value {witness.value}: count {witness.left} against {witness.right}"
        return None
