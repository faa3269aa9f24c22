"""Sphinx's settings for the manual."""

import sys
from pathlib import Path

import sage_sortidx

sys.path.insert(0, str(Path(__file__).parent / "_extensions"))

project = "sage_sortidx"
author = "The sage_sortidx developers"
release = sage_sortidx.__version__

extensions = ["entries", "mathml"]
exclude_patterns = ["_build", "**/.ipynb_checkpoints", ".ipynb_checkpoints"]
default_role = "math"
highlight_language = "none"  # Pygments would read Sage's output as Python
nitpicky = True
toc_object_entries = False

html_math_renderer = "mathml"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["custom.css"]
html_theme = "furo"
html_title = f"{project} {release}"
