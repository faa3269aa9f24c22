"""A linear character as a statistic: the exponent of its value, as a root of unity."""

from dataclasses import dataclass
from math import gcd, lcm
from typing import Any

from ..words.counting import inversions
from ..words.family import Family, Word
from .named_statistic import Statistic
from .named_terms import BASE_INV, COL
from .table import Definition, Rule, Side
from .terms import Term


@dataclass(frozen=True)
class Character:
    """Its value is exp(2πi·k/order), where a transposition and a color each add a step to k."""

    order: int
    sign_step: int
    color_step: int

    def exponent(self, parity: Any, color: Any) -> Any:
        return (parity % 2 * self.sign_step + color * self.color_step) % self.order

    def __call__(self, family: Family, window: Word) -> int:
        return int(self.exponent(inversions(window.values), sum(window.colors)))

    def top(self, family: Family) -> int:
        return self.order - 1

    def terms(self, family: Family) -> list[Term]:
        """Their sum is k only modulo the order."""
        return [term for term in (self.sign_step * BASE_INV, self.color_step * COL) if term.factor]


def character(family: Family, a: int, b: int) -> Statistic:
    """Return χ(a,b): the sign of the base permutation to the a, times ζ to the b·col."""
    r = family.r
    order = lcm(r // gcd(r, b), 1 + a % 2)
    chi = Character(order, a % 2 * order // 2, b * order // r % order)
    row = Definition("character", chi.terms, None, chi, Side.BOTH, Rule.CHARACTER)
    return Statistic(row, name="the character")


def character_in(statistics: Any) -> Character | None:
    """Return the character among some named statistics, which hold at most one."""
    return next((s.definition.tuned for s in statistics if s.rule is Rule.CHARACTER), None)
