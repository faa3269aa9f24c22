"""
Read a printed formula as a mathematician would, and refuse one that could be read in two ways.

Factors that stand side by side are multiplied. After a slash comes one factor, and nothing more:
``1/2n`` and ``1/2 t`` are errors.
"""

import re
from math import prod

from sage.rings.integer_ring import ZZ

TOKEN = re.compile(r"\d+|[A-Za-z]+(?:_[A-Za-z0-9]+)*'*|\S")
#: It stands for the base of the exponential.
E = object()


def q_integer(m, q):
    return ZZ(m) if q == 1 else (1 - q ** ZZ(m)) / (1 - q)


class Reader:
    """``names`` gives the value of each letter, and ``functions`` each name that takes brackets."""

    def __init__(self, text, names, functions):
        self.tokens, self.names, self.functions = TOKEN.findall(text)[::-1], names, functions

    def takes(self, token):
        return self.tokens[-1:] == [token] and self.tokens.pop()

    def expects(self, token):
        assert self.takes(token), f"{token} is missing before {self.tokens[::-1]}"

    def starts_factor(self):
        return bool(self.tokens) and (self.tokens[-1][0].isalnum() or self.tokens[-1] in "([")

    def sum(self):
        total = -self.quotient() if self.takes("-") else self.quotient()
        while sign := self.takes("+") or self.takes("-"):
            total = total + self.quotient() if sign == "+" else total - self.quotient()
        return total

    def quotient(self):
        value = self.factor()
        while self.starts_factor() or self.takes("*"):
            value = value * self.factor()
        if self.takes("/"):
            value = value / self.factor()
            assert not self.starts_factor() and not self.takes("/"), "the denominator is unclear"
        return value

    def factor(self):
        base = self.atom()
        if self.takes("!"):
            return ZZ(base).factorial()
        if not self.takes("^"):
            return base
        exponent = self.atom()
        if base is E:
            return exponent.exp()
        return base ** ZZ(exponent) if exponent in ZZ else (exponent * base.log()).exp()

    def atom(self):
        token = self.tokens.pop()
        if token == "(":
            return self.bracket()
        if token == "[":
            m = self.sum()
            self.expects("]"), self.expects("_")
            q = self.atom()
            if self.takes("!"):
                return prod(q_integer(i, q) for i in range(1, ZZ(m) + 1))
            return q_integer(m, q)
        if token in self.functions and self.takes("("):
            arguments = [self.sum()]
            while self.takes(","):
                arguments.append(self.sum())
            self.expects(")")
            return self.functions[token](*arguments)
        if token in self.functions and token not in self.names:
            return self.functions[token](self.atom())
        return ZZ(token) if token.isdigit() else self.names[token]

    def bracket(self):
        """Read a sum in brackets, or Pochhammer's (a; q)_m."""
        value = self.sum()
        if self.takes(";"):
            q = self.sum()
            self.expects(")"), self.expects("_")
            return prod(1 - value * q**i for i in range(ZZ(self.atom())))
        self.expects(")")
        return value


def read(text, names, functions=()):
    reader = Reader(text, names, functions)
    value = reader.sum()
    assert not reader.tokens, f"{reader.tokens[::-1]} is left over in {text}"
    return value
