"""Every command and panel, in FreeCAD's window under Xvfb. The checks themselves are in `inside/`."""

from importlib.util import find_spec
from pathlib import Path

import pytest
from freecad_process import FreeCAD, cases, link_checkout


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    with FreeCAD(link_checkout(tmp_path_factory.mktemp("home")), window=True) as freecad:
        yield freecad


@pytest.mark.parametrize("case", cases("window_gears"))
def test_gears(window, case):
    window.call("window_gears", case)


@pytest.mark.parametrize("case", cases("window_meshes"))
def test_meshes(window, case):
    window.call("window_meshes", case)


def test_the_report_opens_where_its_library_is_there(window, tmp_path):
    library = Path(find_spec("manifold3d").origin)
    (tmp_path / library.name).symlink_to(library)
    advice, page = window.call("window_meshes", "open_report", tmp_path)
    assert "The report needs manifold3d" in advice and "pip install" in advice
    assert "17 and 22 teeth" in page and "ransmission error" in page
