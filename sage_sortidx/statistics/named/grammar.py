"""
The grammar of names, and the statistic that a name stands for.

EXAMPLES::

    sage: from sage_sortidx.statistics import read_name
    sage: from sage_sortidx.windows.family import Family, Word
    sage: read_name('Rmil^-t').evaluate(Family(3, 1, 3), Word([2, 1, 3], [0, 1, 0]))
    ((2, 1), (0, 3))
"""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from ...windows.family import Family, brief
from ..combinations import Combination
from ..cycle_statistics import CycleType, ElementOrder
from ..mapped import after_map
from ..named_maps import checked_map
from ..statistic import Statistic
from .named_statistic import Named
from .selectors import TWISTS, Selector, checked_selector
from .spellings import SPELLINGS
from .table import (
    ASC,
    CLASSICAL_ROWS,
    LITERATURE_ROWS,
    PAPER_ROWS,
    SHAPE_ROWS,
    TABLE,
    Definition,
    Kind,
    Rule,
)

_BY_NAME = {
    name: row for row in (*TABLE, ASC) for name in (row.name, row.size_name, row.long_name) if name
}
#: These two have no row in the table, as no term or code gives them.
_OF_CYCLES: dict[str, Statistic] = {"order": ElementOrder(), "cycle_type": CycleType()}

_NAMES = [*_BY_NAME, *_OF_CYCLES, *SPELLINGS]

_SUMMAND = re.compile(
    r"""\s*+(?P<sign>[+-])?\s*+(?P<k>[0-9]{1,1000})?\s*+(?P<times>\*)?\s*+
    (?P<name>[A-Za-z]\w*+ (?:\s*+\^\s*+(?:\{[^}]*+\}|-?[0-9]++|-t\b|[*+-]))?
             (?:\s++after\s++\w++)*+)?\s*+""",
    re.VERBOSE,
)
_HINTS = {"descents": "see 'Des' and 'des'; for Sage's, pass lambda x: tuple(x.descents())"}


def label(function: Any) -> str:
    """Return what to call a user's function, or a statistic that a user holds."""
    if hasattr(type(function), "_as_statistic"):
        return str(function._as_statistic().name)
    return str(getattr(function, "__name__", None) or brief(function))


def member(name: str, selector: Any = None) -> Named:
    """Return the statistic that the element method ``name`` computes for this argument."""
    return _member(name, checked_selector(selector))


@lru_cache(maxsize=1024)
def _member(name: str, selector: Selector) -> Named:
    label = name if selector is None else f"{name}^{selector}"
    meaning, *maps = SPELLINGS.get(name, [name])
    row = _BY_NAME[meaning]
    return Named(row, meaning == row.size_name, selector, label, tuple(maps))


def read_name(text: str) -> Statistic:
    """Return the statistic for ``'Rmil^-t'``, ``'maj after inverse'`` or ``'2*des - 1'``."""
    summands = _summands(text)
    if not summands or (len(summands) == 1 and not summands[0]["sign"] and not summands[0]["k"]):
        return _after_maps(text)
    parts, constant = [], 0
    for summand in summands:
        k = int((summand["sign"] or "") + (summand["k"] or "1"))
        if summand["name"] is None:
            constant += k
            continue
        parts.append((k, part := _after_maps(summand["name"])))
        if part.kind is not Kind.NUMBER:
            what = "a set" if part.kind.is_set else "no number"
            raise ValueError(f"{part.name} is {what}, and a combination takes only numbers")
    return Combination(tuple(parts), constant)


def _summands(text: str) -> list[re.Match[str]]:
    """Return the summands of a combination, or none if the text is no combination."""
    found, position = list[re.Match[str]](), 0
    while position < len(text):
        match = _SUMMAND.match(text, position)
        if not match or not (match["k"] or match["name"]) or (found and not match["sign"]):
            return []
        if bool(match["times"]) != bool(match["k"] and match["name"]):
            return []
        found.append(match)
        position = match.end()
    return found


def _after_maps(text: str) -> Statistic:
    plain, *maps = re.split(r"\safter(?!\S)", text)
    statistic = _plain(plain)
    for name in maps:
        statistic = after_map(statistic, checked_map(name.strip()))
    return statistic


def _plain(text: str) -> Statistic:
    name, caret, color = (part.strip() for part in text.partition("^"))
    if name in _OF_CYCLES:
        if caret:
            raise ValueError(f"{name} takes no color")
        return _OF_CYCLES[name]
    if name not in _BY_NAME and name not in SPELLINGS:
        raise ValueError(f"unknown statistic {brief(text)}; {_suggestion(name)}")
    if color[:1] + color[-1:] == "{}":
        color = color[1:-1]
    if re.fullmatch("-?[0-9]{1,1000}", color):
        return member(name, int(color))
    return member(name, color if caret else None)


def _suggestion(name: str) -> str:
    if re.search(r"[+*/()-]", name):
        return "a combination adds integer multiples of names, as in '2*maj - des + 1'"
    if name in _HINTS:
        return _HINTS[name]
    close = get_close_matches(name.lower(), {known.lower() for known in _NAMES}, cutoff=0.55)
    nearest = [known for match in close for known in _NAMES if known.lower() == match]
    if nearest:
        return "the nearest names are " + ", ".join(map(repr, nearest))
    return "the names are " + ", ".join(map(repr, [*_short_names(TABLE), *_OF_CYCLES]))


def _short_names(rows: Sequence[Definition]) -> list[str]:
    """Return the names of the numbers, then of the sets."""
    numbers = [row.size_name if row.is_set else row.name for row in rows]
    return [name for name in numbers if name] + [row.name for row in rows if row.is_set]


def all_statistics(family: Family) -> list[Named]:
    return [statistic for tier in tiers(family) for statistic in tier]


def tier_by_name(family: Family) -> dict[str, int]:
    return {statistic.name: k for k, tier in enumerate(tiers(family)) for statistic in tier}


def tiers(family: Family) -> list[list[Named]]:
    """
    Return the named statistics of ``family``, the paper's and the simplest first.

    A search prefers any answer from an earlier tier, so that new names change no released answer.
    """
    plain = [member(name) for name in _short_names(PAPER_ROWS)]
    refined = []
    for statistic in plain:
        row = statistic.definition
        if not row.is_set:
            continue
        selectors: list[Selector] = []
        if not statistic.is_size:
            selectors += ["*", "-t"] if family.r > 2 else ["*"]
        if family.p > 1 and row.rule is Rule.MAX:
            selectors += TWISTS
        if family.r > 1:
            selectors += range(family.r)
        refined += [member(statistic.name, selector) for selector in selectors]
    later = [member(row.name) for row in LITERATURE_ROWS if family.r <= 2 or not row.is_signed]
    first = plain + refined + [member(name) for name in _short_names(CLASSICAL_ROWS)]
    return [first, later, [member(row.name) for row in SHAPE_ROWS]]
