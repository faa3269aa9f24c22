"""
Build the reference from docstrings, by topic and not by class.

``.. entries:: owner [receiver]`` documents the names in its body. With a receiver, such as ``pi``,
they are methods of the class ``owner``; without, they are members of the module ``owner``.
``.. summary::`` makes a table of all the entries on its page.
"""

import inspect
import re
from pathlib import Path
from pkgutil import resolve_name
from textwrap import indent

from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

import sage_sortidx

ENTRIES = re.compile(r"^\.\. entries:: (\S+) ?(\w*)\n\n((?:   .*\n)+)", re.MULTILINE)
#: Where a method's name is ambiguous, a link goes to the first of these that has it.
RECEIVERS = ["", "pi.", "X.", "G."]


def member(owner, name):
    found = getattr(resolve_name(owner), name)
    return getattr(found, "f", found)  # the function inside a cached method


def docstring(thing):
    return re.split(r"^TESTS:", inspect.getdoc(thing), flags=re.MULTILINE)[0]


def signature(thing):
    if inspect.isclass(thing) and thing.__name__ not in sage_sortidx.__all__:
        return ""  # users receive it, and never call it
    parameters = inspect.signature(thing).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(bare))


def aliases(owner, name):
    cls = resolve_name(owner)
    same = inspect.getattr_static(cls, name)
    others = (other for other in dir(cls) if other != name and other[0] != "_")
    return [other for other in others if inspect.getattr_static(cls, other, None) is same]


class Entries(SphinxDirective):
    required_arguments, optional_arguments, has_content = 1, 1, True

    def run(self):
        owner, *receiver = self.arguments
        parts = []
        for name in " ".join(self.content).split():
            thing = member(owner, name)
            kind = "method" if receiver else "class" if inspect.isclass(thing) else "function"
            text = docstring(thing)
            if receiver and (others := aliases(owner, name)):
                text += "\n\nAlso called " + ", ".join(f"``{other}``" for other in others) + "."
            heading = ".".join([*receiver, name]) + signature(thing)
            parts.append(f".. py:{kind}:: {heading}\n\n{indent(text, '   ')}\n")
        return self.parse_text_to_nodes("\n".join(parts))


class Summary(SphinxDirective):
    def run(self):
        lines = [".. list-table::", "   :widths: 28 72", ""]
        page = Path(self.env.doc2path(self.env.docname)).read_text()
        for owner, receiver, names in ENTRIES.findall(page):
            for name in names.split():
                first = " ".join(docstring(member(owner, name)).split("\n\n")[0].split())
                lines += [
                    f"   * - :py:obj:`{receiver}{'.' * bool(receiver)}{name}`",
                    f"     - {first}",
                ]
        return self.parse_text_to_nodes("\n".join(lines))


def link_by_last_name(app, env, node, content):
    objects, name = env.domains["py"].objects, node["reftarget"].rpartition(".")[2]
    candidates = [receiver + name for receiver in RECEIVERS]
    candidates += [known for known in objects if known.endswith(f".{name}")]
    for entry in filter(None, map(objects.get, candidates)):
        return make_refnode(app.builder, node["refdoc"], entry.docname, entry.node_id, content)
    return None


def setup(app):
    app.add_directive("entries", Entries)
    app.add_directive("summary", Summary)
    app.connect("missing-reference", link_by_last_name)
