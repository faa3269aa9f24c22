"""
The engine of necklaces: any sums over cycles, beside descents and the major index.

ALGORITHM:

Take words of n letters from an ordered alphabet. Sorting a word gives a permutation, and the words
that give one permutation number the more, the fewer descents it has. A word is also a multiset of
primitive necklaces, whose lengths are those of the permutation's cycles ([GR1993]_; for
signs and colors, Reiner and Poirier). So the weight W_k of the multisets over the k-th alphabet
counts elements by their cycles, and the sum of t^k W_k is their generating function over a known
denominator. It is enough to take k up to the most descents.

Give a cycle of length m and color c a monomial y(m, c), or 0 if the conditions forbid it
(``keys``). Each necklace of weight w then brings a factor 1/(1 - w y x^m). The logarithms of these
are summed (``alphabets``), and exponentiated by the usual recurrence, for all k at once
(``necklace_series``). With no descents, that is the exponential formula.

EXAMPLES:

Count the involutions of S_2 by descents. Over k + 1 letters there are k + 1 necklaces of length 1,
and C(k + 1, 2) of length 2. So W_k = C(k + 2, 2) + C(k + 1, 2) = 1, 4, 9, ..., and the sum of
t^k W_k is (1 + t)/(1 - t)^3::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.necklaces.necklace_plan import Necklaces, Request
    sage: from sage_sortidx.planning.rewriting import rewritten
    sage: from sage_sortidx.statistics import read_name
    sage: request = Request(PlainPermutations(2).involutions()._selection, [read_name('des')])
    sage: dict(Necklaces(rewritten(request)).counts())
    {(0,): 1, (1,): 1}
"""
