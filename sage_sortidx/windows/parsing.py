r"""
Read a window, its cycles or a code from text. Nothing is evaluated, and the time is linear.

EXAMPLES::

    sage: from sage_sortidx.windows.parsing import read_text
    sage: from sage_sortidx.windows.family import Family
    sage: read_text(r"\bar{\bar{3}}2^{[1]}41", Family(3, 1, 4))
    Word(values=[3, 2, 4, 1], colors=[2, 1, 0, 0])
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from .family import Family, Letter, Word, brief

MAX_NESTING = 100
MAX_DIGITS = 1000
#: Text may have so many characters, and so many more for each letter that it should hold.
MAX_CHARACTERS, CHARACTERS_PER_LETTER = 200_000, 100

#: Combining characters, and the number of bars that each draws.
BARS = {"\u0304": 1, "\u0305": 1, "\u033f": 2}

# Python turns the start of these commands into a control character in a string that is not raw.
_ESCAPED = {"\b": r"\b", "\right": r"\right", "\varnothing": r"\varnothing"}
_DASHES = str.maketrans("\u2212\u2013\u2010\u2011", "----")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_DECORATION = re.compile(r"\$|\\[()\[\]]|\\(?:left|right|bf|mathbf|emptyset|varnothing)(?![a-z])")
_NESTED_LIST = re.compile(r"[\[(]\s*[\[(]")
_LIST_TOKEN = re.compile(r"[+-]?[0-9]+|\S")
_TOKEN = re.compile(
    r"""(?P<digits>[0-9][0-9\u0304\u0305\u033f]*+)
      | [\^_]\s*+(?P<color>-?[0-9]++
                         | \[\s*+-?[0-9]++\s*+\]
                         | \{\s*+(?:-?[0-9]++|\[\s*+-?[0-9]++\s*+\])\s*+\})
      | (?P<raised>[⁰¹²³⁴-⁹]++)
      | (?P<bar>\\(?:bar|overline)(?![a-z])\s*+)
      | (?P<space>\s++|~|\\[,;:!\ ]|\\q?quad)
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_BRACES = "ambiguous text: braces may mean a set; write the window in square brackets or none"
_DIGIT = re.compile(r"([0-9])([^0-9]*)")


@dataclass
class _Run:
    """Adjacent digits, which are one value or several, and the marks around them."""

    digits: str
    negative: bool
    #: Bars from enclosing braces, and from commands that take the first digit alone.
    covering_bars: int
    leading_bars: int
    color: int | None = None


