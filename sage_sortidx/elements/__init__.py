"""Internal: Sage's element classes, and reading them from input."""
