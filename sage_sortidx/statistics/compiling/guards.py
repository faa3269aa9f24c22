"""
A pass of Numba's compiler, which makes an error of what Numba would let through.

Before each index and each operation on integers it inserts a guard. Numba checks no index of a
list, wraps at 64 bits, and takes a negative power to be 0.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir as llvm
from numba import types
from numba.core import cgutils, ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import InlineClosureLikes
from numba.cpython.listobj import ListInstance
from numba.extending import intrinsic

from .fusion import fuse_sums

INEXACT = "an integer left the range of 64 bits, or a power or shift was negative"


def _guard(applies: Callable[[Any, Any], bool], error: type, message: str) -> Any:
    """Turn a builder of the condition for failure into a guard, which ignores other types."""

    def decorate(fails: Callable[..., Any]) -> Any:
        def typer(typing_context: Any, left: Any, right: Any) -> Any:
            def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
                if applies(*signature.args):
                    pairs = zip(values, signature.args, strict=True)
                    wide = [
                        context.cast(builder, value, kind, types.int64)
                        if _is_integer(kind)
                        else ListInstance(context, builder, kind, value).size
                        for value, kind in pairs
                    ]
                    with cgutils.if_unlikely(builder, fails(builder, *wide)):
                        context.call_conv.return_user_exc(builder, error, (message,))
                return context.get_dummy_value()

            return types.none(left, right), lower

        return intrinsic(typer)

    return decorate


def _is_integer(kind: Any) -> bool:
    return isinstance(kind, types.Integer | types.Boolean)


_on_integers = _guard(lambda a, b: _is_integer(a) and _is_integer(b), OverflowError, INEXACT)


def _overflows(operation: str) -> Any:
    return _on_integers(
        lambda builder, a, b: builder.extract_value(getattr(builder, operation)(a, b), 1)
    )


@_on_integers
def _bad_power(builder: Any, base: Any, exponent: Any) -> Any:
    """Estimate in floating point; 1 and -1 alone have integer powers with negative exponents."""
    double = llvm.DoubleType()
    size = builder.call(
        builder.module.declare_intrinsic("llvm.pow", [double]),
        [builder.sitofp(base, double), builder.sitofp(exponent, double)],
    )
    size = builder.call(builder.module.declare_intrinsic("llvm.fabs", [double]), [size])
    is_fraction = builder.and_(
        builder.icmp_signed("<", exponent, exponent.type(0)),
        builder.fcmp_ordered("!=", size, double(1)),
    )
    return builder.or_(is_fraction, builder.fcmp_ordered(">", size, double(9.2e18)))


@_on_integers
def _bad_left_shift(builder: Any, number: Any, bits: Any) -> Any:
    is_far = builder.icmp_unsigned(">", bits, bits.type(63))
    bits = builder.and_(bits, bits.type(63))
    back = builder.ashr(builder.shl(number, bits), bits)
    return builder.or_(is_far, builder.icmp_signed("!=", back, number))


@_on_integers
def _bad_right_shift(builder: Any, number: Any, bits: Any) -> Any:
    return builder.icmp_unsigned(">", bits, bits.type(63))


@_guard(lambda a, b: isinstance(a, types.List) and _is_integer(b), IndexError, "index out of range")
def _bad_index(builder: Any, size: Any, index: Any) -> Any:
    is_negative = builder.icmp_signed("<", index, index.type(0))
    return builder.icmp_unsigned(
        ">=", builder.select(is_negative, builder.add(index, size), index), size
    )


_FOR_OPERATOR = {
    operator.add: _overflows("sadd_with_overflow"),
    operator.sub: _overflows("ssub_with_overflow"),
    operator.mul: _overflows("smul_with_overflow"),
    operator.pow: _bad_power,
    operator.lshift: _bad_left_shift,
    operator.rshift: _bad_right_shift,
}


def _needed(statement: Any) -> tuple[Any, list[Any]]:
    """Return the guard that a statement needs, or None, and its arguments."""
    if isinstance(statement, ir.SetItem | ir.DelItem):
        return _bad_index, [statement.target, statement.index]
    value = getattr(statement, "value", None)
    if isinstance(value, ir.Expr) and value.op == "getitem":
        return _bad_index, [value.value, value.index]
    if isinstance(value, ir.Expr) and value.op in ("binop", "inplace_binop"):
        function = value.fn if value.op == "binop" else value.immutable_fn
        return _FOR_OPERATOR.get(function), [value.lhs, value.rhs]
    return None, []


@register_pass(mutates_CFG=False, analysis_only=False)
class _InsertGuards(FunctionPass):
    _name = "sage_sortidx_guards"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        fuse_sums(state.func_ir)
        for block in state.func_ir.blocks.values():
            statements, block.body = block.body, []
            for statement in statements:
                guard, arguments = _needed(statement)
                if guard is not None:
                    where = statement.loc
                    name, result = (block.scope.redefine("$guard", where) for _ in range(2))
                    block.append(ir.Assign(ir.Global("guard", guard, where), name, where))
                    block.append(ir.Assign(ir.Expr.call(name, arguments, (), where), result, where))
                block.append(statement)
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True


class GuardedCompiler(CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        # By then comprehensions are loops in the function itself.
        passes.add_pass_after(_InsertGuards, InlineClosureLikes)
        passes.finalize()
        return [passes]
