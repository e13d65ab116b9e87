"""Print a gear's data and findings, and write it to files.

Lengths are in mm unless they have a unit, as in 0.5in or 3/8in. Angles are in degrees.
"""

import argparse

from gearcad.cli.options import add_options, given
from gearcad.cli.output import add_output_options, present
from gearcad.files.flat import gear_from
from gearcad.files.keys import GEAR_KEYS

EXAMPLES = """examples:
  gearcad gear --module 2 --teeth 20 --width 10 --bore 12 --keyway -o gear.step -o gear.stl
  gearcad gear --diametral-pitch 12 --teeth 24 --width 0.5in --helix-angle -15 --json
  gearcad gear --module 2 --teeth 31 --width 30 --helix-angle 30 --double-helical --hob-diameter 63"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s --module MM --teeth N --width MM [options] [-o FILE]"
    add_options(parser, GEAR_KEYS.values())
    add_output_options(parser)


def run(args: argparse.Namespace) -> None:
    present(args, gear_from(given(args, GEAR_KEYS)))
