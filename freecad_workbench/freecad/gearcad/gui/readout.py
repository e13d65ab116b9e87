"""Tables, findings and errors as rich text."""

import re
from collections.abc import Callable, Iterable, Sequence
from html import escape

from PySide import QtGui

from freecad.gearcad.gui.widgets import button, paragraph
from gearcad import Finding, GearError
from gearcad.report.tables import Row, Table

# Mid tones, which read on FreeCAD's light and dark themes alike.
_COLOURS = {"error": "#d64541", "warning": "#e08e0b", "note": "#3d8bd4", "sound": "#3a9d5d"}
_FAINT = "#808080"
_BESIDE = "padding-left: 6px; white-space: nowrap"


def notice(severity: str, text: str) -> str:
    """A paragraph with a coloured bar beside it."""
    word = "" if severity == "sound" else f"<b>{severity.capitalize()}.</b> "
    return (
        f'<table width="100%" cellspacing="0" style="margin-bottom: 4px"><tr>'
        f'<td width="4" bgcolor="{_COLOURS[severity]}"></td>'
        f'<td style="padding-left: 6px">{word}{escape(text)}</td></tr></table>'
    )


def findings_html(findings: Iterable[Finding]) -> str:
    return "".join(notice(finding.severity, finding.message) for finding in findings)


def tables_html(tables: Sequence[Table]) -> str:
    """Tables under each other, with their columns in line."""
    count = max((len(row.values) for table in tables for row in table.rows), default=1)
    lines: list[str] = []
    for table in tables:
        # A value of the whole mesh must not seem to be that of the gear in whose column it stands.
        shared = [row for row in table.rows if len(row.values) == 1]
        each = [row for row in table.rows if len(row.values) > 1]
        for title, names, rows in (
            (table.title, (), shared),
            ("" if shared else table.title, table.columns, each),
        ):
            if rows and (title or names):
                lines.append(_heading(title, names, count, first=not lines))
            lines += [_line(row, count) for row in rows]
    return f'<table width="100%" cellspacing="0">{"".join(lines)}</table>'


def _cell(html: str, style: str = "", span: int = 1, align: str = "left") -> str:
    return f'<td colspan="{span}" align="{align}" style="{style}">{html}</td>'


def _heading(title: str, names: Sequence[str], count: int, first: bool) -> str:
    style = f"padding-top: {0 if first else 7}px; font-weight: bold"
    columns = "".join(_cell(escape(name), f"{style}; {_BESIDE}", align="right") for name in names)
    return f"<tr>{_cell(escape(title), style, 2 if names else count + 3)}{columns}</tr>"


def _line(row: Row, count: int) -> str:
    quantity, faint = row.quantity, f"{_BESIDE}; color: {_FAINT}"
    symbol = re.sub(r"_([^\W_]+?)(?=T_|\W|$)", r"<sub>\1</sub>", escape(quantity.symbol))
    span = count if len(row.cells) == 1 else 1
    values = "".join(_cell(escape(text), _BESIDE, span, "right") for text in row.cells)
    unit = "× m" if quantity.unit == "modules" else escape(quantity.unit)
    return f"<tr>{_cell(escape(quantity.label))}{_cell(symbol, faint)}{values}{_cell(unit, faint)}</tr>"


class Readout(QtGui.QWidget):
    """Findings or an error, a button for the error's way out, and the main figures."""

    def __init__(self) -> None:
        super().__init__()
        self._remedy: Callable[[], None] | None = None
        self.messages, self.figures = paragraph(), paragraph()
        self.fix = button("Use that", "Take the values that the message suggests.", self._apply)
        layout = QtGui.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.messages, self.fix, self.figures):
            layout.addWidget(widget)
        self.fix.hide()

    def _apply(self) -> None:
        if self._remedy is not None:
            self._remedy()

    def present(
        self, findings: Iterable[Finding], tables: Sequence[Table], errors: Iterable[str] = ()
    ) -> None:
        """Show the state of a sound design. `errors` are those of other objects."""
        said = "".join(notice("error", error) for error in errors) + findings_html(findings)
        self.messages.setText(said or notice("sound", "No findings."))
        self.figures.setText(tables_html(tables))
        self.figures.setEnabled(True)
        self.fix.hide()

    def refuse(self, error: GearError, remedy: Callable[[], None] | None = None) -> None:
        """Show an error, and grey the figures that are now out of date."""
        self._remedy = remedy
        self.messages.setText(notice("error", str(error)))
        self.figures.setEnabled(False)
        self.fix.setVisible(remedy is not None)
