"""
The transfer over sets of values, for sums of terms.

Fill the window from the left. The state is the set of values used, and the last few letters if a
term needs them: some 2^n states, where enumeration has r^n·n! elements.
"""
