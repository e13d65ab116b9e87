"""Gears, cutters, tooth profiles, pairs, inspection and checks. Needs only numpy and scipy."""
