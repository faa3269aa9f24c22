"""Users' terms, folds and word lengths as tables in NumPy, which the engines read in bulk."""
