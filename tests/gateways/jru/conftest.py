import shutil
import sys
from typing import NamedTuple

import pytest

from evc.cli.main import main
from tests.support.juridical import incident, write_store


class Result(NamedTuple):
    status: int
    data: bytes
    error: str

    @property
    def lines(self):
        return self.data.decode().splitlines()


@pytest.fixture
def jru(monkeypatch, capsysbinary):
    """Runs `evc jru` in this process."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["evc", "jru", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            main()
        data, error = capsysbinary.readouterr()
        return Result(end.value.code, data, error.decode())

    return run


@pytest.fixture(scope="session")
def incident_store(tmp_path_factory):
    return write_store(tmp_path_factory.mktemp("incident"), incident())


@pytest.fixture
def folder(incident_store, tmp_path):
    """A recorder's folder that holds the incident."""
    (tmp_path / "recorder").mkdir()
    shutil.copy(incident_store, tmp_path / "recorder")
    return tmp_path / "recorder"


@pytest.fixture
def page_of(jru, tmp_path):
    """Writes the report of a source."""

    def write(source, *options, status=0, name="page"):
        result = jru("report", source, "-o", tmp_path / f"{name}.html", *options)
        assert result.status == status, result.error
        return tmp_path / f"{name}.html"

    return write
