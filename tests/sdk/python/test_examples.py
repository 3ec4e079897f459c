"""hello.py has its test among the examples."""

import sys
from pathlib import Path

EXAMPLES = Path(__file__).parents[3] / "sdk/python/examples"


def test_the_countdown_ends_with_a_full_bar(simulate):
    glass = simulate([sys.executable, EXAMPLES / "luma_countdown.py"]).glass
    assert glass.crop((4, 24, 124, 37)).getextrema() == (0, 0)
    assert glass.crop((0, 37, 128, 64)).getextrema() == (255, 255)
