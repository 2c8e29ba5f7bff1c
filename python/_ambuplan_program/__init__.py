"""Starts the `ambuplan` program in this folder. It stands apart from the package, whose import takes a while."""

import os
import signal
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

HERE = Path(__file__).parent
SYSTEM_ZONES = Path("/usr/share/zoneinfo")
SYSTEM_PROJ = ["usr/lib/*-linux-gnu/libproj.so.*", "usr/lib*/libproj.so.*"]


def _name_data() -> Path | None:
    """Names the wheel's time zones, and pyproj's copy of PROJ, where the system has none of its own.

    The system's come first: its zones are kept up to date, and its GDAL would bring a second PROJ into the process.
    Returns the folder of pyproj's copy if that is to be used. It cannot find the libraries beside it without help.
    """
    if not SYSTEM_ZONES.is_dir() and (HERE / "zoneinfo").is_dir():
        os.environ.setdefault("TZDIR", str(HERE / "zoneinfo"))
    if any(any(Path("/").glob(pattern)) for pattern in SYSTEM_PROJ):
        return None
    pyproj = find_spec("pyproj")
    if pyproj is None or pyproj.origin is None:
        return None
    package = Path(pyproj.origin).parent
    for library in package.parent.glob("pyproj.libs/libproj*.so*"):
        if os.environ.setdefault("AMBUPLAN_PROJ_LIBRARY", str(library)) == str(library):
            os.environ["AMBUPLAN_PROJ_DATA"] = str(package / "proj_dir/share/proj")
            return library.parent
    return None


def _name_duckdb() -> None:
    """Names the program in the package duckdb-cli, which reads Parquet. pipx does not put it on the PATH."""
    package = find_spec("duckdb_cli")
    if package and package.origin and (program := Path(package.origin).with_name("duckdb")).is_file():
        os.environ.setdefault("AMBUPLAN_DUCKDB", str(program))


def offer_data() -> None:
    """To the extension, in this process."""
    _name_duckdb()
    if _name_data():
        import_module("pyproj")


def main() -> None:
    _name_duckdb()
    if libraries := _name_data():
        os.environ["LD_LIBRARY_PATH"] = ":".join(filter(None, [os.environ.get("LD_LIBRARY_PATH"), str(libraries)]))
    # Python ignores these two, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(HERE / "ambuplan", ["ambuplan", *sys.argv[1:]])
