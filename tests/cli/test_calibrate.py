"""The fitted service: `calibrate`, its validation, and service.json."""

import datetime as dt
import json
import statistics

import pytest
from county import HEADER, HOSPITALS, UNITS, County, county_calls, km
from village import FIRST_DAY, Village

RECEIVED, ON_SCENE = HEADER.index("received"), HEADER.index("on_scene")
HELD_OUT = FIRST_DAY + dt.timedelta(days=45)


@pytest.fixture
def county(run, tmp_path):
    return County(run, tmp_path)


def sources(summary):
    return {part["part"]: part["source"] for part in summary["service"]["parts"]}


def test_the_replay_of_held_out_days_matches_the_logs_own_figures(county):
    summary = county.result("calibrate", *county.known)
    check = summary["validation"]
    late = [
        (row[0], (row[ON_SCENE] - row[RECEIVED]).total_seconds() / 60)
        for row in county_calls()
        if row[RECEIVED] >= HELD_OUT
    ]
    assert check["logged"]["calls"] == check["replayed"]["calls"] == len(late)
    assert check["logged"]["mean_minutes"] == pytest.approx(statistics.mean(minutes for _, minutes in late), abs=1e-4)
    urgent = statistics.mean(minutes <= 8 for priority, minutes in late if priority == 1)
    assert check["logged"]["by_priority"]["1"]["on_time_share"] == pytest.approx(urgent, abs=1e-6)
    assert check["trusted"]
    assert check["replayed"]["on_time_share"] == pytest.approx(check["logged"]["on_time_share"], abs=0.04)
    assert set(sources(summary).values()) == {"fitted"}
    assert county.printed.stdout.index("The replay matches the log") < county.printed.stdout.index("The service:")


@pytest.mark.parametrize("without", [(), ("unit", "unit_station", "level")])
def test_a_roster_with_units_missing_is_not_trusted_and_is_named(run, tmp_path, without):
    county = County(run, tmp_path, without=without)
    summary = county.result(
        "plan", "--hospitals", county.hospitals, "--current", county.roster("half", UNITS[::2]), "--no-refine"
    )
    assert summary["validation"]["trusted"] is False
    assert "--current has too few units" in summary["validation"]["causes"][0]
    assert "cannot show a real gain" in summary["verdict"]


def test_slower_drives_on_the_held_out_days_fail_the_check(run, tmp_path):
    rows = county_calls()
    for row in rows:
        for stage in range(ON_SCENE, ON_SCENE + 4):
            row[stage] = row[stage] and row[stage] + dt.timedelta(minutes=2 * (row[RECEIVED] >= HELD_OUT))
    county = County(run, tmp_path, rows)
    check = county.result("calibrate", *county.known)["validation"]
    assert not check["trusted"]
    assert check["replayed"]["mean_minutes"] < check["logged"]["mean_minutes"] - 1.5
    assert any("sends BLS first" in cause for cause in check["causes"])
    assert "--current has too" not in check["text"]  # It is the true roster.


def test_assumed_times_are_checked_too_and_the_flag_is_blamed(county):
    summary = county.result("calibrate", *county.known, "--no-calibrate")
    assert set(sources(summary).values()) == {"assumed"}
    assert "--no-calibrate" in summary["validation"]["causes"][0]


@pytest.mark.parametrize(("delay", "wait"), [(2, 30), (20, 10)])
def test_assumed_times_leave_a_logged_wait_out_of_the_busy_time(run, tmp_path, delay, wait):
    village = Village(run, tmp_path)
    lines = ["received,dispatched,available,lat,lon"]
    for start in (FIRST_DAY + dt.timedelta(hours=6 * quarter) for quarter in range(20)):
        for minutes in [(0, delay, 60), (30, 61, 90)]:
            lines.append(",".join(str(start + dt.timedelta(minutes=minute)) for minute in minutes) + ",50,8")
    (tmp_path / "calls.csv").write_text("\n".join(lines))
    village.command("simulate", "--no-calibrate", "--plan", village.deployment("one", west=(0, 1)))
    first, second = village.table("simulation.csv")[:2]
    drive_back = float(first["minutes"]) - 1  # Without the turnout.
    assert float(second["wait_minutes"]) == pytest.approx(wait + drive_back, abs=0.01)


