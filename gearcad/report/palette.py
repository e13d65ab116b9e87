"""The colours of the page and the plots. Red is kept for interference alone."""

INK = "#1d2733"
MUTED = "#5d6b7a"
GRID = "#e3e8ee"
BLUE = "#3f7cc4"
BRASS = "#d9a23c"
STEEL = "#93a1b1"
CONTACT = "#08875a"
BACKLASH = "#8b3fd1"
INTERFERENCE = "#e0101a"

#: From no pressure to the most; lightness falls steadily, so it survives a grey print.
PRESSURE = ("#f7fbe8", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#253494", "#081d58")


def channels(colour: str) -> tuple[float, ...]:
    """Red, green and blue, each from 0 to 1."""
    return tuple(channel / 255 for channel in bytes.fromhex(colour[1:]))


def _towards(colour: str, level: float, share: float) -> str:
    return "#" + bytes(round(255 * (own + share * (level - own))) for own in channels(colour)).hex()


def tint(colour: str) -> str:
    """A pale form of a colour, for fills."""
    return _towards(colour, 1, 0.78)


def shade(colour: str) -> str:
    """A dark form of a colour, for lines and text."""
    return _towards(colour, 0, 0.3)
