"""Time and memory: what things cost, the limits on them, and the bar that shows progress."""
