"""A Parquet file is read as the CSV file of the same table is."""

import datetime as dt
import gzip
import json
import os
import struct
import zipfile
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

# Across the night of 10 March, when Chicago's clocks go forward.
TIMES = [dt.datetime(2024, 3, 9, 0, 7, 11) + dt.timedelta(seconds=7_001 * i) for i in range(40)]
TIMES = [time for time in TIMES if (time.day, time.hour) != (10, 2)]
LAT = [round(47.600137 + i % 23 * 0.001709, 6) for i in range(len(TIMES))]
LON = [round(-122.300291 - i % 19 * 0.001303, 6) for i in range(len(TIMES))]
LOG = {"received": TIMES, "lat": LAT, "lon": LON}
STATIONS = "station,lat,lon\n1,47.63,-122.31\n2,47.6,-122.32\n"


def write(path, columns, metadata=None, **options):
    pq.write_table(pa.table(columns, metadata=metadata), path, **options)
    return path


def geo(encoding="WKB", **more):
    columns = {"geometry": {"encoding": encoding, "geometry_types": [], **more}}
    return {"geo": json.dumps({"version": "1.1.0", "primary_column": "geometry", "columns": columns})}


def point(x, y):
    return struct.pack("<BIdd", 1, 1, x, y)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parquet")
    (folder / "stations.csv").write_text(STATIONS)
    (folder / "plan.csv").write_text("site,bls,als\n1,1,0\n2,0,1\n")
    pd.DataFrame(LOG).to_csv(folder / "calls.csv", index=False)
    return folder


@pytest.fixture(scope="module")
def replay(run, folder):
    """replay(*flags, **files) is what `simulate` finds, for the CSV files unless others are given."""

    def replay(*flags, stdin=None, **given):
        files = {name: folder / f"{name}.csv" for name in ("calls", "stations", "plan")} | given
        named = [f"--{name}={path}" for name, path in files.items()]
        run("simulate", *named, *flags, "--threads=1", "--out", folder / "out", stdin=stdin)
        found = json.loads((folder / "out/simulation.json").read_text())
        return found["calls"]["used"], found["replay"]

    return replay


@pytest.fixture(scope="module")
def clean(replay):
    found = replay()
    assert found[0] == len(TIMES)
    return found


def in_zone(zone, unit):
    return pa.array(pd.Series(TIMES).dt.tz_localize(zone)).cast(pa.timestamp(unit, zone))


@pytest.mark.parametrize("codec", ["none", "snappy", "gzip", "brotli", "lz4", "zstd"])
def test_every_codec(replay, clean, tmp_path, codec):
    calls = write(tmp_path / "calls", LOG, compression=codec, row_group_size=7, data_page_version="2.0")
    assert replay(calls=calls) == clean


