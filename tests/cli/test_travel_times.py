"""The travel-times command, and plans made with each source of times."""

import bz2
import gzip
import json

import osmium
import pandas as pd
import pytest
from village import STATIONS, Village

SAN_FRANCISCO = ["--only", "Call Type=Medical Incident", "--incident", "Call Number"]
QUICK = ["--bls", 3, "--als", 2, "--work-limit", 1, "--scenarios", 20, "--no-refine"]


def read_table(file):
    return pd.read_csv(file, dtype={"site": str, "point": str, "id": str})


@pytest.fixture(scope="module")
def places(run, tmp_path_factory):
    """The flags for a short log of the sample town, and its road map."""
    town = tmp_path_factory.mktemp("short") / "town"
    run("generate", "town", "--days", 21, "--out", town)
    return ["--calls", town / "calls.csv", "--stations", town / "stations.csv"], town / "roads.osm"


def test_straight_lines_state_their_assumptions(run, tmp_path):
    (tmp_path / "stations.csv").write_text("id,lat,lon\n=A,10,20\n")
    (tmp_path / "points.csv").write_text("id,lat,lon\n007,10.1,20\n")
    flags = ["travel-times", "--stations", "stations.csv", "--points", "points.csv", "--out", "times.csv"]
    result = run(*flags, "--speed", 60, "--detour", 1.5, "--turnout", 2, cwd=tmp_path)
    # A tenth of a degree is 11.1195 km.
    assert (tmp_path / "times.csv").read_text() == "site,point,minutes\n'=A,007,18.6793\n"
    assert "60 km/h" in result.stdout


def test_every_osm_format_gives_the_same_times(run, places, tmp_path):
    flags, roads = places
    (tmp_path / "map.osm.gz").write_bytes(gzip.compress(roads.read_bytes()))
    (tmp_path / "map.osm.bz2").write_bytes(bz2.compress(roads.read_bytes()))
    with osmium.SimpleWriter(tmp_path / "map.osm.pbf") as writer:
        osmium.apply(roads, writer)
    with osmium.SimpleWriter(osmium.io.File(str(tmp_path / "lz4.pbf"), "pbf,pbf_compression=lz4")) as writer:
        osmium.apply(roads, writer)
    (tmp_path / "misnamed.osm").write_bytes((tmp_path / "map.osm.pbf").read_bytes())
    tables = set()
    for file in [roads, "map.osm.gz", "map.osm.bz2", "map.osm.pbf", "lz4.pbf", "misnamed.osm"]:
        result = run("travel-times", *flags, "--roads", file, "--out", "times.csv", cwd=tmp_path)
        assert "outside" not in result.stderr
        tables.add((tmp_path / "times.csv").read_text())
    assert len(tables) == 1
    assert read_table(tmp_path / "times.csv").minutes.between(1, 60).all()


@pytest.mark.parametrize("layout", [[], ["--wide"]])
def test_plan_reads_back_the_written_times(run, places, tmp_path, layout):
    flags, roads = places
    run("travel-times", *flags, "--roads", roads, *layout, "--out", "times.csv", cwd=tmp_path)
    matrices = []
    for source in [["--roads", roads], ["--times", "times.csv"]]:
        run("plan", *flags, *source, *QUICK, "--no-calibrate", "--out", "out", cwd=tmp_path)
        matrices.append(pd.DataFrame(json.loads((tmp_path / "out/instance.json").read_text())["travel_minutes"]))
    pd.testing.assert_frame_equal(*matrices, atol=0.01)


def test_a_table_made_for_other_cells_or_stations_is_refused(run, places, tmp_path):
    flags, _ = places
    run("travel-times", *flags, "--wide", "--out", "times.csv", cwd=tmp_path)
    again = ["travel-times", *flags, "--times", "times.csv", "--out", "again.csv"]
    assert "--cell" in run(*again, "--cell", 400, code=2, cwd=tmp_path).stderr
    *rows, last = (tmp_path / "times.csv").read_text().splitlines(keepends=True)
    (tmp_path / "times.csv").write_text("".join(rows))
    assert f'"{last.split(",")[0]}"' in run(*again, code=2, cwd=tmp_path).stderr
    assert not (tmp_path / "again.csv").exists()


@pytest.mark.parametrize("fault", ["no route", "9999", "far away", "off the map"])
def test_a_station_that_reaches_nothing_is_named_and_its_units_stop_the_run(run, places, tmp_path, fault):
    flags, roads = places
    stations = pd.read_csv(flags[3])
    stations = pd.concat([stations, stations.assign(station=stations.station + " annex")], ignore_index=True)
    name = stations.station[0]
    stations.loc[0, "lat"] += {"far away": 0.6, "off the map": 0.15}.get(fault, 0)
    stations.to_csv(tmp_path / "stations.csv", index=False)
    flags = [*flags[:2], "--stations", "stations.csv"]
    if fault == "off the map":
        flags += ["--roads", roads]
    elif fault != "far away":
        assert not run("travel-times", *flags, "--out", "times.csv", cwd=tmp_path).stderr
        times = read_table(tmp_path / "times.csv")
        times.loc[times.site == name, "minutes"] = 9999 if fault == "9999" else None
        times.to_csv(tmp_path / "times.csv", index=False)
        flags += ["--times", "times.csv"]
    assert f'"{name}"' in run("travel-times", *flags, "--out", "again.csv", cwd=tmp_path).stderr

    (tmp_path / "today.csv").write_text(f"site,bls,als\n{name},1,0\n{stations.station[1]},2,2\n")
    refusal = run("plan", *flags, *QUICK, "--current", "today.csv", "--out", "out", code=2, cwd=tmp_path).stderr
    assert "today.csv has 1 unit" in refusal
    assert f'"{name}"' in refusal


