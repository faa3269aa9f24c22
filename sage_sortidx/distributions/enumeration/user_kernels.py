"""Compiled statistics on blocks, and the comparison with the functions that they came from."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...statistics.compiled_statistic import WAY_OUT, CompiledStatistic, has_numba
from ...statistics.compiling.program import Program
from ...words.family import Family, Word
from ...words.notation import window_text
from ..scope import Scope
from .blocks import Array, Block, fits_numpy

#: So many elements are checked in the first block, and so many over the whole set.
FIRST_SAMPLES, SPREAD_SAMPLES = 200, 300

#: The position of a kernel among a request's, a window, and the value that the kernel gave.
Sample = tuple[int, Word, int]


@dataclass(eq=False)
class UserKernel:
    """A compiled statistic, frozen for one request."""

    name: str
    program: Program
    index: int
    set_size: int
    samples: deque[Sample] = field(default_factory=deque)
    is_first: bool = True

    def __reduce__(self) -> tuple[Any, ...]:
        return UserKernel, (self.name, self.program, self.index, self.set_size)

    @property
    def _code(self) -> tuple[Any, bool]:
        from ...statistics.compiling.jit import machine_code

        return machine_code(self.program)

    def plain(self, value: int) -> int:
        return bool(value) if self._code[1] else value

    def __call__(self, block: Block) -> Array:
        found, position = np.empty(block.shape, np.int64), np.zeros(2, np.int64)
        values = np.ascontiguousarray(block.values.T, np.int64)
        colors = np.ascontiguousarray(block.colors.transpose(1, 2, 0), np.int64)
        try:
            self._code[0](values, colors, found, position)
        except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
            (window,) = block.at(position[:1], position[1:]).windows()
            message = f"{self.name} fails at {window_text(block.family, window)}: {error}"
            if isinstance(error, OverflowError):
                raise ValueError(f"{message}. Keep its numbers small, {WAY_OUT}") from None
            raise type(error)(message) from None
        self._sample(block, found)
        return found

    def _sample(self, block: Block, found: Array) -> None:
        count = FIRST_SAMPLES * self.is_first + 2 + SPREAD_SAMPLES * block.size // self.set_size
        self.is_first = False
        # The seed varies with the block, so that the samples do not all share their colors.
        random = np.random.default_rng(block.values[:, 0].astype(np.int64))
        chosen = random.choice(block.size, min(count, block.size), replace=False)
        rows, columns = np.divmod(np.union1d(chosen, [0, block.size - 1]), block.shape[1])
        pairs = zip(block.at(rows, columns).windows(), found[rows, columns].tolist(), strict=True)
        self.samples.extend((self.index, window, value) for window, value in pairs)


def taken_samples(statistics: Sequence[Any]) -> Iterator[Sample]:
    for kernel in statistics:
        while isinstance(kernel, UserKernel) and kernel.samples:
            try:
                yield kernel.samples.popleft()
            except IndexError:  # another thread took the last one
                break


class Compiler:
    """Puts kernels in place of compiled statistics, and checks them in the caller's thread."""

    def __init__(self, scope: Scope) -> None:
        self._family: Family = scope.board.family
        self._size = max(scope.source.size, 1)
        self._originals: list[CompiledStatistic] = []
        self._kernels: list[UserKernel] = []
        conditions = tuple(c._replace(statistic=self.kernel(c.statistic)) for c in scope.conditions)
        self.scope = replace(scope, conditions=conditions)

    def kernel(self, statistic: Any) -> Any:
        """Return a kernel, or the statistic itself if it is not one to compile."""
        if not isinstance(statistic, CompiledStatistic) or not has_numba():
            return statistic
        if not (self._family.n and fits_numpy(self._family)):
            return statistic
        kernel = UserKernel(
            statistic.__name__, statistic._program(), len(self._kernels), self._size
        )
        self._originals.append(statistic)
        self._kernels.append(kernel)
        return kernel

    def check(self, samples: Sequence[Sample] = ()) -> None:
        """Check these samples, and those that the kernels hold."""
        for index, window, found in [*samples, *taken_samples(self._kernels)]:
            statistic, element = self._originals[index], window_text(self._family, window)
            try:
                expected = statistic._on_window(window)
            except Exception as error:
                error.add_note(f"{statistic.__name__} was called on {element}")
                raise
            if expected != found:
                raise ValueError(
                    f"at {element}, {statistic.__name__} gives {expected}, but {found} when "
                    f"compiled. Numba divides as floats, so use //, {WAY_OUT}"
                )
