"""Plots drawn with Qt alone, since FreeCAD does not always come with matplotlib."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import Any

import numpy as np
from PySide import QtCore, QtGui

from freecad.gearcad.gui.widgets import Qt

Span = tuple[float, float]
_LINE, _MARK = "#2f7ed8", "#e0562b"
#: Pale yellow to dark red, falling evenly in lightness.
_HEAT = np.array([(255, 247, 210), (253, 200, 100), (240, 125, 50), (195, 45, 45), (100, 10, 45)])


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round numbers from `low` to `high`, with at most `most` steps between them."""
    rough = (high - low) / most
    step = next(size for factor in (1, 2, 5, 10) if (size := factor * 10 ** floor(log10(rough))) >= rough)
    return [count * step for count in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]


def _span(values: Any, margin: float = 0.0) -> Span:
    low, high = float(np.min(values)), float(np.max(values))
    room = margin * (high - low) if high - low > 1e-6 * abs(high) else max(0.01 * abs(high), 1e-6)
    return low - room, high + room


class Plot(QtGui.QWidget):
    """A frame with a title and axes. It is hidden until it has data."""

    def __init__(self, title: str, x_label: str, lines: int = 10) -> None:
        super().__init__()
        self._title, self._x_label = title, x_label
        self._x = self._y = (0.0, 1.0)
        self._right = 1.0  # margin, in lines of text
        self.setFixedHeight(lines * self.fontMetrics().height())
        self.hide()

    def draw(self, painter: Any, area: Any) -> None:
        raise NotImplementedError

    def _at(self, area: Any, x: float, y: float) -> Any:
        across, up = ((value - low) / (high - low) for value, (low, high) in ((x, self._x), (y, self._y)))
        return QtCore.QPointF(area.left() + across * area.width(), area.bottom() - up * area.height())

    def _text(self, painter: Any, x: float, y: float, text: str, anchor: float) -> None:
        """Text with its middle at height y; `anchor` is 0 to start at x, and 1 to end there."""
        metrics = painter.fontMetrics()
        painter.setPen(self.palette().color(QtGui.QPalette.WindowText))
        start = x - anchor * metrics.horizontalAdvance(text)
        painter.drawText(QtCore.QPointF(start, y + metrics.capHeight() / 2), text)

    def paintEvent(self, event: Any) -> None:
        painter, line = QtGui.QPainter(self), self.fontMetrics().height()
        try:
            area = QtCore.QRectF(self.rect()).adjusted(
                2.8 * line, 1.5 * line, -self._right * line, -2.2 * line
            )
            painter.fillRect(area, self.palette().color(QtGui.QPalette.Base))
            self._axes(painter, area, line)
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            self.draw(painter, area)
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            self._text(painter, 0, 0.6 * line, self._title, 0)
        finally:
            painter.end()

    def _axes(self, painter: Any, area: Any, line: int) -> None:
        grid = QtGui.QColor(128, 128, 128, 60)
        for x in ticks(*self._x, 7):
            foot = self._at(area, x, self._y[0])
            painter.setPen(grid)
            painter.drawLine(foot, self._at(area, x, self._y[1]))
            self._text(painter, foot.x(), foot.y() + 0.6 * line, f"{x:.6g}", 0.5)
        for y in ticks(*self._y, 5):
            start = self._at(area, self._x[0], y)
            painter.setPen(grid)
            painter.drawLine(start, self._at(area, self._x[1], y))
            self._text(painter, start.x() - 4, start.y(), f"{y:.6g}", 1)
        self._text(painter, area.center().x(), area.bottom() + 1.6 * line, self._x_label, 0.5)
        painter.setPen(QtGui.QColor(128, 128, 128))
        painter.drawRect(area)


class Curve(Plot):
    """A line, perhaps with one point marked."""

    def show_data(self, x: Any, y: Any, mark: Sequence[float] | None = None) -> None:
        self.points, self._mark = list(zip(x, y, strict=True)), mark
        self._x, self._y = _span(x), _span(y, 0.12)
        self.show()
        self.update()

    def draw(self, painter: Any, area: Any) -> None:
        painter.setPen(QtGui.QPen(QtGui.QColor(_LINE), 2))
        painter.drawPolyline(QtGui.QPolygonF([self._at(area, *point) for point in self.points]))
        if self._mark is not None:
            painter.setPen(Qt.NoPen)
            painter.setBrush(QtGui.QColor(_MARK))
            painter.drawEllipse(self._at(area, *self._mark), 4.5, 4.5)


class HeatMap(Plot):
    """Values on a grid, from zero up, with a colour bar. NaN is left blank."""

    def show_data(self, x: Any, y: Any, values: Any) -> None:
        """`values` has a row for each y and a column for each x, which need not be evenly spaced."""
        self._x, self._y, self._right = _span(x), _span(y), 4.2
        self.peak = float(np.nanmax(values))
        nearest = (np.abs(np.linspace(axis[0], axis[-1], 240)[:, None] - axis).argmin(1) for axis in (y, x))
        self._image = _image(values[np.ix_(*nearest)] / self.peak)
        self.show()
        self.update()

    def draw(self, painter: Any, area: Any) -> None:
        line = self.fontMetrics().height()
        bar = QtCore.QRectF(area.right() + 0.6 * line, area.top(), 0.7 * line, area.height())
        painter.setRenderHint(QtGui.QPainter.SmoothPixmapTransform)
        painter.drawImage(area, self._image)
        painter.drawImage(bar, _image(np.linspace(0, 1, 64)[:, None]))
        for value in ticks(0, self.peak, 5):
            self._text(
                painter, bar.right() + 3, bar.bottom() - value / self.peak * bar.height(), f"{value:.6g}", 0
            )


def _image(shares: Any) -> Any:
    """Shares from 0 to 1 in colour, with the first row at the bottom."""
    shares, stops = shares[::-1], np.linspace(0, 1, len(_HEAT))
    channels = [np.interp(np.nan_to_num(shares), stops, channel) for channel in _HEAT.T]
    pixels = np.dstack([*channels, 255 * np.isfinite(shares)]).astype(np.uint8).tobytes()
    height, width = shares.shape
    return QtGui.QImage(pixels, width, height, 4 * width, QtGui.QImage.Format_RGBA8888).copy()
