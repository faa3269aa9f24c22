"""
One object of each kind that users can store.

Run with a path, this saves them there. Files in fixtures/ were written so by released versions,
and are never rewritten: a later version adds files of its own.
"""

import operator
import sys
from functools import cache

import sage_sortidx as ours


def objects():
    from sage_sortidx.findstat import compare

    G, D = ours.ColoredPermutations(3, 3), ours.EvenSignedPermutations(3)
    H, B = ours.ShephardToddFamilyGroup(4, 2, 3), ours.SignedPermutations(2)
    pi, X = G("2^1 3^2 1"), G.restricted([2, 3, 3])
    return {
        "parents": [G, B, D, H, ours.ColoredPermutations(1, 0), ours.FerrersShapes(3)],
        "elements": [pi, B([2, -1]), D([-3, 1, -2]), H("2^1 1^3 3^2"), ours.SignedPermutation([])],
        "codes": [pi.a_code(), pi.b_code(), D([-3, 1, -2]).d_code()],
        "sets": [pi.Rmil(), pi.Lmal("*"), D([-3, 1, -2]).Lmal()],
        "steps": pi.sorting_steps(),
        "shapes": [ours.FerrersShape([2, 3, 3])],
        "restricted sets": [X, D.restricted([1, 1, 3])],
        "distributions": [X.distribution("sor", "Cyc", "Lmal^0"), B.distribution("ell", "Rmil")],
        "verdicts": [B.equidistributed("ell", "sor"), B.equidistributed("Rmil", "Lmal")],
        "statistics": [ours.statistic("Cyc^1")],
        "matches": B.identify("sor")[:1],
        "comparisons": [compare("St000991"), compare("St001428", "sor")],
    }


def format_2_objects():
    from sage_sortidx.findstat import compare

    G, D = ours.ColoredPermutations(3, 3), ours.EvenSignedPermutations(3)
    formula = G.express(lambda pi: 2 - pi.des() + 3 * pi.cyc(1))
    return {
        "subsets": [
            D.involutions(),
            G.restricted([2, 3, 3]).derangements().where({"Cyc": {(1, 1)}, "Des": {0}, formula: 4}),
        ],
        "formulas": [formula],
        "carrying steps": D([1, -2, -3]).sorting_steps(),
        "new distributions": [D.distribution("Des", "maj after inverse")],
        "new statistics": [ours.statistic("fmaj after reverse")],
        "hinted comparisons": [compare("St001433", "fmaj")],
    }


def format_3_objects():
    G, D = ours.ColoredPermutations(3, 3), ours.EvenSignedPermutations(3)
    falls, pattern = ours.sum_over_neighbors(operator.gt, name="falls"), ours.occurrences("2^1 1")
    formula = 2 * falls - pattern + ours.statistic("den") + 1
    return {
        "new subsets": [
            G.avoiding("2^1 1", "123").involutions(),
            D.restricted([2, 3, 3]).avoiding("4321", globally=True),
            D.conjugates([2, 1, 3]).descents_within([0, 1]),
            D.ell_interval([1, 2, 3], [-3, 1, -2], "left").ell_fully_commutative(),
            G.subset(["2^1 3^2 1", "123"]),
            G.where({formula: range(1, 6, 2)}, des=[0, 2]),
        ],
        "sums": [falls, ours.sum_over_pairs(operator.lt)],
        "occurrences": [pattern, ours.occurrences([1, -2])],
        "new formulas": [formula, ours.statistic("2*den + nsp")],
    }


def format_4_objects():
    from sage.rings.finite_rings.integer_mod import Mod

    from sage_sortidx.results.explanation import Explanation

    S, dashed = ours.PlainPermutations(4), ours.Pattern.dashed("1-32")
    mesh = ours.Pattern("2^1 1", adjacent_values=[0], shaded=[(1, 1)])
    fold = ours.fold_over_letters(operator.is_not, None, int, name="fold")
    flips = S.word_length("prefix_reversals")
    return {
        "patterns": [dashed, mesh, ours.Pattern.barred("35241", 2), ours.Pattern([-2, 1], [1])],
        "mesh sets": [S.avoiding(dashed, "321"), ours.SignedPermutations(3).avoiding(mesh)],
        "mesh occurrences": [ours.occurrences(mesh), ours.occurrences(dashed) + 1],
        "folds": [fold, 2 * fold, S.where({fold: 1})],
        "word lengths": [flips, S.word_length(["2134", "2341"]) + 1, S.where({flips: 2})],
        "shapes of a window": [ours.statistic("Pin^1"), S("2413").Peak(), S.where(lis=2)],
        "explanations": [Explanation("product", 0.5, 2e6, {"enumeration": "would take longer"})],
        "plain": [S, S("2413"), S("2413").Rmil(), S.restricted([2, 3, 4, 4]), S.avoiding("123")],
        "congruences": [S.where(inv=Mod(1, 2)), S.where(maj=[0, Mod(2, 3)])],
    }


