"""Read FindStat's text downloads, and bare ``object => value`` lines. Nothing is evaluated."""

import codecs
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..elements.reading import read_window_of_any_size
from ..words.family import brief
from .domains import element, is_signed_collection

_RULE = re.compile(r"-{4,}")
_VALUE_LINE = re.compile(r"([^=]+)=>\s*+([+\-\u2212]?[0-9]{1,1000})")
_VALUES_HEADING = "statistic values:"
# UTF-32 comes first, since one of its marks starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Values(NamedTuple):
    """FindStat's identifier, if known, and its value on each of some elements."""

    identifier: str | None
    pairs: list[tuple[Any, int]]


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is not None:
        return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _field(lines: Sequence[str], heading: str) -> str | None:
    """Return what follows ``heading``, on its own line or the next that is not blank."""
    for index, line in enumerate(lines):
        if line.lower().startswith(heading):
            return next(filter(None, [line[len(heading) :].strip(), *lines[index + 1 :]]), None)
    return None


def _values_heading(lines: Sequence[str]) -> int | None:
    """Return the heading's index. One that opens a section outranks one quoted inside another."""
    found, previous = None, ""
    for index, line in enumerate(lines):
        if line.lower().startswith(_VALUES_HEADING):
            if _RULE.fullmatch(previous):
                return index
            found = index if found is None else found
        previous = line or previous
    return found


def _value_lines(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    heading = _values_heading(lines)
    for index in range(heading or 0, len(lines)):
        line = lines[index]
        if index == heading:
            line = line[len(_VALUES_HEADING) :].strip()
        if heading is not None and _RULE.fullmatch(line):
            return
        if line and not line.startswith("#"):
            yield index + 1, line


def read_values(data: bytes, origin: str) -> Values:
    text = _decode(data).replace("\ufeff", "").rstrip("\x1a")
    lines = [line.strip() for line in re.split(r"\r\n|\r|\n", text)]
    collection = _field(lines, "collection:")
    may_be_signed = collection is None or is_signed_collection(collection)
    rows = []
    for number, line in _value_lines(lines):
        try:
            # A spreadsheet puts quotes around a line that has commas.
            match = _VALUE_LINE.fullmatch(line.strip('"'))
            if match is None:
                raise ValueError("expected 'object => integer'")
            window = read_window_of_any_size(2, True, match[1])
            if any(window.colors) and not may_be_signed:
                raise ValueError("a permutation has no negative entries")
        except (TypeError, ValueError) as error:
            raise ValueError(
                f"{origin}, line {number}: cannot read {brief(line)}: {error}"
            ) from None
        rows.append((window, int(match[2].replace("\u2212", "-"))))
    signed = may_be_signed if collection else any(any(window.colors) for window, _ in rows)
    pairs = [(element(signed, window), value) for window, value in rows]
    return Values(_field(lines, "statistic identifier:"), pairs)
