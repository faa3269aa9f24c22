"""Internal: the named statistics, and users' own."""

from .named.grammar import all_statistics, label, member, read_name, tier_by_name, tiers
from .named.named_statistic import Named
from .named.selectors import TWISTS, check_twist, checked_selector, is_selected, select, set_kind
from .named.table import PAPER_ROWS, TABLE, Kind, Rule, Side
from .own.own_values import hashable
from .statistic import CARRIED, Nature, Statistic, needs_enumeration

__all__ = [
    "Kind", "Rule", "Side", "PAPER_ROWS", "TABLE",
    "Statistic", "Named", "all_statistics", "member", "read_name", "tier_by_name", "tiers",
    "TWISTS", "check_twist", "checked_selector", "is_selected", "select", "set_kind",
    "Nature", "CARRIED", "needs_enumeration", "hashable", "label",
]  # fmt: skip
