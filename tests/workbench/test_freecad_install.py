"""The two ways to install the workbench, and the manual's scripts."""

import re
import sys
import sysconfig

import pytest
from freecad_process import CHECKOUT, FreeCAD, mod_folder

import gearcad
from gearcad.cli import main


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    return tmp_path


def test_the_command_installs_a_whole_add_on_where_freecad_looks(home):
    assert main(["workbench"]) == 0
    add_on = mod_folder(home) / "gearcad"
    blocks = re.findall(
        r"```python freecad\n(.*?)```", (CHECKOUT / "docs/freecad.md").read_text("utf-8"), re.S
    )
    assert len(blocks) >= 2
    sound = "assert all(obj.isValid() for obj in document.Objects)\nimport gearcad\nresult = gearcad.__file__"
    with FreeCAD(home) as freecad:
        package = freecad.call("startup", "metadata", add_on / "package.xml")
        assert freecad.call("startup", "run_script", "\n".join([*blocks, sound])).startswith(str(add_on))
        path = freecad.call("startup", "search_path")
    assert str(CHECKOUT) not in path
    assert sys.prefix == sys.base_prefix or sysconfig.get_path("purelib") not in path
    assert package["version"] == gearcad.__version__
    assert package["maintainer"][0]["name"] == "gearcad developers"


def test_installing_again_replaces_the_add_on_and_remove_takes_it_away(tmp_path):
    command = ["workbench", "--mod-folder", str(tmp_path)]
    assert main(command) == 0
    (tmp_path / "gearcad/gearcad/stale.py").touch()
    assert main(command) == 0
    assert [each.name for each in tmp_path.iterdir()] == ["gearcad"]
    assert not (tmp_path / "gearcad/gearcad/stale.py").exists()
    assert main([*command, "--remove"]) == 0
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("options", [[], ["--remove"]])
def test_a_clone_is_left_alone(home, capsys, options):
    clone = mod_folder(home) / "gearcad"
    clone.mkdir(parents=True)
    (clone / "mine.py").touch()
    assert main(["workbench", *options]) == 2
    assert "not installed by this command" in capsys.readouterr().err
    assert [each.name for each in clone.iterdir()] == ["mine.py"]


@pytest.mark.parametrize(
    ("existing", "chosen"),
    [
        ([".var/app/org.freecad.FreeCAD/data/FreeCAD"], 0),
        ([".local/share/FreeCAD/v1-2", ".local/share/FreeCAD/v1-10"], 1),
    ],
)
def test_other_user_folders_are_found(home, existing, chosen):
    for folder in existing:
        (home / folder).mkdir(parents=True)
    assert main(["workbench"]) == 0
    assert (home / existing[chosen] / "Mod/gearcad/package.xml").is_file()
