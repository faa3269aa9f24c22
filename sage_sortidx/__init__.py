"""
Statistics on colored, signed and even-signed permutations, starting from the sorting index of
Eu, Lo and Wong.

The public interface is what this module and ``sage_sortidx.findstat`` export, with the methods
of the objects that these return. Every other module is internal.

EXAMPLES::

    sage: from sage_sortidx import *
    sage: G = ColoredPermutations(3, 5)
    sage: pi = G("2^1 4^2 1 3^1 5^1")
    sage: pi.sor()
    21
    sage: pi.phi().sor() == pi.ell()
    True
    sage: X = G.restricted([2, 3, 5, 5, 5])
    sage: X.generating_function(q='ell', x='Rmil^-t') == X.generating_function(q='sor', x='Cyc')
    True
"""

from . import _startup  # noqa: F401
from . import findstat  # noqa: F401
from ._storage import _restore  # noqa: F401
from .elements.permutations import ColoredPermutation, SignedPermutation
from .patterns.pattern import Pattern
from .patterns.occurrences import occurrences
from .parents.named_groups import ColoredPermutations, EvenSignedPermutations, SignedPermutations
from .parents.symmetric_group import PlainPermutations
from .parents.shephard_todd import ShephardToddFamilyGroup
from .statistics.constructors.statistic_functions import find_pickled as __getattr__  # noqa: F401
from .statistics.constructors.statistic_functions import statistic
from .parents import subset as _subset  # noqa: F401
from .ferrers import FerrersShapes
from .statistics.own.compiled_statistic import compiled
from .statistics.constructors import composition as _composition  # noqa: F401
from .statistics.constructors import formula as _formula  # noqa: F401
from .statistics.constructors.fold_statistic import fold_over_letters
from .ferrers import FerrersShape
from .statistics.constructors.sums import (
    sum_over_cycles,
    sum_over_letters,
    sum_over_neighbors,
    sum_over_pairs,
)
from .sizes.by_size import by_size

__version__ = "1.5.0"

# findstat is left out: a star import must not hide Sage's function of that name.
__all__ = [
    "PlainPermutations",
    "ColoredPermutations",
    "SignedPermutations",
    "EvenSignedPermutations",
    "ShephardToddFamilyGroup",
    "ColoredPermutation",
    "SignedPermutation",
    "FerrersShape",
    "FerrersShapes",
    "statistic",
    "Pattern",
    "occurrences",
    "sum_over_letters",
    "sum_over_neighbors",
    "sum_over_pairs",
    "sum_over_cycles",
    "fold_over_letters",
    "compiled",
    "by_size",
]