@dataclass
class _Scan:
    """The state of one pass over the text."""

    runs: list[_Run] = field(default_factory=list)
    #: The bars in force, for each open brace.
    braces: list[int] = field(default_factory=lambda: [0])
    pending_bars: int = 0
    pending_sign: str = ""
    sign_follows_letter: bool = False
    separators: set[str] = field(default_factory=set)
    typeset: bool = False
    has_long_bare_color: bool = False
    previous: str = ","

    def read(self, kind: str, token: str) -> None:
        if kind == "space":
            if self.pending_sign and self.sign_follows_letter:
                raise ValueError("ambiguous text: a sign must stand right before its value")
            self.separators.add(" ")
            return
        if kind == "digits":
            negative = self.pending_sign == "-"
            self.runs.append(_Run(token, negative, self.braces[-1], self.pending_bars))
            self.typeset |= not token.isdigit()
            self.pending_bars, self.pending_sign = 0, ""
        elif kind in ("color", "raised"):
            self._read_color(token.translate(_SUPERSCRIPTS), bare=kind == "color")
        elif kind == "bar":
            self.pending_bars += 1
            self.typeset = True
        else:
            self._read_punctuation(token)
        if max(len(self.braces) - 1, self.pending_bars) > MAX_NESTING:
            raise ValueError(f"braces or bars are nested more than {MAX_NESTING} deep")
        self.previous = token if kind == "other" else kind

    def _read_color(self, token: str, bare: bool) -> None:
        if self.previous not in ("digits", "}") or not self.runs or self.runs[-1].color is not None:
            raise ValueError(
                "ambiguous text: a color must follow a value that has none; "
                "separate the letters with spaces, or write colors as in 3^[2]"
            )
        self.runs[-1].color = _number(token.strip("{}[] \t\r\n"))
        self.typeset |= token[-1] in "]}"
        self.has_long_bare_color |= bare and token[-2:].isdigit() and len(token) > 1

    def _read_punctuation(self, token: str) -> None:
        """Take a token that is no letter: a brace, a sign or a comma. Any other is an error."""
        if token == "{":
            self.braces.append(self.braces[-1] + self.pending_bars)
            self.pending_bars = 0
        elif self.pending_bars or self.pending_sign:
            raise ValueError(f"a bar or sign is followed by {token!r}, not by a value")
        elif token == "}":
            if len(self.braces) == 1 or self.previous == "{":
                raise ValueError("a brace is unmatched or empty")
            self.braces.pop()
        elif token in "+-":
            self.pending_sign, self.sign_follows_letter = token, self.previous not in (",", "{")
        elif token == ",":
            if self.previous == ",":
                raise ValueError("a comma has no letter before it")
            if len(self.braces) > 1:
                raise ValueError(_BRACES)
            self.separators.add(",")
        elif token in "()":
            raise ValueError(
                "ambiguous text: parentheses may mean cycles; "
                "write the window in square brackets or none"
            )
        elif token in "^_":
            raise ValueError(f"{token!r} must be followed by a color, as in 3^2 or 3^[2]")
        elif token == "\\":
            raise ValueError(r"the only LaTeX commands read are \bar, \overline and spaces")
        elif token == ".":
            raise ValueError("values and colors must be integers, but the text has a '.'")
        elif not token.isprintable():
            raise ValueError(f"unexpected character {token!r}; write LaTeX as a raw string, r'...'")
        else:
            raise ValueError(f"unexpected character {token!r}")

    def finish(self) -> None:
        if len(self.braces) > 1:
            raise ValueError("a brace is not closed")
        if self.pending_bars or self.pending_sign:
            raise ValueError("the text ends with a bar or sign that has no value")

    def is_run_together(self) -> bool:
        """Return whether each digit is a value. From n = 10 on, a window has over 9 digits."""
        digits = sum(character.isdigit() for run in self.runs for character in run.digits)
        is_spaced = "," in self.separators or (self.separators and not self.typeset)
        return digits <= 9 and not is_spaced


