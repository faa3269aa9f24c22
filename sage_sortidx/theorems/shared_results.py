"""The checks that have the same form in every group; only their numbers in the paper differ."""

from collections.abc import Callable, Sequence
from itertools import repeat
from operator import itemgetter, le, methodcaller
from typing import Any

from sage.misc.misc_c import prod

from ..results.code import Code
from ..results.sets import sage_letters
from ..statistics.named.selectors import Selector
from ..subsets.selection import ElementSet
from ..windows import generators
from ..windows.codes import own_name
from ..windows.family import Word
from . import definitions, formulas, sage_lengths
from .batches import Batch, Column
from .check_kinds import Check, Pointwise, Skipped
from .identities import Engines, Identity

#: A restricted set may need a search of its whole group. This bounds elements times generators.
SEARCH_STEPS = 2_000_000


def same(result: str, compared: str, name: str, other: Callable[[Batch], Column]) -> Check:
    """Check the method with this name against another column."""
    return Pointwise(result, compared, itemgetter(name), other)


def by_search(studied: ElementSet, result: str, name: str) -> Check:
    """Compare ``'ell'`` or ``'ell_prime'`` with its definition as a least number of factors."""
    board, whole = studied._board, studied._group._board
    compared = f"{name} = distance by breadth-first search"
    is_small = whole.log_size < 6 and whole.size <= generators.MAX_SEARCH
    if not is_small:
        return Skipped(result, compared)
    make = generators.ell_generators if name == "ell" else definitions.transpositions
    factors: Sequence[Word] = make(board.family)
    if whole.size * len(factors) > max(SEARCH_STEPS, 200 * board.size):
        return Skipped(result, compared)
    search = generators.WordSearch(board.family, factors)
    return same(
        result, compared, name, lambda batch: [search.distance(x._window) for x in batch.elements]
    )


def against_coxeter(studied: ElementSet) -> list[Check]:
    """In types A, B and D, check ℓ against Sage's Weyl group: its lengths and its degrees."""
    board = studied._board
    cartan_type = sage_lengths.cartan_type(board.family)
    if cartan_type is None:
        return []
    letter, rank = cartan_type
    weyl = sage_lengths.weyl_group(letter, rank)
    compared = f"ell = length in Sage's Weyl group {letter}{rank}"
    images = sage_lengths.WeylImages(definitions.with_colors(studied._group), weyl)
    checks = [
        same(
            "Sage",
            compared,
            "ell",
            lambda batch: list(map(images.length, batch[definitions.sort_by_products])),
        )
    ]
    if board.is_whole_group and board.size > 1:

        def poincare(v: dict[str, Any]) -> Any:
            return prod(formulas.bracket(v["q"], degree) for degree in sage_lengths.degrees(weyl))

        compared = "ell, sor: Poincare polynomial from Sage's degrees"
        checks.append(Identity("Sage", compared, [["ell"], ["sor"]], board.family, "q", [poincare]))
    return checks


def sorting_process(result: str, compared: str) -> Check:
    def distances(batch: Batch) -> Column:
        sortings = batch[definitions.sort_by_products]
        return [definitions.sorting_distance(batch.family, steps) for steps in sortings]

    return same(result, compared, "sor", distances)


def code_definition(
    studied: ElementSet,
    result: str,
    compared: str,
    name: str,
    definition: Callable[[Batch], Column],
) -> Check:
    """Check that a code meets its definition, lies in the box of the shape, and decodes."""
    family, first_places = studied._board.family, studied._board.first_places
    decode = getattr(studied._group, "from_" + own_name(family, name))

    def examined(code: Code) -> tuple[Any, ...]:
        return list(code), all(map(le, first_places, code._word.values)), decode(code)

    def expected(batch: Batch) -> Column:
        codes = [sage_letters(code, family.r, family.signed) for code in definition(batch)]
        return list(zip(codes, repeat(True), batch.elements))

    return Pointwise(result, compared, lambda batch: list(map(examined, batch[name])), expected)


def by_deletion(studied: ElementSet, result: str, code: str) -> Check:
    compared = f"{code}-code = deletion algorithm, lies in the box, decodes"
    return code_definition(
        studied, result, compared, "a_code", itemgetter(definitions.deletion_code)
    )


def ell_by_weight(result: str, code: str) -> Check:
    compared = f"ell = weight of the {code}-code"
    return same(result, compared, "ell", lambda batch: [a.weight() for a in batch["a_code"]])


def ell_prime_by_code(result: str, code: str) -> Check:
    def from_code(batch: Batch) -> Column:
        return [batch.family.n - len(b.Max(0)) for b in batch["b_code"]]

    return same(result, f"ell_prime = n - |Max^0| of the {code}-code", "ell_prime", from_code)


def read_off_code(
    result: str, code: str, names: Sequence[str], parts: Sequence[tuple[str, Selector]]
) -> Check:
    """Check sets against the ``parts`` of a code, each a method with its argument."""
    labels = [method if t is None else f"{method}^{t}" for method, t in parts]
    name = {"A": "a_code", "C": "a_code", "B": "b_code", "D": "b_code"}[code]

    def read_off(batch: Batch) -> Column:
        columns = [map(methodcaller(method, t), batch[name]) for method, t in parts]
        return list(zip(*columns, strict=True))

    compared = f"{', '.join(names)} = {', '.join(labels)} of the {code}-code"
    return Pointwise(result, compared, lambda batch: batch.rows(names), read_off)


def carried(result: str, bijection: str, left: Sequence[str], right: Sequence[str]) -> Check:
    return Pointwise(
        result,
        f"{bijection} takes the length tuple to the sorting tuple, and inverts",
        lambda batch: list(zip(*(batch[name] for name in left), batch.elements, strict=True)),
        lambda batch: batch.image.rows([*right, "phi_inverse"]),
    )


def keeps_shape(result: str, bijection: str) -> Check:
    compared = f"{bijection} keeps the minimum shape"
    return same(result, compared, "minimum_shape", lambda batch: batch.image["minimum_shape"])


def engines(studied: ElementSet, left: Sequence[str], right: Sequence[str]) -> list[Check]:
    """The tuples end with the two sets of records, which the product does not give."""
    compared = "both tuples: element methods = transfer = NumPy"
    without_records = [left[:-2], right[:-2]]
    return [
        Engines("Engines", compared, [left, right], studied, ["transfer", "enumerate"]),
        Engines("Engines", "less Lmal, Lmap: = product", without_records, studied, ["product"]),
    ]


def _closed_form(
    studied: ElementSet, result: str, names: Sequence[str], form: Callable[..., Any]
) -> Check:
    """Check that each of some numerical statistics has the generating function ``form``."""
    family = studied._board.family
    compared = f"{', '.join(names)}: generating function = product"
    sides = [[name] for name in names]
    return Identity(result, compared, sides, family, "q", [lambda v: form(family, v["q"])])


def mahonian(studied: ElementSet, result: str) -> Check:
    return _closed_form(studied, result, ["ell", "sor"], formulas.mahonian)


def stirling(studied: ElementSet, result: str, balanced_cycles: str) -> list[Check]:
    return [
        _closed_form(studied, result, [balanced_cycles], formulas.by_balanced_cycles),
        _closed_form(studied, result, ["ell_prime"], formulas.by_ell_prime),
    ]
