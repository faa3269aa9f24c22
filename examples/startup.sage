# Read by "make sage".
from sage_sortidx import *

print("sage_sortidx is loaded. Try: SignedPermutation([2, -1]).sor()")
