"""gearcad design."""

import json

import pytest
from pytest import approx

from gearcad.cli import main

PAPER = "--module 2.5 --center-distance 122 --ratio 1.063829787 --ratio-tolerance 0.0001 --backlash 0.1"
SEARCH = "--center-distance 100 --ratio 3 --modules 2 2.5 4"


@pytest.fixture
def design(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main(["design", *line.split()]) == status
        printed = capsys.readouterr()
        return printed.err if status else json.loads(printed.out) if "--json" in line else printed.out

    return run


def test_a_pair(design, tmp_path):
    assert "47 and 50 teeth" in design(f"{PAPER} -o pair.dxf")
    assert (tmp_path / "pair.dxf").stat().st_size
    pair = design(f"{PAPER} --json")
    assert pair["pinion"]["profile_shift"] == approx(0.138, abs=5e-4)
    assert pair["circumferential_backlash"] == approx(0.1)


def test_inches_a_basic_rack_and_a_hob(design):
    pair = design(
        "--diametral-pitch 10 --center-distance 4in --ratio 5/2 --ratio-tolerance 0.1 --basic-rack D "
        "--helix-angle 30 --double-helical --hob-diameter 60 --json"
    )
    assert pair["center_distance"] == approx(101.6)
    assert (pair["wheel"]["module"], pair["wheel"]["dedendum"]) == approx((2.54, 1.4))
    assert pair["wheel"]["gap"]["diameter"] == 60


def test_a_search_prints_every_candidate_and_picks_one(design, tmp_path):
    candidates = design(f"{SEARCH} --json")["candidates"]
    rows = [line.split() for line in design(SEARCH).splitlines()[1 : 1 + len(candidates)]]
    assert len(candidates) > 2
    assert [row[1] for row in rows] == [f"{c['pinion']['teeth']}:{c['wheel']['teeth']}" for c in candidates]
    assert design(f"{SEARCH} --pick 2 --json -o second.svg") == candidates[1]
    design(f"{SEARCH} -o first.svg")
    assert {path.name for path in tmp_path.iterdir()} == {"first.svg", "second.svg"}


def test_a_planetary_set(design, tmp_path):
    text = design("--planets 3 --module 1 --ratio 5 --angle 20 -o set.step")
    assert "18, 27 and 72 teeth" in text and "Working pressure angle" in text
    assert "planet_3" in (tmp_path / "set.step").read_text()
    gears = design("--module 1 --sun-teeth 19 --planet-teeth 17 --ring-teeth 56 --backlash 0.05 --json")
    for mesh in (gears["sun_mesh"], gears["ring_mesh"]):
        assert (mesh["center_distance"], mesh["circumferential_backlash"]) == approx(
            (gears["center_distance"], 0.05)
        )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "--center-distance and --ratio must be given"),
        (
            "--module 2 --center-distance 60 --ratio 3.14159 --ratio-tolerance 1e-4",
            "--ratio-tolerance 0.0013 would",
        ),
        ("--module 1 --ratio 7 --planets 5", "--planets 3 would work"),
        ("--ratio 4 --planets 3", "--module"),
        ("--module 1 --ratio 4 --planets 3 --split sliding", "--split does not apply to a planetary set"),
        (f"{PAPER} --pick 1", "--pick does not apply"),
        (f"{SEARCH} --pick 99", "no row 99"),
        (f"{SEARCH} free", "module must be a number"),
    ],
)
def test_refusals_are_one_line_in_the_names_of_the_options(design, tmp_path, line, words):
    said = design(f"{line} -o pair.step", status=2)
    assert words in said and said.count("\n") == 1
    assert not list(tmp_path.iterdir())
