"""On real logs, every warning is true: one that cries wolf is a fault."""

import json

import pandas as pd
import pytest

MEDICAL_2020 = ["--only=Call Type=Medical Incident", "--incident=Call Number"]
MEDICAL_2018 = ["--only=call_type=Medical Incident", "--incident=call_number"]
SOUND = {
    "San Francisco 2020, engines": ("san_francisco/calls_2020-04.csv", *MEDICAL_2020, "--only=Unit Type=ENGINE"),
    "San Francisco 2020, ambulances": (
        *("san_francisco/calls_2020-04.csv", *MEDICAL_2020),
        *("--only=Unit Type=MEDIC", "--only=Unit Type=PRIVATE"),
    ),
    "San Francisco 2018, engines": ("san_francisco/calls_2018-01.csv", *MEDICAL_2018, "--only=unit_type=ENGINE"),
    "San José": ("san_jose/calls_2015-01.csv.gz", "--only=Final_Incident_Category=Medical Only"),
}


@pytest.fixture
def warnings(run, tmp_path):
    def warnings(calls, *flags):
        files = ["--calls", calls, "--stations", calls.with_name("stations.csv")]
        run("calibrate", *files, *flags, "--on-time=8", "--out", tmp_path)
        return json.loads((tmp_path / "summary.json").read_text())["warnings"]

    return warnings


@pytest.mark.parametrize("city", SOUND)
def test_a_sound_log_gets_none(warnings, shared, city):
    log, *flags = SOUND[city]
    calls = shared / "data" / log
    today = calls.with_name("engines.csv" if "engines" in city else "current.csv")
    assert warnings(calls, *flags, *[f"--current={today}"] * today.exists()) == []


def test_auckland_gets_none(warnings, shared):
    folder = shared / "testbed/auckland"
    if not folder.is_dir():
        pytest.skip("needs the test bed in $AMBUPLAN_DATA; see docs/data.md")
    flags = [f"--{name}={folder / name}.csv" for name in ("hospitals", "current")]
    flags += ["--als-when=priority=1", "--bls-when=priority=2", "--bls-when=priority=3"]
    flags += ["--standard=1=13", "--standard=2=15", "--standard=3=25"]
    assert warnings(folder / "calls.csv.gz", *flags, "--roads", folder / "roads.osm.gz", "--snap=1200") == []


def test_seattle_is_warned_only_of_gaps_that_it_has(warnings, shared):
    calls = shared / "data/seattle/calls_2017.csv.gz"
    (warning,) = warnings(calls, "--bls-when=Type=Aid Response*", "--als-when=Type=Medic Response*")
    assert "has 3 gaps, the longest from 2017-01-11 10:00 to 2017-02-24 15:00" in warning

    # Rows of every type, at 12 an hour, stop for as long.
    stamps = pd.read_csv(calls, usecols=["Datetime"]).Datetime
    times = pd.to_datetime(stamps, format="%m/%d/%Y %I:%M:%S %p +0000").sort_values()
    silences = times.diff().nlargest(4)
    assert str(times[silences.index[0]]) == "2017-02-24 15:25:00"
    assert silences.iloc[0].days == 44
    assert silences.iloc[-1] > pd.Timedelta(minutes=170)
