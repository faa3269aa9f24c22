"""The paper's definitions, followed to the letter and slowly, as second routes for the checks."""

from functools import lru_cache

from ..protocols import Group, GroupElement
from ..sage_classes import window_of
from ..windows import maps
from ..windows.codes import entry_colors
from ..windows.family import Family, Letter, Word

#: The place, color and value j of a sorting step.
Step = tuple[int, int, int]


def deletion_code(element: GroupElement) -> list[Letter]:
    """Return the A- or C-code, by deleting the greatest letter again and again."""
    family, (values, colors) = element._family, map(list, element._window)
    code = []
    for j in range(family.n, 0, -1):
        index = values.index(j)
        del values[index]
        color = colors.pop(index)
        code.append((color, index + 1))
        if family.p > 1 and colors:
            colors[0] = (colors[0] + color) % family.r
    return code[::-1]


def orbit_code(element: GroupElement) -> list[Letter]:
    """Return the B-code, by following the inverse from each j until a value is at most j."""
    family = element._family
    values, colors = maps.inverse(family, element._window)
    code = []
    for j in range(1, family.n + 1):
        color, value = colors[j - 1], values[j - 1]
        while value > j:
            color, value = color + colors[value - 1], values[value - 1]
        code.append((color % family.r, value))
    return code


@lru_cache(maxsize=256)
def _step(group: Group, place: int, color: int, j: int) -> GroupElement:
    return group._from_window(maps.transposition(group._family, place, color, j))


def _sorted_from(element: GroupElement, top: int) -> list[Step]:
    group, family, steps = element.parent(), element._family, []
    for j in range(top, 0, -1):
        values, colors = element._window
        place = values.index(j) + 1
        color = -colors[place - 1] % family.r
        steps.append((place, color, j))
        if place < j or color:
            element = _step(group, place, color, j) * element
        if j == family.n:
            return _after_first_step(group, window_of(element)) + steps
    if element != group.one():
        raise RuntimeError(f"the sorting steps end at {element}, not at the identity")
    return steps[::-1]


@lru_cache(maxsize=4096)
def _after_first_step(group: Group, window: Word) -> list[Step]:
    """Many elements become the same one after their first step."""
    return _sorted_from(group._from_window(window), group._family.n - 1)


def with_colors(group: Group) -> Group:
    """Return the group as colored permutations: their product and words follow no option."""
    from ..parents.named_groups import ColoredPermutations

    return ColoredPermutations(1, group._family.n) if group._family.is_plain else group


def sort_by_products(element: GroupElement) -> list[Step]:
    """Return the steps that sort ``element``, made with Sage's product."""
    if element._family.is_plain:
        element = with_colors(element.parent())._from_window(element._window)
    return _sorted_from(element, len(element))


def sorting_distance(family: Family, steps: list[Step]) -> int:
    """Return the distance walked on the comb, or for p > 1 Petersen's sum and its extension."""
    p = family.p
    total = 0
    for place, color, j in steps:
        if not color:
            total += j - place
        elif p == 1:
            total += (place - 1) + color + (j - 1)  # along a tooth, up the spine, along the top
        else:
            total += j - (-place) - 2 if j > 1 else color // p
    return total


def transpositions(family: Family) -> list[Word]:
    """Return the generators that ℓ' counts."""
    return [
        maps.transposition(family, place, color, j)
        for j in range(1, family.n + 1)
        for place in range(1, j + 1)
        for color in entry_colors(family, j)
        if place < j or color
    ]
