"""An integer combination of numerical statistics, as one more statistic."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sage.rings.integer_ring import ZZ

from ..windows.family import Family, Word, brief
from .statistic import Nature, Statistic
from .terms import Term

if TYPE_CHECKING:  # they load NumPy
    from ..windows.blocks import Array
    from .kernels.of_block import Kernels


def written_sum(terms: Iterable[tuple[int, str]], constant: int, times: str = "*") -> str:
    parts = [(k, ("" if abs(k) == 1 else f"{abs(k)}{times}") + text) for k, text in terms]
    if constant or not parts:
        parts.append((constant, str(abs(constant))))
    (sign, first), *rest = parts
    later = (f" - {text}" if k < 0 else f" + {text}" for k, text in rest)
    return (f"-{first}" if sign < 0 else first) + "".join(later)


def bracketed(part: Statistic, text: str) -> str:
    """Return the text for a part of a sum, in brackets if a user has named it like "a - b"."""
    return f"({text})" if re.search("^-| [-+] ", part.name) else text


def _summand(part: Statistic, value: Any) -> int:
    if type(value) is int:
        return value
    if value not in ZZ:
        raise TypeError(f"{part.name} gives {brief(value)}, and a combination adds only integers")
    return int(value)


@dataclass(frozen=True)
class Combination(Statistic):
    parts: tuple[tuple[int, Statistic], ...]
    constant: int = 0

    @property
    def name(self) -> str:  # type: ignore[override]
        parts, constant = self.flattened()
        return written_sum([(k, bracketed(s, s.name)) for k, s in parts], constant)

    def flattened(self) -> tuple[list[tuple[int, Statistic]], int]:
        """Return the parts and the constant, with each inner combination multiplied out."""
        parts, constant = [], self.constant
        for k, part in self.parts:
            inner, offset = part.flattened() if isinstance(part, Combination) else ([(1, part)], 0)
            parts += [(k * factor, atom) for factor, atom in inner]
            constant += k * offset
        return parts, constant

    def evaluate(self, family: Family, window: Word) -> int:
        return self.constant + sum(
            k * _summand(s, s.evaluate(family, window)) for k, s in self.parts
        )

    def columns(self, kernels: "Kernels") -> list["Array"]:
        dtype = "int64" if self.top(kernels.family) < 2**61 else object
        zero = kernels.of_terms((), 0).astype(dtype)
        parts = (k * part.columns(kernels)[0].astype(dtype) for k, part in self.parts)
        return [sum(parts, zero + self.constant)]

    def top(self, family: Family) -> int:
        return abs(self.constant) + sum(abs(k) * (s.top(family) + 1) for k, s in self.parts)

    def terms(self, family: Family) -> list[Term] | None:
        if not family.n:  # there is no letter to bear the constant
            return None
        found = [Term(lambda x: x.place == 1, factor=self.constant)] if self.constant else []
        for k, part in self.parts:
            if (terms := part.terms(family)) is None:
                return None
            found += [k * term for term in terms]
        return found

    def check(self, family: Family) -> None:
        for _, part in self.parts:
            part.check(family)

    @property
    def nature(self) -> Nature:
        is_known = all(part.nature is Nature.KNOWN for _, part in self.parts)
        return Nature.KNOWN if is_known else Nature.TERM

    def atoms(self) -> list[Statistic]:
        return [atom for _, part in self.parts for atom in part.atoms()]

    def substituted(self, replace: Callable[[Statistic], Statistic]) -> Statistic:
        return Combination(tuple((k, s.substituted(replace)) for k, s in self.parts), self.constant)

    def reader(self, counted: Sequence[Statistic]) -> Callable[[tuple[Any, ...]], Any]:
        if self in counted:
            return super().reader(counted)
        parts = [(k, part, part.reader(counted)) for k, part in self.parts]
        return lambda row: self.constant + sum(k * _summand(s, read(row)) for k, s, read in parts)
