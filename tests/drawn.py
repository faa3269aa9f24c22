"""Random groups, statistics and subsets, each with its literal counterpart."""

from collections.abc import Callable
from functools import cache, reduce
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

import literal
from sage.misc.cachefunc import cached_function
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.sets.set import Set
from support import group

import sage_sortidx as ours

GROUPS = [
    "1,0", "S0", "S1", "S2", "1,3", "S4", "1,5", "S5", "S6", "B0", "B1", "B2", "B3", "B3", "B4",
    "2,3", "D1", "D2", "D3", "D4", "3,0", "3,2", "3,3", "4,2", "7,1", "3,3,3",
    "4,2,2", "4,2,3", "6,3,2",
]  # fmt: skip
#: Numbers on both sides of each width of NumPy's integers.
OFFSETS = [0, 0, 1, -3, 127, -129, -200, 40_000, -(2**31), 2**61, -(2**63), 2**64, 10**30]
ENTRIES = [
    [0, 1], [0, 0, 0, 1], [-2, 0, 3], [-120, -128, -127], [1000, 1001], [-(2**15), 5],
    [0, 2**59], [0, 6, 10**25, -(2**63)], [-(10**40), 0, 10**40],
]  # fmt: skip


class Drawn(NamedTuple):
    """A statistic as the package takes it, and as a function of a literal window."""

    given: Any
    of: Callable[[Any], Any]
    is_set: bool = False


def text(w):
    return " ".join(f"{value}^{color}" if color else str(value) for value, color in w)


def name(random, G):
    every = literal.named(G, literal.identity(G))
    word = random.choice(sorted(every))
    is_set = isinstance(every[word], frozenset)
    maps = random.choices(literal.maps_of(G), k=random.choice([0, 0, 0, 0, 1, 1, 2]))
    of_letters = literal.SIZES.get(word, word)
    has_colors = of_letters in ("Cyc", "Rmil", "Rmip", "Lmal", "Lmap", "Lmil", "Lmic", "Pin")
    color = random.choice([None, random.randrange(G[0])]) if has_colors else None

    def of(w):
        for map_name in reversed(maps):
            w = literal.MAPS[map_name](G, w)
        if color is None:
            return literal.named(G, w)[word]
        kept = frozenset(value for c, value in literal.named(G, w)[of_letters] if c == color)
        return kept if is_set else len(kept)

    suffix = "" if color is None else f"^{color}"
    return Drawn(ours.statistic(" after ".join([word + suffix, *maps])), of, is_set)


class Placed(NamedTuple):
    place: int
    value: int
    color: int


def placed(w):
    return [Placed(place, *letter) for place, letter in enumerate(w, 1)]


def order(letters):
    """Return the ranks of the values, by comparisons alone."""
    return tuple(sum(y.value < x.value for y in letters) for x in letters)


#: What a random term or step sees of its letters, ours or literal ones.
VIEWS = [
    lambda *some: tuple((int(x.place), int(x.value), int(x.color)) for x in some),
    lambda *some: tuple(int(x.value) for x in some),
    lambda *some: (int(some[0].place), *(int(x.color) for x in some)),
    lambda *some: tuple(x.value > x.place for x in some),
    lambda *some: (order(some), *(int(x.color) for x in some)),
    lambda *some: (order(some), int(some[0].color)),
    lambda *some: (order(some), int(some[-1].place)),
    lambda *some: tuple(x.value < y.value for x, y in pairwise(some)),
    lambda *some: (order(some), some[-1].place == 3 and int(some[0].value)),
    lambda *some: (int(some[0].place), int(some[0].value), int(some[-1].color)),
]


#: People cache their helpers, in Python's way or in Sage's.
CACHES = [lambda f: f, lambda f: f, cache, cached_function]


def reading(random, G):
    """Return what to pass as ``code=``, and the function that gives the letters to read."""
    if random.random() < 0.6:
        return None, placed
    code, H = random.choice("ab" if G[1] == 1 else "cd"), group(",".join(map(str, G)))

    def entries(w):
        found = getattr(H(text(w)), f"{code}_code")()._word.letters()
        return [Placed(j, place, color) for j, (color, place) in enumerate(found, 1)]

    return code, entries


