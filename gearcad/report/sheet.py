"""A report's views side by side on one figure, as PNG, SVG or PDF."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from math import ceil

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearcad.contact import Optimum, TransmissionError
from gearcad.report import load_charts, mesh_charts, palette
from gearcad.report.axes import LITERAL, draw, draw_section
from gearcad.report.chart import Chart
from gearcad.report.contents import Contents
from gearcad.report.plots import plot_gears
from gearcad.report.tables import title_of

View = Callable[[Axes], object]

_STYLE = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.edgecolor": palette.STEEL,
    "text.color": palette.INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "gearcad",
    "pdf.fonttype": 42,
}
#: Without a date, the same gears give the same file.
_METADATA: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
#: Inches for one view.
_WIDTH, _HEIGHT = 5.2, 4.3


def _sections(contents: Contents) -> Iterator[View]:
    for section, overlaps in zip(contents.sections, contents.overlaps, strict=True):
        angle = section.pinion_angle(contents.angle)
        yield partial(draw_section, section=section, angle=angle, frame=section.focus, title=section.title)
        if overlaps.worst:
            angle, place = overlaps.worst
            frame = place + section.bodies[0].part.module * np.array([-1 - 1j, 1 + 1j])
            title = section.titled(f"Interference at its worst, at {angle:.2f}°")
            yield partial(draw_section, section=section, angle=angle, frame=frame, title=title)


def _charts(contents: Contents) -> Iterator[Chart]:
    for panel in contents.mesh_panels():
        section, chart = contents.sections[panel.section], panel.chart
        if panel.moving == "lines" and section.mesh:
            lines = mesh_charts.contact_lines(section.mesh, section.pinion_angle(contents.angle))
            chart = replace(chart, lines=(*chart.lines, lines))
        yield chart
    yield from (panel.chart for panel in (*contents.load_panels(), *contents.hob_panels()))


def _saved(views: Sequence[View], name: str | None, lines: Sequence[str], suffix: str) -> bytes:
    columns = len(views) if len(views) < 4 else 2 if len(views) == 4 else 3
    rows, width = ceil(len(views) / columns), _WIDTH * max(columns, 1.4)
    names = textwrap.wrap(name or "", int(8 * width), max_lines=2)
    heading = names + [part for line in lines for part in textwrap.wrap(line, int(10 * width))]
    file, kind = BytesIO(), suffix[1:]
    # The user's style comes back afterwards, and a bare Figure needs no backend.
    with matplotlib.style.context(["default", _STYLE]):
        figure = Figure((width, _HEIGHT * rows + 0.25 * len(heading)), layout="constrained")
        figure.suptitle("\n".join(heading), fontsize=12, linespacing=1.4, **LITERAL)
        for number, view in enumerate(views, 1):
            view(figure.add_subplot(rows, columns, number))
        figure.savefig(file, format=kind, dpi=130, metadata=_METADATA.get(kind))
    return file.getvalue()


def sheet(contents: Contents, suffix: str) -> bytes:
    """The views of the page, standing still."""
    views: list[View] = [partial(plot_gears, contents.thing, angle=contents.angle), *_sections(contents)]
    views += [partial(draw, chart=chart) for chart in _charts(contents)]
    codes = ", ".join(dict.fromkeys(each.code for each in contents.findings if each.severity == "warning"))
    verdict = f"{contents.verdict[1]}: {codes}" if codes else contents.verdict[1]
    return _saved(views, contents.name, [title_of(contents.thing), verdict], suffix)


def load_sheet(result: TransmissionError, name: str | None, suffix: str) -> bytes:
    """Transmission error, stiffness and pressure."""
    panels = Contents(result.pair, loads=(result,)).load_panels()
    return _saved(
        [partial(draw, chart=panel.chart) for panel in panels], name, [title_of(result.pair)], suffix
    )


def sweep_sheet(results: Sequence[TransmissionError] | Optimum, name: str | None, suffix: str) -> bytes:
    """A sweep or a search."""
    chart = load_charts.sweep(results)
    pair = results.pair if isinstance(results, Optimum) else results[-1].pair
    return _saved([partial(draw, chart=chart)], name, [title_of(pair)], suffix)
