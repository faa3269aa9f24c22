"""Importing the package, and what it promises about its names."""

import inspect
import re
import subprocess
import sys

import pytest
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.sageinspect import sage_getdef
from stored_objects import every_object, others
from support import ROOT, run_python

import sage_sortidx
from sage_sortidx import findstat


def test_it_works_as_the_first_import():
    script = "import sage_sortidx as s; print(bool(s.SignedPermutations(2).verify()))"
    done = run_python("-c", script)
    assert (done.stdout, done.stderr) == ("True\n", "")


def test_importing_it_loads_no_slow_library():
    script = """
import runpy, sys
runpy.run_path(sys.argv[1])
before = set(sys.modules)
import sage_sortidx
print({'numpy', 'matplotlib', 'tqdm', 'requests'} & (set(sys.modules) - before))
"""
    assert run_python("-c", script, ROOT / "sage_sortidx" / "_startup.py").stdout == "set()\n"


def test_with_no_sage_the_error_gives_both_ways_to_install():
    # -S hides every installed package, Sage among them.
    command = [sys.executable, "-S", "-E", "-c", "import sage_sortidx"]
    error = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stderr
    assert all(text in error for text in ("ImportError", "sage -pip install", "[passagemath]"))


def public_callables():
    samples = [x for kind in every_object().values() for x in kind] + [
        others()["report"],
        others()["table"],
    ]
    exported = [getattr(m, name) for m in (sage_sortidx, findstat) for name in m.__all__]
    found = set(exported)
    for cls in {base for sample in samples for base in type(sample).__mro__}:
        if cls.__module__.startswith("sage_sortidx"):
            members = (member for name, member in vars(cls).items() if name[0] != "_")
            members = (member for member in members if not isinstance(member, lazy_attribute))
            found.update(member for member in members if inspect.isroutine(member))
    return [f for f in found if not getattr(f, "__module__", "sage_sortidx").startswith("sage.")]


def test_every_public_callable_has_examples():
    callables = public_callables()
    assert len(callables) > 80
    assert [f for f in callables if "sage: " not in (f.__doc__ or "")] == []


def test_a_star_import_leaves_sages_findstat_alone():
    names = {}
    exec("from sage_sortidx import *", names)
    assert "SignedPermutations" in names and "findstat" not in names


@pytest.mark.parametrize("name", ["ColoredPermutation", "SignedPermutation"])
def test_sages_classes_are_not_patched(name):
    from sage.combinat import colored_permutations

    members = vars(getattr(colored_permutations, name)).values()
    assert not any("sortidx" in (getattr(m, "__module__", None) or "") for m in members)


def test_the_prompt_shows_true_signatures():
    G = sage_sortidx.SignedPermutations(2)
    assert sage_getdef(G.distribution) == "(*statistics, algorithm=None, limit=None, executor=None)"
    assert str(inspect.signature(sage_sortidx.ColoredPermutation)) == "(window, r)"


def test_the_reference_has_every_public_callable():
    pages = " ".join(path.read_text() for path in (ROOT / "docs" / "reference").glob("*.rst"))
    words = set(re.findall(r"\w+", pages))
    assert {f.__name__ for f in public_callables()} - words == set()
