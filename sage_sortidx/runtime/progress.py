"""A progress bar for long runs, shown only where someone is watching. It also keeps deadlines."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import closing, contextmanager
from time import monotonic
from typing import Any, TypeVar

from .deadline import check_deadlines

Item = TypeVar("Item")

DELAY_SECONDS = 2
#: It is called with each amount of work that is done.
Advance = Callable[[float], object]


class _NotebookBar:
    """One output that is updated in place. Jupyter cannot remove it, so it ends as a summary."""

    def __init__(self, total: int | None, unit: str) -> None:
        self.total, self.unit, self.done = total, unit, 0.0
        self.start = monotonic()
        self.next_update = self.start + DELAY_SECONDS
        self.output: Any = None

    def advance(self, amount: float) -> None:
        self.done += amount
        if (now := monotonic()) >= self.next_update:
            self.next_update = now + 0.25
            share = f' value="{self.done / self.total:.3f}"' if self.total else ""
            of = f" of {self.total:,}" if self.total and self.total < 10**15 else ""
            self._show(f"<progress{share}></progress> ", f"{self.done:,.0f}{of} {self.unit}")

    def close(self) -> None:
        if self.output is not None:
            self._show("", f"{self.done:,.0f} {self.unit} in {monotonic() - self.start:.0f} s")

    def _show(self, bar: str, text: str) -> None:
        from IPython.display import display

        html = f'<small style="white-space:nowrap;opacity:0.7">{bar}{text}</small>'
        content = {"text/html": html, "text/plain": text}
        if self.output is None:
            self.output = display(content, raw=True, display_id=True)
        else:
            self.output.update(content, raw=True)


@contextmanager
def _bar(total: int | None, unit: str) -> Iterator[Advance]:
    total = total if total is None or total < 10**30 else None
    is_doctest = getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False)
    if type(sys.stderr).__module__.startswith("ipykernel"):
        with closing(_NotebookBar(total, unit)) as notebook_bar:
            yield notebook_bar.advance
    elif sys.stderr is not None and not is_doctest and sys.stderr.isatty():
        from tqdm import tqdm

        with tqdm(
            total=total, unit=f" {unit}", unit_scale=True, delay=DELAY_SECONDS, leave=False
        ) as bar:
            yield bar.update
    else:
        yield lambda done: None


@contextmanager
def progress(total: int | None, unit: str) -> Iterator[Advance]:
    """Yield a function to call with each amount of work done. The total may be unknown."""
    with _bar(total, unit) as show:

        def advance(amount: float) -> None:
            check_deadlines()
            show(amount)

        yield advance


def watched(
    items: Iterable[Item],
    unit: str,
    total: int | None = None,
    amount: Callable[[Item], float] = lambda item: 1,
) -> Iterator[Item]:
    """Yield some items under a bar. Each counts as done when the next is asked for."""
    with progress(len(items) if isinstance(items, Sized) else total, unit) as advance:
        for item in items:
            yield item
            advance(amount(item))
