"""Write mathematics as MathML, which browsers show with no script and no network."""

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml


def _visitor(as_block):
    def visit(translator, node):
        formula = node.astext().replace(r"\ZZ", r"\mathbb{Z}")
        markup = tex2mathml(" ".join(formula.split()), as_block=as_block)
        translator.body.append(f"<p>{markup}</p>" if as_block else markup)
        raise nodes.SkipNode

    return visit, None


def setup(app):
    app.add_html_math_renderer("mathml", _visitor(False), _visitor(True))
