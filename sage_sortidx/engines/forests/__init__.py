"""
The transfer over forests, for the sorting index beside cycles, excedances and records.

ALGORITHM:

Read the sorting code as a forest on 1..n: where c_j < j, the parent of j is c_j. Its trees are the
cycles of the values, and with one color sor is the total length of its edges. A root j has c_j = j,
and its cycle has the color -e_j.

Go through the vertices from c = n down to 1. An edge is *open* once we have passed its child, and
until we reach its parent. At each c:

1. each open edge grows longer by one;
2. any of them *close*, which makes c their parent, and each of those takes its color;
3. c becomes a root, or opens an edge of its own.

Edges that the request cannot tell apart are only counted, so step 2 is a binomial coefficient. What
tells edges apart is their *label*, and it holds only what the request needs: the vertex by which a
Ferrers shape makes the edge close, and as much of the size of its subtree as matters
(``subtree_sizes.py``). With one label, as for derangements and involutions, the state is the number
of open edges, and the time is polynomial.

``marks.py`` says what each statistic gains in these steps, and ``sweep.py`` takes them. Where p > 1
the D-code gives the same forest. There the cycle of 1 also takes up the colors of the others, so
the state holds their sum. We have not searched the literature for this method, and claim no
novelty.

EXAMPLES:

In a derangement no root is alone. For n = 3, the vertex 3 must open an edge, and so must 2, or else
1 would be alone. If the edge of 3 closes at 2, the lengths sum to 2. If it stays open, to 3::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.forests.forest_plan import ForestTransfer, Request
    sage: from sage_sortidx.statistics import read_name
    sage: X = PlainPermutations(3).derangements()
    sage: dict(ForestTransfer(Request(X._selection, [read_name('sor')])).counts())
    {(2,): 1, (3,): 1}
"""
