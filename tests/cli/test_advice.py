"""Advice on a fitted service: sites, shift starts, posting lists, priced shifts and what-ifs."""

import json

import pytest
from county import UNITS, County

QUICK = ["--work-limit", 2]


@pytest.fixture
def county(run, tmp_path):
    return County(run, tmp_path)


@pytest.fixture(scope="module")
def advised(run, tmp_path_factory):
    county = County(run, tmp_path_factory.mktemp("advised"))
    county.summary = county.result("plan", *county.known, "--retime", "--move-up", *QUICK)
    return county


def shifts(rows):
    return sorted((kind, row["hours"]) for row in rows for kind in ("bls", "als") for _ in range(int(row[kind])))


def test_units_keep_their_hours_and_the_uncovered_zone_gets_one(county):
    summary = county.result("plan", *county.known, *QUICK)
    assert shifts(county.table("plan.csv")) == shifts(summary["plans"]["current"]) == shifts(summary["plans"]["mexclp"])
    assert "north" in {row["site"] for row in county.table("plan.csv")}
    assert "north" in summary["advice"]["unseen_posts"]
    gain = summary["holdout"]["differences"]["current"]
    assert gain["on_time_share"]["low"] > 0.05
    assert gain["by_priority"]["1"]["estimate"] >= 0
    assert not (county.out / "posting.csv").exists()


def test_a_search_without_time_says_so(advised, county):
    assert not advised.summary["refinement"]["cut_short"]
    flags = ["--hospitals", county.hospitals, "--current", county.current, "--max-moves", 0, "--time-limit", 0.01]
    summary = county.result("plan", *flags)
    assert summary["refinement"]["cut_short"]
    assert "time ran out" in summary["verdict"]
    assert "<h1>Time ran out" in (county.out / "report.html").read_text()


def test_the_night_shift_moves_to_the_busy_hours(advised):
    (hours,) = [hours for _, hours in shifts(advised.table("plan.csv")) if hours]
    start, end = map(int, hours.split("-"))
    assert (6 <= start <= 10, end - start) == (True, 12)


def test_the_changes_and_the_split_add_up_to_the_gain(advised):
    advice, differences = advised.summary["advice"], advised.summary["holdout"]["differences"]
    whole, posting = (differences[name]["on_time_share"]["estimate"] for name in ("current", "recommended_static"))
    assert sum(part["estimate"] for part in advice["split"].values()) == pytest.approx(whole, abs=1e-5)
    assert advice["split"]["posting"]["estimate"] == pytest.approx(posting, abs=1e-5)
    assert advice["changes"][-1]["gain_so_far"]["estimate"] == pytest.approx(whole - posting, abs=1e-5)
    assert advice["split"]["shifts"]["estimate"] > 0


def test_simulate_repeats_the_recommendation_and_leaves_today_unposted(advised, tmp_path):
    plan = ["--plan", advised.out / "plan.csv", "--posting", advised.out / "posting.csv", "--held-out-only"]
    advised.run("simulate", *advised.files, *advised.known, *plan, "--out", tmp_path)
    replayed = json.loads((tmp_path / "simulation.json").read_text())["replay"]["plans"]
    planned = advised.summary["holdout"]["plans"]
    assert replayed["plan"] == planned["recommended"] | {"model_objective": None}
    assert replayed["current"] == planned["current"] | {"model_objective": None}
    assert replayed["current"]["crews"]["away_share"] == 0 < planned["dmexclp"]["crews"]["away_share"]


def test_the_model_describes_a_stated_period_of_the_plan(advised, check_solution):
    check_solution(advised.out / "instance.json", advised.out / "solution.json")
    again = advised.folder / "again.json"
    advised.run("evaluate", advised.out / "instance.json", "--plan", advised.out / "plan.csv", "--out", again)
    assert json.loads(again.read_text())["objective"] == pytest.approx(advised.summary["model"]["objective"])
    assert advised.summary["model"]["hours"] in {row["hours"] for row in advised.table("plan.csv")} - {""}


