"""The one interface of the engines."""

from abc import ABC, abstractmethod
from math import inf
from typing import ClassVar, NamedTuple, Self

from ..protocols import Counts
from ..runtime.costs import PRICES, Prices
from ..runtime.limits import Obstacle
from ..statistics import needs_enumeration
from ..subsets.source import Numbered
from .request import Request


class Budget(NamedTuple):
    """The steps that a plan must beat to be of any use, and the prices to reckon them by."""

    steps: float = inf
    prices: Prices = PRICES

    def check(self, least_steps: float) -> None:
        """Give up before any dear preparation, if the least that an engine costs is too much."""
        if least_steps > self.steps:
            raise Obstacle("it would be slower")


UNLIMITED = Budget()


class Plan(ABC):
    """
    How one engine would answer one request. An engine is a subclass.

    Its constructor only estimates. It raises an ``Obstacle`` if the engine cannot take the request
    at any size, and ``TooLarge`` if the estimate is over a limit.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.engines.product import Product
        sage: from sage_sortidx.engines.request import Request
        sage: plan = Product(Request(PlainPermutations(3).where(sor=2)._selection, []))
        sage: dict(plan.counts())
        {(): 2}
        sage: members = plan.members()
        sage: [members.unrank(k).values for k in range(members.size)]
        [(2, 3, 1), (3, 2, 1)]
    """

    #: What ``explain`` calls the engine, and the value of ``algorithm=`` that selects it.
    title: ClassVar[str]
    algorithm: ClassVar[str] = "transfer"
    #: Whether it reads the board's Ferrers shape.
    takes_shapes: ClassVar[bool] = False
    #: Whether it visits the elements. Only then does it take any function, and any kind of set; and
    #: it gets the request with nothing rewritten.
    takes_functions: ClassVar[bool] = False
    #: Whether to make its plan may take as long as to count the set.
    plans_dearly: ClassVar[bool] = False

    #: The estimates: of time, in steps, and of memory, in bytes.
    steps: float
    memory: float
    #: Where the cost is not known in advance: what is known instead.
    known_so_far = ""
    #: Whether its run can be cut short by a budget. Then ``steps`` is the least that it may take.
    can_give_way = False

    def __init__(self, request: Request, budget: Budget = UNLIMITED) -> None:
        """Refuse a kind of set or of statistic that the engine does not take."""
        self.request, self.budget, self.prices = request, budget, budget.prices
        if not self.takes_functions and any(map(needs_enumeration, request.evaluated)):
            raise Obstacle("a function can only be enumerated")
        if not self.takes_functions and (sources := request.selection.restrictions):
            raise Obstacle(f"it does not support {sources[0].plural}")
        if not (self.takes_shapes or request.board.is_whole_group):
            raise Obstacle("it does not support a Ferrers shape")

    def against(self, steps: float) -> Self:
        """Return the plan, to give way if it can, once it looks like taking over so many steps."""
        return self

    def previewed(self) -> Self:
        """Return the plan with what a moment's run shows of its cost, where that helps."""
        return self

    @abstractmethod
    def counts(self) -> Counts:
        """Return the number of members with each tuple of values."""

    def members(self) -> Numbered:
        """Return the members with numbers, by which they can be walked, ranked and sampled."""
        raise Obstacle(f"the {self.title} only counts")