@cache
def format_5_objects():
    from sage.rings.infinity import Infinity
    from sage.sets.primes import Primes

    from sage_sortidx.results.explanation import open_explanation

    S = ours.PlainPermutations(4)
    swaps, P = S.word_length(["2134"]), ours.PlainPermutations
    tables = [
        ours.by_size(lambda n: P(n).distribution("cyc").mean(), range(1, 13)),
        ours.by_size(lambda n: P(n).distribution("des"), range(1, 11)),
        ours.by_size(lambda n: P(n).generating_function(q="sor", t="cyc"), range(1, 8)),
        ours.by_size(lambda n: P(n).generating_function(q="crossings"), range(11)),
    ]
    cycles = ours.sum_over_cycles(operator.truth, name="cycles")
    on_codes = [
        ours.sum_over_neighbors(operator.lt, code="a"),
        ours.sum_over_pairs(operator.gt, code="b"),
        ours.fold_over_letters(operator.is_not, None, int, name="fold", code="b"),
    ]
    chain = S.find_bijection("maj", "sor")
    after = [on_codes[0].after("inverse"), ours.statistic("des").after(chain)]
    return {
        "cycles": [cycles, 2 * cycles, S.where({cycles: 2}), ours.statistic("cycle_type")],
        "by cycle type": [S.distribution("cycle_type"), S.where(cycle_type=[2, 2], order=2)],
        "on codes": [*on_codes, on_codes[0] + 1, S.where({on_codes[2]: 1})],
        "chains": [chain, S.find_bijection("des", "des")],
        "after maps": [*after, after[0] - after[1], after[1].after(operator.invert)],
        "joint matches": S.identify(lambda p: (p.exc(), p.den()))[:1],
        "tables by size": tables,
        "conjectures": [table.guess() for table in tables],
        "verdicts by size": list(tables[3].properties().values()),
        "infinities": [S.distribution(swaps), S.where({swaps: Infinity}), S.where(inv=Primes())],
        "open explanations": [open_explanation("it calls f", "enumeration", 0.5, 2e6, {})],
        "new patterns": [
            ours.Pattern.barred("45123", [1, 2]),
            ours.Pattern(range(1, 41), [1], [2]),
        ],
    }


@cache
def format_6_objects():
    from sage.combinat.combinat import bell_number

    P, S = ours.PlainPermutations, ours.PlainPermutations(4)

    def table(f, last):
        return ours.by_size(f, range(1, last + 1))

    carlitz = table(lambda n: P(n).generating_function(t="des", q="maj"), 7)
    involutions = table(lambda n: P(n).involutions().distribution("des"), 13)
    conjectures = [
        *(
            each.guess(kind)
            for each in (carlitz, involutions)
            for kind in ("recurrence", "carlitz")
        ),
        table(lambda n: P(n).avoiding("312").generating_function(q="inv"), 9).guess("ordinary"),
        table(lambda n: P(n).where(Des=range(1, n, 2)), 14).guess("exponential"),
        table(bell_number, 14).guess("exponential"),
        table(lambda n: P(n).generating_function(t="des", q="inv"), 7).guess("exponential"),
    ]
    chain = ours.SignedPermutations(3).find_bijection("fmaj", "sor")
    return {
        "wider conditions": [S.where(cycle_type=[[2, 2], [4]]), S.where(Des=[7]), S.where(asc=1)],
        "verdicts on sets": [S.has_same_elements(X) for X in (S, S.derangements())],
        "spellings": [ours.statistic("ides"), S.distribution("major_index", "rmax")],
        "by Carlitz's bijection": [chain, ours.statistic("sor").after(chain)],
        "more conjectures": conjectures,
        "equations": [conjectures[1].equation("A")],
    }


def every_object(version=6):
    makers = [objects, format_2_objects, format_3_objects, format_4_objects, format_5_objects]
    makers.append(format_6_objects)
    return {kind: made for make in makers[:version] for kind, made in make().items()}


def others():
    """Return objects whose text a later version may word differently."""
    B = ours.SignedPermutations(2)
    return {
        "report": B.verify(sor=lambda pi: 0),
        "table": B.table("sor", "Cyc"),
        "scaler": B.one().plot_comb()[-1],
    }


if __name__ == "__main__":
    from sage.misc.persist import save

    save(every_object() | others(), sys.argv[1])
