"""Look at a mesh: print it, write its interactive page, and put two of its views on a figure."""

from matplotlib.figure import Figure

from gearcad import Gear, Pair, export, transmission_error
from gearcad.report.plots import plot_section, plot_transmission_error

pinion = Gear(module=2, teeth=17, width=20, helix_angle=20, profile_shift=0.2, backlash=0.05, bore=12)
pair = Pair(pinion, pinion.mate(teeth=35, profile_shift=-0.2, bore=20))
print(pair)

export(pair, "reducer.html", name="Reducer, stage 1", torque=40)

figure = Figure(figsize=(11, 5), layout="constrained")
left, right = figure.subplots(1, 2)
plot_section(pair, left, angle=8)
plot_transmission_error(transmission_error(pair, torque=40), right)
figure.savefig("reducer.png")
