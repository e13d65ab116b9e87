"""CSV as spreadsheets and people write it: finding the rows, and writing cells that stay text."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

_DELIMITERS = ",;\t|"
#: How far down the header may be, in rows that are not empty, and how many lines a quoted cell may span.
_TITLE_ROWS = 50
_CELL_LINES = 20
_LONGEST_LINE = 20_000
#: A cell also starts after any mark that another locale's spreadsheet splits at.
_FORMULA = re.compile(r"""(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")


@dataclass(frozen=True)
class Record:
    """A row that is not empty, with the line that it starts on. One that cannot be split has a `fault`."""

    line: int
    cells: tuple[str, ...]
    fault: str = ""


def records(lines: Sequence[str], delimiter: str) -> Iterator[Record]:
    """The rows. A quote that is never closed spoils its own line and no other."""
    at = 0
    while at < len(lines):
        line, used = lines[at], 1
        if len(line) > _LONGEST_LINE:
            yield Record(at + 1, (), f"The line is longer than {_LONGEST_LINE} characters.")
        elif line.replace('""', "").strip(delimiter + " "):
            cells, used = _split(lines[at : at + _CELL_LINES], delimiter)
            if cells is None:
                yield Record(at + 1, (), 'A quote is opened and not closed. Close it, or write "" for one.')
            elif any(cells := [cell.strip() for cell in cells]):
                yield Record(at + 1, tuple(cells))
        at += used


def _split(lines: Sequence[str], delimiter: str) -> tuple[list[str] | None, int]:
    """The cells of the row that starts the lines, and how many lines it takes."""
    form: dict[str, Any] = {"delimiter": delimiter, "skipinitialspace": True}
    reader = csv.reader((f"{line}\n" for line in lines), strict=True, **form)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        # Text or a space after a closing quote does no harm.
        return None if lines[0].count('"') % 2 else next(csv.reader(lines[:1], **form)), 1


def find_header(lines: Sequence[str], is_heading: Callable[[str], bool]) -> tuple[Record, str] | None:
    """The first row with the most headings, and the delimiter that gives it."""
    best, most = None, 0
    for delimiter in _DELIMITERS:
        for record in islice(records(lines[:1000], delimiter), _TITLE_ROWS):
            count = sum(map(is_heading, filter(None, record.cells[:200])))
            if count > most:
                best, most = (record, delimiter), count
    return best


def sheet_text(rows: Sequence[Mapping[str, Any]]) -> str:
    """Rows as CSV, with a column for every key. No text in it starts a formula in a spreadsheet."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(key for row in rows for key in row)))
    writer.writeheader()
    for row in rows:
        writer.writerow({key: _inert(value) for key, value in row.items()})
    # Without the byte-order mark, Excel reads the file in the local code page.
    return f"\ufeff{text.getvalue()}"


def _inert(value: Any) -> Any:
    return _FORMULA.sub(r"\1'", value) if isinstance(value, str) else value
