"""A progress bar for long runs, shown only where someone is watching."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DELAY_SECONDS = 2


def _is_watched() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False) or sys.stderr is None:
        return False
    return sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel")


@contextmanager
def progress(total: int | None, unit: str) -> Iterator[Callable[[int], object]]:
    """Yield a function to call with each amount of work done."""
    if not _is_watched():
        yield lambda done: None
        return
    from tqdm import tqdm

    with tqdm(
        total=total, unit=f" {unit}", unit_scale=True, delay=DELAY_SECONDS, leave=False
    ) as bar:
        yield bar.update
