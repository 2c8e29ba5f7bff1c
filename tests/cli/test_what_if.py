"""Limits on moves and sites, the zone floor, shifts and the fleet frontier."""

import pytest
from village import Village, placed, village_calls


@pytest.fixture
def village(run, tmp_path):
    return Village(run, tmp_path)


def test_each_further_move_is_used_and_raises_the_bound(village):
    today = village.deployment("today", far=(2, 1))
    bounds = []
    for moves in range(3):
        summary = village.plan("--current", today, "--max-moves", moves)
        assert sum(move["count"] for move in summary["moves"]) == moves
        assert sum(placed(summary["plans"]["recommended"])["far"]) == 3 - moves
        bounds.append(summary["model"]["bound"])
    assert bounds[0] < bounds[1] < bounds[2]


def test_max_sites_gathers_the_fleet(village):
    assert len(village.plan()["plans"]["recommended"]) > 1
    assert placed(village.plan("--max-sites", 1)["plans"]["recommended"]) == {"west": (2, 1)}


def test_a_zone_floor_moves_a_unit_to_the_small_village(run, tmp_path):
    rows = village_calls(per_day=60)
    village = Village(run, tmp_path, [row for index, row in enumerate(rows) if row[5] == "West" or index % 10 == 0])
    assert "east" not in placed(village.plan("--zone-column", "zone", bls=0, als=3)["plans"]["recommended"])
    summary = village.plan("--zone-column", "zone", "--zone-floor", 0.3, bls=0, als=3)
    assert "east" in placed(summary["plans"]["recommended"])
    assert summary["zone_floor"] == {"floor": 0.3, "met": True, "below": []}


def test_a_floor_out_of_reach_is_said(village):
    floor = village.plan("--zone-column", "zone", "--zone-floor", 0.5, bls=0, als=1)["zone_floor"]
    assert not floor["met"]
    assert "East" in [zone["zone"] for zone in floor["below"]]
    assert "could not reach the floor of 50%" in village.printed.stderr


def test_each_shift_gets_its_own_plan_and_an_earlier_runs_shifts_go(village):
    summary = village.plan("--shift", "day=6-22", "--shift", "night=22-6,0+1", bls=0, als=2)
    plans = {shift["name"]: placed(shift["plan"]) for shift in summary["shifts"]}
    assert "east" not in plans["day"]
    assert plans["night"] == {"east": (0, 1)} == placed(village.table("shift-night/plan.csv"))
    assert "all_day" in village.json("shift-day/summary.json")["holdout"]["plans"]
    (village.out / "shift-day/mine.txt").write_text("kept")
    village.plan()
    assert not (village.out / "shift-night").exists()
    assert [file.name for file in (village.out / "shift-day").iterdir()] == ["mine.txt"]


def test_the_frontier_rises_with_the_fleet_and_finds_the_smallest_for_a_target(village):
    printed = village.command("frontier", "--bls", 1, "--als", 1, "--spread", 1, "--target", 0.9).stdout
    frontier = village.json("frontier.json")
    fleets = {(entry["bls"], entry["als"]): entry for entry in frontier["fleets"]}
    share = {fleet: entry["training_on_time_share"] for fleet, entry in fleets.items()}
    assert share[0, 1] < share[1, 1] < share[2, 1] < share[2, 2]
    worth = fleets[1, 2]["on_time_share"] - fleets[1, 1]["on_time_share"]
    assert frontier["one_more"]["als"]["estimate"] == pytest.approx(worth, abs=1e-5)
    bls, als = frontier["target"]["fleet"].values()
    assert share[bls, als] >= 0.9 > max(share[0, bls + als - 1], share[bls + 1, als - 1])
    assert f"is {bls} BLS + {als} ALS" in printed
    assert len(village.table("frontier.csv")) == len(fleets)


def test_a_target_above_what_the_sites_reach_is_said(run, tmp_path):
    village = Village(run, tmp_path, stations="id,lat,lon\nwest,50,8\n")
    target = village.plan("--target", 0.95, "--spread", 0)["frontier"]["target"]
    assert target["fleet"] is None
    assert "have a site near enough" in target["text"]
