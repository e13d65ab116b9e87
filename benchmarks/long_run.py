"""Random gears, rings and racks, far more than the tests can afford.

python benchmarks/long_run.py [COUNT] [FIRST_SEED]
"""

import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from oracles.cases import build, random_case, verify, verify_pairing, verify_step


def main(count: int = 5000, first: int = 0) -> int:
    refused = failed = pairs = trips = 0
    solid = mesh = slowest = 0.0
    for seed in range(first, first + count):
        start, part = time.process_time(), None
        try:
            part, was_refused = build(*random_case(seed))
            refused += was_refused
            errors = verify(part)
            pairs += verify_pairing(part, seed)
            trips += seed % 8 == 0 and verify_step(part)
            solid, mesh = max(solid, errors[0]), max(mesh, errors[1])
        except Exception as error:
            failed += 1
            print(f"seed {seed}: {error!r:.300}\n    {part or random_case(seed)!r}", flush=True)
        slowest = max(slowest, time.process_time() - start)
    print(f"{count} cases, {failed} failed; {refused} were refused and then built as suggested")
    print(f"{pairs} were also put in mesh with a mate, and {trips} went through STEP")
    print(f"largest error: solid {solid * 5e-5:.2g} modules, mesh {mesh:.2f} of its tolerance")
    print(f"slowest case, with its checks: {slowest:.1f} s")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
