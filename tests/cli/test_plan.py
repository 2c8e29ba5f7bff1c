"""`ambuplan plan`: its files, its evidence and how it stops."""

import datetime as dt
import json
import signal
import subprocess
import time

import pytest
from village import FIRST_DAY, STATIONS, Village, placed, village_calls


@pytest.fixture
def village(run, tmp_path):
    return Village(run, tmp_path)


@pytest.fixture(scope="module")
def planned(run, tmp_path_factory):
    village = Village(run, tmp_path_factory.mktemp("planned"))
    village.plan("--current", village.deployment("today", middle=(2, 1)), "--zone-column", "zone")
    return village


def test_every_file_holds_the_same_plan(planned, run):
    plan = placed(planned.table("plan.csv"))
    summary, solution = planned.json("summary.json"), planned.json("solution.json")
    features = planned.json("plan.geojson")["features"]
    assert plan == placed(solution["plan"]) == placed(summary["plans"]["recommended"])
    assert plan == placed(feature["properties"] for feature in features)
    assert features[0]["geometry"]["coordinates"] == [8, 50]
    again = planned.folder / "again.json"
    run("evaluate", planned.out / "instance.json", "--plan", planned.out / "plan.csv", "--out", again)
    assert json.loads(again.read_text())["objective"] == pytest.approx(solution["objective"])
    assert solution["bound"] >= summary["model"]["best_objective"] >= solution["objective"]
    assert (solution["status"] == "optimal") == (summary["model"]["gap"] <= 1e-6)


def test_the_independent_checker_accepts_the_solution(planned, check_solution):
    check_solution(planned.out / "instance.json", planned.out / "solution.json")


def test_the_last_quarter_is_held_out_and_shows_the_gain(planned):
    summary = planned.json("summary.json")
    holdout = summary["holdout"]
    assert (summary["training"]["last_day"], holdout["first_day"], holdout["days"]) == ("2024-01-30", "2024-01-31", 10)
    assert summary["calls"]["used"] == summary["training"]["calls"] + holdout["calls"] == 960
    assert {"recommended", "current", "mexclp", "p_median"} <= holdout["plans"].keys()
    assert len({tuple(entry) for entry in holdout["plans"].values()}) == 1
    for measure in ["on_time_share", "model_objective"]:
        gain = holdout["differences"]["current"][measure]
        lead = holdout["plans"]["recommended"][measure] - holdout["plans"]["current"][measure]
        assert 0 < gain["low"] < gain["estimate"] < gain["high"]
        assert gain["estimate"] == pytest.approx(lead, abs=1e-5)
    assert {zone["zone"] for zone in holdout["differences"]["current"]["by_zone"]} == {"West", "East"}
    assert "more than today's deployment" in planned.printed.stdout


def test_the_per_call_table_adds_up_to_the_summary(planned):
    for name in ["recommended", "current"]:
        rows = [row for row in planned.table("replay.csv") if row["plan"] == name]
        stats = planned.json("summary.json")["holdout"]["plans"][name]
        assert len(rows) == stats["calls"]
        assert sum(float(row["minutes"]) for row in rows) / len(rows) == pytest.approx(stats["mean_minutes"], abs=1e-3)
        assert stats["reasons"] == {reason: sum(row["reason"] == reason for row in rows) for reason in stats["reasons"]}


def test_no_file_holds_an_address_or_an_exact_location(planned):
    text = "".join(file.read_text() for file in planned.out.iterdir())
    assert "Private Lane" not in text
    assert not [row for row in village_calls() if str(row[1]) in text and str(row[2]) in text and len(str(row[1])) > 8]


def test_held_out_days_change_no_choice(run, tmp_path):
    rows = village_calls()
    cut = FIRST_DAY + dt.timedelta(days=30)
    moved = [
        [row[0], row[1] + 0.05, row[2] + 0.03, 0, 1, *row[5:]] for row in village_calls(per_day=60) if row[0] >= cut
    ]
    one = Village(run, tmp_path / "one", rows)
    other = Village(run, tmp_path / "other", [row for row in rows if row[0] < cut] + moved)
    first, second = (village.plan("--candidates", 2) for village in (one, other))
    assert first["holdout"]["calls"] != second["holdout"]["calls"]
    for part in ["plans", "model", "refinement", "baselines", "training", "settings"]:
        assert first[part] == second[part]
    assert one.json("instance.json") == other.json("instance.json")


