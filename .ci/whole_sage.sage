r"""
What a user expects of Sage, as a doctest and as a script::

    sage: from sage_sortidx import *
    sage: 1/2, sqrt(2)^2, latex(ZZ)
    (1/2, 2, \Bold{Z})
    sage: SignedPermutations(2).generating_function(q='sor', t='cyc^0').factor()
    (q + t) * (q^3 + q^2 + q + t)
"""
from sage_sortidx import *

assert 1/2 in QQ and sqrt(2)^2 == 2
assert len(SignedPermutations(2).generating_function(q='sor', t='cyc^0').factor()) == 2
print("Sage is whole.")
