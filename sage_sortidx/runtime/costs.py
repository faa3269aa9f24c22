"""
What things cost. Engines estimate their time in *steps*, of about a nanosecond each.

Each figure was fitted to the time of the code that it names, on the machine of the manual.
``benchmarks/estimates.py`` sets every engine's estimate beside its time. Any of them may be tuned:
the order of subsets rests on ``Prices`` of its own.
"""

from typing import NamedTuple


class Prices(NamedTuple):
    """The costs of the sources of windows, and of the engines that can walk through a set."""

    #: Python's overhead on one operation with large integers, in a graph.
    operation: int = 400
    #: One edge of a graph over a code, in operations: with a sum of weights, and without.
    weighted_edge: int = 10
    plain_edge: int = 3
    #: Finding what one cell of a code adds to one statistic; listing one weight of the cell.
    cell: int = 3000
    weight: int = 300
    #: In a product: multiplying the polynomials of two keys; a coefficient; a word of it, a round.
    key: int = 1000
    coefficient: int = 100
    word: int = 10
    #: One choice of a code, in a product that is walked.
    walked_choice: int = 10**4

    #: With a history: calling a fold's step for its automaton; finding where an edge leads.
    automaton_call: int = 4000
    history_edge: int = 2000
    #: In the transfer over places: an entry of a term's table, as a rule and at most.
    place_entry: int = 60
    dearest_place_entry: int = 300
    #: There, and over arcs: the gains of a state; one choice of a letter.
    gain: int = 100
    choice: int = 1000
    #: Calling a user's term once, to fill its table; an entry in the table of a term of pairs.
    entry: int = 1200
    pair_entry: int = 30

    #: In the transfer over states: one place, whatever its size; one edge, for each statistic.
    level: int = 10**5
    edge: int = 100
    #: Ruling a move in or out; each byte that a part needs for it; one digit of a count on an edge.
    candidate: int = 5
    edge_byte: int = 1
    digit: int = 1
    #: The threats of one tail of a pattern, at one place; comparing two threats.
    tail: int = 10**5
    threat_pair: int = 5
    #: The size of a trial of patterns: to avoid plain ones, and for all else.
    plain_trial_size: int = 9
    trial_size: int = 7
    #: A trial is cut short after so many steps. Each place that is left then multiplies its edges.
    trial_steps: int = 5 * 10**7
    unfinished_place: int = 10
    #: Calling a fold's step, and naming the state that it returns.
    fold_call: int = 20_000
    #: Turning one count at the last place into a row of Python's values.
    end: int = 3000
    #: The bytes of a move that may be ruled out; of an edge with no statistic, and with some.
    candidate_bytes: int = 6
    bare_edge_bytes: int = 80
    building_bytes: int = 200
    #: The bytes of an edge that is kept for a walk; of a digit with its copies; of a fold's state.
    kept_bytes: int = 12
    digit_bytes: int = 12
    fold_state_bytes: int = 700

    #: Making a window, for each letter: by a walk, as an involution, and in a pattern class.
    walked_letter: int = 100
    involution_letter: int = 200
    plain_involution_letter: int = 3
    avoider_letter: int = 5
    #: For each pair of letters: making a window of an interval; testing one against a restriction.
    interval_pair: int = 100
    tested_pair: int = 3
    #: Testing a window against the conditions.
    test: int = 10


PRICES = Prices()

#: To find a better plan than one of so few steps would take longer than to run it.
NEGLIGIBLE = 10**7
#: What any request takes, however small: to read it, to plan it, and to wrap its result.
PER_REQUEST = 2 * 10**6
#: Evaluating a statistic, for each letter of a window: in NumPy, in Python, and as a user's fold.
PER_LETTER_IN_BULK, PER_LETTER_IN_PYTHON, PER_FOLDED_LETTER = 1, 500, 2000
#: In NumPy, a set takes so many times as long as a sum.
SET_IN_BULK = 4
#: Seeking a pattern at one set of places: NumPy's calls for a block; in Python, for one window.
PER_PLACES_IN_BULK, PER_PLACES_IN_PYTHON = 5000, 1000
#: Testing a letter in the small blocks of a search.
PER_SEARCHED_LETTER = 20
#: Turning one row of a result from arrays into Python's values.
PER_ROW = 1500
#: In the transfer over sets: a pass over a byte of counts; so many products take as long.
PER_PASSED_BYTE, PRODUCTS_PER_PASS = 0.1, 15
#: Finding whether a set holds a value; the calls of NumPy for one letter at one place.
PER_SET_AND_VALUE, PER_PIECE = 3, 30_000
#: Counting an element of a pattern class, which needs no window.
PER_COUNTED_AVOIDER = 8
#: With necklaces: a product of two keys; of two integers; of two polynomials, and each word of it.
PER_KEY_PAIR, PER_INTEGER, PER_POLYNOMIAL, PER_POLYNOMIAL_WORD = 1000, 60, 3000, 15
#: Turning a key into the values of its statistics.
PER_KEY_ROW = 10_000
#: In the transfer over forests: a move of a state; of each of its keys; a byte of a polynomial.
PER_FOREST_MOVE, PER_FOREST_KEY, PER_FOREST_BYTE = 6000, 700, 0.15
