"""Requests past the published tables, each with its limit in elements of the baseline."""

from bisect import bisect

from sage_sortidx import (
    Pattern,
    PlainPermutations,
    SignedPermutations,
    fold_over_letters,
    occurrences,
    sum_over_cycles,
    sum_over_letters,
    sum_over_neighbors,
)

S, B = PlainPermutations, SignedPermutations

rising = sum_over_neighbors(lambda x, y, z: x < y < z)
close = sum_over_neighbors(lambda x, y: abs(x.value - y.value) < 3)
next_in_value = sum_over_neighbors(lambda x, y: abs(x.signed - y.signed) == 1)
near = sum_over_letters(lambda x: (x.value - x.place + 1) % x.n < 3)
far = sum_over_letters(lambda x: abs(x.value - x.place) > 2)
successor = sum_over_letters(lambda x: x.value == x.place % x.n + 1)
even_cycles = sum_over_cycles(lambda c: c.length % 2 == 0)


def extend_run(state, x):
    last, rises, run, best = state
    if last is None:
        return x, None, 1, 1
    run = run + 1 if (last < x) == rises else 2
    return x, last < x, run, max(best, run)


def see_entry(state, x):
    last, ascents, seen = state
    return x.value, ascents + (0 < last < x.value), seen | {x.value}


def deal(tops, x):
    pile = bisect(tops, x)
    return (*tops[:pile], x, *tops[pile + 1 :])


monotone_run = fold_over_letters(extend_run, (None, None, 0, 0), lambda state: state[3])
piles = fold_over_letters(deal, (), len)
odd_steps = sum_over_letters(lambda x: x.weight % 2, code="b")
code_ascents = sum_over_neighbors(lambda x, y: x < y, code="a")
ascents_and_values = fold_over_letters(
    see_entry, (0, 0, frozenset()), lambda state: (state[1], len(state[2])), code="b"
)
baxter = Pattern.dashed("2-41-3"), Pattern.dashed("3-14-2")


def avoiders(group, *patterns):
    return lambda: group.avoiding(*patterns).cardinality()


def sor_on(subset):
    return lambda: subset.distribution("sor")


def nowhere(group, term):
    return lambda: group.where({term: 0}).cardinality()


def distances(group, generators):
    return lambda: group.distribution(group.word_length(generators))


#: By name: the work, and its limit in elements of the baseline. Each may take 2 GB.
REQUESTS = {
    "count Av(132) in S_100": (avoiders(S(100), "132"), 20_000),
    "inv on Av(132) in S_30": (lambda: S(30).avoiding("132").generating_function(q="inv"), 20_000),
    "count Av(1324) in S_18": (avoiders(S(18), "1324"), 60_000),
    "count Av(1342) in S_20": (avoiders(S(20), "1342"), 15_000),
    "count Av(-2 1, 2 -1) in B_21": (avoiders(B(21), [-2, 1], [2, -1]), 10_000),
    "no consecutive 3412 in S_22": (avoiders(S(22), Pattern.consecutive("3412")), 10_000),
    "a user's x < y < z nowhere in S_23": (nowhere(S(23), rising), 10_000),
    "the same in S_200": (nowhere(S(200), rising), 50_000),
    "the longest monotone run on S_25, as a fold": (
        lambda: S(25).distribution(monotone_run), 10_000),
    "patience sorting on S_18, as a fold": (lambda: S(18).distribution(piles), 60_000),
    "a uniform element of Av(231) in S_100": (
        lambda: S(100).avoiding("231").random_element(), 50_000),
    "count the Baxter permutations of 16": (avoiders(S(16), *baxter), 50_000),
    "the occurrences of 2-31 on S_24": (
        lambda: S(24).distribution(occurrences(Pattern.dashed("2-31"))), 50_000),
    "components on Av(321) in S_30": (
        lambda: S(30).avoiding("321").distribution("components"), 50_000),
    "neighbors differ by at least 3, on S_23": (nowhere(S(23), close), 60_000),
    "v_i - i is never -1, 0 or 1 mod n, on S_23": (nowhere(S(23), near), 60_000),
    "signed neighbors never differ by 1, on B_19": (nowhere(B(19), next_in_value), 60_000),
    "the band |v_i - i| <= 2, on S_100": (nowhere(S(100), far), 10_000),
    "(exc, maj) on S_18": (lambda: S(18).distribution("exc", "maj"), 100_000),
    "prefix reversals on S_10": (distances(S(10), "prefix_reversals"), 10_000),
    "reversals on S_10": (distances(S(10), "reversals"), 30_000),
    "prefix reversals on B_8": (distances(B(8), "prefix_reversals"), 40_000),
}  # fmt: skip

#: Cycles, codes and maps. Each may take 1 GB.
LEAN_REQUESTS = {
    "sor on the derangements of S_50": (sor_on(S(50).derangements()), 15_000),
    "sor on the derangements of B_30": (sor_on(B(30).derangements()), 6_000),
    "sor on the involutions of S_100": (sor_on(S(100).involutions()), 20_000),
    "(sor, exc) on S_30": (lambda: S(30).distribution("sor", "exc"), 25_000),
    "sor on the class of ten 3-cycles in S_30": (sor_on(S(30).where(cycle_type=[3] * 10)), 3_000),
    "sor on S_20, with odd cycles only": (sor_on(S(20).where({even_cycles: 0})), 20_000),
    "sor on the derangements under (12^6, 18^6, 24^12)": (
        sor_on(S(24).restricted([12] * 6 + [18] * 6 + [24] * 12).derangements()), 3_000),
    "des on the involutions of S_100": (lambda: S(100).involutions().distribution("des"), 5_000),
    "(cyc, des) on S_50": (lambda: S(50).distribution("cyc", "des"), 10_000),
    "(des, maj) on the derangements of S_25": (
        lambda: S(25).derangements().distribution("des", "maj"), 10_000),
    "(fdes, fmaj) on the involutions of B_20": (
        lambda: B(20).involutions().distribution("fdes", "fmaj"), 10_000),
    "des on the class ([15], [15]) of B_30": (
        lambda: B(30).where(cycle_type=([15], [15])).distribution("des"), 5_000),
    "at most one descent on each side, in B_40": (
        lambda: B(40).where({"des": [0, 1], "des after inverse": [0, 1]}).cardinality(), 5_000),
    "inv on the involutions of S_60": (lambda: S(60).involutions().distribution("inv"), 10_000),
    "cycle_type on S_40": (lambda: S(40).distribution("cycle_type"), 10_000),
    "long cycles with no i sent to i + 1 mod n, in S_18": (
        nowhere(S(18).where(cyc=1), successor), 60_000),
    "(sor, den) on the involutions of S_15, enumerated": (
        lambda: S(15).involutions().distribution("sor", "den", algorithm="enumerate"), 15_000),
    "the sorting steps of odd cost on B_100": (
        lambda: B(100).generating_function(t=odd_steps), 10_000),
    "the ascents of the A-code on S_60": (lambda: S(60).distribution(code_ascents), 10_000),
    "(ascents, distinct values) of the B-code on S_13": (
        lambda: S(13).distribution(ascents_and_values), 30_000),
    "inv after foata_bijection on S_10, enumerated": (
        lambda: S(10).distribution("inv after foata_bijection", algorithm="enumerate"), 30_000),
    "find_bijection on S_7, finding none": (lambda: S(7).find_bijection("maj", "den"), 20_000),
    "find_bijection on B_5, as a last resort": (lambda: B(5).find_bijection("fmaj", "ell"), 20_000),
}  # fmt: skip
