"""pip builds and installs the package in a new environment, which has nothing else."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import PIL
import pytest

from pictures import noise

CHECKOUT = Path(__file__).parents[3]
PROGRAM = """
import importlib.metadata, sys
import icelcd
assert "PIL" not in sys.modules
print(importlib.metadata.version("icelcd"))
sys.path.append(sys.argv[1])
import PIL.Image
with icelcd.open(sys.argv[2]) as display:
    display.show(PIL.Image.open("picture.png"))
"""


@pytest.fixture
def install(monkeypatch):
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.delenv("LD_LIBRARY_PATH")
    subprocess.run([sys.executable, "-m", "venv", "environment"], check=True)
    pip = ["environment/bin/pip", "--isolated", "--no-cache-dir"]

    def install(source, **variables):
        command = [*pip, "install", "--no-index", "--no-build-isolation", source]
        subprocess.run(command, check=True, env={**os.environ, **variables})

    noise().save("picture.png")
    return install


def program(panel):
    return ["environment/bin/python", "-c", PROGRAM, Path(PIL.__file__).parents[1], panel]


def test_from_the_checkout_with_profiles(install, simulate):
    install(CHECKOUT / "sdk/python")
    Path("mine.toml").write_text("version = 1\nbase = '128x64'")
    outcome = simulate(program("mine.toml"))
    assert outcome.shows(noise())
    assert "icelcd " + outcome.out == subprocess.check_output(["icelcd", "--version"], text=True)


def test_from_a_git_url_with_libusb_alone(install, simulate, tmp_path):
    # A repository of the sources as they are now, committed or not.
    for folder in ("firmware", "sdk", "tools"):
        shutil.copytree(CHECKOUT / folder, f"repository/{folder}")
    for file in ("CMakeLists.txt", "LICENSE"):
        shutil.copy(CHECKOUT / file, "repository")
    git = ["git", "-C", "repository", "-c", "user.name=test", "-c", "user.email="]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message=test"]):
        subprocess.run([*git, *command], check=True, stdout=subprocess.DEVNULL)
    bare = tmp_path / "bare.cmake"
    absent = ("tomlplusplus", "libftdi", "PkgConfig")
    bare.write_text("".join(f"set(CMAKE_DISABLE_FIND_PACKAGE_{name} ON)\n" for name in absent))

    install(f"git+file://{tmp_path}/repository#subdirectory=sdk/python", CMAKE_TOOLCHAIN_FILE=bare)

    assert simulate(program("")).shows(noise())
    Path("icelcd").mkdir()
    Path("icelcd/panel.toml").write_text("version = 1\nbase = '192x64'")
    assert "panel.toml names your panel; to read profiles" in simulate(program(""), status=1).err
