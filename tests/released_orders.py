"""
Subsets that together take every rule of the order of iteration, and every walker.

Run with a path, this records where the members stand, for each subset that no fixture has yet. The
files ``fixtures/released-orders*.json`` were written so by releases, and are never rewritten.
"""

import json
import sys
from itertools import islice
from pathlib import Path

import sage_sortidx as ours

S, B, D = ours.PlainPermutations, ours.SignedPermutations, ours.EvenSignedPermutations
C, dashed = ours.ColoredPermutations, ours.Pattern.dashed

turns = ours.sum_over_neighbors(lambda x, y, z: (x < y) != (y < z))
far = ours.sum_over_letters(lambda x: abs(x.value - x.place) > 2)
ends_higher = ours.fold_over_letters(
    lambda held, x: (held[0], x) if held else (x, x), (), lambda held: int(held[0] < held[1])
)
odd_first = ours.fold_over_letters(lambda first, x: x.value % 2 if first is None else first, None)


def starts_low(pi):
    return pi.window()[0][0] < 5


SUBSETS = {
    "small, filtered": lambda: B(6).where(des=3),
    "small, walked and sorted": lambda: S(11).where(des=1),
    "small, grown and sorted": lambda: S(9).avoiding("132"),
    "small, any walk sorted": lambda: S(10).where(lis=9),
    "simple, by the sorting code": lambda: S(15).where(cyc=2),
    "simple, by the length code": lambda: C(3, 9).where(ell=9, rmin=5),
    "simple, by the smaller code": lambda: S(13).where(inv=20, cyc=3),
    "simple, a code scattered": lambda: B(11).where(sor=20, des=4),
    "simple, searched": lambda: B(12).derangements(),
    "simple, searched and then scattered": lambda: S(14).where(des=9),
    "simple, involutions": lambda: B(12).involutions().where(neg=2),
    "simple, plain involutions": lambda: S(14).involutions().where(des=5),
    "rare, over a code": lambda: S(14).where(lmax=13),
    "rare, over places": lambda: S(14).where(des=1),
    "rare, over arcs": lambda: S(16).where(exc=1, fix=13),
    "rare, over states": lambda: S(13).where(exc=11, maj=13),
    "other, product": lambda: B(11).where(sor=[20, 21]),
    "other, over a code": lambda: S(14).where(lmax=[3]),
    "other, over places": lambda: S(14).where(des=[3]),
    "other, over places in type D": lambda: D(11).where(des=[3], neg=4),
    "other, over arcs": lambda: S(14).where(exc=[3]),
    "other, over arcs by age": lambda: S(14).where(crossings=[3], nestings=2),
    "other, inv with one color": lambda: S(13).where(inv=[20], des=3),
    "other, a mirror image": lambda: S(13).where({"inv after reverse": [30]}),
    "other, over states": lambda: S(12).where(exc=[3], des=2),
    "other, over states by values": lambda: S(12).where({"peaks after inverse": [2], "exc": 3}),
    "other, over states on a shape": lambda: (
        S(14).restricted([min(i + 7, 14) for i in range(14)]).where(des=[4])
    ),
    "other, a formula": lambda: S(12).where({"2*exc - des": [3]}),
    "other, a sum that compares": lambda: S(13).where({turns: [2]}),
    "other, a sum over letters": lambda: S(14).where({far: [0]}),
    "other, a quotient": lambda: B(12).descents_within([0, 5]),
    "other, avoiders": lambda: S(16).avoiding("1324"),
    "other, few avoiders sorted": lambda: S(14).avoiding("132", "321"),
    "other, avoiders beside a walk": lambda: S(15).avoiding("1324").where(des=[1]),
    "other, avoiders beside a code": lambda: S(15).avoiding("1324").where(inv=8),
    "other, a class": lambda: S(14).conjugates([*range(2, 15), 1]),
    "other, an interval": lambda: S(21).ell_interval(S(21).one(), [*range(2, 22), 1], "bruhat"),
    "a function after a walk": lambda: S(14).where(starts_low, des=[3]),
    "a function after a search": lambda: S(14).where(starts_low),
    "any walk, over places": lambda: S(16).where(Peak={3, 7}),
    "any walk, peaks in type B": lambda: B(10).where(Peak={3}, exc=2),
    "any walk, a named fold": lambda: S(13).where(lis=4),
    "any walk, values": lambda: S(13).where(Pin={6, 13}),
    "any walk, cuts": lambda: S(14).where({"components": 3, "inv after reverse": 70}),
    "any walk, a formula": lambda: S(13).where({"components + des": 6}),
    "any walk, a pattern from the left": lambda: S(14).avoiding(dashed("1-32")),
    "any walk, a pattern from the right": lambda: S(14).avoiding(dashed("32-1")),
    "any walk, Baxter's patterns": lambda: S(12).avoiding(dashed("2-41-3"), dashed("3-14-2")),
    "any walk, a pattern of two falls": lambda: S(12).avoiding(dashed("21-43")),
    "any walk, a pattern that is its own mirror": lambda: S(12).avoiding(dashed("1-23-4")),
    "any walk, counted patterns": lambda: S(13).where({ours.occurrences(dashed("2-31")): 4}),
    "any walk, beside avoiders": lambda: S(16).avoiding("1342").where(components=2),
    "any walk, a fold": lambda: S(14).where({ends_higher: 1}),
    "any walk, a fold that reads values": lambda: S(12).where({odd_first: 0}),
    "no walk, a mesh": lambda: S(13).avoiding(ours.Pattern("12", shaded=[(1, 1), (0, 2)])),
    "no walk, two colored letters": lambda: B(9).where(
        {ours.occurrences([1, -2]): 3}, components=1
    ),
}
POSITIONS = 0, 1, 2, 30, 299
RELEASED = {
    name: members
    for path in sorted((Path(__file__).parent / "fixtures").glob("released-orders*.json"))
    for name, members in json.loads(path.read_text()).items()
}


def record(X):
    """Return some early members and, if the set is numbered, some late ones."""
    first = list(islice(X, POSITIONS[-1] + 1))
    found = {k: first[k] for k in POSITIONS if k < len(first)}
    if numbering := X._order().route.numbering:
        found |= {k: X.unrank(k) for k in (numbering.size // 3, numbering.size - 1)}
    return {str(k): pi.window_notation() for k, pi in found.items()}


if __name__ == "__main__":
    new = {name: record(make()) for name, make in SUBSETS.items() if name not in RELEASED}
    Path(sys.argv[1]).write_text(json.dumps(new, indent=1) + "\n")
