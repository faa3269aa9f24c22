"""The classical statistics, written out from their definitions."""

from itertools import combinations, pairwise, product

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


LITERATURE = [
    "den", "fden", "nden", "nsp", "ndes", "wex", "fwex", "exc_colored", "peaks", "left_peaks",
]  # fmt: skip
SIGNED = ["crossings", "nestings", "odd_length"]


def literature_by_definition(pi):
    r, p, n = parameters(pi.parent())
    v, c = ([0, *part] for part in window(pi))
    w = [-value if color else value for value, color in zip(v, c, strict=True)]
    places = range(1, n + 1)
    pairs, ordered = list(combinations(places, 2)), list(product(places, repeat=2))
    den = sum(v[j] < v[i] <= j or v[i] <= j < v[j] or j < v[j] < v[i] for i, j in pairs)
    wex = sum(c[i] == 0 and v[i] >= i for i in places)
    found = {
        "den": den,
        "fden": r * den + sum(c),
        "nden": den + sum(v[i] * c[i] for i in places),
        "nsp": sum(w[i] + w[j] < 0 for i, j in pairs),
        "ndes": sum(c) + sum(w[i] > w[i + 1] for i in range(1, n)),
        "wex": wex,
        "fwex": r * wex + sum(c),
        "exc_colored": sum(v[i] > i or (v[i] == i and c[i] != 0) for i in places),
        "peaks": sum(w[i - 1] < w[i] > w[i + 1] for i in range(2, n)),
        "left_peaks": sum(w[i - 1] < w[i] > w[i + 1] for i in range(1, n)),
    }
    if r > 2:
        return found
    odd = sum((w[i] > w[j]) + (w[i] + w[j] < 0) for i, j in pairs if (j - i) % 2)
    return found | {
        "crossings": sum(
            (i < j <= w[i] < w[j]) + (j <= -w[i] < w[j]) + (i > j > w[i] > w[j]) for i, j in ordered
        ),
        "nestings": sum(
            (i < j <= w[j] < w[i]) + (j <= w[j] < -w[i]) + (i > j > w[j] > w[i]) for i, j in ordered
        ),
        "odd_length": odd + (p == 1) * sum(w[i] < 0 for i in places if i % 2),
    }