def test_a_seed_gives_the_same_advice_on_one_thread(advised, county):
    summary = county.result("plan", *county.known, "--retime", "--move-up", "--threads", 1, *QUICK)
    assert summary | {"command": "", "notes": []} == advised.summary | {"command": "", "notes": []}
    county.result("plan", *county.known, "--no-refine", *QUICK)
    assert not (county.out / "posting.csv").exists()


def test_limits_hold_for_shifts_and_for_posts(county):
    summary = county.result("plan", *county.known, "--move-up", "--max-moves", 1, "--max-sites", 3, *QUICK)
    assert len(summary["advice"]["changes"]) == 1
    assert len({row["site"] for name in ("plan.csv", "posting.csv") for row in county.table(name)}) <= 3


def test_a_larger_fleet_keeps_todays_shifts_and_adds_all_day_units(county):
    county.result("plan", *county.known, "--bls", 2, "--als", 4, "--no-refine", *QUICK)
    assert shifts(county.table("plan.csv")) == [("als", "")] * 4 + [("bls", ""), ("bls", "20-8")]


def test_the_frontier_prices_shifts_and_finds_fewer_hours_than_whole_units(county):
    frontier = county.result("frontier", *county.known, "--spread", 0, "--target", 0.75, *QUICK)
    priced = {(each["type"], each["unit_hours"]): each for each in frontier["purchases"]}
    assert 0 < priced["als", 8]["gain"]["estimate"] < priced["als", 24]["gain"]["estimate"]
    assert 6 <= int(priced["als", 12]["hours"].split("-")[0]) <= 10
    target = frontier["target"]
    (smallest,) = [each for each in frontier["fleets"] if {"bls": each["bls"], "als": each["als"]} == target["fleet"]]
    assert target["fewest_hours"]["training_on_time_share"] >= 0.75
    assert target["fewest_hours"]["unit_hours"] < smallest["unit_hours"]


def test_more_demand_lowers_the_share_and_leaves_the_validation_alone(county):
    today, check = county.replayed(), county.json("simulation.json")["validation"]
    grown = county.replayed("--demand", 0.25)
    assert grown["calls"] == pytest.approx(1.25 * today["calls"], rel=0.03)
    assert grown["on_time_share"] < today["on_time_share"] - 0.02
    assert county.json("simulation.json")["validation"] == check
    before, after = (
        {z["zone"]: z["calls"] for z in each["by_zone"]} for each in (today, county.replayed("--zone-demand", "East=1"))
    )
    assert after == before | {"East": 2 * before["East"]}


def test_a_cap_on_handover_helps_and_a_closed_hospital_hurts(county):
    def busy(*flags):
        return sum(unit["utilisation"] for unit in county.replayed(*flags)["units"])

    assert (
        busy("--handover-cap", 15)
        < 0.9 * busy()
        == 0.9 * busy("--handover-cap", 60)
        < 0.9 * busy("--close-hospital", "general")
    )


def test_a_closed_station_holds_no_unit_in_any_plan(county):
    summary = county.result("plan", *county.known, "--close-station", "west", "--move-up", *QUICK)
    assert "west" not in {
        row["site"] for plan in [*summary["plans"].values(), county.table("posting.csv")] for row in plan
    }
    assert sum(summary["holdout"]["plans"]["current"]["fleet"].values()) == len(UNITS)
    assert '"west" is closed' in summary["what_if"][0]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--demand", "20"], "0.1 is a tenth more"),
        (["--zone-demand", "Nowhere=0.1"], 'Give one of "'),
        (["--close-hospital", "General", "--close-hospital", "Mercy"], "Keep at least one"),
        (["--close-station", "nowhere"], '--close-station: the site "nowhere" is unknown'),
        (["--handover-cap", "15", "--no-calibrate"], "needs handovers"),
        (["--retime", "--no-refine"], "Leave out one"),
        (["--weight", "1=0"], "--weight"),
    ],
)
def test_bad_what_ifs_name_the_cure_and_write_nothing(county, flags, message):
    assert message in county.command("plan", *county.known, *flags, code=2).stderr
    assert not county.out.exists()
