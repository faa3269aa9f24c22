"""Users may have stored ranks, so every subset keeps the order in which it was released."""

import json

import pytest
from released_orders import RELEASED, SUBSETS, record
from support import run_python


@pytest.mark.parametrize("name", SUBSETS)
def test_a_subset_keeps_its_order(name):
    assert record(SUBSETS[name]()) == RELEASED[name]


def test_the_order_does_not_follow_what_may_be_tuned():
    """In a new process, each price is far higher or lower, and the engine chooses no way itself."""
    script = """
import json, released_orders, sys
from sage_sortidx.runtime import costs
tuned = costs.Prices(*(price * 1000 ** (-1) ** k for k, price in enumerate(costs.PRICES)))
for name in [name for name in sys.modules if name.startswith('sage_sortidx')]:
    assert 'PRICES' not in vars(sys.modules[name]) or name == costs.__name__, name
costs.PRICES = tuned
from sage_sortidx.engines.merged_states import state_plan
state_plan.DIRECTIONS.reverse()
for choice in '_ways', '_tried', '_chosen', '_bound', '_estimate', '_steps_to_start':
    delattr(state_plan.MergedStates, choice)
names = [name for name in released_orders.SUBSETS if 'over' in name or 'pattern' in name]
print(json.dumps({k: released_orders.record(released_orders.SUBSETS[k]()) for k in names}))
"""
    found = json.loads(run_python("-c", script).stdout)
    assert len(found) > 10 and found == {name: RELEASED[name] for name in found}
