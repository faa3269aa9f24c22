"""
Hold the text of a conjecture to a table, with no use of the law behind it.

Each variable gets a rational value, and z is the variable of a power series with long floats.
"""

import re
from functools import cache
from itertools import count, islice

from mathematician import E, read
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

TERMS, DEPTH = 13, 14
COMPLEX = ComplexField(2000)
SERIES = PowerSeriesRing(COMPLEX, "z", default_prec=TERMS + 4)
SUM = re.compile(r"the sum of (.*) over (even |odd )?(\w) (?:>= (\d+)|= (\d+), (\d+), \.\.\.)")
POINTS = QQ((5, 7)), QQ((3, 11)), QQ((2, 13))


def cosh(x):
    return (x.exp() + (-x).exp()) / 2


def sinh(x):
    return (x.exp() - (-x).exp()) / 2


FUNCTIONS = {
    "exp": lambda x: x.exp(),
    "sqrt": lambda x: (x.log() / 2).exp() if x.parent() is SERIES else COMPLEX(x).sqrt(),
    "cosh": cosh,
    "sinh": sinh,
    "cos": lambda x: cosh(COMPLEX.gen() * x),
    "sin": lambda x: sinh(COMPLEX.gen() * x) / COMPLEX.gen(),
    "integral": lambda f, *bounds: f.integral(),
}


