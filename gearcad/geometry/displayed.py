"""How gears, pairs and sets show themselves.

These two imports are the only ones that lead away from geometry, and they run only when asked for.
"""

from typing import Any


class Displayed:
    """Gives `print` a table, and Jupyter a picture with it. `repr` stays the call that makes the object."""

    def __str__(self) -> str:
        from gearcad.report.tables import text_of

        return text_of(self, brief=True)

    def _repr_html_(self: Any) -> str:
        from gearcad.report.notebook import notebook_html

        return notebook_html(self)
