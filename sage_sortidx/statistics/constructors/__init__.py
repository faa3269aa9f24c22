"""The statistics that users make and hold. Their methods are public; their modules are internal."""
