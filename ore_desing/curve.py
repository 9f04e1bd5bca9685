"""The result of :func:`ore_desing.order_degree_curve`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer

from . import _storage
from ._text.display.plotting import plotting

__all__ = ["OrderDegreeCurve"]


class OrderDegreeCurve(list[tuple[Integer, Integer]]):
    r"""
    A list of pairs (order, least degree of a left multiple of at most that order).

    EXAMPLES::

        sage: import ore_desing
        sage: R.<x> = QQ[]
        sage: A.<D> = OrePolynomialRing(R, R.derivation())
        sage: curve = (x*D - 2).order_degree_curve(3); curve
        [(1, 1), (2, 1), (3, 0)]
        sage: dict(curve)[3]
        0
    """

    def __init__(self, points: Iterable[tuple[int, int]] = ()) -> None:
        super().__init__((Integer(order), Integer(degree)) for order, degree in points)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (_storage.FORMAT_VERSION, list(self))

    def plot(self, **options: Any) -> Any:
        r"""
        Return the curve as a staircase, with a dot for each order.

        INPUT:

        - ``options`` -- options of Sage's ``point``, such as ``color``, or of ``show``, such as ``title``

        EXAMPLES::

            sage: import ore_desing
            sage: R.<x> = QQ[]
            sage: A.<D> = OrePolynomialRing(R, R.derivation())
            sage: picture = (x*D - 2).order_degree_curve(3).plot()  # random, optional - sage.plot
            sage: list(picture[1])                                  # optional - sage.plot
            [(1.0, 1.0), (2.0, 1.0), (3.0, 0.0)]
        """
        plots = plotting()
        from matplotlib.ticker import MaxNLocator

        style = {
            "color": "steelblue",
            "size": 30,
            "zorder": 3,
            "frame": True,
            "axes": False,
            "axes_labels": ["order", "least degree"],
            "axes_labels_size": 1.2,
            "ticks": [MaxNLocator(integer=True), MaxNLocator(integer=True)],
            "ymin": 0,
            **options,
        }
        return plots.plot_step_function(list(self), color=style["color"]) + plots.point(list(self), **style)


def _restore(version: int, points: list[tuple[int, int]]) -> OrderDegreeCurve:
    """Rebuild a pickled curve. Pickles name this function, so it must stay."""
    _storage.check_version(version)
    return OrderDegreeCurve(points)