def test_a_log_with_no_stamps_runs_and_says_that_it_is_unchecked(run, tmp_path):
    village = Village(run, tmp_path)
    assert "unchecked" in village.command("calibrate").stdout
    assert village.json("summary.json")["validation"] is None
    assert village.json("service.json")["calibrated"] is False
    assert "--bls and --als" in village.command("plan", code=2).stderr


def test_the_log_alone_gives_the_roster_and_the_hospitals(run, tmp_path):
    units = [*UNITS[:4], ("Elm", "BLS", "north", (20, 8))]
    county = County(run, tmp_path, county_calls(units=units), without=["unit_station"])
    check = county.result("calibrate")["validation"]
    assert (check["trusted"], check["roster"]) == (True, "log")
    assert [row["hours"] for row in county.table("logged_plan.csv") if row["site"] == "north"] == ["20-8"]
    assert {row["site"] for row in county.table("logged_plan.csv")} == {"west", "middle", "east", "north"}
    found = {each["id"]: (each["lat"], each["lon"]) for each in county.json("service.json")["hospitals"]}
    assert max(km(found[name], place) for name, place in HOSPITALS.items()) < 2.5  # All calls lie in three spots.


@pytest.mark.parametrize(
    "without",
    [["en_route"], ["dispatched", "en_route"], ["left_scene", "at_hospital", "hospital"], ["available"], ["hospital"]],
    ids=" ".join,
)
def test_a_log_with_fewer_stamps_still_matches(run, tmp_path, without):
    county = County(run, tmp_path, without=without)
    check = county.result("calibrate", *county.known)["validation"]
    assert check["replayed"]["on_time_share"] == pytest.approx(check["logged"]["on_time_share"], abs=0.06)


def test_stamps_to_the_whole_minute_are_replayed_as_whole_minutes(run, tmp_path):
    rows = [
        [cell.replace(second=0) if isinstance(cell, dt.datetime) else cell for cell in row] for row in county_calls()
    ]
    county = County(run, tmp_path, rows)
    check = county.result("calibrate", *county.known)["validation"]
    assert county.json("service.json")["whole_minutes"]
    assert check["trusted"]
    assert check["replayed"]["p90_minutes"] % 1 == 0


def test_a_table_of_times_is_fitted_too_and_says_what_it_lacks(county):
    table = county.folder / "times.csv"
    county.run("travel-times", *county.files[:4], "--turnout", 0, "--out", table)
    summary = county.result("calibrate", *county.known, "--times", table)
    assert summary["validation"]["trusted"]
    assert "no return trips" in summary["assumptions"][0]


def test_held_out_rows_change_neither_the_service_nor_the_plan(run, tmp_path):
    # The training days have a silence that is a gap only at the busier log's rate, and the others a zone of their own.
    silence = FIRST_DAY + dt.timedelta(days=20, hours=8)
    rows = [row for row in county_calls() if not silence <= row[RECEIVED] < silence + dt.timedelta(hours=7)]
    others = [
        [2, "Yew", "BLS", "south", *row[4:11], row[11] and "Mercy", "Away", row[13] - 0.04, *row[14:]]
        for row in county_calls(per_day=70, seed=2)
    ]
    changed = [row for row in rows if row[RECEIVED] < HELD_OUT] + [
        row for row in others if row[RECEIVED] >= HELD_OUT
    ] * 4
    one, other = County(run, tmp_path / "one", rows), County(run, tmp_path / "other", changed[::-1])
    first, second = (
        each.result("plan", *each.known, "--retime", "--move-up", "--zone-floor", 0.45, "--work-limit", 2)
        for each in (one, other)
    )
    assert first["holdout"]["calls"] < second["holdout"]["calls"]
    for part in ["plans", "postings", "refinement", "baselines", "training", "zone_floor"]:
        assert first[part] == second[part]
    for name in ["service.json", "instance.json"]:
        assert one.json(name) == other.json(name)


