"""
The transfer over sets: dynamic programming for sums over letters and neighbors.

ALGORITHM:

Fill the window from the left. A state is the set of the values used, with the last letter if the
next term reads it. Each state has a *box* of counts, with an axis for each statistic (``axes``).

No edge is stored, as the edges are regular (``layers``). Write the counts of one place as a matrix
X, by last letter and by set. Let M have a 1 at (y, x) if y may follow x. Then row y of MX counts
the prefixes that y may extend, and its entry at a set T without y is the new count for T + {y}.
Where neighbors add to a statistic, there is one M for each amount, and X is shifted by as much.

The products are taken in floats, which are quick, and exact on integers below 2^53. Each of the
n·2^(n-1) states costs a few nanoseconds for each count in its box, and only one place is in memory
at a time. The recursion is that of [Bel1962]_ and [HK1962]_ for the travelling salesman.

Where conditions leave few of the sets, the transfer over states is far quicker. That engine also
takes pairs, records and longer runs.

EXAMPLES:

Let neighbors differ by at least 2, in S_4. Then M joins 1-3, 1-4 and 2-4. After two places, the
states with a count are 13, 14, 24 and their reverses; after three, 142, 314, 241 and 413. Only two
of these can take the value that is left, and they end as 3142 and 2413::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.set_transfer.set_plan import *
    sage: close = sum_over_neighbors(lambda x, y: abs(x.value - y.value) < 2)
    sage: dict(SetTransfer(Request(PlainPermutations(4).where({close: 0})._selection, [])).counts())
    {(): 2}
"""