DATES = [time.date() for time in TIMES]
CLOCKS = [time.time() for time in TIMES]
SINCE_MIDNIGHT = [time - time.replace(hour=0, minute=0, second=0) for time in TIMES]
LAYOUTS = {
    **{unit: LOG | {"received": pa.array(TIMES, pa.timestamp(unit))} for unit in ("ms", "us", "ns")},
    "UTC": LOG | {"received": in_zone("UTC", "us")},
    "offset": LOG | {"received": in_zone("-03:30", "ms")},
    "date and time": LOG | {"received": DATES, "time": pa.array(CLOCKS, pa.time32("s"))},
    "date and nanoseconds": LOG | {"received": DATES, "time": pa.array(CLOCKS, pa.time64("ns"))},
    "date and duration": LOG | {"received": DATES, "time": pa.array(SINCE_MIDNIGHT, pa.duration("ms"))},
    "text as bytes": LOG | {"received": [str(time).encode() for time in TIMES]},
    "decimals": LOG | {"lat": pa.array([Decimal(str(lat)) for lat in LAT], pa.decimal128(20, 10))},
    "struct": {"place": [{"lat": y, "lon": x} for y, x in zip(LAT, LON, strict=True)], "received": TIMES},
    "lists and nulls": {"units": [[1, 2]] * len(TIMES), "note": [None] * len(TIMES), **LOG},
    "bare WKB": {"received": TIMES, "geom": list(map(point, LON, LAT))},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_type(replay, clean, tmp_path, layout):
    assert replay(calls=write(tmp_path / "calls.parquet", LAYOUTS[layout])) == clean


def test_int96_as_spark_writes_it(replay, clean, tmp_path):
    calls = write(tmp_path / "calls.parquet", LOG, use_deprecated_int96_timestamps=True, store_schema=False)
    assert replay(calls=calls) == clean


def test_times_are_those_of_their_zone(replay, tmp_path):
    columns = {
        "nested": [{"a, ('": 1, '"b': {"time zone": Decimal("2.5"), "l": [{"m": 1}]}}] * len(TIMES),
        **LOG,
        "received": in_zone("America/Chicago", "ns"),
    }
    pa.table(columns).to_pandas().drop(columns="nested").to_csv(tmp_path / "calls.csv", index=False)
    expected = replay(calls=tmp_path / "calls.csv")
    assert replay(calls=write(tmp_path / "zoned.parquet", columns)) == expected
    instants = write(tmp_path / "instants.parquet", columns, store_schema=False)
    assert replay(calls=instants) != expected
    assert replay("--timezone=America/Chicago", calls=instants) == expected
    note = {"columns": [{"name": "received", "metadata": {"timezone": "America/Chicago"}}]}  # As fastparquet has it.
    with pq.ParquetWriter(instants, pa.table(columns).schema, store_schema=False) as writer:
        writer.write_table(pa.table(columns))
        writer.add_key_value_metadata({"pandas": json.dumps(note)})
    assert replay(calls=instants) == expected


def test_cells_match_rules_as_they_are_known(run, tmp_path):
    thrice = len(TIMES) // 3 + 1
    columns = {
        "kind": pa.array((['Stürz, "schwer"\n🚑', "Fall", None] * thrice)[: len(TIMES)]).dictionary_encode(),
        "float": pa.array([7.0] * len(TIMES), pa.float32()),
        "decimal": [Decimal("10.00")] * len(TIMES),
        "tenth": pa.array([0.1] * len(TIMES), pa.float32()),
        "lat": [float("nan"), *LAT[1:]],
    }
    rules = [f"--only={rule}" for rule in ('kind=Stürz, "schwer"*🚑', "float=7", "decimal=10", "tenth=0.1")]
    shown = run("inspect", write(tmp_path / "calls.parquet", LOG | columns), *rules).stdout
    assert f"{len(TIMES[::3]) - 1} calls used" in shown
    assert "1 with blank coordinates" in shown


def test_geoparquet(replay, clean, tmp_path):
    calls = {"received": TIMES, "geometry": list(map(point, LON, LAT))}
    assert replay(calls=write(tmp_path / "wkb.parquet", calls, geo())) == clean
    calls["geometry"] = [{"x": x, "y": y} for y, x in zip(LAT, LON, strict=True)]
    assert replay(calls=write(tmp_path / "native.parquet", calls, geo("point"))) == clean


def test_shapes_are_read_in_the_system_that_they_name(run, execute, folder, tmp_path):
    crs = json.loads(execute("gdalsrsinfo", "-o", "PROJJSON", "EPSG:32610").stdout)
    corners = [(551_000, 5_272_000), (553_000, 5_272_000), (553_000, 5_274_000), (551_000, 5_272_000)]
    outline = struct.pack("<BIII8d", 1, 3, 1, 4, *(number for corner in corners for number in corner))
    columns = {"station": ["point", "outline"], "geometry": [point(552_000, 5_273_000), outline]}
    stations = write(tmp_path / "stations.parquet", columns, geo(crs=crs))
    flags = ["--calls", folder / "calls.csv", "--stations", stations, "--bls=1", "--als=0", "--threads=1"]
    run("plan", *flags, "--out", tmp_path)
    sites = json.loads((tmp_path / "instance.json").read_text())["sites"]
    assert [(site["lat"], site["lon"]) for site in sites] == [pytest.approx((47.608320, -122.308126), abs=1e-5)] * 2


def test_every_table_may_be_parquet_with_its_index(run, replay, folder, tmp_path):
    frames = {name: pd.read_csv(folder / f"{name}.csv", index_col=0) for name in ("stations", "plan")}
    frames["stations"].index = pd.RangeIndex(1, 3, name="station")  # Stored as its start and step.
    frames["hospitals"] = pd.DataFrame({"hospital": ["General"], "lat": 47.61, "lon": -122.3}).set_index("hospital")
    frames["points"] = pd.DataFrame({"id": ["N", "S"], "lat": [47.63, 47.6], "lon": -122.31}).set_index("id")
    frames["times"] = pd.DataFrame({"N": [2.5, 9], "S": [8, 3.25]}, index=["1", "2"])
    frames["posting"] = pd.DataFrame({"type": ["bls", "als"], "rank": 1, "site": [2, 1]}).set_index("type")
    for name, frame in frames.items():
        frame.to_csv(tmp_path / f"{name}.csv")
        frame.to_parquet(tmp_path / f"{name}.parquet")
    expected = replay(**{name: tmp_path / f"{name}.csv" for name in frames})
    assert replay(**{name: tmp_path / f"{name}.parquet" for name in frames}) == expected


def test_packed_or_piped(replay, clean, tmp_path):
    content = write(tmp_path / "calls.parquet", LOG).read_bytes()
    (tmp_path / "calls.gz").write_bytes(gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "calls.zip", "w") as archive:
        archive.writestr("calls.parquet", content)
    reading, writing = os.pipe()
    os.write(writing, content)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        assert replay(calls="/dev/stdin", stdin=pipe) == clean
    assert replay(calls=tmp_path / "calls.gz") == replay(calls=tmp_path / "calls.zip") == clean


def test_a_name_is_no_pattern_no_sql_and_no_column(replay, clean, tmp_path):
    (tmp_path / "lat=1").mkdir()
    write(tmp_path / "lat=1/o'brien 1.parquet", LOG)
    calls = write(tmp_path / "lat=1/o'brien *.parquet", LOG | {"'\"); --": TIMES[:1] * len(LAT)})
    assert replay("--time-column=received", calls=calls) == clean


def test_a_fault_names_the_row(run, folder, tmp_path):
    stations = write(tmp_path / "list.parquet", {"station": [7.0, 8, 7], "lat": LAT[:3], "lon": LON[:3]})
    flags = ["--calls", folder / "calls.csv", "--stations", stations, "--bls=1", "--als=0", "--out", tmp_path]
    assert 'list.parquet, row 3: the id "7"' in run("plan", *flags, code=2).stderr


def test_damage_is_refused_wherever_it_lies(run, tmp_path):
    path = write(tmp_path / "calls.parquet", {name: cells * 200 for name, cells in LOG.items()}, row_group_size=3_000)
    content = path.read_bytes()
    last_page = pq.read_metadata(path).row_group(2).column(0).data_page_offset
    for damaged in (content[:-20], content[:last_page] + b"\xff" * 40 + content[last_page + 40 :]):
        path.write_bytes(damaged)
        result = run("inspect", path, code=None)
        assert "calls.parquet is a Parquet file that is damaged" in result.stdout + result.stderr
        assert "calls used" not in result.stdout


def test_limits(run, tmp_path):
    long = tmp_path / "long.parquet"
    part = pa.table({"nothing": pa.nulls(1_000_001)})
    with pq.ParquetWriter(long, part.schema) as writer:
        for _ in range(50):
            writer.write_table(part)
    assert "limit of 50,000,000 rows" in run("inspect", long, code=2).stderr
    wide = write(tmp_path / "wide.parquet", {f"c{number}": [1] for number in range(10_001)})
    assert "limit of 10,000 columns" in run("inspect", wide, code=2).stderr
    full = write(tmp_path / "full.parquet", {"note": ["x" * (17 << 20)]}, compression="zstd")
    assert "limit of 16 MB" in run("inspect", full, code=2).stderr


@pytest.mark.parametrize(("script", "why"), [(None, "is not installed"), ("echo '\"v1.4.2\"'", "is older")])
def test_without_duckdb_the_refusal_names_the_cure(run, tmp_path, script, why):
    if script:
        (tmp_path / "duckdb").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "duckdb").chmod(0o755)
    calls = write(tmp_path / "calls.parquet", LOG)
    message = run("inspect", calls, env={"AMBUPLAN_DUCKDB": str(tmp_path / "duckdb")}, code=2).stderr
    assert all(part in " ".join(message.split()) for part in ("is a Parquet file", why, "pipx install duckdb-cli"))
