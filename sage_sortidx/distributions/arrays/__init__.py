"""Windows and their statistics in NumPy. Importing these modules loads it."""
