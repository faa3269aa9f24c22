"""Keep a picture's text and lines in proportion when it is resized or put in an array."""

from math import inf
from typing import Any

from sage.plot.primitive import GraphicPrimitive

from .._storage import reduction, stored


@stored
class Scaler(GraphicPrimitive):
    """It scales what was drawn before it, whose sizes are right at ``inches`` for the ``box``."""

    def __init__(
        self, box: tuple[float, float, float, float], inches: tuple[float, float], most: float = inf
    ) -> None:
        self._box, self._inches = tuple(map(float, box)), tuple(map(float, inches))
        self._most = most
        GraphicPrimitive.__init__(self, {})

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(Scaler, self._box, self._inches, self._most, version=2)

    def get_minmax_data(self) -> dict[str, float]:
        return dict(zip(("xmin", "ymin", "xmax", "ymax"), self._box, strict=True))

    def _render_on_subplot(self, subplot: Any) -> None:
        from matplotlib.artist import Artist

        sizes = [(text.set_fontsize, text.get_fontsize()) for text in subplot.texts]
        sizes += [(x.set_linewidth, x.get_linewidth()) for x in (*subplot.lines, *subplot.patches)]
        for text in subplot.texts:
            text.set_in_layout(False)  # its size is not yet the true one

        # Only at drawing time is the size of the axes known.
        def rescale(renderer: Any) -> None:
            low, high = subplot.transData.transform([self._box[:2], self._box[2:]])
            factor = min(self._most, *abs(high - low) / subplot.figure.dpi / self._inches)
            for resize, size in sizes:
                resize(size * factor)

        first = Artist()
        first.set(zorder=-100, in_layout=False)
        first.draw = rescale
        subplot.add_artist(first)
