"""
The prices by which the order of a subset was chosen when it was released.

They decide which source lists a subset, and which engine walks it. So they must never change,
however far they drift from the true costs.
"""

from ...runtime.costs import Prices

RELEASED = Prices(
    operation=400, weighted_edge=10, plain_edge=3, cell=3000, weight=300, key=1000,
    coefficient=100, word=10, walked_choice=10**4, place_entry=60, dearest_place_entry=300,
    gain=100, choice=1000, entry=1200, pair_entry=30, level=10**5, edge=100, candidate=5,
    edge_byte=1, digit=1, tail=10**5, threat_pair=5, fold_call=20_000, end=0,
    plain_trial_size=9, trial_size=7, trial_steps=5 * 10**7, unfinished_place=10, candidate_bytes=6,
    bare_edge_bytes=80, building_bytes=200, kept_bytes=12, digit_bytes=12, fold_state_bytes=700,
    walked_letter=100, involution_letter=200, avoider_letter=5, interval_pair=100, tested_pair=3,
    automaton_call=4000, history_edge=2000, plain_involution_letter=200, test=10,
)  # fmt: skip

#: No better way is sought than one of so few steps.
GOOD_ENOUGH = 10**7
#: To judge a transfer over states, its first levels are built, in at most so many steps.
LOOK_AHEAD = 10**8
#: What a row of the result is taken to cost, and the share of the states with a set that is
#: reached.
ROW_STEPS, REACHED_SHARE = 1500, 0.03