def test_candidates_stand_on_corners_and_shorten_the_drive(run, places, tmp_path):
    flags, roads = places
    outputs = ["--out", "times.csv", "--stations-out", "sites.csv"]
    run("travel-times", *flags, "--roads", roads, "--candidates", 4, *outputs, cwd=tmp_path)
    posts = read_table(tmp_path / "sites.csv").tail(4)
    assert list(posts.id) == ["post-1", "post-2", "post-3", "post-4"]
    assert all(f'lat="{lat:.6f}" lon="{lon:.6f}"' in roads.read_text() for lat, lon in posts[["lat", "lon"]].values)
    times = read_table(tmp_path / "times.csv")
    nearest = times.loc[times.groupby("point").minutes.idxmin()]
    assert set(posts.id) <= set(nearest.site)

    run("plan", *flags, "--roads", roads, "--candidates", 4, *QUICK, "--out", "out", cwd=tmp_path)
    sites = json.loads((tmp_path / "out/instance.json").read_text())["sites"]
    assert [site["id"] for site in sites[-4:]] == list(posts.id)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--out", "times.csv"], "--calls, --points"),
        (["--points", "points.csv", "--out", "points.csv"], "points.csv"),
        (["--points", "points.csv", "--out", "times.csv", "--points-out", "./times.csv"], "two outputs"),
        (["--points", "points.csv", "--out", "times.csv", "--roads", "none.pbf"], "none.pbf"),
        (["--points", "points.csv", "--out", "times.csv", "--point-id-column", "zone"], "--point-id-column"),
    ],
)
def test_bad_usage_changes_no_file(run, tmp_path, flags, message):
    files = {"stations.csv": "id,lat,lon\nA,10,20\n", "points.csv": "id,lat,lon\nP,10.1,20\n", "times.csv": "earlier"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert message in run("travel-times", "--stations", "stations.csv", *flags, code=2, cwd=tmp_path).stderr
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == files


def test_only_todays_units_outside_the_map_stop_the_run(run, tmp_path):
    village = Village(run, tmp_path, stations=STATIONS + "".join(f"s{n},50,8.0{n}\n" for n in range(1, 7)))
    nodes = "".join(f'<node id="{n + 1}" lat="50" lon="{7.98 + 0.17 * n}"/>' for n in range(2))
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>'
    (tmp_path / "road.osm").write_text(f'<osm version="0.6">{nodes}{way}</osm>')
    roads = ["--roads", tmp_path / "road.osm", "--snap", 2000]
    inside = village.deployment("inside", west=(1, 1))
    outside = village.deployment("outside", west=(1, 1), far=(1, 0))

    warned = village.command("simulate", *roads, "--plan", outside, "--current", inside).stderr
    assert "outside.csv has 1 unit at stations outside the map" in " ".join(warned.split())
    today = [*roads, "--plan", inside, "--current", outside]
    refused = " ".join(village.command("simulate", *today, code=2).stderr.split())
    assert 'outside the map ("far")' in refused
    assert "add --clip-to-map" in refused
    village.command("simulate", *today, "--clip-to-map")


def test_san_francisco_is_clipped_to_its_northern_strip(run, shared, tmp_path):
    data = shared / "data"
    flags = ["--calls", data / "san_francisco/calls_2020-04.csv", "--stations", data / "san_francisco/stations.csv"]
    flags += ["--roads", data / "osm/san_francisco_north.osm", *SAN_FRANCISCO, *QUICK, "--out", tmp_path / "out"]
    assert "--clip-to-map" in run("plan", *flags, code=2).stderr

    result = run("plan", *flags, "--clip-to-map")
    calls = json.loads((tmp_path / "out/summary.json").read_text())["calls"]
    instance = json.loads((tmp_path / "out/instance.json").read_text())
    assert calls["used"] + calls["skipped"]["outside_map"] == 4227
    assert f"{calls['skipped']['outside_map']:,} of 4,227 calls" in result.stderr
    assert f"{45 - len(instance['sites'])} of 45 stations" in result.stderr
    # The extract ends at latitude 37.7805, and 500 m are 0.0045 degrees.
    assert min(place["lat"] for place in instance["sites"] + instance["points"]) > 37.776
    assert all(1 <= minutes < 30 for row in instance["travel_minutes"] for minutes in row)


def test_a_published_table_of_distances_is_read_as_it_is(run, shared, tmp_path):
    data = shared / "data/spopt"
    table = data / "SF_network_distance_candidateStore_16_censusTract_205_new.csv"
    stations = ["--stations", data / "SF_store_site_16_longlat.csv", "--station-id-column", "NAME"]
    points = ["--points", data / "SF_demand_205_centroid_uniform_weight.csv", "--point-id-column", "NAME"]
    unit = ["--times-unit", "metres", "--speed", 60]
    run("travel-times", *stations, *points, "--times", table, *unit, "--out", "times.csv", cwd=tmp_path)
    ours = read_table(tmp_path / "times.csv").set_index(["site", "point"]).minutes
    metres = pd.read_csv(table, dtype={"DestinationName": str}).set_index(["name", "DestinationName"]).distance
    assert ours.to_dict() == pytest.approx((metres / 1000).to_dict(), abs=1e-4)
