"""The letters of one statement, and the phrases that all the kinds of law share."""

from collections.abc import Mapping
from copy import copy
from itertools import chain
from string import ascii_letters
from typing import Any

from ...display.markup import Cell
from ...display.symbols import as_math
from ..series import Series
from ..values import variables_of
from .cells import applied, equal, joined, number, over, phrase, power, q_integer, symbol
from .writing import Writer


def free_letter(taken: Any, wanted: str) -> str:
    """Return a letter for our own use that is no variable of the user's."""
    return next(letter for letter in chain(wanted, ascii_letters) if letter not in taken)


def sum_over(term: Cell, indices: Cell) -> Cell:
    return Cell(
        f"the sum of {term.text} over {indices.text}",
        rf"\sum_{{{as_math(indices)}}} {as_math(term)}",
    )


def is_given_by(left: Cell, right: Cell) -> Cell:
    """After a sum that is spelled out in words, a sign of equality would be misread."""
    return equal(left, right, verb="is")


def sizes_from(index: str, start: int, step: int = 1) -> Cell:
    """Say which sizes are meant."""
    if step > 2:
        sizes = f"{index} = {start}, {start + step}, "
        return Cell(sizes + "...", sizes + r"\ldots")
    bound = Cell(f"{index} >= {start}", rf"{index} \ge {start}")
    return bound if step == 1 else phrase("odd " if start % 2 else "even ", bound)


class Notation:
    """A sequence with its name, over some ring, at sizes that go in some step."""

    def __init__(self, ring: Any, name: str, step: int) -> None:
        self.ring, self.step, self.name = ring, step, symbol(name)
        self.names = list(variables_of(ring))
        self._taken = {*self.names, name}
        self.n, self.z, self.k = map(self.letter, ("nm", "zxy", "kji"))
        #: Any arguments that follow the size.
        self.parameters = list[Cell]()

    def letter(self, wanted: str) -> str:
        """Take a letter that is not yet in use."""
        self._taken.add(letter := free_letter(self._taken, wanted))
        return letter

    def for_another(self, wanted: str, step: int) -> "Notation":
        """Return the notation for one more sequence of the same statement."""
        other = copy(self)
        other.name, other.step, other.names = symbol(self.letter(wanted)), step, list(self.names)
        return other

    def at(self, size: Cell | int, name: Cell | None = None) -> Cell:
        shown = size if isinstance(size, Cell) else number(size)
        return applied(name or self.name, shown, *self.parameters)

    def series_writer(self, z: str | None = None) -> Writer:
        return Writer([*self.names, z or self.z], 0, self.n, of_series=True)

    def values(self, values: Mapping[int, Any]) -> list[Cell]:
        writer = Writer(self.names, 0, self.n)
        return [equal(self.at(n), writer.value(value)) for n, value in values.items()]

    def with_values(self, values: Mapping[int, Any]) -> list[Cell]:
        clauses = self.values(values)
        return [phrase("with ", clauses[0]), *clauses[1:]] if clauses else []

    def q_of(self, q: tuple[int, int]) -> Cell:
        return power(symbol(self.names[q[0]]), q[1])

    def power_of_z(self, series: Series) -> Cell:
        """Write what a value is multiplied by in a series."""
        n = symbol(self.n)
        exponent = Writer([], 0, self.n).in_index({1: 1, 0: -series.origin})
        z = power(symbol(self.z), over(exponent, number(series.spacing)))
        if not series.is_exponential:
            return z
        factorial = joined(
            [q_integer(n, self.q_of(series.q)) if series.q else n, Cell("!", "!")], "", ""
        )
        return over(z, factorial)

    def series(self, series: Series) -> Cell:
        term = joined([self.at(symbol(self.n)), self.power_of_z(series)])
        return sum_over(term, sizes_from(self.n, series.first, self.step))
