"""Internal: searches among the named statistics."""
