"""Other names for the statistics of the table. The finder lists none of them."""

from ...windows.family import Family

#: By spelling, the name that it stands for and the maps that follow, of which the first acts first.
SPELLINGS: dict[str, tuple[str, ...]] = {
    "ides": ("des", "inverse"),
    "imaj": ("maj", "inverse"),
    "rmax": ("lmax", "reverse"),
    # The methods of Sage's permutations.
    "major_index": ("maj",),
    "imajor_index": ("maj", "inverse"),
    "number_of_descents": ("des",),
    "number_of_idescents": ("des", "inverse"),
    "number_of_recoils": ("des", "inverse"),
    "number_of_inversions": ("inv",),
    "number_of_fixed_points": ("fix",),
    "number_of_peaks": ("peaks",),
    "number_of_saliances": ("lmax", "reverse"),
    "longest_increasing_subsequence_length": ("lis",),
    "length": ("ell",),
    "reflection_length": ("ell_prime",),
    "absolute_length": ("ell_prime",),
}


def check_spelling(name: str, family: Family) -> None:
    """Refuse a method's name in a group where Sage's method has other values than we would give."""
    if name == "length" and family.r > 1:
        raise ValueError(
            f"in {family} the paper's length is 'ell', which is not Sage's; "
            "for that, pass lambda x: x.length()"
        )
    if name in ("reflection_length", "absolute_length") and family.p > 1:
        raise ValueError(
            f"in {family} the paper's 'ell_prime' is not Sage's {name}; "
            f"for that, pass lambda x: x.{name}()"
        )
