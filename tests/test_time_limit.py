import shutil
import subprocess
import sys

from tests.support.needs import ROOT

HANGING = """
import threading, pytest

@pytest.fixture
def stuck():
    yield
    threading.Event().wait()

@pytest.mark.timeout(0.3)
def test_it(stuck):
    threading.Event().wait()
"""


def test_a_test_whose_teardown_hangs_too_ends_the_run_with_its_name(tmp_path):
    shutil.copy(ROOT / "tests/conftest.py", tmp_path)
    (tmp_path / "test_hanging.py").write_text(HANGING)
    done = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, timeout=120)
    assert (done.returncode, b"test_it has outlasted" in done.stderr) == (1, True)
