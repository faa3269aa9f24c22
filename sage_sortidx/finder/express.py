"""
Write a function as an integer combination of named statistics.

Floating point only screens the combinations, with a wide margin. Each that passes is solved over
the integers, and checked on every element.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from ..distributions.arrays.blocks import Array
from ..statistics import Kind, all_statistics
from ..statistics.calling import expecting_numbers
from ..statistics.own_values import is_number
from ..values.formula import Formula
from ..words.family import brief
from .catalogue import Catalogue

MAX_TERMS = 3
#: For vectors of length 1: how near f must come to a span, and when a vector counts as 0.
NEAR, NEGLIGIBLE = 1e-6, 1e-11


def _screened(vectors: Array, size: int, chosen: tuple[int, ...] = ()) -> Iterator[tuple[int, ...]]:
    """Yield the sets of columns that nearly span the last; all are orthogonal to the ``chosen``."""
    start = chosen[-1] + 1 if chosen else 0
    lengths = np.linalg.norm(vectors[:, start:-1], axis=0)
    units = vectors[:, start:-1] / np.where(lengths > NEGLIGIBLE, lengths, np.inf)
    if len(chosen) + 1 == size:
        f = vectors[:, -1:]
        distances = np.linalg.norm(f - units * (f.T @ units), axis=0)
        yield from ((*chosen, start + int(i)) for i in np.flatnonzero(distances < NEAR))
        return
    for i, unit in enumerate(units.T, start):
        yield from _screened(vectors - np.outer(unit, unit @ vectors), size, (*chosen, i))


def _solved(columns: Array, f: Array) -> list[int] | None:
    """Return integers that combine the columns to f, if there are any."""
    # Few rows are distinct. The function must be constant on the elements that share one.
    rows, firsts, labels = np.unique(columns, axis=0, return_index=True, return_inverse=True)
    if (f[firsts][labels.ravel()] != f).any():
        return None
    table, values = matrix(ZZ, rows.tolist()), vector(ZZ, f[firsts].tolist())
    diagonal, left, right = (table.T * table).smith_form()
    targets = zip(left * (values * table), diagonal.diagonal(), strict=True)
    solution = right * vector(ZZ, [target // d if d else 0 for target, d in targets])
    return list(map(int, solution)) if table * solution == values else None


def _unit_columns(columns: list[Array]) -> Array:
    """Return short unit vectors with the angles that these have."""
    table = np.stack([(column / abs(column).max()).astype(float) for column in columns], axis=1)
    short = np.linalg.qr(table, mode="r")
    return short / np.linalg.norm(short, axis=0)


def express(studied: Any, f: Any) -> Formula | None:
    catalogue = Catalogue(studied)
    values = catalogue.values(expecting_numbers(f))
    if not values:
        raise ValueError("the set is empty, so every formula holds on it")
    for value in (distinct := set(values)):
        if not is_number(value):
            raise TypeError(
                f"express() needs a statistic whose values are numbers, not {brief(value)}"
            )
    if not all(value in ZZ for value in distinct):
        return None
    # The constant drops out of the differences from the first element.
    first = int(values[0])
    sought = np.array([int(value) - first for value in values], object)
    if not sought.any():
        return Formula([], first)
    candidates: dict[bytes, tuple[str, int, Array]] = {}
    for statistic in all_statistics(catalogue.family):
        if statistic.kind is Kind.NUMBER:
            classes, count, read = catalogue.classes(statistic)
            column = np.array(list(map(int, read())), np.int64)[classes]
            if count > 1:
                differences = column - column[0]
                candidates.setdefault(
                    differences.tobytes(), (statistic.name, int(column[0]), differences)
                )
    if not candidates:
        return None
    names, firsts, columns = zip(*candidates.values(), strict=True)
    vectors = _unit_columns([*columns, sought])
    for size in range(1, MAX_TERMS + 1):
        found = []
        for chosen in _screened(vectors, size):
            if solution := _solved(np.stack([columns[i] for i in chosen], axis=1), sought):
                found.append(list(zip(solution, chosen, strict=True)))
        if found:
            terms = min(found, key=lambda terms: sum(abs(k) for k, _ in terms))
            constant = first - sum(k * firsts[i] for k, i in terms)
            return Formula([(k, names[i]) for k, i in terms], constant)
    return None
