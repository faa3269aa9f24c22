"""Everything that users receive, compiled by pdflatex."""

import re
import shutil
import subprocess
from math import comb

import pytest
from sage.misc.latex import latex
from stored_objects import format_2_objects, format_5_objects, format_6_objects, objects
from support import SETS, group

from sage_sortidx import by_size, compiled
from sage_sortidx.findstat import compare

HOSTILE = "[<b>$x$_1 & \\end ~^%#{ é π ℓ 雪"


def text_mode():
    B, G = group("B8"), group("3,2")
    yield from (group(name).verify() for name in ("3,2", "D3", "4,2,2"))
    yield group("B2").verify(sor=lambda pi: 0, Lmal=lambda pi, t=None: {HOSTILE * 3})
    yield from (compare("St001433", "fmaj"), compare("St000004"), compare("St000224", repr))
    yield from (B.distribution("sor"), B.distribution("des", "maj"), G.distribution("Cyc", "sor"))
    yield group("B3").distribution("ell", "sor", "fmaj_length after inverse", lambda pi: -pi.fix())
    yield from (group("3,60").distribution("cyc"), group("B25").distribution("des", "neg"))
    yield from (group("B2").where(fix=9).distribution("sor"), G.distribution(lambda pi: pi.phi()))
    yield G.table("ell", *(f"{name}^{t}" for name in SETS for t in range(3)))
    yield G.table(phi=lambda pi: pi.phi(), trace=lambda pi: pi.character_value()).transpose()
    yield group("11,40").table("Lmal", "sor", max_rows=3, **{HOSTILE: lambda pi: HOSTILE})
    yield group("B4").table("sor")
    yield from format_5_objects()["tables by size"]
    yield by_size(lambda n: group(f"B{n}").distribution("des"), range(1, 15))
    yield by_size(lambda n: 7 ** (n * n), range(1, 13))


def math_mode():
    yield from (*format_5_objects()["conjectures"], *format_5_objects()["verdicts by size"][:2])
    yield from (x for kind, some in format_6_objects().items() if kind != "spellings" for x in some)
    yield from by_size(lambda n: group(f"D{n}").distribution("des"), range(1, 19)).guesses()
    yield by_size(lambda n: sum(comb(n, k) ** 3 for k in range(n + 1)), range(20)).guess()
    yield by_size(lambda n: 2**n + 3**n + 5**n + 7**n + n, range(20)).guess()
    yield by_size(lambda n: group(f"S{n}").generating_function(q="inv", x="fix"), range(13)).guess()
    yield by_size(lambda n: group(f"S{n}").derangements().distribution("exc"), range(1, 14)).guess()
    for kind, things in (objects() | format_2_objects()).items():
        if not re.search("distributions|comparisons", kind):
            yield from things
    B = group("B2")
    yield from (B.verify()[0], compare("St001428", "sor").mismatches[0])
    yield from (B.identify("maj"), B.equidistributed("Cyc", "Des").witness)
    yield from (B.where(lambda pi: True), compiled(lambda values, colors: 0))
    yield group("3,5")("2^1 4^2 1 3^1 5^1").sorting_steps()
    yield B.restricted([1, 2]).generating_function(q="sor", x="Cyc", y1="Lmic", factored=True)


def document():
    parts = [*map(latex, text_mode()), *(rf"\[{latex(thing)}\]" for thing in math_mode())]
    preamble = r"\documentclass{article}\usepackage{amsmath,longtable}\begin{document}"
    return "\n\n\\bigskip\n".join([preamble, *map(str, parts), r"\end{document}"])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="there is no pdflatex")
def test_everything_compiles_and_fits(tmp_path):
    source = document()
    (tmp_path / "all.tex").write_text(source)
    for _ in range(2):  # longtable reads its widths back on the second run
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
        done = subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, errors="replace"
        )
        assert done.returncode == 0, done.stdout[-1500:]
    assert re.findall("Overfull.*|Missing character.*", done.stdout) == []
    assert r"\texttt" not in source and r"\verb" not in source


def test_the_variables_of_a_set():
    found = group("3,1").generating_function(q="sor", x="Cyc", y="Cyc^*")
    assert latex(found) == "q^{2} x_{1,1} y_{1} + q x_{2,1} y_{1} + x_{0,1} y_{1}"


def test_a_step_that_changes_two_signs():
    (step,) = group("D3")([-1, 2, -3]).sorting_steps()
    assert latex(step) == r"\underbrace{(3^{[1]}\;3)(1^{[-1]}\;1)}_{4}"
    assert repr(step) == "SortingStep(place=3, color=1, value=3, cost=4)"


def test_an_element_in_a_cell():
    shown = group("3,2").table(phi=lambda pi: pi.phi(), max_rows=2)
    assert str(shown).splitlines()[3].split() == ["1", "2^1", "1", "2^2"]
    assert r"$1\,\bar{2}$ & $1\,\bar{\bar{2}}$" in latex(shown)


def test_a_distribution_as_a_table_and_a_matrix():
    counts = group("B2").distribution("des", "cyc")
    rows = [[str(cell) for cell in row] for row in counts.table()._rows]
    assert rows == [["des \\ cyc", "1", "2"], ["0", "0", "1"], ["1", "4", "2"], ["2", "0", "1"]]
    assert list(map(list, counts.matrix())) == [[0, 0, 1], [0, 4, 2], [0, 0, 1]]
    assert counts._repr_html_() == counts.table()._html_()
    assert "more" in group("B6").distribution("Cyc")._repr_html_()
    for names in ["des"], ["des", "Cyc"], ["des", lambda pi: -1]:
        with pytest.raises(ValueError, match="a matrix needs"):
            group("B2").distribution(*names).matrix()
