"""
Statistics and sets, written out from their definitions. Nothing here uses the package.

A group is a triple (r, p, n). A window is a tuple of (value, color) pairs. A set is a frozenset of
places, or of (color, value) pairs.
"""

from functools import cache, partial
from itertools import accumulate, combinations, pairwise, permutations, product, repeat


@cache
def windows(G):
    r, p, n = G
    colorings = [colors for colors in product(range(r), repeat=n) if sum(colors) % p == 0]
    return [
        tuple(zip(values, colors, strict=True))
        for values in permutations(range(1, n + 1))
        for colors in colorings
    ]


def identity(G):
    return tuple((value, 0) for value in range(1, G[2] + 1))


def times(G, a, b):
    """Return the paper's product: first b, then a."""
    return tuple((a[value - 1][0], (a[value - 1][1] + color) % G[0]) for value, color in b)


def inverse(G, w):
    return tuple((i, -c % G[0]) for i, (_, c) in sorted(enumerate(w, 1), key=lambda x: x[1]))


def exchange(G, i, color, j):
    """Return the element that the paper writes (i^color j)."""
    w = list(identity(G))
    w[i - 1], w[j - 1] = (j, -color % G[0]), (i, color % G[0])
    return tuple(w)


@cache
def ell_generators(G):
    r, p, n = G
    found = [exchange(G, i, 0, i + 1) for i in range(1, n)]
    if n and p < r:
        found.append(exchange(G, 1, p, 1))
    if n > 1 and p > 1:
        found += [exchange(G, 1, color, 2) for color in range(1, r)]
    return tuple(found)


@cache
def distances(G, generators):
    found, reached = {identity(G): 0}, [identity(G)]
    for w in reached:
        for neighbor in (times(G, w, g) for g in generators):
            if neighbor not in found:
                found[neighbor] = found[w] + 1
                reached.append(neighbor)
    return found


def ell(G, w):
    return distances(G, ell_generators(G))[w]


def sorting_code(G, w):
    """Sort from n down. Entry j is the letter c^e that the element takes to j, as c and e."""
    code = []
    for j in range(len(w), 0, -1):
        c = 1 + [value for value, _ in w].index(j)
        code.append((c, e := -w[c - 1][1] % G[0]))
        w = times(G, w, exchange(G, c, e, j))
        if G[1] > 1 and c == j > 1:
            w = times(G, w, exchange(G, 1, -e, 1))
    return tuple(code[::-1])


def sorting_costs(G, w):
    """Yield the cost of each step that changes the window."""
    p = G[1]
    for j, (i, e) in enumerate(sorting_code(G, w), 1):
        if (i, e) == (j, 0):
            continue
        if p == 1:
            yield j + i - 2 + e if e else j - i
        else:
            yield e // p if j == 1 else j + i - 2 if e else j - i


def signed(w):
    return [-value if color else value for value, color in w]


def falls(keys):
    return [i for i, (a, b) in enumerate(pairwise(keys), 1) if a > b]


def descent_set(G, w):
    special = [g for g in ell_generators(G) if any(color for _, color in g)]
    zero = {0 for g in special if ell(G, times(G, w, inverse(G, g))) < ell(G, w)}
    return frozenset({*falls(signed(w)), *zero})


def cycles(w):
    found, seen = [], set()
    for start in range(1, len(w) + 1):
        cycle, place = [], start
        while place not in seen:
            seen.add(place)
            cycle.append(place)
            place = w[place - 1][0]
        found += [cycle] if cycle else []
    return found


def powers(G, w):
    return accumulate(repeat(w), partial(times, G))


def cycle_kinds(G, w):
    return [(len(cycle), sum(w[i - 1][1] for i in cycle) % G[0]) for cycle in cycles(w)]


def records(w, extreme, from_left, as_places=False):
    return frozenset(
        (color, i + 1 if as_places else value)
        for i, (value, color) in enumerate(w)
        if value == extreme(v for v, _ in (w[: i + 1] if from_left else w[i:]))
    )


def first_cycle_minima(G, w):
    found, power = {}, w
    while w and 1 not in found:
        value, color = power[0]
        if value < min(found, default=len(w) + 1):
            found[value] = color
        power = times(G, w, power)
    return frozenset((color, value) for value, color in found.items())


