"""A few of the cases of benchmarks/long_run.py, and the limits."""

import resource
import subprocess
import sys

import pytest
from oracles.cases import build, random_case, verify, verify_pairing


@pytest.mark.parametrize("seed", range(10_000, 10_060))
def test_a_random_part_is_sound_or_truly_refused(seed):
    part, _ = build(*random_case(seed, most_teeth=150))
    assert max(verify(part)) <= 1


def test_random_refusals_suggest_what_works_and_random_pairs_hold_together():
    parts = [build(*random_case(seed)) for seed in range(20_000, 20_400)]
    assert sum(refused for _, refused in parts) > 100
    assert sum(verify_pairing(part, seed) for seed, (part, _) in enumerate(parts)) > 50


PAST_THE_LIMITS = """
from gearcad import Gear, GearError, Rack, export
for attempt in (
    lambda: Gear(1, 10**9, 5),
    lambda: Rack(1, 10**9, 5),
    lambda: Gear(1, 20, 1e6),
    lambda: Gear(1, 4, 1999, helix_angle=60),
    lambda: export(Gear(1, 10_000, 2000, helix_angle=60), "a.stl"),
    lambda: export(Gear(1, 4, 300, helix_angle=60), "a.3mf", tolerance=1e-6),
    lambda: export(Gear(1, 10_000, 5), "a.dxf", tolerance=1e-6),
    lambda: export(Rack(1, 10_000, 5), "a.stl", tolerance=1e-6),
):
    try:
        attempt()
    except GearError as error:
        print(error)
"""


def test_past_the_limits_the_refusal_needs_little_time_and_memory(tmp_path):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    run = subprocess.run(
        [sys.executable, "-c", PAST_THE_LIMITS], cwd=tmp_path, capture_output=True, text=True, preexec_fn=cap
    )
    assert run.returncode == 0, run.stderr
    assert [line.endswith("would work.") for line in run.stdout.splitlines()] == [True] * 8, run.stdout
    assert not list(tmp_path.iterdir())
