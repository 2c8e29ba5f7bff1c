"""The wheel of scripts/wheel works in a fresh virtual environment, on what manylinux allows of the system."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
import zipfile
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path

import pandas as pd
import pytest

# Those of PEP 600's policy, as auditwheel has it, that a program like ours could need.
ALLOWED = re.compile(r"(linux-vdso|ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|expat))\.so\.\d")
QUICK = ["--bls", 4, "--als", 3, "--scenarios", 20, "--work-limit", 1, "--no-refine"]
# As on a system without PROJ and without time zones.
BARE = """
import pathlib, _ambuplan_program
_ambuplan_program.SYSTEM_PROJ = []
_ambuplan_program.SYSTEM_ZONES = pathlib.Path("absent")
"""


@pytest.fixture(scope="module")
def bundle(root, execute, tmp_path_factory):
    if not shutil.which("dpkg-query"):
        pytest.skip("the wheel is built on Debian")
    folder = tmp_path_factory.mktemp("dist")
    execute(root / "scripts/wheel", folder, timeout=3000)
    (file,) = folder.iterdir()
    return file


@pytest.fixture(scope="module")
def venv(bundle, execute, tmp_path_factory):
    """Its name has a space, which the loader's variables cannot hold."""
    folder = tmp_path_factory.mktemp("fresh") / "my venv"
    execute(sys.executable, "-m", "venv", "--without-pip", folder)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin/python"]
    execute(*pip, "install", "--no-compile", "--only-binary=:all:", bundle, timeout=900)
    return folder


@pytest.fixture(scope="module")
def site(venv):
    (folder,) = venv.glob("lib/python*/site-packages")
    return folder


@pytest.fixture(scope="module")
def village(venv, execute, tmp_path_factory):
    folder = tmp_path_factory.mktemp("village")
    execute(venv / "bin/ambuplan", "generate", "town", "--days", 21, "--out", folder, env={})
    return folder