@cache
def named(G, w):
    """Return the named statistics, but for the depth."""
    r, p, n = G
    v, c, s = [0, *(value for value, _ in w)], [0, *(color for _, color in w)], [0, *signed(w)]
    places = range(1, n + 1)
    pairs, ordered = list(combinations(places, 2)), list(product(places, repeat=2))
    plain, flagged = falls(signed(w)), falls([(-color, value) for value, color in w])
    col, first, weighted = sum(c), sum(c[:2]), sum(v[i] * c[i] for i in places)
    inv = sum(s[i] > s[j] for i, j in pairs)
    exc = sum(c[i] == 0 and v[i] > i for i in places)
    wex = sum(c[i] == 0 and v[i] >= i for i in places)
    den = sum(v[j] < v[i] <= j or v[i] <= j < v[j] or j < v[j] < v[i] for i, j in pairs)
    found = {
        "ell": ell(G, w),
        "sor": sum(sorting_costs(G, w)),
        "ell_prime": len(list(sorting_costs(G, w))),
        "Cyc": frozenset((sum(c[i] for i in cycle) % r, cycle[0]) for cycle in cycles(w)),
        "Rmil": records(w, min, from_left=False),
        "Rmip": records(w, min, from_left=False, as_places=True),
        "Lmal": records(w, max, from_left=True),
        "Lmap": records(w, max, from_left=True, as_places=True),
        "Lmil": records(w, min, from_left=True),
        "Lmic": first_cycle_minima(G, w),
        "Des": descent_set(G, w),
        "maj": sum(plain),
        "inv": inv,
        "neg": sum(c[i] != 0 for i in places),
        "col": col,
        "lmaj": ell(G, w) - inv + sum(plain),
        "nmaj": sum(plain) + weighted,
        "fmaj": r * sum(flagged) + col,
        "fdes": r * len(flagged) + first,
        "fmaj_length": r * sum(plain) + col,
        "fdes_length": r * len(plain) + first,
        "exc": exc,
        "fexc": r * exc + col,
        "fix": wex - exc,
        "den": den,
        "fden": r * den + col,
        "nden": den + weighted,
        "nsp": sum(s[i] + s[j] < 0 for i, j in pairs),
        "ndes": col + len(plain),
        "wex": wex,
        "fwex": r * wex + col,
        "exc_colored": sum(v[i] > i or (v[i] == i and c[i] != 0) for i in places),
        "peaks": sum(s[i - 1] < s[i] > s[i + 1] for i in range(2, n)),
        "left_peaks": sum(s[i - 1] < s[i] > s[i + 1] for i in range(1, n)),
        "Peak": frozenset(i for i in range(2, n) if s[i - 1] < s[i] > s[i + 1]),
        "Pin": frozenset((c[i], v[i]) for i in range(2, n) if s[i - 1] < s[i] > s[i + 1]),
        "order": next(k for k, power in enumerate(powers(G, w), 1) if power == identity(G)),
        "components": sum(set(v[1 : i + 1]) == set(range(1, i + 1)) for i in places),
        "longest_run": max(
            (j + 1 - i for i, j in ordered if i <= j and not falls(s[i : j + 1])), default=0
        ),
        "lis": max(
            k for k in range(n + 1) if any(not falls(some) for some in combinations(s[1:], k))
        ),
    }
    for size, name in SIZES.items():
        found[size] = len(found[name])
    if r <= 2:
        found["crossings"] = sum(
            (i < j <= s[i] < s[j]) + (j <= -s[i] < s[j]) + (i > j > s[i] > s[j]) for i, j in ordered
        )
        found["nestings"] = sum(
            (i < j <= s[j] < s[i]) + (j <= s[j] < -s[i]) + (i > j > s[j] > s[i]) for i, j in ordered
        )
        odd = sum((s[i] > s[j]) + (s[i] + s[j] < 0) for i, j in pairs if (j - i) % 2)
        found["odd_length"] = odd + (p == 1) * sum(s[i] < 0 for i in places if i % 2)
    if r == 1:
        found["depth"] = sum(max(v[i] - i, 0) for i in places)
    return found


SIZES = {"cyc": "Cyc", "rmin": "Rmil", "lmax": "Lmal", "lmin": "Lmil", "lmic": "Lmic", "des": "Des"}


