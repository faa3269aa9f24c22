"""Turn a user's function into machine code. Only ``jit`` and ``guards`` import Numba."""
