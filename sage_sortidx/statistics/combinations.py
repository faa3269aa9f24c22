"""An integer combination of named numerical statistics, as one more statistic."""

from dataclasses import dataclass

from ..words.family import Family, Word
from .names import Statistic


@dataclass(frozen=True)
class Combination:
    terms: tuple[tuple[int, Statistic], ...]
    constant: int

    def __call__(self, family: Family, window: Word) -> int:
        return self.constant + sum(k * s.evaluate(family, window) for k, s in self.terms)

    def magnitude(self, family: Family) -> int:
        return abs(self.constant) + sum(abs(k) * ((s.top(family) or 0) + 1) for k, s in self.terms)