@contextmanager
def running(*command, **options):
    with subprocess.Popen([str(word) for word in command], env={}, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def test_it_needs_only_what_manylinux_allows(bundle, site, execute):
    assert "-manylinux_" in bundle.name
    binaries = [site / "_ambuplan_program/ambuplan", *site.glob("ambuplan/*.so"), *site.glob("ambuplan.libs/*")]
    assert len(binaries) > 2
    for binary in binaries:
        for line in execute("ldd", binary, env={"PATH": os.defpath}).stdout.splitlines():
            assert str(site) in line or ALLOWED.fullmatch(Path(line.split()[0]).name), f"{binary.name}: {line}"


def test_it_has_the_notices_and_nothing_under_the_plain_gpl(bundle):
    with zipfile.ZipFile(bundle) as archive:
        (name,) = [name for name in archive.namelist() if name.endswith("licenses/THIRD_PARTY.txt")]
        contents, _, texts = archive.read(name).decode().partition("=====")
    for part in ["coinor-cbc", "eigen3", "lapack", "Leaflet", "nanobind", "onetbb", "tzdata"]:
        assert f"\n  {part} " in contents
    assert not re.search(r": GPL(?!.*exception)", contents)
    assert "Eclipse Public License" in texts
    assert "Version 2.0, January 2004" in texts


def test_a_library_of_unchecked_licence_stops_the_build(root, execute, tmp_path):
    (tmp_path / "a.dist-info/licenses").mkdir(parents=True)
    (tmp_path / "ambuplan.libs").mkdir()
    (tmp_path / "ambuplan.libs/libreadline-0123abcd.so.8").touch()
    assert "from readline" in execute(sys.executable, root / "python/complete_wheel.py", tmp_path, code=1).stderr


def test_the_command_plans_from_csv_and_from_xlsx(venv, village, execute, tmp_path):
    pd.read_csv(village / "calls.csv", parse_dates=["received"]).to_excel(tmp_path / "calls.xlsx", index=False)
    absent = {f"AMBUPLAN_{name}_LIBRARY": "absent" for name in ("CURL", "GDAL", "PROJ")}
    for name, calls in {"csv": village / "calls.csv", "xlsx": tmp_path / "calls.xlsx"}.items():
        flags = ["--config", village / "plan.toml", "--calls", calls, *QUICK, "--out", tmp_path / name]
        execute(venv / "bin/ambuplan", "plan", *flags, env=absent)
    assert pd.read_csv(tmp_path / "csv/plan.csv")[["bls", "als"]].sum().tolist() == [4, 3]
    assert (tmp_path / "xlsx/plan.csv").read_text() == (tmp_path / "csv/plan.csv").read_text()
    assert "Leaflet" in (tmp_path / "xlsx/report.html").read_text()

    files = ["--calls", village / "calls.csv", "--stations", village / "stations.csv", "--out", tmp_path / "times.csv"]
    refused = execute(venv / "bin/ambuplan", "travel-times", *files, "--osrm", "http://127.0.0.1:1", env=absent, code=2)
    assert "needs the library libcurl" in refused.stderr


def test_the_command_reads_parquet_with_no_path(venv, village, execute, tmp_path):
    stations = pd.read_csv(village / "stations.csv")
    stations.to_parquet(tmp_path / "stations.parquet")
    shown = execute(venv / "bin/ambuplan", "inspect", tmp_path / "stations.parquet", env={}).stdout
    assert f"a list of {len(stations)} stations" in shown


def test_a_bare_system_gets_time_zones(venv, site, execute, tmp_path):
    zones = site / "_ambuplan_program/zoneinfo"
    shutil.copy(zones / "America/Chicago", zones / "Bundled")  # The system cannot know this name.
    (tmp_path / "log.csv").write_text("time,lat,lon\n2040-07-02T05:30:00Z,40,-88\n2040-07-09T04:30:00Z,40,-88\n")
    inspect = ["inspect", tmp_path / "log.csv", "--timezone", "Bundled"]
    shown = execute(venv / "bin/python", "-c", BARE + "_ambuplan_program.main()", *inspect, env={}).stdout
    assert "2040-07-02 to 2040-07-08" in shown


def test_a_bare_system_gets_proj(venv, village, execute, tmp_path):
    (tmp_path / "stations.csv").write_text("station,x,y\nMiddle,372896.9,4484335.4\n")
    script = f"""{BARE}
import json, sys, ambuplan
service = ambuplan.calibrate(sys.argv[1], "stations.csv", station_crs="EPSG:32624", calibrate=False)
print(json.dumps([service.summary["sites"][0], open("/proc/self/maps").read()]))
"""
    # PROJ would fall back on this folder, and find no proj.db there.
    options = {"cwd": tmp_path, "env": {"PROJ_DATA": str(tmp_path)}}
    station, loaded = json.loads(execute(venv / "bin/python", "-c", script, village / "calls.csv", **options).stdout)
    assert (station["lat"], station["lon"]) == pytest.approx((40.5, -40.5), abs=1e-4)
    assert all(str(venv) in line for line in loaded.splitlines() if "libproj" in line)

    inspect = ["inspect", "stations.csv", "--crs", "EPSG:32624"]
    options["env"]["LD_DEBUG"] = "files"
    result = execute(venv / "bin/python", "-c", BARE + "_ambuplan_program.main()", *inspect, **options)
    assert "a list of 1 station" in result.stdout
    assert "pyproj.libs/libproj" in result.stderr


@pytest.mark.parametrize("face", ["command", "python"])
def test_cbc_works_in_a_process_of_its_own(face, venv, site, execute, tmp_path):
    instance = tmp_path / "instance.json"
    execute(venv / "bin/ambuplan", "generate", "paper", "--sites", 50, "--scenarios", 20, "--out", instance)
    script = "import sys, ambuplan; ambuplan.solve(ambuplan.Instance.read(sys.argv[1]), method='mec', time_limit=100)"
    command = [venv / "bin/ambuplan", "solve", instance, "--method=mec", "--time-limit=100", "--out", tmp_path / "out"]
    with running(*(command if face == "command" else [venv / "bin/python", "-c", script, instance])) as solver:
        children = []
        while not children:
            assert solver.poll() is None
            time.sleep(0.05)
            children = "".join(file.read_text() for file in Path(f"/proc/{solver.pid}").glob("task/*/children")).split()
        child = Path("/proc", children[0])
        while int((child / "stat").read_text().split()[13]) < 20:  # Ticks of its own work.
            time.sleep(0.05)
        assert (child / "cmdline").read_text().startswith("ambuplan-cbc")
        assert f"{site}/ambuplan.libs/libCbc" in (child / "maps").read_text()


def test_it_serves_the_app(venv, tmp_path):
    command = [venv / "bin/ambuplan", "serve", "--port", 0, "--no-browser"]
    with running(*command, cwd=tmp_path, stdout=subprocess.PIPE) as server:
        address = server.stdout.readline().strip()
        assert address.startswith("http://127.0.0.1:")
        handlers = [urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(CookieJar())]
        with urllib.request.build_opener(*handlers).open(address, timeout=30) as reply:
            assert "<title>ambuplan" in reply.read().decode()