def _number(digits: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise ValueError(f"a number has more than {MAX_DIGITS} digits")
    return int(digits)


def _split(run: _Run, run_together: bool) -> list[tuple[int, int]]:
    """Return the values of a run, each with its combining bars."""
    digits = [(d, sum(BARS[mark] for mark in marks)) for d, marks in _DIGIT.findall(run.digits)]
    if len(digits) > 1 and run.covering_bars and run_together:
        raise ValueError(f"ambiguous text: one bar covers the digits {run.digits}")
    if run_together:
        return [(int(digit), bars) for digit, bars in digits]
    bars = digits[-1][1]
    if len(digits) > 1 and (run.leading_bars or {b for _, b in digits[:-1]} not in ({0}, {bars})):
        raise ValueError(f"ambiguous text: the digits of {brief(run.digits)} differ in their bars")
    return [(_number("".join(digit for digit, _ in digits)), bars)]


def _letters(run: _Run, run_together: bool, r: int) -> list[tuple[int, int]]:
    pieces = _split(run, run_together)
    letters = []
    for index, (value, bars) in enumerate(pieces):
        bars += run.covering_bars + (run.leading_bars if index == 0 else 0)
        negative = run.negative and index == 0
        color = run.color if index == len(pieces) - 1 else None
        if bool(bars) + negative + (color is not None) > 1:
            raise ValueError(f"ambiguous text: the value {value} is given a color in two ways")
        if negative:
            check_sign_allowed(r, value)
        letters.append((value, (bars + negative + (color or 0)) % r))
    return letters


def check_sign_allowed(r: int, value: int) -> None:
    if r != 2:
        raise ValueError(f"-{value} is ambiguous: a minus sign stands for a color only if r = 2")


def clean(text: str) -> str:
    for mangled, command in _ESCAPED.items():
        text = text.replace(mangled, command)
    # Format characters, such as a byte-order mark, are invisible to whoever pasted the text.
    if not text.isascii():
        text = text.translate({ord(c): None for c in set(text) if unicodedata.category(c) == "Cf"})
    return _DECORATION.sub("", text.translate(_DASHES)).strip()


def check_text_length(text: str, family: Family) -> None:
    """Refuse text that is far too long for its window, without scanning it."""
    if len(text) <= MAX_CHARACTERS:
        return
    n = family.n
    if n < 0:
        # A window of n letters holds the number n, which has to fit in the longest run of digits.
        runs = text.encode(errors="replace").translate(bytes.maketrans(b"123456789", b"0" * 9))
        n = 10 ** next((k for k in range(1, 7) if b"0" * (k + 1) not in runs), 7)
    if len(text) > (most := MAX_CHARACTERS + CHARACTERS_PER_LETTER * n):
        raise ValueError(
            f"wrong length: the text has {len(text)} characters, and {n} letters may take {most}"
        )


def read_nested_lists(text: str) -> list[Any] | None:
    """Return the list of lists or tuples of integers that ``text`` spells, if it starts as one."""
    text = clean(text)
    if not _NESTED_LIST.match(text):
        return None
    stack: list[tuple[str, list[Any]]] = [("", [])]
    for token in _LIST_TOKEN.findall(text):
        if token in "[(":
            if len(stack) > 2:
                raise ValueError("brackets are nested more than 2 deep")
            stack.append(("]" if token == "[" else ")", []))
        elif token == stack[-1][0]:
            _, closed = stack.pop()
            stack[-1][1].append(closed if token == "]" else tuple(closed))
        elif token[-1] in "0123456789":
            stack[-1][1].append(_number(token))
        elif token != ",":
            raise ValueError(f"unexpected character {token!r} in a list of integers")
    if len(stack) > 1 or len(stack[0][1]) > 1:
        raise ValueError("the brackets do not match")
    return stack[0][1][0]


def read_text(
    text: str, family: Family, is_code: bool = False, may_run_together: bool = True
) -> Word:
    """Return the letters of ``text``. A family with n < 0 stands for any size."""
    is_latex = any(mark in text for mark in "\\$^_\b")
    text = clean(text)
    if text[:1] + text[-1:] in (("[]", "()") if is_code else ("[]",)):
        text = text[1:-1].strip()
    scan = _Scan()
    for match in _TOKEN.finditer(text):
        kind = str(match.lastgroup)
        scan.read(kind, match[kind])
    scan.finish()
    if "{" in text and not is_latex:
        raise ValueError(_BRACES)
    run_together = may_run_together and scan.is_run_together()
    letters = [letter for run in scan.runs for letter in _letters(run, run_together, family.r)]
    if scan.has_long_bare_color and not scan.separators and len(letters) != family.n:
        raise ValueError(
            "ambiguous text: a color runs into the digits after it; "
            "separate the letters with spaces, or write colors as in 3^[2]"
        )
    return Word([value for value, _ in letters], [color for _, color in letters])


_CYCLE = re.compile(r"[\s,]*+\(([^()]*+)\)")


def read_cycles(text: str, family: Family) -> list[list[Letter]]:
    """Return the cycles of text such as ``(1,-2)(3)``."""
    check_text_length(text, family)
    text = clean(text)
    if text[:1] + text[-1:] == "[]":
        text = text[1:-1].strip()
    cycles, position = [], 0
    while position < len(text):
        match = _CYCLE.match(text, position)
        if match is None:
            raise ValueError(f"expected a cycle in parentheses at {brief(text[position:])}")
        cycles.append(read_text(match[1], family, may_run_together=family.n < 10).letters())
        position = match.end()
    return cycles


def window_of_cycles(family: Family, cycles: Sequence[Sequence[Letter]]) -> Word:
    """
    Return the window with these cycles, each value colored as in the window.

    Where r = 2 and a value comes with both signs, they are instead orbits on the signed values.
    """
    uses = Counter(letter for cycle in cycles for letter in cycle)
    are_orbits = family.r == 2 and any((1 - color, value) in uses for color, value in uses)
    if not are_orbits:
        uses = Counter((0, value) for _, value in uses.elements())
    for (_, value), count in uses.items():
        if not 1 <= value <= family.n:
            raise ValueError(f"the value {value} is out of the range 1 to {family.n}")
        if count > 1:
            raise ValueError(f"the value {value} is repeated in the cycles")
    images: dict[int, Letter] = {}
    for cycle in cycles:
        for index, (color, value) in enumerate(cycle):
            source_color, source = cycle[index - 1]
            image = (color ^ source_color if are_orbits else color), value
            if images.setdefault(source, image) != image:
                raise ValueError(f"the cycles must take {source} and -{source} to opposite values")
    letters = [images.get(value, (0, value)) for value in range(1, family.n + 1)]
    return Word([value for _, value in letters], [color for color, _ in letters])
