"""A statistic of the table, as a name such as ``'rmin^1 after inverse'`` spells it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ...windows.family import Family, Letter, Word
from ..named_maps import MAPS, check_map
from ..own.folds import Fold
from ..reading_terms import Operand
from ..statistic import OfCycle, Statistic
from ..terms import PlacedLetter, Term, after, unbounded
from .packed_sets import Member, pack_member
from .selectors import TWISTS, Selector, check_twist, is_selected, select, set_kind
from .spellings import check_spelling
from .table import Definition, Kind, Rule, Side

if TYPE_CHECKING:  # they load NumPy
    from ...windows.blocks import Array
    from ..kernels.of_block import Kernels
    from ..kernels.paper_kernels import Candidate


@dataclass(frozen=True)
class Named(Statistic):
    """A row of the table, perhaps cut down to some colors, perhaps counted, perhaps after maps."""

    definition: Definition
    is_size: bool = False
    selector: Selector = None
    name: str = field(default="", compare=False)
    #: The first acts first.
    maps: tuple[str, ...] = ()
    #: For the size of a set: members that do not count.
    besides: frozenset[Member] | None = None
    is_natural = True

    def __post_init__(self) -> None:
        row = self.definition
        if self.selector is not None and not row.is_set:
            raise ValueError(f"{row.name} is a number, and takes no color")
        if self.selector is not None and row.is_colorless:
            raise ValueError(f"{row.name} is a set of places, and takes no color")
        if self.selector in TWISTS and row.rule is not Rule.MAX:
            raise ValueError(f"only Cyc and Rmil have twisted forms, not {row.name}")
        if self.selector == "-t" and self.is_size and self.besides is None:
            raise ValueError(f"'-t' applies to sets; {row.size_name} takes one color, such as -1")

    @property
    def kind(self) -> Kind:
        return self.set_kind if self.definition.is_set and not self.is_size else Kind.NUMBER

    @property
    def set_kind(self) -> Kind:
        return Kind.PLACES if self.definition.is_colorless else set_kind(self.selector)

    @property
    def shows_colors(self) -> bool:
        return self.set_kind is Kind.LETTERS and (self.kind is Kind.LETTERS or bool(self.besides))

    def outside(self, members: Iterable[Member]) -> "Named":
        """Return the number of this set's members that are not among these."""
        return replace(self, is_size=True, besides=frozenset(members))

    def top(self, family: Family) -> int:
        return self.definition.top(family.r, family.n)

    @property
    def rule(self) -> Rule | None:
        return None if self.maps else self.definition.rule

    @property
    def side(self) -> Side | None:
        return self.definition.side

    def check(self, family: Family) -> None:
        check_twist(family, self.selector)
        check_spelling(self.name.partition(" ")[0], family)
        if self.definition.is_signed and family.r > 2:
            raise ValueError(
                f"{self.definition.name} needs at most two colors, and {family} has {family.r}"
            )
        for name in self.maps:
            check_map(family, name)

    def evaluate(self, family: Family, window: Word) -> int | tuple[Member, ...]:
        for name in self.maps:
            window = MAPS[name](family, window)
        result = self.definition.evaluate(family, window)
        if not isinstance(result, list):
            return result
        kept = select("*" if self.definition.is_colorless else self.selector, family.r, result)
        if self.besides:
            return sum(member not in self.besides for member in kept)
        return len(kept) if self.is_size else kept

    def columns(self, kernels: "Kernels") -> list["Array"]:
        return kernels.after(self.maps, self._columns)

    def _columns(self, kernels: "Kernels") -> list["Array"]:
        if not self.definition.is_set:
            return [kernels.number(self.definition)]
        return kernels.packed(self.kind, self._members(kernels))

    def _members(self, kernels: "Kernels") -> Iterator["Candidate"]:
        """One at a time, so that each mask is still in the processor's cache when it is used."""
        r = kernels.family.r
        for is_member, value, color in kernels.candidates(self.definition):
            if (kept := self.keeps(r, color, value)) is not True:  # NumPy is slow on a bare True
                is_member = is_member & kept
            yield is_member, value, self.shown_color(r, color)

    def fold(self, maps: Sequence[str]) -> Fold | None:
        is_undone = tuple(maps) == self.maps and len(maps) < 2  # a reading's map is an involution
        return self.definition.fold if is_undone else None

    def of_cycle(self, family: Family) -> OfCycle | None:
        name, r = self.definition.name, family.r
        if self.maps or self.besides is not None or self.selector in TWISTS:
            return None
        if name == "Cyc" and self.is_size:
            return lambda length, color: int(is_selected(self.selector, r, color, None))
        if name == "ell_prime" and family.p == 1:
            return lambda length, color: length - (color == 0)
        return (lambda length, color: int((length, color) == (1, 0))) if name == "fix" else None

    def shown_member(self, r: int, letter: Letter) -> Letter | None:
        color, value = letter
        return (self.shown_color(r, color), value) if self.keeps(r, color, value) else None

    def shown_color(self, r: int, color: Operand) -> Operand:
        return -color % r if self.selector == "-t" else color

    def keeps(self, r: int, color: Operand, value: Operand) -> Operand:
        """Return whether a member of the row's set counts; the arguments may be arrays."""
        kept = is_selected(self.selector, r, color, value)
        for member in self.besides or ():
            if isinstance(member, tuple):
                kept = kept & ((self.shown_color(r, color) != member[0]) | (value != member[1]))
            else:
                kept = kept & (value != member)
        return kept

    def _of_members(self, term: Term, r: int) -> Term:
        def function(*letters: PlacedLetter) -> Operand:
            color, value = term.member(*letters)  # type: ignore[misc]
            kept = term.function(*letters) & self.keeps(r, color, value)
            if self.is_size:
                return kept
            color = self.shown_color(r, color)
            return unbounded(kept) * pack_member(self.kind, r, unbounded(color), unbounded(value))

        return replace(term, function=function, member=None)

    def terms(self, family: Family) -> list[Term] | None:
        found = self.definition.terms(family)
        if found is not None and self.definition.is_set:
            found = [self._of_members(term, family.r) for term in found]
        return after(found, self.maps, family)