def test_a_stored_service_replays_as_the_fit_did_and_can_be_edited(county):
    fitted = county.replayed()
    stored = county.out / "service.json"
    text = stored.read_text()
    caveat = "leaves out the error of its fit"
    assert caveat not in " ".join(county.printed.stdout.split())
    assert county.replayed("--service", stored) == fitted
    assert caveat in " ".join(county.printed.stdout.split())
    assert caveat in county.json("simulation.json")["assumptions"][-1]
    assert stored.read_text() == text

    service = json.loads(text)
    for hospital in service["hospitals"]:
        hospital["handover"] = {"source": "given", "percentiles": [[50, 5]]}
    stored.write_text(json.dumps(service))
    assert county.replayed("--service", stored)["on_time_share"] == pytest.approx(
        county.replayed("--handover-cap", 5)["on_time_share"]
    )
    stored.write_text(text.replace('"drive_factor":1,', '"drive_factor":0,', 1))
    assert "priorities[0].drive_factor is 0" in county.command("calibrate", "--service", stored, code=2).stderr


def test_the_review_gives_each_interval_by_priority_and_zone(county):
    review = county.result("calibrate", *county.known)["review"]
    group = next(each for each in review["groups"] if (each["priority"], each["zone"]) == ("1", "North"))
    drives = sorted(
        (row[ON_SCENE] - row[ON_SCENE - 1]).total_seconds() / 60
        for row in county_calls()
        if row[0] == 1 and "North" in row
    )
    assert group["intervals"]["drive"]["p90_minutes"] == pytest.approx(drives[-(len(drives) // 10) - 1], abs=1e-4)
    assert group["standard_minutes"] == 8
    assert {each["hospital"] for each in review["hospitals"]} == set(HOSPITALS)


def test_no_file_of_a_fit_holds_an_address_or_an_exact_location(county):
    county.result("calibrate")
    text = "".join(file.read_text() for file in county.out.iterdir())
    assert "Private Lane" not in text
    assert not [
        row for row in county_calls() if str(row[-3]) in text and str(row[-2]) in text and len(str(row[-3])) > 8
    ]


def test_a_priority_that_the_log_lacks_is_refused(county):
    assert 'The log\'s are "1" and "2"' in county.command("calibrate", "--standard", "Echo=6", code=2).stderr


def san_francisco(year, *kinds):
    log, call, kind, unit = {
        2020: ("calls_2020-04.csv", "Call Number", "Call Type", "Unit Type"),
        2018: ("calls_2018-01.csv", "call_number", "call_type", "unit_type"),
    }[year]
    return (
        "san_francisco",
        log,
        ["--incident", call, "--only", f"{kind}=Medical Incident", *(f"--only={unit}={k}" for k in kinds)],
    )


@pytest.mark.parametrize(
    ("city", "log", "rules", "roster", "limits"),
    [
        (*san_francisco(2020, "ENGINE"), "engines.csv", (0.04, 0.05, 0.1)),
        (*san_francisco(2018, "ENGINE"), "engines.csv", (0.04, 0.05, 0.1)),
        (
            "san_jose",
            "calls_2015-01.csv.gz",
            ["--only", "Final_Incident_Category=Medical Only"],
            "current.csv",
            (0.04, 0.05, 0.1),
        ),
        (*san_francisco(2020, "MEDIC", "PRIVATE"), None, (0.05, 0.1, 0.15)),
        (*san_francisco(2018, "MEDIC", "PRIVATE"), None, (0.05, 0.1, 0.15)),
    ],
)
def test_real_logs_are_matched_on_held_out_days(run, shared, tmp_path, city, log, rules, roster, limits):
    data = shared / "data" / city
    today = ["--current", data / roster] if roster else []
    run(
        "calibrate",
        "--calls",
        data / log,
        "--stations",
        data / "stations.csv",
        *rules,
        *today,
        "--on-time",
        8,
        "--out",
        tmp_path,
    )
    check = json.loads((tmp_path / "summary.json").read_text())["validation"]
    logged, replayed = check["logged"], check["replayed"]
    assert check["trusted"]
    assert replayed["on_time_share"] == pytest.approx(logged["on_time_share"], abs=limits[0])
    assert replayed["mean_minutes"] == pytest.approx(logged["mean_minutes"], rel=limits[1])
    assert replayed["p90_minutes"] == pytest.approx(logged["p90_minutes"], rel=limits[2])