def table_of_terms(random, G):
    code, letters_of = reading(random, G)
    entries, view = random.choice(ENTRIES), random.choice(VIEWS)
    kind = random.choice(["letters", "letters", "pairs", 2, 2, 3, 4][: 7 if G[0] * G[2] < 7 else 6])
    salt = random.getrandbits(30)

    def entry(*some):
        return entries[hash((salt, view(*some))) // 7 % len(entries)]

    term = random.choice(CACHES[: 1 if code else None])(lambda *letters: entry(*letters))

    def of(w):
        row = letters_of(w)
        if isinstance(kind, int):
            return sum(entry(*row[i : i + kind]) for i in range(len(row) - kind + 1))
        return sum(entry(*some) for some in combinations(row, 1 if kind == "letters" else 2))

    if kind in ("letters", "pairs"):
        return Drawn(
            (ours.sum_over_letters if kind == "letters" else ours.sum_over_pairs)(term, code=code),
            of,
        )
    runs = {
        2: lambda x, y: term(x, y),
        3: lambda x, y, z: term(x, y, z),
        4: lambda x, y, z, t: term(x, y, z, t),
    }
    return Drawn(ours.sum_over_neighbors(runs[kind], code=code), of)


def sum_over_cycles(random, G):
    entries, salt = random.choice(ENTRIES), random.getrandbits(30)

    def entry(length, color):
        return entries[hash((salt, length, color)) // 7 % len(entries)]

    given = ours.sum_over_cycles(lambda c: entry(int(c.length), int(c.color)))
    return Drawn(given, lambda w: sum(entry(*kind) for kind in literal.cycle_kinds(G, w)))


def beside_cycles(random, G):
    """The necklaces take these names, which a draw from all would seldom bring together."""
    word = random.choice(
        ["des", "maj", "fdes", "fmaj", "neg", "col", "fix", "cyc", "order", "exc", "inv"]
    )
    return Drawn(ours.statistic(word), lambda w: literal.named(G, w)[word])


def of_the_forest(random, G):
    """The same holds for the transfer over forests."""
    word = random.choice(["sor", "sor", "ell_prime", "cyc", "fix", "lmax", "lmic", "order", "exc"])
    return Drawn(ours.statistic(word), lambda w: literal.named(G, w)[word])


def pattern(random, G):
    return random.choice(
        literal.windows((G[0], 1, random.choice([1, 2, 2, 3, 3, 3, 4][: 8 - G[0]])))
    )


def any_pattern(random, G):
    """Return a pattern as the package takes it, and the function that counts it."""
    gaps = range(len(word := pattern(random, G)) + 1)
    if random.random() < 0.4:
        return text(word), lambda w: literal.occurrences(word, w)
    columns = [i for i in gaps if random.random() < 0.4]
    rows = [j for j in gaps if random.random() < 0.08]
    boxes = [box for box in product(gaps, gaps) if random.random() < 0.02]
    shaded = {*boxes, *product(columns, gaps), *product(gaps, rows)}
    made = ours.Pattern(text(word), columns, rows, boxes)
    return made, lambda w: literal.mesh_occurrences(word, shaded, w)


def occurrences(random, G):
    given, count = any_pattern(random, G)
    return Drawn(ours.occurrences(given), count)


def fold(random, G):
    """Its state is a number and a few letters, which a random table updates."""
    entries, view, salt = random.choice(ENTRIES), random.choice(VIEWS), random.getrandbits(30)

    def step(state, x):
        number, held = state[0], (*state[1], x)
        choice = hash((salt, number, view(*held))) // 7
        return choice % 3, tuple(y for k, y in enumerate(held) if choice >> 4 + k & 1)[-2:]

    def finish(state):
        return entries[hash((salt, state[0], view(*state[1]) if state[1] else 0)) % len(entries)]

    code, letters_of = reading(random, G)
    cached = random.choice(CACHES[: 1 if code else None])
    given = ours.fold_over_letters(cached(step), (0, ()), finish, code=code)
    return Drawn(given, lambda w: finish(reduce(step, letters_of(w), (0, ()))))


def handwritten_fold(random, G):
    """It uses ``is``, cached helpers, and Sage's containers and numbers."""
    cached, start = random.choice(CACHES), random.choice([0, ZZ(0), QQ(0), Mod(0, 2), Mod(0, 3)])
    higher = cached(lambda x, y: x if x.value > y.value else y)
    weight = cached(random.choice([lambda x: x.place, lambda x: x.color, lambda x: x.value % 2]))
    container = random.choice([Set, frozenset, list])

    def step(state, x):
        total, _, best = state
        best = x if best is None else higher(best, x)
        return total + (best is x) * weight(x), x, best

    def finish(state):
        total, last, best = state
        return int(total) + 10 * (last is best) + 100 * len(container([last, best]))

    first = start, None, None
    given = ours.fold_over_letters(step, first, finish)
    return Drawn(given, lambda w: finish(reduce(step, [Apart(*x) for x in placed(w)], first)))


class Apart:
    """A literal letter that equals only itself, so that no cache confuses two."""

    def __init__(self, place, value, color):
        self.place, self.value, self.color = place, value, color


def word_length(random, G):
    """Some random elements join the generators of ell, so that every length is finite."""
    generators = [*literal.ell_generators(G), *random.choices(literal.windows(G), k=2)]
    given = group(",".join(map(str, G))).word_length(list(map(text, generators)))
    return Drawn(given, literal.distances(G, tuple(generators)).__getitem__)


def formula(random, G):
    parts = [(random.choice([1, 1, -1, 2, *OFFSETS[2:]]), number(random, G)) for _ in range(2)]
    parts, constant = parts[: random.choice([1, 2])], random.choice(OFFSETS)
    given = sum((k * part.given for k, part in parts), constant)
    return Drawn(given, lambda w: constant + sum(k * part.of(w) for k, part in parts))


def of_a_code(random, G):
    """Beside a user's statistic on a code, the engines of codes take these names."""
    word = random.choice(["ell", "sor", "cyc", "rmin", "lmax", "Lmal", "Lmap", "Cyc", "Rmil"])
    is_set = word[0].isupper()
    return Drawn(ours.statistic(word), lambda w: literal.named(G, w)[word], is_set)


def after_a_map(random, G):
    inner, map_name = statistic(random, G), random.choice(literal.maps_of(G))
    given = inner.given.after(map_name)
    return inner._replace(given=given, of=lambda w: inner.of(literal.MAPS[map_name](G, w)))


STATISTICS = [*[name] * 6, *[table_of_terms] * 3, *[formula, occurrences] * 2]
STATISTICS += [fold, handwritten_fold, word_length, *[sum_over_cycles, beside_cycles] * 3]
STATISTICS += [fold, after_a_map, *[of_a_code, table_of_terms] * 2, *[of_the_forest] * 4]


def statistic(random, G):
    drawn = random.choice(STATISTICS)(random, G)
    return drawn._replace(of=cache(drawn.of))


def number(random, G):
    while (drawn := statistic(random, G)).is_set:
        pass
    return drawn


def condition(random, G, X, example):
    """The key is the statistic, or a function that hides it from the engines."""
    drawn = statistic(random, G)
    key = drawn.given if random.random() < 0.85 else lambda pi: drawn.given(pi)
    value, modulus = drawn.of(example), random.choice([2, 3, 5])
    if drawn.is_set:
        return X.where({key: set(value)}), lambda w: drawn.of(w) == value
    target, allows = random.choice(
        [
            (value, lambda k: k == value),
            (value, lambda k: k == value),
            (range(value - 2, value + 3, 2), lambda k: k - value in (-2, 0, 2)),
            ([value, 0, -(10**30)], lambda k: k in (value, 0, -(10**30))),
            (Mod(value, modulus), lambda k: (k - value) % modulus == 0),
            ([Mod(1, modulus), value], lambda k: k % modulus == 1 or k == value),
        ]
    )
    return X.where({key: target}), lambda w: allows(drawn.of(w))


def involutions(random, G, X, example):
    return X.involutions(), lambda w: literal.inverse(G, w) == w


def avoiding(random, G, X, example):
    drawn = [any_pattern(random, G) for _ in range(random.choice([1, 1, 2]))]
    return X.avoiding(*(given for given, _ in drawn)), lambda w: not any(f(w) for _, f in drawn)


def conjugates(random, G, X, example):
    return X.conjugates(text(example)), literal.conjugates(G, example).__contains__


def descents_within(random, G, X, example):
    places = literal.descent_set(G, example) | {i for i in range(1, G[2]) if random.random() < 0.5}
    return X.descents_within(places), lambda w: literal.descent_set(G, w) <= places


def interval(random, G, X, example):
    if G[0] > 2:
        return condition(random, G, X, example)
    below = literal.below_in_bruhat_order(G, example)
    return X.ell_interval(text(literal.identity(G)), text(example)), below.__contains__


SUBSETS = [
    *[condition] * 7,
    *[avoiding] * 4,
    *[involutions, conjugates] * 2,
    descents_within,
    interval,
]


def chain(random):
    """Return the parameters of a group, a set in it, and the literal windows of its members."""
    X = group(random.choice(GROUPS))
    G = _, _, n = tuple(X._family[:3])
    members = literal.windows(G)
    if random.random() < 0.25:
        shape = sorted(random.randint(i, n) for i in range(1, n + 1))
        X = X.restricted(shape)
        members = [w for w in members if all(v <= f for (v, _), f in zip(w, shape, strict=True))]
    for _ in range(random.choice([0, 1, 1, 1, 2, 2, 3])):
        example = random.choice(
            members if members and random.random() < 0.9 else literal.windows(G)
        )
        X, holds = random.choice(SUBSETS)(random, G, X, example)
        members = list(filter(holds, members))
    return G, X, members
