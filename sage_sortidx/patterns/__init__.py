"""
Internal: patterns in windows, from what users type down to what the engines count.

Users hold a ``Pattern`` and its ``occurrences``, which ``typed_patterns.py`` reads from their
input. ``containment.py`` and ``shading.py`` define an occurrence in one window, and
``pattern_kernels.py`` finds them in a block. To the engines, a pattern is the statistic of
``occurrence_count.py``. The class of ``avoiders.py`` is grown by ``pattern_tree.py``, or counted by
the transfer over states.
"""
