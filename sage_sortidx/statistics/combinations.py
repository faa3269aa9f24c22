"""An integer combination of numerical statistics, as one more statistic."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..words.family import Family, Word
from .named_statistic import Statistic
from .table import Definition
from .terms import Term


@dataclass(frozen=True)
class Combination:
    parts: tuple[tuple[int, Statistic], ...]
    constant: int

    def __call__(self, family: Family, window: Word) -> int:
        return self.constant + sum(k * s.evaluate(family, window) for k, s in self.parts)

    def check(self, family: Family) -> None:
        for _, statistic in self.parts:
            statistic.check(family)

    def top(self, family: Family) -> int:
        return abs(self.constant) + sum(abs(k) * (s.top(family) + 1) for k, s in self.parts)

    def terms(self, family: Family) -> list[Term] | None:
        if not family.n:  # there is no letter to bear the constant
            return None
        found = [Term(lambda x: x.place == 1, factor=self.constant)] * bool(self.constant)
        for k, statistic in self.parts:
            if (terms := statistic.terms(family)) is None:
                return None
            found += [k * term for term in terms]
        return found


def written_sum(terms: Iterable[tuple[int, str]], constant: int, times: str = "*") -> str:
    parts = [(k, ("" if abs(k) == 1 else f"{abs(k)}{times}") + text) for k, text in terms]
    if constant or not parts:
        parts.append((constant, str(abs(constant))))
    (sign, first), *rest = parts
    return "-" * bool(sign < 0) + first + "".join(f" {'-' if k < 0 else '+'} {s}" for k, s in rest)


def combination(parts: Iterable[tuple[int, Statistic]], constant: int) -> Statistic:
    total = Combination(tuple(parts), constant)
    name = written_sum([(k, s.name) for k, s in total.parts], constant)
    return Statistic(Definition("formula", total.terms, tuned=total), name=name)
