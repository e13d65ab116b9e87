"""The command, run in this process and in an empty folder."""

import json
import shlex

import pytest

from gearcad.cli import main


class Command:
    def __init__(self, capsys):
        self._capsys = capsys

    def __call__(self, line, status=0):
        got = main(shlex.split(line))
        printed = self._capsys.readouterr()
        assert got == status, printed.err
        return printed

    def json(self, line, status=0):
        return json.loads(self(f"{line} --json", status).out, parse_constant=pytest.fail)

    def refusal(self, line):
        """The one line with which the command turns down bad input."""
        out, err = self(line, status=2)
        assert not out and err.count("\n") == 1 and err.startswith("gearcad: error: ")
        return err


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Command(capsys)
