"""Guard the methods that Sage's categories supply: convert their elements, or refuse clearly."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..protocols import Group, GroupElement
from ..sage_classes import given_element, given_elements

Conversion = Callable[[Group, Any], Any]
#: Given the group and the arguments by name, why a method cannot answer, if it cannot.
Objection = Callable[[Group, dict[str, Any]], str | None]


def element(group: Group, given: Any) -> GroupElement:
    # Sage's Bruhat intervals take 1 for the identity.
    is_one = isinstance(given, int | Integer) and given == 1
    return group.one() if is_one else given_element(group, given)


def element_or_word(group: Group, given: Any) -> Any:
    is_element = isinstance(given, str) or hasattr(given, "reduced_word")
    return group(given) if is_element else given


def elements(group: Group, given: Any) -> Any:
    """Convert the members of a collection, and keep its keys if it has any."""
    from sage.sets.family import Family

    if not hasattr(given, "keys"):
        return tuple(given_elements(group, given))
    converted = {key: given_element(group, given[key]) for key in given.keys()}  # noqa: SIM118
    return converted if isinstance(given, dict) else Family(list(converted), converted.get)


def element_or_elements(group: Group, given: Any) -> Any:
    converted = element_or_word(group, given)
    return converted if converted in group else elements(group, given)


def generators(group: Group, given: Any) -> Any:
    # Sage's submonoids count a repeated generator as two elements.
    return (
        elements(group, given)
        if hasattr(given, "keys")
        else tuple(dict.fromkeys(given_elements(group, given)))
    )


def if_trivial(group: Group, arguments: dict[str, Any]) -> str | None:
    return None if group.index_set() else "the group is trivial"


def without_roots(group: Group, arguments: dict[str, Any]) -> str:
    return "it needs a root system, which Sage's WeylGroup and ReflectionGroup have"


class Guarded:
    """
    Stand in front of an inherited method, convert its arguments, and look for an ``obstacle``.

    The keywords are the method's leading parameters, in order, each with its conversion or
    ``None``. A group whose category or release of Sage lacks the method still lacks it.
    """

    def __init__(
        self, obstacle: Objection | None = None, /, **parameters: Conversion | None
    ) -> None:
        self.obstacle, self.parameters = obstacle, parameters

    def __set_name__(self, owner: type, name: str) -> None:
        self.owner, self.name = owner, name

    def __set__(self, instance: Any, value: Any) -> None:
        # Or Sage's cached methods would store themselves on the instance, in front of this.
        raise AttributeError(f"{self.name} cannot be replaced")

    def __get__(self, instance: Any, cls: type | None = None) -> Any:
        if instance is None:
            return self
        inherited = getattr(super(self.owner, instance), self.name)
        group = instance if isinstance(instance, Parent) else instance.parent()

        def convert(name: str, given: Any) -> Any:
            conversion = self.parameters.get(name)
            return given if conversion is None or given is None else conversion(group, given)

        @wraps(inherited, updated=())
        def method(*arguments: Any, **keywords: Any) -> Any:
            leading = [convert(*pair) for pair in zip(self.parameters, arguments, strict=False)]
            named = {name: convert(name, given) for name, given in keywords.items()}
            given = dict(zip(self.parameters, leading, strict=False)) | named
            if self.obstacle and (reason := self.obstacle(group, given)):
                raise ValueError(f"{self.name}() has no answer on {group}: {reason}")
            return inherited(*leading, *arguments[len(leading) :], **named)

        return method
