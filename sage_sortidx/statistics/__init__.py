"""Internal: the named statistics, and users' own."""

from .named_statistic import Named
from .names import all_statistics, label, member, named, tier_by_name, tiers
from .own_values import hashable
from .selectors import TWISTS, check_twist, checked_selector, is_selected, select, set_kind
from .statistic import Statistic
from .table import PAPER_ROWS, TABLE, Kind, Rule, Side

__all__ = [
    "Kind", "Rule", "Side", "PAPER_ROWS", "TABLE",
    "Statistic", "Named", "all_statistics", "member", "named", "tier_by_name", "tiers",
    "TWISTS", "check_twist", "checked_selector", "is_selected", "select", "set_kind",
    "hashable", "label",
]  # fmt: skip
