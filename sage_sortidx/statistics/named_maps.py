"""
The named maps, which may follow a statistic's name.

To add one, give it a row in ``MAPS``. It must be a bijection of each group that ``check_map``
and ``maps_of`` give it to. It then follows ``after`` in every question, and the finder searches it.
A NumPy kernel in ``kernels/map_kernels`` is optional, and only makes it quicker.
"""

from collections.abc import Callable

from ..windows import carlitz, codes, foata, maps
from ..windows.family import Family, Word, brief

MAPS: dict[str, Callable[[Family, Word], Word]] = {
    "inverse": maps.inverse,
    "reverse": lambda family, window: maps.reverse(window),
    "complement": lambda family, window: maps.complement(window),
    "reverse_complement": lambda family, window: maps.reverse_complement(window),
    "negate_colors": maps.negate_colors,
    "phi": codes.length_to_sorting,
    "phi_inverse": codes.sorting_to_length,
    "psi": codes.length_to_sorting,
    "psi_inverse": codes.sorting_to_length,
    "foata_bijection": foata.foata_bijection,
    "foata_bijection_inverse": foata.foata_bijection_inverse,
    "fundamental_transformation": foata.fundamental_transformation,
    "fundamental_transformation_inverse": foata.fundamental_transformation_inverse,
    "carlitz_bijection": carlitz.carlitz_bijection,
    "carlitz_bijection_inverse": carlitz.carlitz_bijection_inverse,
}
#: A search prefers these, so that a new map changes no released answer.
FIRST_MAPS = (
    "inverse", "reverse", "complement", "negate_colors", "phi", "phi_inverse", "psi", "psi_inverse",
)  # fmt: skip
#: For the same reason, a search turns to these only where the others give nothing.
LAST_MAPS = "carlitz_bijection", "carlitz_bijection_inverse"


def checked_map(name: str) -> str:
    if name not in MAPS:
        raise ValueError(f"unknown map {brief(name)}; the maps are {', '.join(map(repr, MAPS))}")
    return name


def check_map(family: Family, name: str) -> None:
    if name.startswith(("phi", "psi")):
        codes.check_name(family, name)
    if name.startswith("carlitz") and family.p > 1:
        raise ValueError(f"{name} needs p = 1, and {family} has p = {family.p}")


def maps_of(family: Family) -> list[str]:
    """Return the names of the maps that a group has."""
    foreign = ("psi",) if family.p == 1 else ("phi", "carlitz")
    return [name for name in MAPS if not name.startswith(foreign)]