class Statement:
    def __init__(self, conjecture, table):
        texts = (clause.text for clause in conjecture.equation()._clauses)
        self.clauses = [re.sub("^(where|with|so|and) ", "", text) for text in texts]
        self.table, ring = table, conjecture._ring
        self.variables = ring.variable_names() if ring not in (ZZ, QQ) else ()
        self.point = dict(zip(self.variables, POINTS, strict=False))
        self.names = {"e": E, "z": SERIES.gen(), "u": SERIES.gen()} | self.point
        self.functions = FUNCTIONS | {"P": self.value, "c": self.defined("c")}

    def at_point(self, value, **changes):
        return value(*(self.point | changes).values()) if self.variables else value

    def value(self, n, *dilated):
        changes = {self.dilated: dilated[0]} if dilated else {}
        return self.at_point(self.table[n], **changes)

    def read(self, text, functions=(), **names):
        return read(text, self.names | names, self.functions | dict(functions))

    def defined(self, name):
        """Return the sequence that some clauses define by its first values and a recurrence."""

        @cache
        def term(n, k=None):
            names = {"n": ZZ(n)} | ({} if k is None else {"k": k})
            if k is not None and (letter := re.fullmatch(r"(\w) = (\[k.*)", self.clauses[-1])):
                names[letter[1]] = self.read(letter[2], k=k)
            for clause in self.clauses:
                if match := re.fullmatch(rf"{name}\({n}(, k)?\) = (.*)", clause):
                    return self.read(match[2], **names)
                if k is not None and clause.startswith(f"the sum of {name}(n, k)"):
                    exponent = re.search(r"z\^(n|\(.*\)) over", clause)[1]
                    series = self.read(clause.partition(" is ")[2], **names)
                    return series[ZZ(self.read(exponent, **names))]
            rule = next(c for c in self.clauses if f"{name}(n" in c and "sum" not in c)

            def excess(trial):
                known = {name: lambda m, *rest: trial if m == n else term(m, *rest)}
                left, right = (self.read(side, known, **names) for side in rule.split(" = "))
                return left - right

            return excess(ZZ(0)) / (excess(ZZ(0)) - excess(ZZ(1)))

        return term

    def series(self, text, **names):
        """Read "the sum of ... over ...", as far as the table goes."""
        term, parity, index, *bounds = SUM.fullmatch(text).groups()
        first = int(bounds[0] or bounds[1])
        step = int(bounds[2]) - first if bounds[2] else 2 if parity else 1
        sizes = list(islice(count(first, step), TERMS))
        sizes = [n for n in sizes if n <= max(self.table) or "P(" not in term]
        terms = (self.read(term, **names, **{index: ZZ(n)}) for n in sizes)
        exponent = re.search(r"z\^(n|\([^z]*\))(/|$)", term)[1]
        return SERIES(sum(terms)).add_bigoh(min(self.read(exponent, n=ZZ(sizes[-1])) + 1, TERMS))

    def check_recurrence(self):
        rule = self.clauses[0]
        if match := re.search(r"; (\w+) -> ", rule):
            self.dilated, rule = match[1], rule.replace(match[0], ", ")
        derivatives = {}
        for name in re.findall(r"P(?:'+|(?:_\w+)+)", rule):
            by = [self.variables[0]] * name.count("'") or name.split("_")[1:]
            by = list(map(self.table[max(self.table)].parent(), by))
            derivatives[name] = lambda n, by=by: self.at_point(self.table[n].derivative(*by))
        left, right = (self.read(s, derivatives, n=ZZ(max(self.table))) for s in rule.split(" = "))
        assert left == right
        if " is " in self.clauses[-1]:
            self.check_closed_form(self.clauses[-1])

    def coefficient(self, name, index):
        for clause in sorted(self.clauses[1:], key=lambda clause: "k" in clause.split(" = ")[0]):
            *lefts, right = clause.partition(" for ")[0].split(" = ")
            for left, k in ((left, ZZ(k)) for left in lefts for k in range(DEPTH + 2)):
                if left[0] == name and self.read(left[1:], k=k) == index:
                    return self.read(right, k=k)
        raise AssertionError(f"{name}({index}) is not defined")

    def check_continued_fraction(self):
        left, right = self.clauses[0].split(" is ")
        z, tail = SERIES.gen(), SERIES.one()
        for k in reversed(range(DEPTH)):
            if "b(0)" in right:
                tail = 1 - self.coefficient("b", k) * z - self.coefficient("c", k + 1) * z**2 / tail
            else:
                tail = 1 - self.coefficient("a", k + 1) * z / tail
        top = re.split(r"/\(1 - [ab]\(", right)[0]
        assert_close(self.series(left), self.read(top) / tail)

    def check_closed_form(self, clause):
        for other in self.clauses:
            if match := re.fullmatch(r"(C|e_\w+)\(z\) is (.*)", other):
                self.functions[match[1]] = self.series(match[2])
        left, right = clause.split(" is ")
        assert_close(self.series(left), self.read(right))

    def check_series(self):
        if " is " in self.clauses[0]:
            return self.check_closed_form(self.clauses[0])
        F = self.series(self.clauses[1].partition(" is ")[2])
        names = {"F": F, "F'": F.derivative(), "F''": F.derivative(2)}
        functions = {"F": F} if "F(" in self.clauses[0] else {}
        return assert_close(
            *(self.read(s, functions, **names) for s in self.clauses[0].split(" = "))
        )

    check_ordinary = check_exponential = check_series

    def check_carlitz(self):
        left, right = self.clauses[0].split(" = ")
        term, t = SUM.fullmatch(right)[1], re.search(r"(\w+)\^k over", right)[1]
        n = ZZ(max(size for size in self.table if size < TERMS))
        names = {"n": n, t: SERIES.gen()}
        found = sum(self.read(term, k=ZZ(k), **names) for k in range(TERMS))
        whole = {"P": lambda n: self.at_point(self.table[n], **{t: SERIES.gen()})}
        assert_close(SERIES(found).add_bigoh(TERMS), self.read(left, whole, **names))

    def check_first_values(self):
        for clause in self.clauses:
            if match := re.fullmatch(r"P\((\d+)\) = (.*)", clause):
                assert self.read(match[2]) == self.value(int(match[1]))


def assert_close(left, right):
    difference, scale = SERIES(left - right), max(map(abs, [1, *SERIES(left).list()]))
    assert difference.prec() >= 4 and all(abs(c) < scale / 10**100 for c in difference.list())


def check_text(conjecture, table):
    """The table is filled out with what the conjecture takes for the sizes before it."""
    earlier = range(conjecture._law.first, min(table), conjecture._step)
    statement = Statement(conjecture, {n: conjecture(n) for n in earlier} | dict(table))
    getattr(statement, f"check_{conjecture.kind}")()
    statement.check_first_values()
