"""
Guess a formula for a table of values.

A *law* is a rule that gives the value at any size. ``search.py`` tries each kind of law, and
``laws.py`` says which to believe. Behind all of them lies one step, in ``fitting.py``: find a
linear relation among some sequences. The kinds differ in which sequences they give it.

``text/`` writes a law as a paper would.
"""
