"""Sage's globals for ``sage -t --environment``, which passagemath's smaller parts need."""

# ruff: noqa: F403, I001
try:
    from sage.all import *
except ImportError:
    # First, because it binds Integer to int; the later imports restore Sage's.
    from sage.all__sagemath_repl import *
    from sage.all__sagemath_combinat import *
    from sage.all__sagemath_modules import *
    from sage.all__sagemath_groups import *
    from sage.all__sagemath_graphs import *
    from sage.all__sagemath_flint import *
    from sage.all__sagemath_pari import *
    from sage.all__sagemath_plot import *
    from sage.rings.integer import Integer  # noqa: F401
