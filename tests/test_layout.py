"""Imports run one way, each name is used once, and the tests mirror the folders."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from support import ROOT

PACKAGE = ROOT / "sage_sortidx"

#: A layer imports only from itself and from those after it. A module belongs to the longest name
#: that it starts with.
LAYERS = [
    ["sizes"],
    ["guessing"],
    ["findstat"],
    ["parents"],
    ["elements", "patterns.pattern", "patterns.occurrences", "patterns.typed_patterns"],
    ["finder"],
    ["theorems"],
    ["statistics.constructors"],
    ["results", "ferrers"],
    ["display"],
    ["planning"],
    ["engines"],
    ["workers"],
    ["subsets", "patterns.avoiders", "patterns.pattern_tree"],
    ["statistics", "patterns.occurrence_count", "patterns.pattern_kernels"],
    ["runtime"],
    ["sage_classes"],
    ["protocols"],
    ["windows", "patterns"],
    ["_storage"],
    ["_startup"],
]

#: The few imports that run the other way. Each stands inside a function, and is there because a
#: method makes an object of a class that is built on its own.
UPWARD = {
    ("elements.permutations", "parents.named_groups"),
    ("parents.questions.selecting", "parents.subset"),
    ("parents.reflection_group", "parents.named_groups"),
    ("parents.shephard_todd", "parents.named_groups"),
    ("statistics.arithmetic", "statistics.constructors.composition"),
    ("statistics.arithmetic", "statistics.constructors.formula"),
    ("statistics.own.calling", "parents.symmetric_group"),
    ("theorems.definitions", "parents.named_groups"),
}


def imports():
    """Return the modules of the package that each imports, inside functions too."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = {}
    for module, path in paths.items():
        found = set()
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level:
                source = "." * node.level + (node.module or "")
                source = resolve_name(source, module.rpartition(".")[0])
                for alias in node.names:
                    meant = f"{source}.{alias.name}", source, f"{source}.__init__"
                    found.add(next(name for name in meant if name in paths))
        upward = {f"sage_sortidx.{b}" for a, b in UPWARD if module == f"sage_sortidx.{a}"}
        assert upward <= found
        graph[module] = found - {module} - upward
    return graph


def test_there_is_no_circle():
    graph = imports()
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph) > 50


def depth(module):
    """Return the number of a module's layer. The top of the package is above them all."""
    name = module.removeprefix("sage_sortidx.")
    if name in ("__init__", "_environment"):
        return -1
    depths = {start: k for k, layer in enumerate(LAYERS) for start in layer}
    return depths[max((start for start in depths if f"{name}.".startswith(f"{start}.")), key=len)]


def test_no_layer_imports_from_above():
    assert [(a, b) for a, used in imports().items() for b in used if depth(b) < depth(a)] == []


def test_no_two_modules_or_classes_share_a_name():
    paths = list(PACKAGE.rglob("*.py"))
    names = Counter(path.name for path in paths if path.name != "__init__.py")
    for path in paths:
        statements = ast.parse(path.read_text()).body
        names.update(node.name for node in statements if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_the_tests_mirror_the_folders():
    """Each folder of tests is one of the package, and each folder at the top has its tests."""
    tested = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    folders = {path.parent.relative_to(PACKAGE) for path in PACKAGE.rglob("__init__.py")}
    assert tested <= folders
    assert {folder.parts[:1] for folder in tested} == {folder.parts[:1] for folder in folders}