def test_a_seed_gives_the_same_files_on_any_number_of_threads(village):
    def files(threads):
        summary = village.plan("--threads", threads, "--seed", 7)
        return summary | {"command": ""}, village.json("solution.json"), village.table("replay.csv")

    assert files(1) == files(2)


def test_no_refine_recommends_the_models_own_plan(village):
    summary = village.plan("--no-refine", "--gap", 0)
    assert summary["refinement"]["outcome"] == "off"
    assert summary["model"]["status"] == "optimal"
    assert "model" not in summary["plans"]


def test_the_default_window_follows_the_busy_time(village):
    windows = [village.plan("--busy", busy, "--no-refine")["settings"]["window_minutes"] for busy in (10, 40, 90)]
    assert windows == [20, 60, 120]
    assert village.plan("--window", 50, "--no-refine")["settings"]["window_minutes"] == 50


def test_sampled_windows_of_a_quiet_service_keep_its_rate_of_calls(run, tmp_path):
    village = Village(run, tmp_path, village_calls(days=200, per_day=2))
    summary = village.plan("--window", 60, "--scenarios", 100, "--holdout", 0)
    scenarios = [(entry.get("weight", 1), len(entry["calls"])) for entry in village.json("instance.json")["scenarios"]]
    assert sum(calls > 0 for _, calls in scenarios) == 100
    rate = sum(weight * calls for weight, calls in scenarios) / sum(weight for weight, _ in scenarios)
    assert rate == pytest.approx(summary["calls"]["used"] / (200 * 24), rel=0.05)


@pytest.mark.parametrize("rows", [1, 3, 20])
def test_a_log_of_one_day_gives_a_plan_and_claims_nothing(run, tmp_path, rows):
    village = Village(run, tmp_path, village_calls(days=1)[:rows])
    summary = village.plan("--current", village.deployment("today", middle=(2, 1)))
    assert "west" in placed(village.table("plan.csv")) or "east" in placed(village.table("plan.csv"))
    assert summary["holdout"]["plans"] == {}
    assert summary["in_sample"]["calls"] == rows
    assert "too few days" in village.printed.stdout


def test_a_few_held_out_days_give_no_interval(run, tmp_path):
    village = Village(run, tmp_path, village_calls(days=12))
    holdout = village.plan()["holdout"]
    assert (holdout["days"], holdout["enough_days"]) == (3, False)
    assert holdout["differences"]["mexclp"]["on_time_share"]["low"] is None
    assert "too few days" in village.printed.stdout


def test_days_and_hours_choose_the_calls(village):
    summary = village.plan("--days", "fri,sat", "--hours", "18-24")
    chosen = [row for row in village_calls() if row[0].weekday() in (4, 5) and row[0].hour >= 18]
    assert summary["training"]["calls"] + summary["holdout"]["calls"] == len(chosen)
    assert summary["calls"]["used"] == 960


def test_a_deployment_of_another_size_is_compared_and_named(village):
    summary = village.plan("--current", village.deployment("today", west=(4, 0)))
    assert "Today's deployment has 4 BLS + 0 ALS" in village.printed.stderr
    today = summary["holdout"]["plans"]["current"]
    assert today["unserved"] == today["by_type"]["als"]["calls"] > 0
    assert today["by_type"]["als"]["mean_minutes"] >= 60
    assert sum(move["count"] for move in summary["moves"] if move["to"] is None) == 2
    assert sum(move["count"] for move in summary["moves"] if move["from"] is None) == 1


