"""Checks a program's screen against the simulator, with no board. Run it with pytest."""

import subprocess
import sys

import pytest
from PIL import Image

import hello


@pytest.mark.parametrize("panel, size", [("128x64", (128, 64)), ("192x64", (192, 64))])
def test_the_glass_shows_the_greeting(tmp_path, panel, size):
    glass = tmp_path / "glass.pbm"
    simulator = ["icelcd", "--sim-fast", "--sim-panel", panel, "--snapshot", glass, "sim-run", "--"]
    # Your own default device and panel must not count here.
    defaults = ["env", "ICELCD_DEVICE=99-1", f"ICELCD_PANEL={panel}"]

    subprocess.run([*simulator, *defaults, sys.executable, hello.__file__], check=True)

    assert Image.open(glass).tobytes() == hello.greeting(size).tobytes()
