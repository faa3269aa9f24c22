"""Read FindStat's text downloads, and bare ``object => value`` lines. Nothing is evaluated."""

import codecs
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..elements.user_input import read_window_of_any_size
from ..protocols import GroupElement
from ..windows.family import brief
from .domains import element, is_signed_collection

_RULE = re.compile(r"-{4,}")
_VALUE_LINE = re.compile(r"([^=]+)=>\s*+([+\-\u2212]?[0-9]{1,1000})")
_VALUES_HEADING = "statistic values:"
_BETWEEN_VALUES = re.compile(r"(?<=[0-9])\s*+(?=\[[^=\[]*+=>)")
#: What stands among and after the values on a statistic's web page.
_MORE_ON_PAGE = re.compile(r">>>.*<<<")
_PAGE_GOES_ON = re.compile(r"search for (individual values|generating function)|description$", re.I)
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
    pairs: list[tuple[GroupElement, int]]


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
    """Yield each ``object => value``, with the number of its line."""
    heading = _values_heading(lines)
    on_page = next((i for i, line in enumerate(lines) if line.lower() == "values"), None)
    start = heading if heading is not None else 0 if on_page is None else on_page + 1
    for index in range(start, len(lines)):
        line, following = lines[index], lines[index + 1 : index + 2]
        if index == heading:
            line = line[len(_VALUES_HEADING) :].strip()
        if (heading is not None and _RULE.fullmatch(line)) or _PAGE_GOES_ON.match(line):
            return
        # A page may break a line before its arrow, or run all its values together.
        if line.startswith("=>") and (line == "=>" or lines[index - 1].endswith("]")):
            continue
        if line.endswith("]") and following and following[0].startswith("=>"):
            line += following[0]
        if line and not line.startswith("#") and not _MORE_ON_PAGE.fullmatch(line):
            yield from ((index + 1, entry) for entry in _BETWEEN_VALUES.split(line))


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
