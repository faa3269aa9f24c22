"""The number of occurrences of a pattern, as a statistic."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import comb
from typing import TYPE_CHECKING, Self

from ..statistics.reading_terms import Operand
from ..statistics.statistic import Statistic
from ..statistics.terms import PlacedLetter, Term
from ..windows.family import Family, StoredWord, Word
from ..windows.notation import window_text
from .containment import Bars, contains, doubled, occurrence_count, occurrence_places
from .shading import UNSHADED, Shading

if TYPE_CHECKING:  # they load NumPy
    from ..statistics.kernels.of_block import Kernels
    from ..windows.blocks import Array


def check_is_uncolored(pattern: Word, text: str) -> None:
    """With one color, a color would be dropped in silence, and a bar may mean something else."""
    if any(pattern.colors):
        raise ValueError(
            f"the pattern {text} has a bar or a color, but the group has one color; "
            "for a barred pattern, see Pattern.barred"
        )


@dataclass(frozen=True)
class Occurrences(Statistic):
    """A pattern is typed before its group is known, and signed groups read some input otherwise."""

    signed: Word | None
    #: Its colors are not yet reduced.
    colored: Word | None
    #: The number of colors, if the pattern came as an element with some.
    r: int | None
    shaded: Shading = UNSHADED
    #: Whether it is sought in w(-n), ..., w(-1), w(1), ..., w(n).
    is_global: bool = False
    is_barred: bool = field(default=False, compare=False)
    #: With several bars: an occurrence counts only if it cannot be extended to the whole pattern.
    bars: Bars | None = None
    #: How a ``Pattern`` prints.
    spelling: str = field(default="", compare=False)

    @property
    def word(self) -> tuple[StoredWord | None, StoredWord | None, int | None]:
        """The first three fields, as they are stored."""
        return self.signed and tuple(self.signed), self.colored and tuple(self.colored), self.r

    @classmethod
    def restored(cls, signed: StoredWord | None, colored: StoredWord | None, r: int | None) -> Self:
        """Return the statistic with this ``word``."""
        return cls(Word(*signed) if signed else None, Word(*colored) if colored else None, r)

    @property
    def text(self) -> str:
        window = self.colored or self.signed
        assert window is not None
        return window_text(Family(2, 1, 0, signed=not self.colored), window)

    def pattern(self, family: Family) -> Word:
        r = family.r
        if r != 2:
            found = self.colored
        else:
            found = self.signed if family.signed else self.colored or self.signed
        if found is None or self.r not in (None, r):
            hint = "" if self.colored else "; for dashes between letters, see Pattern.dashed"
            raise ValueError(
                f"the colors of the pattern {self.text} have no meaning in {family}{hint}"
            )
        if self.is_barred and r > 1:
            raise ValueError(f"a barred pattern needs plain permutations, and {family} has colors")
        if r == 1:
            check_is_uncolored(found, self.text)
        return Word(found.values, tuple(color % r for color in found.colors))

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"occurrences({self.spelling or self.text})"

    def check(self, family: Family) -> None:
        self.pattern(family)

    def top(self, family: Family) -> int:
        return comb(family.n * (1 + self.is_global), len(self.pattern(family).values))

    def is_of_two_colors(self, family: Family) -> bool:
        """Return whether it is a term of pairs that reads both colors. Such a term never splits."""
        return family.r > 1 and len(self.pattern(family).values) == 2

    def terms(self, family: Family) -> list[Term] | None:
        if self.shaded or self.bars or self.is_global:
            return None
        values, colors = self.pattern(family)

        def is_pair(x: PlacedLetter, y: PlacedLetter) -> Operand:
            in_order = x.value < y.value if values[0] < values[1] else x.value > y.value
            return in_order & (x.color == colors[0]) & (y.color == colors[1])

        if len(values) == 1:
            return [Term(lambda x: x.color == colors[0])]
        return [Term(is_pair, 2, is_pair=True)] if len(values) == 2 else None

    def _searched(self, window: Word) -> Word:
        return doubled(window) if self.is_global else window

    def places(self, family: Family, window: Word) -> Iterator[tuple[int, ...]]:
        """Yield the places of each occurrence, counted from 0."""
        searched, extended = self._searched(window), set[tuple[int, ...]]()
        if self.bars:
            extended.update(map(self.bars.unbarred, occurrence_places(self.bars.whole, searched)))
        found = occurrence_places(self.pattern(family), searched, self.shaded)
        return (some for some in found if some not in extended)

    def occurs_in(self, family: Family, window: Word) -> bool:
        if self.bars:
            return next(self.places(family, window), None) is not None
        return contains(self._searched(window), self.pattern(family), self.shaded)

    def evaluate(self, family: Family, window: Word) -> int:
        if self.bars:
            return sum(1 for _ in self.places(family, window))
        return occurrence_count(self.pattern(family), self._searched(window), self.shaded)

    def columns(self, kernels: "Kernels") -> list["Array"]:
        pattern = self.pattern(kernels.family)
        return [kernels.of_pattern(pattern, self.shaded, self.bars, self.is_global)]
