"""Write values in the form that FindStat accepts."""

from itertools import count
from pathlib import Path
from typing import Any

from sage.rings.integer_ring import ZZ

from ..protocols import GroupElement
from ..sage_classes import true_signature
from ..statistics.constructors.statistic_functions import as_function
from ..windows.family import brief, integer
from .domains import group, is_signed_collection, object_text, values_of


@true_signature
def export(
    statistic: Any, collection: str, *, max_size: int | None = None, path: Any = None
) -> str:
    """
    Return the ``object => value`` lines of a submission to FindStat.

    INPUT:

    - ``statistic`` -- a name, or a function with integer values, as for :func:`compare`
    - ``collection`` -- ``'Permutations'`` or ``'SignedPermutations'``
    - ``max_size`` -- the greatest `n`; by default the greatest for which all objects fit in
      FindStat's limit of 1200 values
    - ``path`` -- a file to write the lines to as well

    EXAMPLES::

        sage: from sage_sortidx.findstat import export
        sage: print(export('sor', 'Permutations', max_size=2))
        [1] => 0
        [1,2] => 0
        [2,1] => 1
        sage: len(export('ell_prime', 'SignedPermutations').splitlines())
        442
    """
    from sage.databases.findstat import FINDSTAT_MAX_SUBMISSION_VALUES as limit

    function, signed = as_function(statistic), is_signed_collection(collection)
    elements: list[GroupElement] = []
    for n in count(1):
        if len(elements) + group(signed, n).cardinality() > limit:
            break
        elements += group(signed, n)
    size = n - 1 if max_size is None else integer(max_size, "max_size")
    if not 1 <= size < n:
        raise ValueError(f"max_size must be from 1 to {n - 1}: FindStat takes {limit} values")
    lines = []
    elements = [element for element in elements if len(element) <= size]
    for element, value in zip(elements, values_of(function, elements), strict=True):
        if value not in ZZ:
            raise ValueError(f"FindStat takes integers, but the statistic gave {brief(value)}")
        lines.append(f"{object_text(element)} => {ZZ(value)}\n")
    text = "".join(lines)
    if path is not None:
        try:
            Path(path).expanduser().write_text(text, encoding="ascii")
        except OSError as error:
            raise ValueError(f"cannot write the file {str(path)!r}: {error.strerror}") from None
    return text
