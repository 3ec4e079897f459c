import dataclasses
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from PIL import Image

HANG_LIMIT_S = 200
PRELUDE = f"""
import sys
sys.path.append({str(Path(__file__).parent)!r})
import icelcd
from pictures import blank, noise
"""


@dataclasses.dataclass
class Outcome:
    status: int
    out: str
    err: str
    glass: Image.Image

    def shows(self, image):
        return (self.glass.size, self.glass.tobytes()) == (image.size, image.tobytes())


@pytest.fixture(autouse=True)
def no_defaults(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.delenv("ICELCD_PANEL", raising=False)
    monkeypatch.delenv("ICELCD_DEVICE", raising=False)


@pytest.fixture
def simulate():
    """Runs a command under sim-run. Unless a status is given, it must succeed without a word."""

    def simulate(command, *options, status=None, fast=True):
        simulator = ["icelcd", *["--sim-fast"] * fast, "--snapshot", "glass.pbm", *options]
        ended = subprocess.run(
            [*simulator, "sim-run", "--", *command],
            capture_output=True, text=True, timeout=HANG_LIMIT_S,
        )
        if status is None:
            assert (ended.returncode, ended.stderr) == (0, "")
        else:
            assert ended.returncode == status, ended.stderr
        with Image.open("glass.pbm") as glass:
            return Outcome(ended.returncode, ended.stdout, ended.stderr, glass.copy())

    return simulate


@pytest.fixture
def run(simulate):
    """The same for Python code, which is given icelcd, blank() and noise()."""

    def run(code, *options, **choices):
        Path("program.py").write_text(PRELUDE + textwrap.dedent(code))
        return simulate([sys.executable, "program.py"], *options, **choices)

    return run
