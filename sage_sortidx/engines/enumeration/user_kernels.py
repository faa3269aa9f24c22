"""
Users' functions on blocks.

What ran as machine code, or in another process, may not be the function that the user sees. So it
keeps a sample of its values, and the caller compares those with the function itself.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import Any

import numpy as np

from ...protocols import Group
from ...sage_classes import build_elements
from ...statistics import Nature, Statistic
from ...statistics.kernels.of_block import Kernels
from ...statistics.mapped import beneath_maps
from ...statistics.own.calling import Doubt, UserFunction, caller
from ...statistics.own.compiled_statistic import WAY_OUT, Compiled
from ...statistics.own.compiling.program import Program, divides, reads_colors
from ...statistics.own.tables.lookups import Tables, in_machine_words
from ...statistics.targets import Matcher, Target
from ...subsets.conditions import Condition
from ...subsets.source import Source
from ...windows.blocks import Array, Block
from ...windows.family import Family, Word, brief
from ...windows.notation import window_text
from .columns import has_columns
from .routes import Route

#: So many elements are sampled in the first block, and so many over the whole set.
FIRST_SAMPLES, SPREAD_SAMPLES = 200, 300
#: Checking a slow function may take so many seconds, and this share of the run's time beyond.
FREE_SECONDS, CHECKING_SHARE = 2, 0.1

#: The automaton of a fold is given up once it needs more calls than this.
MOST_FOLD_CALLS = 10**6

#: The position of a function among a request's, a window, and the value that was found.
Sample = tuple[int, Word, Any]


@dataclass(eq=False)
class Kernel(Statistic):
    """What runs a statistic that is a user's code, for one request."""

    name: str
    index: int
    #: The size of the set, or 0 to take no samples.
    set_size: int
    samples: deque[Sample] = field(default_factory=deque, init=False)
    is_first: bool = field(default=True, init=False)

    nature = Nature.FUNCTION

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"samples": deque(), "is_first": True}

    def _sample(self, block: Block, found: "Sequence[Any] | np.flatiter[Array]") -> None:
        """Keep some of the values, which are listed row by row."""
        count = FIRST_SAMPLES * self.is_first + 2 + SPREAD_SAMPLES * block.size // self.set_size
        self.is_first = False
        # The seed varies with the block, so that the samples do not all share their colors.
        random = np.random.default_rng([*block.values[:, 0].tolist(), len(self.samples)])
        chosen = random.choice(block.size, min(count, block.size), replace=False)
        chosen.sort()
        windows = block.at(*np.divmod(chosen, block.shape[1])).windows()
        self.samples.extend((self.index, w, found[k]) for w, k in zip(windows, chosen, strict=True))


@dataclass(eq=False)
class PythonKernel(Kernel):
    function: UserFunction

    def values(self, block: Block, group: Group | None) -> list[Any]:
        assert group is not None
        found = self.function.values(build_elements(group, block.windows()))
        if self.set_size:
            self._sample(block, found)
        return found


@dataclass(eq=False)
class MachineKernel(Kernel):
    """A compiled statistic, frozen for one request."""

    program: Program
    nature = Nature.COLUMN

    @property
    def _code(self) -> tuple[Callable[..., None], bool]:
        from ...statistics.own.compiling.jit import machine_code

        return machine_code(self.program)

    def plain(self, family: Family, number: int) -> int:
        return bool(number) if self._code[1] else number

    def values(self, block: Block, group: Group | None) -> list[Any]:
        return list(block.spread(self.columns(Kernels(block))[0]).tolist())

    def columns(self, kernels: Kernels) -> list[Array]:
        """Run the machine code on a block, and name the window at which it fails, if it does."""
        block = kernels.block
        # One coloring stands for all, if the function ignores them.
        colors = block.colors if reads_colors(self.program) else block.colors[:, :, :1]
        colors = np.ascontiguousarray(colors.transpose(1, 2, 0), np.int64)
        values = np.ascontiguousarray(block.values.T, np.int64)
        found, position = np.empty((colors.shape[1], len(values)), np.int64), np.zeros(2, np.int64)
        loop = self._code[0]
        try:
            loop(values, colors, found, position)
        except Exception as error:
            (window,) = block.at(position[:1], position[1:]).windows()
            if isinstance(error, StopIteration):
                error = ValueError("it takes the max or min of an empty sequence")
            message = f"{self.name} fails at {window_text(block.family, window)}: {error}"
            if isinstance(error, OverflowError):
                raise ValueError(f"{message}. Keep its numbers small, {WAY_OUT}") from None
            is_builtin = type(error).__module__ == "builtins"
            raise (type(error) if is_builtin else ValueError)(message) from None
        self._sample(block, np.broadcast_to(found.T, block.shape).flat)
        return [found.T]


