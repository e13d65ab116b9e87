"""FreeCAD runs this: it calls what `freecad_process.py` asks for, each time with no document open."""

import importlib
import json
import os
import sys
import time
import traceback
from pathlib import Path

import FreeCAD as App

MAILBOX = Path(os.environ["HOME"], "mailbox")
sys.path.insert(0, os.environ["GEARCAD_INSIDE"])


def tidy():
    if App.GuiUp:
        importlib.import_module("user").close_everything()
    for name in list(App.listDocuments()):
        App.closeDocument(name)


def answer(module, function, arguments):
    try:
        try:
            return {"value": getattr(importlib.import_module(module), function)(*arguments)}
        finally:
            tidy()
    except Exception:
        return {"error": traceback.format_exc()}


def serve():
    deadline = time.monotonic() + 1800
    while time.monotonic() < deadline:
        if not (MAILBOX / "request").exists():
            time.sleep(0.01)
            continue
        request = json.loads((MAILBOX / "request").read_text())
        (MAILBOX / "request").unlink()
        if request is None:
            break
        (MAILBOX / "reply").write_text(json.dumps(answer(*request)))
        (MAILBOX / "reply").rename(MAILBOX / "answer")
    os._exit(0)


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, serve)
else:
    serve()
