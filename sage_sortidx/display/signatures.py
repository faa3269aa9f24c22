"""Make ``method?`` at the Sage prompt show keyword-only parameters as they are."""

from inspect import getfullargspec
from typing import Any, TypeVar

Method = TypeVar("Method")


def true_signature(method: Method) -> Method:
    """Left alone, Sage lists them as positional, before ``*args`` and with no defaults."""
    function: Any = method
    function._sage_argspec_ = lambda: getfullargspec(function)._replace(annotations={})
    return method
