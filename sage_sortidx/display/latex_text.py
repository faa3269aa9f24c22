"""Text in LaTeX, and how wide it will be in the 10-point fonts of an article."""

import re
import unicodedata

_ESCAPES = (
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "ℓ": r"\ensuremath{\ell}"}
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0308\u030c\u0327", "`'^~=u\"vc", strict=True)
)
_GREEK = "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)

#: In points, rounded up. A command that is missing counts as a wide letter.
_WIDTHS = (
    dict.fromkeys("0123456789acegosz", 5.0)
    | dict.fromkeys("bdhknpquvxy", 5.6)
    | dict.fromkeys(" ijlfrtI.,:;'!()[]", 3.9)
    | dict.fromkeys("mwMW@%", 10.3)
)
_MATH_WIDTHS = (
    dict.fromkeys([*"{}^_ ", r"\bar", r"\overline", r"\mathsf", r"\mathrm", r"\text"], 0.0)
    | dict.fromkeys("+-=<>", 13.4)
    | {r"\,": 1.7, r"\;": 2.8, ",": 4.5, r"\{": 5.0, r"\}": 5.0, r"\circ": 9.5}
)


def _escaped_character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character.isspace() or (character.isascii() and character.isprintable()):
        return " " if character.isspace() else character
    if character in _GREEK + "λΛ":
        name = unicodedata.name(character).split()[-1].lower().replace("lamda", "lambda")
        return rf"\ensuremath{{\{name.title() if character.isupper() else name}}}"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"[U+{ord(character):04X}]"  # pdflatex has no such letter, and would stop


def escaped(text: str) -> str:
    return "".join(map(_escaped_character, text))


def text_width(text: str) -> float:
    is_spelled = (_escaped_character(character).startswith("[U+") for character in text)
    return sum(_WIDTHS.get(character, 8.0) for character in text) + 40 * sum(is_spelled)


def math_width(formula: str) -> float:
    return sum(_MATH_WIDTHS.get(t, _WIDTHS.get(t, 8.0)) for t in _TOKEN.findall(formula))


def breakable_text(text: str, width: float) -> str:
    """Return text for a paragraph of that width; a word that is too long may break anywhere."""
    return " ".join(
        r"\allowbreak{}".join(map(escaped, word)) if text_width(word) > width else escaped(word)
        for word in text.split()
    )


def breakable_math(formula: str) -> str:
    """Let a formula break between letters, and inside long numbers."""
    formula = re.sub(r"(\\;\\;|\\,|, )", r"\1\\allowbreak ", formula)
    return re.sub(r"([0-9]{5})(?=[0-9])", r"\1\\allowbreak ", formula)
