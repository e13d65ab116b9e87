"""What the task panels share: their life, their undo step and their live preview."""

from collections.abc import Callable, Mapping
from types import TracebackType
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad.gearcad.gui.readout import Readout
from freecad.gearcad.gui.widgets import flags
from freecad.gearcad.proxies import Object, kind_of
from gearcad import GearError

#: The preview waits this many ms for the next key.
_PAUSE = 150


class Step:
    """One undo step, in the active document or a new one. As a context it ends with a recompute."""

    def __init__(self, name: str, document: Any = None) -> None:
        self._owns_document = document is None and App.ActiveDocument is None
        self.document = document or App.ActiveDocument or App.newDocument()
        self.was_empty = not self.document.Objects
        self._undo_mode = self.document.UndoMode
        self.document.UndoMode = 1  # Cancel needs it
        App.setActiveTransaction(name, True)

    def commit(self) -> None:
        self.document.recompute()
        App.closeActiveTransaction()
        self.document.UndoMode = self._undo_mode

    def abort(self) -> None:
        App.closeActiveTransaction(True)
        self.document.UndoMode = self._undo_mode
        if self._owns_document:
            App.closeDocument(self.document.Name)
        else:
            self.document.recompute()

    def __enter__(self) -> Any:
        return self.document

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if error is None:
            self.commit()
        else:
            self.abort()


def frame_all(document: Any, obliquely: bool = False) -> None:
    """Fit the view to a document that has nothing but gears. In a larger model the camera stays."""
    shapes = [
        obj for obj in document.findObjects("Part::Feature") if not obj.isDerivedFrom("PartDesign::Body")
    ]
    view = Gui.getDocument(document.Name).ActiveView
    if all(map(kind_of, shapes)) and hasattr(view, "fitAll"):
        animated = view.isAnimationEnabled()
        view.setAnimationEnabled(False)
        if obliquely:
            view.viewIsometric()
        view.fitAll()
        view.setAnimationEnabled(animated)


def _widen(box: Any) -> None:
    """Give a panel room: FreeCAD's dock starts too narrow for a label, a value and a checkbox."""
    window, wanted = Gui.getMainWindow(), 26 * box.fontMetrics().height()
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.isAncestorOf(box) and dock.width() < wanted:
            window.resizeDocks([dock], [min(wanted, window.width() // 2)], QtCore.Qt.Horizontal)


class Panel:
    """A task panel. It closes by itself if its document or one of its objects goes away."""

    #: The panel that is open. FreeCAD shows one at a time.
    current: "Panel | None" = None

    def __init__(self, document: Any) -> None:
        self.document = document
        self.form: list[Any] = []
        self.needs: list[Object] = []

    def show(self) -> None:
        Panel.current = self
        Gui.Control.showDialog(self)
        App.addDocumentObserver(self)
        Gui.Selection.clearSelection()  # its colour would hide the preview
        _widen(self.form[0])

    def close(self) -> None:
        """Stop all work and take the panel away."""
        if Panel.current is self:
            Panel.current = None
            self._retire()
            App.removeDocumentObserver(self)
            Gui.Control.closeDialog()

    def stop(self) -> None:
        """End whatever runs by itself."""

    def reject(self) -> bool:
        self.close()
        return True

    def isAllowedAlterDocument(self) -> bool:
        return False

    def _retire(self) -> None:
        self.stop()
        # FreeCAD crashes if it paints a spin box that is bound to an object of a closed document.
        for box in self.form:
            box.hide()

    def _abandon(self) -> None:
        # FreeCAD is still going through its observers, so this one may not leave yet.
        self._retire()
        QtCore.QTimer.singleShot(0, self.close)
        QtCore.QTimer.singleShot(0, App.closeActiveTransaction)

    def slotDeletedDocument(self, document: Any) -> None:
        if document is self.document:
            self._abandon()

    def slotDeletedObject(self, obj: Object) -> None:
        if any(obj is needed for needed in self.needs):
            self._abandon()


class EditPanel(Panel):
    """A panel that changes the document as the user types. OK keeps that as one undo step."""

    def __init__(self, step: Step, new: bool = False) -> None:
        super().__init__(step.document)
        self.step, self._new = step, new
        self.readout = Readout()
        self._sound, self._ok = False, None
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.refresh)

    def preview(self) -> None:
        """Bring the document and the readout up to date, or raise a `GearError`."""
        raise NotImplementedError

    def remedy(self, suggestion: Mapping[str, Any]) -> Callable[[], None] | None:
        """What would apply the suggestion of an error from `preview`, if this panel can."""
        raise NotImplementedError

    def show(self) -> None:
        self.refresh()
        super().show()
        if self._new:
            frame_all(self.document, obliquely=self.step.was_empty)

    def refresh_soon(self) -> None:
        self._timer.start(_PAUSE)

    def refresh(self) -> None:
        self._timer.stop()
        try:
            self.preview()
            self._allow(True)
        except GearError as error:
            self.refuse(error)

    def refuse(self, error: GearError) -> None:
        """Say why the values cannot be built. The last good shape stays in view."""
        self.readout.refuse(error, self.remedy(error.suggestion) if error.suggestion else None)
        self._allow(False)

    def _allow(self, sound: bool) -> None:
        self._sound = sound
        if self._ok is not None:
            self._ok.setEnabled(sound)

    def stop(self) -> None:
        self._timer.stop()
        # PySide never learns that FreeCAD deleted these, and would take the next widget there for them.
        self._buttons = self._ok = None

    def slotUndoDocument(self, document: Any) -> None:
        # Undo has ended this panel's step and taken it back, as Cancel would.
        if document is self.document:
            self._abandon()

    def getStandardButtons(self) -> int:
        return flags(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)

    def modifyStandardButtons(self, buttons: Any) -> None:
        self._buttons = buttons  # PySide drops a button together with the wrapper of its box
        self._ok = buttons.button(QtGui.QDialogButtonBox.Ok)
        self._ok.setEnabled(self._sound)

    def accept(self) -> bool:
        if self._timer.isActive():
            self.refresh()
        if self._sound:
            self.close()
            self.step.commit()
        return self._sound

    def reject(self) -> bool:
        self.close()
        self.step.abort()
        return True
