"""Importing the package, and what it promises about its names."""

import inspect
import re
import subprocess
import sys
from pkgutil import resolve_name

import pytest
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.sageinspect import sage_getdef
from stored_objects import every_object, others
from support import ROOT, run_python

import sage_sortidx
from sage_sortidx import findstat
from sage_sortidx.patterns.avoiders import Avoiders
from sage_sortidx.planning.answering import ENGINES
from sage_sortidx.subsets.conjugates import Conjugates
from sage_sortidx.subsets.intervals import Interval
from sage_sortidx.subsets.involutions import Involutions
from sage_sortidx.subsets.listed import Listed
from sage_sortidx.subsets.whole_board import WholeBoard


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


#: Each of these overrides or repeats a method that has an entry, with the same meaning.
COVERED_BY = {
    "Match.after": "Arithmetic.after",
    "PlainPermutation.avoids": "ElementStructure.avoids",
    "PlainPermutations.rank": "ReflectionGroup.rank",
}


def documented():
    """Return what the reference's directives name: each is a module's or a class's own member."""
    pages = "".join(path.read_text() for path in (ROOT / "docs" / "reference").glob("*.rst"))
    directives = re.findall(r"^\.\. entries:: (\S+).*\n\n((?:   .*\n)+)", pages, re.MULTILINE)
    cases = ((resolve_name(owner), name) for owner, names in directives for name in names.split())
    return [inspect.getattr_static(owner, name) for owner, name in cases]


def test_the_reference_has_every_public_callable():
    """A method is found by the very function, so that one ``plot`` does not stand for another."""
    known = documented()
    missing = {
        getattr(f, "__qualname__", f) for f in public_callables() if not any(f is g for g in known)
    }
    assert missing == set(COVERED_BY)
    assert set(COVERED_BY.values()) <= {getattr(f, "__qualname__", None) for f in known}


def test_each_engine_and_each_source_has_an_example():
    classes = *ENGINES, Avoiders, Conjugates, Interval, Involutions, Listed, WholeBoard
    assert [cls for cls in classes if "sage: " not in (vars(cls)["__doc__"] or "")] == []
