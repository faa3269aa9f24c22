"""Turn ``sum([...])`` into a running total: building the list would take most of the time."""

import operator
import re
from collections import defaultdict
from typing import Any

from numba.core import ir

from .stand_ins import STAND_INS

#: The variables that Numba makes up, as opposed to the user's.
_NAMELESS = re.compile(r"^\$|listcomp__v\d+__v")


def _is_expression(statement: Any, op: str) -> bool:
    return isinstance(statement, ir.Assign) and getattr(statement.value, "op", None) == op


class _Flow:
    """Where each variable is set, and where it is read."""

    def __init__(self, statements: list[Any]) -> None:
        self.setting, self.reading = defaultdict(list), defaultdict(list)
        for statement in statements:
            target = statement.target if isinstance(statement, ir.Assign) else None
            if target is not None:
                self.setting[target.name].append(statement)
            for variable in statement.list_vars():
                if variable is not target:
                    self.reading[variable.name].append(statement)

    def uses(self, source: Any) -> list[Any]:
        """Return the statements that read what ``source`` sets, if that is all they can read."""
        settings, found, names = [source], [], [source.target.name]
        for name in names:
            for statement in self.reading[name]:
                is_copy = isinstance(statement, ir.Assign) and isinstance(statement.value, ir.Var)
                if not (is_copy and _NAMELESS.search(statement.target.name)):
                    found.append(statement)
                    continue
                settings.append(statement)
                if statement.target.name not in names:
                    names.append(statement.target.name)
        return found if sum(len(self.setting[name]) for name in names) == len(settings) else []

    def is_plain_sum(self, statement: Any) -> bool:
        if not _is_expression(statement, "call") or statement.value.kws:
            return False
        try:
            (setting,), (_,) = self.setting[statement.value.func.name], statement.value.args
            return bool(setting.value.value.py_func.__code__ == STAND_INS["sum"].__code__)
        except (AttributeError, KeyError, ValueError):
            return False


def fuse_sums(function: Any) -> None:
    """Rewrite each new list that is only appended to, in one place, and then summed."""
    statements = [statement for block in function.blocks.values() for statement in block.body]
    flow = _Flow(statements)
    for built in statements:
        if not _is_expression(built, "build_list") or built.value.items:
            continue
        uses = flow.uses(built)
        sums = [use for use in uses if flow.is_plain_sum(use)]
        methods = [
            use for use in uses if _is_expression(use, "getattr") and use.value.attr == "append"
        ]
        if (len(uses), len(sums), len(methods)) != (2, 1, 1):
            continue
        calls = flow.uses(methods[0])
        if len(calls) != 1 or not _is_expression(calls[0], "call"):
            continue
        total = built.target.scope.redefine("$total", built.loc)
        added = ir.Expr.binop(operator.add, total, calls[0].value.args[0], calls[0].loc)
        start = ir.Assign(ir.Const(0, built.loc), total, built.loc)
        following = {id(built): [start], id(calls[0]): [ir.Assign(added, total, added.loc)]}
        for block in function.blocks.values():
            block.body = [new for old in block.body for new in (old, *following.get(id(old), ()))]
        # The list becomes a harmless 0, which its copies may go on copying.
        for statement in built, methods[0], calls[0]:
            statement.value = ir.Const(0, statement.loc)
        sums[0].value = total
