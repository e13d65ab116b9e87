"""Print the manual's validation tables: gearcad beside the CalculiX record and the published values."""

import sys
from pathlib import Path

import numpy as np

from gearcad import transmission_error

sys.path.insert(0, str(Path(__file__).parents[2] / "tests" / "contact"))
import te_references as references


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |")


def beside(reference, own):
    return f"{reference:.2f}", f"{own:.2f} ({100 * (own / reference - 1):+.1f} %)"


for name, record in references.CALCULIX.items():
    case, error = record["case"], np.array(record["error_um"])
    pair = references.calculix_pair(case)
    result = transmission_error(pair, case["torque"], positions=len(error))
    teeth = f"{pair.pinion.teeth}/{pair.wheel.teeth}"
    row(
        name.capitalize(),
        f"{teeth}, {pair.pinion.helix_angle:g}°, {case['width']} mm, {case['torque']} N·m",
        len(error),
        *beside(error.mean(), result.mean_um),
        *beside(np.ptp(error), result.peak_to_peak_um),
    )
print()
for name, record in references.CALCULIX.items():
    for runs in record["refinement"].values():
        row(name.capitalize(), *(f"{run['error_um']:.2f} ({run['nodes']:,})" for run in runs))
print()
pair = references.korta_mundo_pair()
for torque, swing in references.KORTA_MUNDO.items():
    row(f"{torque} N·m", *beside(swing, transmission_error(pair, torque).peak_to_peak_um))
own = references.plane_strain_values(transmission_error(pair, 650, positions=128))
for values in zip(references.PLANE_STRAIN, own, strict=True):
    row("Plane strain", *beside(*values))
