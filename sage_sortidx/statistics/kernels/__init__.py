"""The statistics and the maps on a block of windows, in NumPy. Start-up imports none of this."""
