"""The build backend (PEP 517). It needs only the standard library and CMake.

A new virtual environment has neither setuptools nor wheel, and without an index cannot get them.
"""

import base64
import hashlib
import os
import shutil
import subprocess
import sysconfig
import tempfile
import zipfile
from pathlib import Path

_SOURCE = Path(__file__).resolve().parent
_NEEDS = "on Debian, run: sudo apt install g++ make cmake libusb-1.0-0-dev"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    # ctypes ties the package to no release of Python.
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    with tempfile.TemporaryDirectory() as scratch:
        contents = _build(Path(scratch))
        (info,) = contents.glob("*.dist-info")
        (info / "WHEEL").write_text(
            f"Wheel-Version: 1.0\nGenerator: icelcd\nRoot-Is-Purelib: false\nTag: {tag}\n"
        )
        name = f"{info.stem}-{tag}.whl"
        _pack(contents, f"{info.name}/RECORD", Path(wheel_directory, name))
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise SystemExit("icelcd's source is its whole repository; build a wheel from that")


def _build(scratch: Path) -> Path:
    if not (_SOURCE.parent / "include").is_dir():
        raise SystemExit("icelcd builds from its whole repository, not from a copy of sdk/python")
    build, contents = scratch / "build", scratch / "contents"
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    generator = ["-GNinja"] if shutil.which("ninja") else []
    _cmake(*generator, "-S", _SOURCE, "-B", build, "-DCMAKE_BUILD_TYPE=Release")
    _cmake("--build", build, "--parallel", jobs)
    _cmake("--install", build, "--prefix", contents)
    return contents


def _cmake(*arguments: str | Path) -> None:
    if shutil.which("cmake") is None:
        raise SystemExit(f"icelcd needs CMake 3.25 or later; {_NEEDS}")
    # A packager's DESTDIR is meant for the wheel's installation, not for ours.
    environment = {**os.environ, "DESTDIR": ""}
    if subprocess.run(["cmake", *arguments], env=environment).returncode != 0:
        raise SystemExit(f"icelcd's library did not build, as said above; {_NEEDS}")


def _pack(contents: Path, record_name: str, wheel: Path) -> None:
    record = []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(filter(Path.is_file, contents.rglob("*"))):
            name = path.relative_to(contents).as_posix()
            data = path.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=")
            record.append(f"{name},sha256={digest.decode()},{len(data)}\n")
            archive.write(path, name)
        archive.writestr(record_name, "".join(record) + f"{record_name},,\n")