def needs_no_kernel(statistic: Statistic, family: Family) -> bool:
    """Return whether NumPy gives every atom, with no code of a user's."""
    return all(has_columns(s, family) and not isinstance(s, Compiled) for s in statistic.atoms())


def taken_samples(statistics: Sequence[Statistic]) -> Iterator[Sample]:
    for kernel in statistics:
        while isinstance(kernel, Kernel) and kernel.samples:
            try:
                yield kernel.samples.popleft()
            except IndexError:  # another thread took the last one
                break


class OwnFunctions:
    """Puts kernels in place of users' functions, and checks them in the caller's thread."""

    def __init__(
        self,
        source: Source,
        group: Group | None,
        is_shared: bool = False,
        tables: Tables | None = None,
    ) -> None:
        self._tables = tables or Tables()
        self._group, self._family, self._is_shared = group, source.family, is_shared
        self._size = max(source.size, 1) if source.log_size < 30 else 10**30
        self._callers: list[UserFunction] = []
        self._kernels: list[Kernel] = []
        self._matchers: list[Matcher] = []
        self._doubt = Doubt()
        self._start, self._spent = monotonic(), 0.0

    def tabulated(self, statistic: Statistic) -> Statistic:
        statistic = self._tables.by_values(self._family, statistic, self._size)
        calls = min(self._size * self._family.n, MOST_FOLD_CALLS)
        statistic = self._tables.by_states(self._family, statistic, lambda left, _: left <= calls)
        return beneath_maps(statistic, partial(in_machine_words, self._family.n))

    def prepared(self, route: Route) -> Route:
        functions_last = sorted(route.conditions, key=lambda c: c.statistic.nature.is_function)
        return route._replace(conditions=tuple(map(self._with_kernel, functions_last)))

    def _with_kernel(self, condition: Condition) -> Condition:
        statistic, value, _ = condition
        if isinstance(value, Target):
            self._matchers.append(Matcher(value, statistic.name))
            condition = condition._replace(value=self._matchers[-1])
        return condition._replace(statistic=self.kernel(statistic, condition.accepts))

    def finish(self) -> None:
        """Refuse a target that was of the wrong kind for every value."""
        for matcher in self._matchers:
            matcher.check()

    def kernel(self, statistic: Statistic, read: Callable[[Any], Any] | None = None) -> Statistic:
        """Return a kernel, or the statistic itself if it runs no code of a user's."""
        statistic = self.tabulated(statistic)
        if statistic.nature is Nature.KNOWN or needs_no_kernel(statistic, self._family):
            return statistic
        name, index = statistic.name, len(self._kernels)
        kernel: Kernel
        if isinstance(statistic, Compiled) and has_columns(statistic, self._family):
            function = caller(statistic)
            kernel = MachineKernel(name, index, self._size, statistic.compiled._program())
        else:
            function = caller(statistic, read)
            kernel = PythonKernel(name, index, self._size * self._is_shared, function)
        function.doubt = self._doubt
        self._callers.append(function)
        self._kernels.append(kernel)
        return kernel

    def check(self, samples: Sequence[Sample] = ()) -> None:
        """Check these samples, and those that the kernels hold."""
        checked = set()
        for index, window, found in [*samples, *taken_samples(self._kernels)]:
            start, is_python = monotonic(), isinstance(self._kernels[index], PythonKernel)
            is_dear = self._spent > FREE_SECONDS + CHECKING_SHARE * (start - self._start)
            if not (is_python and is_dear and index in checked):
                self._compare(index, window, found)
                checked.add(index)
                self._spent += monotonic() - start

    def _compare(self, index: int, window: Word, found: Any) -> None:
        """Refuse a sampled value that the function itself does not give here."""
        assert self._group is not None
        original, kernel = self._callers[index], self._kernels[index]
        name, element = original.__name__, window_text(self._family, window)
        try:
            expected = original(self._group._from_window(window))
        except Exception as error:
            error.add_note(f"{name} was called on {element}")
            raise
        if not isinstance(kernel, MachineKernel):
            if found not in {expected}:
                raise ValueError(
                    f"at {element}, {name} gives {brief(expected)} here, but a worker's value "
                    f"{brief(found)} is another key. It may read something that has changed since "
                    "the workers started: make a new pool, or drop executor="
                )
        elif expected != int(found):
            advice = (
                "Numba divides as floats, so use //" if divides(kernel.program) else "Rewrite it"
            )
            raise ValueError(
                f"at {element}, {name} gives {expected}, but {found} when compiled. "
                f"{advice}, {WAY_OUT}"
            )