def test_every_plan_keeps_to_capacities_and_minimums(run, tmp_path):
    head, *lines = STATIONS.splitlines()
    stations = "\n".join([f"{head},capacity,min_bls", *(f"{line},1,{int(line.startswith('far'))}" for line in lines)])
    village = Village(run, tmp_path, stations=stations)
    for plan in village.plan(bls=2, als=2)["plans"].values():
        assert placed(plan)["far"] == (1, 0)
        assert [sum(units) for units in placed(plan).values()] == [1] * 4
    village.plan(bls=4, als=3)
    assert "room for only" in village.printed.stderr
    assert "min_bls adds up to 1" in village.command("plan", "--bls", 0, "--als", 2, code=2).stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--max", "5"], "--max (5) is below --on-time (6)"),
        (["--holdout", "25"], "--holdout is a share"),
        (["--max-moves", "1"], "--current"),
        (["--zone-floor", "0.5"], "--zone-column"),
        (["--zone-floor", "0.5", "--zone-column", "zone", "--no-refine"], "--no-refine"),
        (["--target", "90"], "write 0.9 for 90%"),
        (["--shift", "night"], "night=19-7"),
        (["--shift", "../up=1-2"], "letters, digits"),
        (["--shift", "a=1-2", "--shift", "A=2-3"], "given twice"),
        (["--shift", "a=1-2,0+0"], "at least one unit"),
        (["--shift", "a=soon"], '--shift "a"'),
        (["--hours", "1-2", "--window", "90"], "--window"),
        (["--busy", "-1"], "busy time"),
    ],
)
def test_bad_options_name_the_cure_and_write_nothing(village, flags, message):
    assert message in village.command("plan", "--bls", 2, "--als", 1, *flags, code=2).stderr
    assert not village.out.exists()


def test_a_refused_run_leaves_the_earlier_files_and_its_inputs(village):
    village.plan()
    before = {file.name: file.read_bytes() for file in village.out.iterdir()}
    village.command("plan", "--bls", 1, "--als", 1, "--current", village.out / "plan.csv", code=2)
    village.command("plan", "--bls", 1, "--als", 1, "--only", "zone=North", code=2)
    assert {file.name: file.read_bytes() for file in village.out.iterdir()} == before


def long_run(town, out):
    """A study with far more work than any test waits for."""
    return ["plan", "--config", town / "plan.toml", "--out", out, "--gap", 0, "--spread", 10]


def test_the_time_limit_ends_the_run_with_a_plan(run, town, tmp_path):
    run(*long_run(town, tmp_path), "--time-limit", 1, timeout=30)
    assert json.loads((tmp_path / "summary.json").read_text())["frontier"]["complete"] is False


def test_ctrl_c_writes_the_best_plan_so_far(program, run, town, tmp_path):
    command = [str(word) for word in [program, *long_run(town, tmp_path)]]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        next(line for line in process.stdout if "keeps a unit" in line)
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=30)
    assert process.returncode == 130
    assert json.loads((tmp_path / "solution.json").read_text())["status"] == "interrupted"
    run("evaluate", tmp_path / "instance.json", "--plan", tmp_path / "plan.csv", "--out", tmp_path / "again.json")


def test_seattle_beats_todays_deployment_and_both_baselines(run, shared, check_solution, tmp_path):
    data = shared / "data/seattle"
    files = [
        "--calls",
        data / "calls_2017.csv.gz",
        "--stations",
        data / "stations.csv",
        "--current",
        data / "current.csv",
    ]
    rules = ["--bls-when", "Type=Aid Response*", "--als-when", "Type=Medic Response*"]
    run("plan", *files, *rules, "--bls", 6, "--als", 8, "--on-time", 6, "--max", 15, "--out", tmp_path)
    check_solution(tmp_path / "instance.json", tmp_path / "solution.json")
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["calls"]["rows_read"], summary["calls"]["used"]) == (91_184, 65_195)
    assert all(baseline["optimal"] for baseline in summary["baselines"].values())
    differences = summary["holdout"]["differences"]
    assert differences["current"]["on_time_share"]["estimate"] >= 0.03
    assert differences["current"]["mean_minutes"]["estimate"] <= 0
    assert all(differences[name]["on_time_share"]["low"] > 0 for name in ["current", "mexclp", "p_median"])
