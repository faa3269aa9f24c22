"""
The transfer over states: dynamic programming that merges the prefixes with the same future.

ALGORITHM:

Fill the window from the left, and choose each letter by its color and by its rank among the unused
values. Whatever is asked adds a *part* to the state, which holds all that it needs of the prefix:

- terms keep the last few letters, and records the extreme ones (``prefixes``);
- patterns keep their threats (``threats``, ``pattern_parts``);
- a fold keeps its own state (``fold_part``).

Prefixes whose parts agree have the same completions, and are merged (``states``). Each state has
counts by the sums of the terms so far (``term_gains``, ``boxes``). Where letters are only compared,
a remembered letter is known by how many unused values lie below it, and j of them make about n^j
states a place. Where anything reads a value, the state also holds the set of the values used, which
makes about 2^n. The window may be read from either end, or by values (``reading``), and a trial
chooses among these (``state_plan``). An edge costs some hundred nanoseconds.

EXAMPLES:

To count the permutations of 4 by right-to-left minima, no part is needed: a letter is one exactly
if its rank is 0. So each place has one state, with 4, 3, 2 and 1 edges::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.merged_states.state_plan import *
    sage: from sage_sortidx.statistics import read_name
    sage: plan = MergedStates(Request(PlainPermutations(4)._selection, [read_name('rmin')]))
    sage: dict(plan.counts())
    {(1,): 6, (2,): 11, (3,): 6, (4,): 1}
"""
