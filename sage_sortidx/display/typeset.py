"""How objects are shown: the options, and mathematics or tables in a notebook."""

from collections.abc import Iterable
from typing import Any

from sage.structure.global_options import GlobalOptions
from sage.structure.sage_object import SageObject

from ..windows.family import Letter
from ..windows.notation import letter_latex, letter_text, letter_unicode


class options(GlobalOptions):
    r"""
    Set how the elements of all the groups are printed and typeset.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: pi = ColoredPermutation("2^1 1", 3)
        sage: ColoredPermutations.options.latex = 'sage'; latex(pi)
        [2_{1}, 1_{0}]
        sage: ColoredPermutations.options.latex = 'paper'; latex(pi)
        \bar{2}\,1
        sage: ColoredPermutations.options.display = 'window'
        sage: pi, pi.a_code(), pi.Lmal()
        (2^1 1, (1, 1^1), {2^1})
        sage: ColoredPermutations.options._reset()
    """

    NAME = "ColoredPermutations"
    module = "sage_sortidx"
    display = {  # noqa: RUF012
        "default": "sage",
        "description": "how elements, codes and sets of letters are printed",
        "values": {"sage": "Sage's lists and pairs", "window": "as they are typed"},
        "case_sensitive": False,
    }
    latex = {  # noqa: RUF012
        "default": "paper",
        "description": "the notation that ``latex`` gives for an element",
        "values": {"paper": "the paper's window notation", "sage": "Sage's lists"},
        "case_sensitive": False,
    }


def _is_notebook(display_manager: Any) -> bool:
    # The terminal accepts LaTeX too, but not HTML. A user's %display setting comes first.
    accepts_html = display_manager.types.OutputHtml in display_manager.supported_output()
    return accepts_html and display_manager.preferences.text is None


class ShownAsMath(SageObject):
    """For a class with ``_latex_``."""

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        if _is_notebook(display_manager):
            return display_manager.types.OutputLatex(self._repr_latex_())
        return None


class ShownAsHtml(SageObject):
    """For a class with ``_html_``."""

    def _repr_html_(self) -> str:
        return str(self._html_())

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        if _is_notebook(display_manager):
            return display_manager.types.OutputHtml(self._repr_html_())
        return None


def letters_text(letters: Iterable[Letter], signed: bool) -> str:
    return ", ".join(letter_text(letter, signed) for letter in letters)


def letters_latex(letters: Iterable[Letter], r: int) -> str:
    return ", ".join(letter_latex(letter, r) for letter in letters)


def letters_art(letters: Iterable[Letter], r: int, brackets: str = "") -> Any:
    from sage.typeset.unicode_art import UnicodeArt

    inside = (", " if brackets else " ").join(letter_unicode(letter, r) for letter in letters)
    return UnicodeArt([brackets[:1] + inside + brackets[1:]])
