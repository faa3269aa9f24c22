"""Internal: the groups and their subsets, as Sage parents."""
