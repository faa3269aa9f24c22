"""Start whichever Sage is installed, so that its submodules can be imported in any order."""

from importlib import import_module
from importlib.util import find_spec

NO_SAGE = """\
sage_sortidx needs SageMath, and this Python has none. To install it:
  into SageMath from conda, with its environment active:  python -m pip install PATH
  into a Sage that has the option -pip:                   sage -pip install PATH
  with passagemath, which is Sage from pip:               pip install "PATH[passagemath]"
where PATH is the folder or wheel of sage_sortidx."""


def _is_installed(module: str) -> bool:
    return find_spec("sage") is not None and find_spec(module) is not None


def start_sage() -> None:
    """Import the modules that initialize Sage's library."""
    if _is_installed("sage.all"):
        import_module("sage.all")
        return
    for module in ("sage.all__sagemath_combinat", "sage.all__sagemath_modules"):
        if not _is_installed(module):
            raise ImportError(NO_SAGE)
        import_module(module)


start_sage()
