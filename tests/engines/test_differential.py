"""
Hold every engine, and every way to list a set, to the definitions in ``literal.py``.

``make differential`` runs many more rounds, with a new seed.
"""

import os
from collections import Counter
from unittest.mock import patch

import drawn
import literal
import pytest
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from sage_sortidx.engines.plans import Plan
from sage_sortidx.engines.request import Request
from sage_sortidx.planning.answering import ENGINES
from sage_sortidx.planning.order import listing, rules
from sage_sortidx.planning.rewriting import rewritten
from sage_sortidx.runtime.limits import Obstacle, TooLarge
from sage_sortidx.statistics.constructors.statistic_functions import resolve
from sage_sortidx.statistics.named_maps import MAPS
from sage_sortidx.windows.blocks import Block

ROUNDS = int(os.environ.get("DIFFERENTIAL_ROUNDS", 0))


def as_literal(window):
    return tuple(zip(*window, strict=True))


def plans(X, statistics):
    """Return the plan of each engine that accepts the request."""
    found = {}
    for engine in ENGINES:
        request = Request(X._selection, statistics, X._group)
        try:
            found[engine] = engine(request if engine.takes_functions else rewritten(request))
        except (Obstacle, TooLarge):
            continue
    assert found, "no engine accepted the request"
    return found


def check_engines(X, members, statistics):
    expected = Counter(tuple(s.of(w) for s in statistics) for w in members)
    for engine, plan in plans(X, [resolve(s.given) for s in statistics]).items():
        rows = plan.counts().items()
        found = {tuple(frozenset(v) if type(v) is tuple else v for v in row): k for row, k in rows}
        assert {row: count for row, count in found.items() if count} == expected, engine


def check_walks(X, members):
    for engine, plan in plans(X, []).items():
        if type(plan).members is not Plan.members and X._board.family.n:
            try:
                walk = plan.members()
            except Obstacle as reason:
                assert "only counts" in str(reason)
                continue
            found = [window for block in walk.blocks() for window in block.windows()]
            assert sorted(map(as_literal, found)) == sorted(members), engine
            assert list(map(walk.rank, found[::7])) == list(range(0, len(found), 7)), engine


def check_listing(random, G, X, members):
    listed = X.list()
    assert sorted(as_literal(pi._window) for pi in listed) == sorted(members)
    assert X.cardinality() == len(members) and listed == list(X)
    for rank in random.sample(range(len(members)), min(len(members), 2)):
        assert (X.unrank(rank), X.rank(listed[rank])) == (listed[rank], rank)
    if members:
        shuffled = Block.of_windows(X._board.family, [pi._window for pi in listed[::-1]])
        found = listing.in_order_of(rules.ordered_route(X._selection), X._selection, shuffled)
        assert list(found.windows()) == [pi._window for pi in listed]
        assert (X.first(), X.last()) == (listed[0], listed[-1]) and X.random_element() in listed
    for w in random.choices(literal.windows(G), k=5) + members[:2]:
        assert (X._group(drawn.text(w)) in X) == (w in members)


@pytest.mark.filterwarnings("error:.*stood in for it")
@settings(max_examples=ROUNDS or 400, derandomize=not ROUNDS, phases=[Phase.generate])
@given(st.randoms(use_true_random=True))
def test_everything_agrees_with_the_definitions(random):
    G, X, members = drawn.chain(random)
    statistics = [drawn.statistic(random, G) for _ in range(random.choice([1, 1, 2, 2, 3]))]
    note(f"{X}: {[s.given for s in statistics]}")
    check_engines(X, members, statistics)
    check_walks(X, members)
    # Half of the time, order the set as if its group were vast.
    with (
        patch.object(listing, "LARGEST_FILTERED", random.choice([0, 10**8])),
        patch.object(listing, "GAP_BEFORE_SCATTERING", 100),
        patch.object(rules, "SORTED_LETTERS", random.choice([0, 10**7])),
    ):
        rules._ordered.cache_clear()
        check_listing(random, G, X, members)
    rules._ordered.cache_clear()


def test_every_named_map_is_drawn():
    assert literal.MAPS.keys() == MAPS.keys()
