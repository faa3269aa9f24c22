"""Where FindStat's values come from: this package, a file, or the web."""

import os
import re
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..words.family import brief
from .files import Values, read_values
from .online import BadReply, fetch

#: The statistics whose values ship in data/, and our name for each.
SHIPPED = {
    "St000004": "maj",
    "St000018": "ell",
    "St000021": "des",
    "St000155": "exc",
    "St000216": "ell_prime",
    "St000224": "sor",
    "St000314": "lmax",
    "St000542": "lmin",
    "St000991": "rmin",
    "St001427": "des",
    "St001428": "ell",
    "St001433": "fmaj_length",
    "St001821": "sor",
    "St001892": "fexc",
    "St001893": "fdes_length",
}


def _identifier(source: Any) -> str | None:
    match = re.fullmatch(r"\s*st([0-9]{1,6})\s*", source, re.I) if isinstance(source, str) else None
    return f"St{int(match[1]):06}" if match else None


def _fetched(identifier: str) -> Values:
    try:
        return fetch(identifier)
    except BadReply as error:
        way = "drop online=True" if identifier in SHIPPED else "pass the path of its text download"
        raise ConnectionError(
            f"could not get {identifier} from FindStat ({error}); to compare offline, {way}"
        ) from None


def values_from(source: Any, online: bool) -> Values:
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"source must be a FindStat identifier or a path, not {brief(source)}")
    identifier = _identifier(source)
    if online:
        if identifier is None:
            raise ValueError(
                f"online=True needs an identifier like 'St001821', not {brief(source)}"
            )
        return _fetched(identifier)
    if identifier in SHIPPED:
        data = files("sage_sortidx.findstat") / "data" / f"{identifier}.txt"
        return read_values(data.read_bytes(), str(identifier))
    path = Path(source).expanduser()
    if identifier and not path.exists():
        raise ValueError(
            f"{identifier} is not among the statistics that ship ({', '.join(SHIPPED)}); "
            "pass online=True, or the path of its text download"
        )
    try:
        return read_values(path.read_bytes(), path.name)
    except OSError as error:
        raise ValueError(f"cannot read the file {str(path)!r}: {error.strerror}") from None
