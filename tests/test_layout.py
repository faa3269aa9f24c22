"""Imports run one way."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from support import ROOT

#: A layer imports only from itself and from those after it.
LAYERS = [
    "sizes", "guessing", "findstat", "parents",
    "elements", "finder", "theorems", "constructors", "results", "display",
    "planning", "engines", "workers", "subsets", "arrays", "resources", "statistics",
    "sage_classes", "protocols", "windows", "_storage", "_startup",
]  # fmt: skip

#: The few imports that run the other way. Each stands inside a function, and is there because a
#: method makes an object of a class that is built on its own.
UPWARD = {
    ("elements.permutations", "parents.named_groups"),
    ("parents.questions.selecting", "parents.subset"),
    ("parents.reflections", "parents.named_groups"),
    ("parents.shephard_todd", "parents.named_groups"),
    ("statistics.arithmetic", "constructors.composition"),
    ("statistics.arithmetic", "constructors.formula"),
    ("statistics.own.calling", "parents.plain"),
    ("theorems.definitions", "parents.named_groups"),
}


def imports():
    """Return the modules of the package that each imports, inside functions too."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in (ROOT / "sage_sortidx").rglob("*.py")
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


def test_no_layer_imports_from_above():
    def depth(module):
        layer = module.split(".")[1]
        return LAYERS.index(layer) if layer in LAYERS else -1

    assert [(a, b) for a, used in imports().items() for b in used if depth(b) < depth(a)] == []
