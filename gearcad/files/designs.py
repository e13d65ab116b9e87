"""Saving and loading named gears, racks, pairs and sets."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gearcad.files.atomic import PathLike, write_whole
from gearcad.files.catalogue import read_catalogue
from gearcad.files.design_file import design_text, read_design
from gearcad.files.entry import Entry, Thing
from gearcad.geometry.errors import GearError

_SHEETS = (".csv", ".tsv", ".txt")


def save_design(things: Mapping[str, Thing], path: PathLike) -> Path:
    """Write named gears, racks, pairs and sets to a TOML file, from which `load_design` gives them equal."""
    if Path(path).suffix.lower() != ".toml":
        raise GearError(f"Cannot save a design as {path}. Give a file that ends in .toml.")
    write_whole(path, design_text(things))
    return Path(path)


def load_design(path: PathLike, *, encoding: str | None = None, decimal: str | None = None) -> dict[str, Any]:
    """The gears, racks, pairs and sets of a TOML design file or a CSV catalogue, by name.

    `encoding` (such as "cp1250") and `decimal` ("." or ",", for CSV) are needed only where a file is
    ambiguous. Anything wrong in the file raises a `GearError` that says where.
    """
    entries = read_entries(path, encoding=encoding, decimal=decimal)
    for entry in (entry for entry in entries if entry.error):
        raise GearError(f"{path}, {entry.place}: {entry.error}")
    return {entry.name: entry.thing for entry in entries}


def read_entries(path: PathLike, *, encoding: str | None = None, decimal: str | None = None) -> list[Entry]:
    """The entries of either kind of file, a catalogue's bad rows among them."""
    suffix = Path(path).suffix.lower()
    if suffix in _SHEETS:
        return read_catalogue(path, encoding, decimal)
    if suffix == ".toml":
        return read_design(path, encoding)
    raise GearError(
        f"Cannot read {path}. Give a design file (.toml), or a sheet saved as {', '.join(_SHEETS)}."
    )
