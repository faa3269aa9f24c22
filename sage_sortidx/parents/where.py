"""Read the conditions that users give to ``where``."""

from collections.abc import Iterable, Mapping
from typing import Any

from sage.combinat.composition import Composition
from sage.misc.latex import latex
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract

from ..display.symbols import as_math, heading, value_cell
from ..results.exponents import plain_member
from ..results.sets import ValueSet, sage_value
from ..statistics import Kind, Statistic
from ..statistics.constructors.statistic_functions import resolve
from ..statistics.cycle_statistics import CycleType
from ..statistics.cycle_types import CycleTypes, read_cycle_types
from ..statistics.mapped import Mapped
from ..statistics.named.packed_sets import Member
from ..statistics.own.calling import Function
from ..statistics.targets import (
    InfiniteNumbers,
    Target,
    as_held,
    entries_of,
    is_infinite,
    read_numbers,
)
from ..subsets.conditions import Condition
from ..windows.family import Family, brief


def plain_set(family: Family, statistic: Statistic, given: Any) -> tuple[Member, ...]:
    """Read a set. A member may be above n, so that one condition serves a table of all sizes."""
    name, has_colors = statistic.name, statistic.kind is Kind.LETTERS
    if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
        raise TypeError(f"{name} is a set, so its value must be a set, not {brief(given)}")
    if isinstance(given, Composition):
        raise TypeError(f"{name} is a set; for a composition's partial sums, use its to_subset()")
    if is_infinite(given):
        raise ValueError(f"{name} is a finite set, and {brief(given)} is not")
    members = set()
    for member in entries_of(given):
        if isinstance(member, IntegerMod_abstract):
            raise TypeError(f"{name} holds integers, and {member} is a residue")
        is_pair = isinstance(member, tuple)
        plain = plain_member(family, statistic.kind, member, name, is_bounded=False)
        if has_colors and not (is_pair or family.signed or family.r == 1):
            raise TypeError(f"{name} holds (color, value) pairs; '{name}^*' holds base values")
        if not has_colors and (is_pair or member < 0):
            raise TypeError(f"{name} holds numbers with no color or sign, not {brief(member)}")
        members.add(plain)
    by_value = {member[1] if isinstance(member, tuple) else member: member for member in members}
    if len(by_value) < len(members):
        raise ValueError(f"{name} cannot hold one base value in two colors")
    return tuple(by_value[value] for value in sorted(by_value))


def is_cycle_type(statistic: Statistic) -> bool:
    while isinstance(statistic, Mapped):
        statistic = statistic.inner
    return isinstance(statistic, CycleType)


def read_condition(family: Family, given: tuple[Any, ...]) -> Condition:
    """Read a function alone, or a statistic with its value."""
    if len(given) == 1:
        if not callable(given[0]):
            raise TypeError(
                "a condition must be a function, a dict or a keyword such as fix=0, "
                f"not {brief(given[0])}"
            )
        statistic = resolve(given[0])
        return Condition(
            statistic if statistic.nature.is_function else Function(given[0]), is_test=True
        )
    statistic, value = resolve(given[0]), as_held(given[1])
    statistic.check(family)
    if is_cycle_type(statistic):
        return Condition(statistic, read_cycle_types(family, value))
    if statistic.kind is Kind.ANY:
        return Condition(statistic, Target.read(value))
    if statistic.kind.is_set:
        return Condition(statistic, plain_set(family, statistic, value))
    is_truth = statistic.nature.is_function and isinstance(value, bool)
    return Condition(statistic, value if is_truth else read_numbers(value, statistic.name))


def allows_several(condition: Condition) -> bool:
    """Return whether a number may lie in a range or a set. A function's value may be a set."""
    value = condition.value
    if isinstance(value, CycleTypes):
        return value.only is None
    if isinstance(value, Target):
        return isinstance(value.numbers, range | InfiniteNumbers)
    return condition.is_range


def shown_value(family: Family, condition: Condition) -> Any:
    statistic, value, _ = condition
    if isinstance(value, CycleTypes):
        return value.shown()
    if isinstance(value, Target):
        return value.numbers if allows_several(condition) else value.written
    if condition.is_range:
        return ValueSet(value) if isinstance(value, frozenset) else value
    return value if statistic.nature.is_function else sage_value(family, statistic.kind, value)


def stored_value(family: Family, condition: Condition) -> Any:
    """Return the value in a form that the caller can no longer change."""
    if isinstance(condition.value, Target):
        return condition.value.written
    shown = shown_value(family, condition)
    return shown.as_typed() if isinstance(shown, InfiniteNumbers) else shown


def format_version(family: Family, condition: Condition) -> int:
    """Return the first format whose releases read the condition as we do."""
    if isinstance(condition.value, CycleTypes):
        return 6 if allows_several(condition) else 2
    if condition.is_beyond(family.n):
        return 6
    if not allows_several(condition):
        return 2
    return 4 if isinstance(shown_value(family, condition), InfiniteNumbers) else 3


def condition_text(family: Family, condition: Condition) -> str:
    name, sign = condition.statistic.name, "in" if allows_several(condition) else "="
    return name if condition.is_test else f"{name} {sign} {shown_value(family, condition)!r}"


def condition_latex(family: Family, condition: Condition) -> str:
    name, value = as_math(heading(condition.statistic)), shown_value(family, condition)
    if condition.is_test:
        return name
    if isinstance(value, range) and value[4:]:
        return rf"{name} \in \{{{value[0]}, {value[1]}, \ldots, {value[-1]}\}}"
    if isinstance(value, InfiniteNumbers):
        if value.sage_set is not None:
            return rf"{name} \in {latex(value.sage_set)}"
        return rf"{name} \in \{{{repr(value)[1:-1]}\}}".replace(" mod ", r" \bmod ")
    shown = as_math(value_cell(ValueSet(value) if isinstance(value, range) else value))
    return rf"{name} \in {shown}" if allows_several(condition) else f"{name} = {shown}"
