"""Patterns that also ask for empty regions: vincular, bivincular, mesh and barred."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from .._storage import reduction, reduction_by_name, stored_lazily
from ..display.typeset import ShownAsMath
from ..windows.family import StoredWord, Word, brief, integer, items
from ..windows.notation import letter_latex
from .containment import Bars
from .occurrence_count import Occurrences
from .shading import UNSHADED, Shading
from .typed_patterns import read_before_group, read_pattern

#: Format 4 lists every box, which a longer pattern than this cannot afford.
LONGEST_IN_BOXES = 30


def _gap(given: Any, k: int) -> int:
    if not 0 <= (gap := integer(given, "a gap")) <= k:
        raise ValueError(f"a word of {k} letters has the gaps 0 to {k}, and not {gap}")
    return gap


def _bar(given: Any, k: int) -> int:
    if not 1 <= (place := integer(given, "the place of a bar")) <= k:
        raise ValueError(f"the place of a bar must be from 1 to {k}, not {place}")
    return place


def _entries(given: Any, role: str) -> list[Any]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"{role} must be a list, not {brief(given)}")
    return items(iter(given), role, 10**6)


def _box(given: Any, k: int) -> tuple[int, int]:
    if not isinstance(given, tuple | list) or len(given) != 2:
        raise TypeError(f"a shaded box is a pair of gaps, not {brief(given)}")
    return _gap(given[0], k), _gap(given[1], k)


class Pattern(ShownAsMath):
    """
    A pattern whose occurrences must leave some regions empty. It goes wherever a pattern goes.

    For a word of `k` letters, the numbers 0 to `k` name the gaps between its places, or between its
    values. Gap 0 is before the first, and gap `k` after the last.

    INPUT:

    - ``word`` -- written as a classical pattern is, colors included
    - ``adjacent`` -- gaps of places in which no letter may stand
    - ``adjacent_values`` -- gaps of values in which no letter may lie
    - ``shaded`` -- pairs of a gap of places and a gap of values: no letter, of any color, may lie
      in both

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: S = PlainPermutations(5)
        sage: Pattern('132', adjacent=[2])
        Pattern.dashed('1-32')
        sage: S.avoiding(_).cardinality() == bell_number(5)
        True
        sage: fishburn = Pattern('231', adjacent=[1], adjacent_values=[1])
        sage: S.avoiding(fishburn).cardinality()
        53

    A left-to-right maximum has no letter to its upper left::

        sage: S.identify(occurrences(Pattern('1', shaded=[(0, 1)])))[0]
        lmax
    """

    def __init__(
        self, word: Any, adjacent: Any = (), adjacent_values: Any = (), shaded: Any = ()
    ) -> None:
        counted = read_before_group(word)
        k = len(_word_of(counted).values)
        columns = [_gap(i, k) for i in _entries(adjacent, "adjacent")]
        rows = [_gap(j, k) for j in _entries(adjacent_values, "adjacent_values")]
        boxes = [_box(box, k) for box in _entries(shaded, "shaded")]
        self._set(counted, Shading.of(k, columns, rows, boxes), False)

    def _set(self, counted: Occurrences, shaded: Shading, is_barred: bool) -> None:
        self._counted = replace(counted, shaded=shaded, is_barred=is_barred)
        self._counted = replace(self._counted, spelling=self._repr_())

    @property
    def _is_mesh(self) -> bool:
        return bool(self._counted.shaded or self._counted.bars)

    @staticmethod
    def consecutive(word: Any) -> "Pattern":
        """
        Return the pattern whose letters must all be adjacent.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: PlainPermutations(12).avoiding(Pattern.consecutive('123')).cardinality()
            74207209
        """
        counted = read_before_group(word)
        k = len(_word_of(counted).values)
        return _restored(*counted.word, (), False, range(1, k))

    @staticmethod
    def dashed(text: str) -> "Pattern":
        """
        Return the vincular pattern in which letters with no dash between them must be adjacent.

        The word is plain. With over nine letters, put spaces between those that are adjacent.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: Pattern.dashed('2-41-3') == Pattern('2413', adjacent=[2])
            True
        """
        if not isinstance(text, str):
            raise TypeError(f"a dashed pattern is text, such as '1-32', not {brief(text)}")
        blocks = [block.strip() for block in re.split("[-\u2010-\u2013\u2212]", text)]
        if not all(re.fullmatch("[0-9][0-9 ]*", block) for block in blocks):
            raise ValueError(
                f"{brief(text)} is no dashed pattern, such as '1-32'; for signs or colors, "
                "write Pattern(word, adjacent=[...])"
            )
        number = "[0-9]" if len(re.findall("[0-9]", text)) <= 9 else "[0-9]+"
        rows = [list(map(int, re.findall(number, block))) for block in blocks]
        word = [value for row in rows for value in row]
        return Pattern(word, set(range(1, len(word))) - set(accumulate(map(len, rows))))

    @staticmethod
    def barred(word: Any, place: Any) -> "Pattern":
        r"""
        Return the pattern with a bar on the letter at ``place``, counted from 1, or at each of a
        list of places.

        An occurrence is one of the other letters, to which there is no way to add the barred
        letters. With one bar, that is a mesh pattern with one box. It is for plain permutations.

        EXAMPLES:

        Two passes through a stack sort those that avoid 2341 and `3\bar{5}241` [Wes1993]_::

            sage: from sage_sortidx import *
            sage: PlainPermutations(6).avoiding('2341', Pattern.barred('35241', 2)).cardinality()
            408
            sage: PlainPermutations(6).avoiding(Pattern.barred('45123', [1, 2])).cardinality()
            147
        """
        if isinstance(word, str) and any(_word_of(read_before_group(word)).colors):
            raise ValueError(
                f"write {brief(word)} with no bar, and give the place of the bar apart, as in "
                "Pattern.barred('35241', 2)"
            )
        whole = read_pattern(1, False, word)
        given = (
            _entries(place, "the places of the bars") if isinstance(place, Iterable) else [place]
        )
        bars = Bars(whole, frozenset(_bar(each, len(whole.values)) - 1 for each in given))
        if not bars.barred:
            raise ValueError("give the place of at least one bar")
        rest = bars.unbarred(whole.values)
        counted = read_before_group([sum(other <= value for other in rest) for value in rest])
        if len(bars.barred) == 1:
            (index,) = bars.barred
            return _restored(*counted.word, [(index, whole.values[index] - 1)], True)
        made = Pattern.__new__(Pattern)
        made._set(replace(counted, bars=bars), UNSHADED, True)
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        if self._counted.bars:
            return reduction_by_name("barred Pattern", *self._with_barred_letters(), version=5)
        word, shaded, is_barred = self._counted.word, self._counted.shaded, self._counted.is_barred
        if shaded.k <= LONGEST_IN_BOXES:
            return reduction(Pattern, *word, shaded.every_box(), is_barred, version=4)
        boxes, columns, rows = sorted(shaded.boxes), sorted(shaded.columns), sorted(shaded.rows)
        return reduction(Pattern, *word, boxes, is_barred, columns, rows, version=5)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and self._counted == other._counted

    def __hash__(self) -> int:
        return hash(self._counted)

    def _with_barred_letters(self) -> tuple[list[int], list[int]]:
        """Return the whole pattern, and the places of its bars."""
        if bars := self._counted.bars:
            return list(bars.whole.values), sorted(i + 1 for i in bars.barred)
        ((i, j),) = self._counted.shaded.every_box()
        values = [value + (value > j) for value in _word_of(self._counted).values]
        return [*values[:i], j + 1, *values[i:]], [i + 1]

    def _regions(self) -> dict[str, Sequence[int | tuple[int, int]]]:
        """Return the arguments that give the boxes, as far as they are needed."""
        shaded = self._counted.shaded
        found = {
            "adjacent": sorted(shaded.columns),
            "adjacent_values": sorted(shaded.rows),
            "shaded": sorted(shaded.boxes),
        }
        return {name: some for name, some in found.items() if some}  # type: ignore[misc]

    def _blocks(self, letters: list[str]) -> list[list[str]] | None:
        """Cut the letters where they need not be adjacent, if that is all that the boxes say."""
        regions = self._regions()
        if list(regions) != ["adjacent"] or {0, len(letters)} & set(regions["adjacent"]):
            return None
        blocks: list[list[str]] = []
        for gap, letter in enumerate(letters):
            if gap not in regions["adjacent"]:
                blocks.append([])
            blocks[-1].append(letter)
        return blocks

    def _repr_(self) -> str:
        word, text = _word_of(self._counted), self._counted.text
        if self._counted.is_barred:
            values, places = self._with_barred_letters()
            shown = places if places[1:] else places[0]
            return f"Pattern.barred('{' '.join(map(str, values))}', {shown})"
        blocks = self._blocks(text.split())
        if blocks and len(blocks) == 1:
            return f"Pattern.consecutive({text!r})"
        if blocks and not any(word.colors) and len(word.values) <= 9:
            return f"Pattern.dashed('{'-'.join(map(''.join, blocks))}')"
        regions = (f", {name}={some}" for name, some in self._regions().items())
        return f"Pattern({text!r}{''.join(regions)})"

    def _colors(self) -> tuple[Word, int]:
        """Return the word, with a number of colors that it can be drawn in."""
        values, colors = _word_of(self._counted)
        r = self._counted.r or max(*colors, 1, 1 - min(colors, default=0)) + 1
        return Word(values, [color % r for color in colors]), r

    def _latex_(self) -> str:
        """Adjacent letters are underlined."""
        word, r = self._colors()
        letters = [letter_latex(letter, r) for letter in word.letters()]
        if self._counted.is_barred:
            values, places = self._with_barred_letters()
            return r"\,".join(letter_latex((i in places, v), 2) for i, v in enumerate(values, 1))
        if blocks := self._blocks(letters):
            joined = [r"\,".join(block) for block in blocks]
            pairs = zip(joined, blocks, strict=True)
            return r"\;".join(rf"\underline{{{x}}}" if len(block) > 1 else x for x, block in pairs)
        text = r"\,".join(letters) or r"\emptyset"
        boxes = ", ".join(f"({i},{j})" for i, j in self._counted.shaded.every_box())
        return rf"({text}, \{{{boxes}\}})" if boxes else text

    def plot(self, **kwds: Any) -> Any:
        """
        Return a picture of the letters and the shaded boxes. The options are those of ``show``.

        EXAMPLES::

            sage: from sage_sortidx import *
            sage: Pattern('2^1 3 1', adjacent=[1], shaded=[(3, 0)]).plot()
            Graphics object consisting of ... graphics primitives
        """
        from ..display.rooks import mesh

        if self._counted.bars:
            raise ValueError("a pattern with several bars is no mesh pattern, and has no picture")

        return mesh(*self._colors(), self._counted.shaded, kwds)


def _word_of(counted: Occurrences) -> Word:
    word = counted.colored or counted.signed
    assert word is not None
    return word


def _restored(
    signed: StoredWord | None,
    colored: StoredWord | None,
    r: int | None,
    boxes: Iterable[tuple[int, int]],
    is_barred: bool,
    columns: Iterable[int] = (),
    rows: Iterable[int] = (),
) -> Pattern:
    made, counted = Pattern.__new__(Pattern), Occurrences.restored(signed, colored, r)
    made._set(counted, Shading.of(len(_word_of(counted).values), columns, rows, boxes), is_barred)
    return made


stored_lazily("Pattern", _restored)
stored_lazily("barred Pattern", Pattern.barred)