def foata(G, w):
    """Foata's second transformation, by its recursive definition."""
    if len(w) < 2:
        return w
    key = lambda letter: -letter[0] if letter[1] else letter[0]  # noqa: E731
    before, x = foata(G, w[:-1]), w[-1]
    ends = [i + 1 for i, y in enumerate(before) if (key(y) > key(x)) == (key(before[-1]) > key(x))]
    pieces = [before[start:end] for start, end in zip([0, *ends], ends, strict=False)]
    return (*(y for piece in pieces for y in piece[-1:] + piece[:-1]), x)


def fundamental(G, w):
    def from_largest(cycle):
        word = [max(cycle)]
        while len(word) < len(cycle):
            word.append(w[word[-1] - 1][0])
        return word

    words = sorted(map(from_largest, cycles(w)))
    return tuple((value, dict(w)[value]) for word in words for value in word)


def carlitz(G, w):
    def fmaj(j):
        kept = [(value, color) for value, color in w if value <= j]
        return G[0] * sum(falls([(-c, v) for v, c in kept])) + sum(c for _, c in kept)

    gains = [(j, fmaj(j) - fmaj(j - 1)) for j in range(1, len(w) + 1)]
    code = tuple((j - m, 0) if m < j else (m % j + 1, m // j) for j, m in gains)
    return preimages(G, insertion_code)[code]


def insertion_code(G, w):
    """
    Delete from n down. Where p > 1, a deleted letter's color goes to the letter that is first.
    """
    code, rest = [], list(w)
    while rest:
        place = rest.index(max(rest))
        code.append((place + 1, color := rest.pop(place)[1]))
        if rest and G[1] > 1:
            rest[0] = rest[0][0], (rest[0][1] + color) % G[0]
    return tuple(code[::-1])


def length_to_sorting(G, w):
    return preimages(G, sorting_code)[insertion_code(G, w)]


@cache
def preimages(G, bijection):
    return {bijection(G, w): w for w in windows(G)}


MAPS = {
    "foata_bijection": foata,
    "foata_bijection_inverse": lambda G, w: preimages(G, foata)[w],
    "fundamental_transformation": fundamental,
    "fundamental_transformation_inverse": lambda G, w: preimages(G, fundamental)[w],
    "carlitz_bijection": carlitz,
    "carlitz_bijection_inverse": lambda G, w: preimages(G, carlitz)[w],
    "phi": length_to_sorting,
    "phi_inverse": lambda G, w: preimages(G, length_to_sorting)[w],
    "psi": length_to_sorting,
    "psi_inverse": lambda G, w: preimages(G, length_to_sorting)[w],
    "reverse_complement": lambda G, w: tuple((len(w) + 1 - v, color) for v, color in w[::-1]),
    "inverse": inverse,
    "reverse": lambda G, w: w[::-1],
    "complement": lambda G, w: tuple((len(w) + 1 - value, color) for value, color in w),
    "negate_colors": lambda G, w: tuple((value, -color % G[0]) for value, color in w),
}


def maps_of(G):
    foreign = ("psi",) if G[1] == 1 else ("phi", "carlitz")
    return sorted(name for name in MAPS if not name.startswith(foreign))


def standardized(letters):
    values = sorted(value for value, _ in letters)
    return tuple((values.index(value) + 1, color) for value, color in letters)


def occurrences(pattern, w):
    return sum(standardized(some) == pattern for some in combinations(w, len(pattern)))


def conjugates(G, w):
    return {times(G, times(G, g, w), inverse(G, g)) for g in windows(G)}


def below_in_bruhat_order(G, w):
    """Return the products of the subwords of a reduced word."""
    for g in ell_generators(G):
        if ell(G, shorter := times(G, w, g)) < ell(G, w):
            below = below_in_bruhat_order(G, shorter)
            return below | {times(G, u, g) for u in below}
    return {w}


def mesh_occurrences(pattern, shaded, w):
    found = 0
    for places in combinations(range(len(w)), len(pattern)):
        if standardized([w[i] for i in places]) == pattern:
            boxes = {
                (sum(i < q for i in places), sum(w[i][0] < w[q][0] for i in places))
                for q in range(len(w))
                if q not in places
            }
            found += not boxes & shaded
    return found
