"""The options that all the groups share."""

from sage.structure.global_options import GlobalOptions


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
