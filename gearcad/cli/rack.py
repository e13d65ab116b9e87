"""Print a rack's data and findings, and write it to files.

Lengths are in mm unless they have a unit, as in 0.5in or 3/8in. Angles are in degrees.
"""

import argparse

from gearcad.cli.options import add_options, given
from gearcad.cli.output import add_output_options, present
from gearcad.files.flat import rack_from
from gearcad.files.keys import RACK_KEYS

EXAMPLES = """examples:
  gearcad rack --module 2 --teeth 30 --width 20 --height 20 -o rack.step
  gearcad pair --rack --module 2 --teeth 20 30 --width 20     (with its pinion)"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s --module MM --teeth N --width MM [options] [-o FILE]"
    add_options(parser, RACK_KEYS.values())
    add_output_options(parser)


def run(args: argparse.Namespace) -> None:
    present(args, rack_from(given(args, RACK_KEYS)))
