"""The classical statistics, written out from their definitions."""

from itertools import combinations, pairwise

from support import parameters, window

CLASSICAL = [
    "Des", "des", "maj", "inv", "neg", "col", "lmaj", "nmaj", "fmaj", "fdes", "fmaj_length",
    "fdes_length", "exc", "fexc", "fix",
]  # fmt: skip


def by_definition(pi):
    G = pi.parent()
    r, _, n = parameters(G)
    values, colors = window(pi)
    letters = list(zip(values, colors, strict=True))
    in_length_order = [-value if color else value for value, color in letters]
    in_color_order = [(-color, value) for value, color in letters]
    plain, flagged = (
        [i for i, (a, b) in enumerate(pairwise(keys), 1) if a > b]
        for keys in (in_length_order, in_color_order)
    )
    special = [g for g in G.ell_generators() if any(window(g)[1])]
    zero = {0 for g in special if (~g * pi).ell() < pi.ell()}
    inv = sum(a > b for a, b in combinations(in_length_order, 2))
    col, first = sum(colors), sum(colors[:1])
    exc = sum(colors[i] == 0 and values[i] > i + 1 for i in range(n))
    return {
        "Des": {*plain, *zero},
        "des": len(plain) + len(zero),
        "maj": sum(plain),
        "inv": inv,
        "neg": n - colors.count(0),
        "col": col,
        "lmaj": pi.ell() - inv + sum(plain),
        "nmaj": sum(plain) + sum(value * color for value, color in letters),
        "fmaj": r * sum(flagged) + col,
        "fdes": r * len(flagged) + first,
        "fmaj_length": r * sum(plain) + col,
        "fdes_length": r * len(plain) + first,
        "exc": exc,
        "fexc": r * exc + col,
        "fix": sum(letters[i] == (i + 1, 0) for i in range(n)),
    }
