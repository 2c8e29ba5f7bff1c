"""The app's server: what it refuses, what it keeps, and that it stays right under load."""

import csv
import gzip
import json
import re
import socket
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from served import Served

JSON = {"Content-Type": "application/json"}
BYTES = {"Content-Type": "application/octet-stream"}


@pytest.fixture(scope="module")
def fitted(program, town, tmp_path_factory):
    """A server that has fitted the sample town. Tests share it, so leave its study as it is."""
    server = Served(program, tmp_path_factory.mktemp("fitted") / "project", "--config", town / "plan.toml")
    try:
        assert server.finish("fit")["fit"]
        yield server
    finally:
        server.kill()


def today_of(server):
    return server.ask("state")["fit"]["today"]


def moved(scenario, site):
    return scenario | {"units": [scenario["units"][0] | {"site": site}, *scenario["units"][1:]]}


def test_it_listens_on_loopback_alone(fitted):
    sockets = {link.readlink().name for link in Path(f"/proc/{fitted.process.pid}/fd").iterdir()}
    rows = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()[1:]]
    listening = [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]
    assert listening == [f"0100007F:{fitted.url.port:04X}"]


@pytest.mark.parametrize("path", ["", "app.js", "api/state", "api/area", "files/review.html"])
def test_everything_needs_the_token(fitted, path):
    assert fitted.send("GET", path).status == 200
    assert re.fullmatch("/[0-9a-f]{32}/", fitted.url.path)
    for root in ["/", f"/{'0' * 32}/", fitted.url.path[:-2] + "/"]:
        assert fitted.send("GET", root + path).status == 403
    assert fitted.send("POST", "/api/start-again", "{}", JSON).status == 403


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "town.example"},
        {"Host": "127.0.0.1.town.example:{port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "https://town.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused(fitted, header):
    header = {name: value.format(port=fitted.url.port) for name, value in header.items()}
    assert fitted.send("GET", "api/state", headers=header).status == 403
    assert fitted.send("POST", "api/start-again", "{}", JSON | header).status == 403
    assert fitted.send("GET", "api/state", headers={"Origin": f"http://{fitted.url.netloc}"}).status == 200
    assert fitted.ask("state")["fit"]


def test_pages_may_load_nothing_from_elsewhere_and_are_not_cached(fitted):
    page = fitted.send("GET", "")
    assert page.getheader("Content-Security-Policy").startswith("default-src 'none'; script-src 'self';")
    assert page.getheader("Cache-Control") == "no-store"
    assert fitted.send("GET", "files/review.html").getheader("Content-Disposition").startswith("attachment")


def test_the_page_cannot_name_a_path_or_a_server(fitted, town):
    before = fitted.ask("state")["settings"]
    file = str(town / "calls.csv")
    for key in [
        "calls",
        "--calls",
        "current",
        "service",
        "times",
        "points",
        "config",
        "out",
        "osrm",
        "crs",
        "timezone",
    ]:
        for action in ["settings", "fit"]:
            assert re.search("cannot set|give a name", fitted.refusal(action, {key: [file]})), key
    assert "cannot set" in fitted.refusal("settings", {"station_crs": [file]})
    assert not {"calls", "osrm", "out"} & {option["key"] for option in fitted.ask("options")}
    for name in ["../calls.csv", file, "..", ""]:
        assert "plain file name" in fitted.upload("calls", name, b"x").text
    assert fitted.upload("service", "service.json", b"{}").status == 400
    for path in ["files/../project.json", "files/%2e%2e%2fproject.json", "project.json", f"files/{file}"]:
        assert fitted.send("GET", path).status == 404
    assert fitted.ask("state")["settings"] == before
    assert not (fitted.project / "uploads").exists()


def test_a_body_must_have_a_stated_size_within_the_limit(fitted):
    upload = "api/upload?role=calls&name=calls.csv"
    over = fitted.send("POST", upload, headers=BYTES | {"Content-Length": fitted.ask("state")["uploadLimit"] + 1})
    assert (over.status, "at most 2 GB" in over.text) == (413, True)
    assert fitted.send("POST", "api/draft", headers=JSON | {"Content-Length": 2**20 + 1}).status == 413
    assert fitted.send("POST", upload, headers=BYTES | {"Transfer-Encoding": "chunked"}).status == 411
    assert fitted.send("POST", upload, gzip.compress(b"x"), BYTES | {"Content-Encoding": "gzip"}).status == 415
    assert fitted.send("POST", "api/start-again", "{}", {"Content-Type": "text/plain"}).status == 415


def test_an_upload_may_be_parquet(serve, town):
    server = serve()
    server.upload("stations", "sites.parquet", pd.read_csv(town / "stations.csv").to_parquet())
    assert server.ask("reading", {"role": "stations"})["account"] == "12 stations."


def test_an_upload_streams_to_disk_and_a_broken_one_leaves_nothing(serve):
    server = serve()
    size = 128 * 2**20
    pieces = (b"x" * 2**20 for _ in range(128))
    sent = server.send("POST", "api/upload?role=roads&name=big.osm", pieces, BYTES | {"Content-Length": size})
    assert sent.status == 200
    assert [file.stat().st_size for file in server.project.glob("uploads/*/*")] == [size]
    assert (
        int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())[1]) * 1024 < size / 2
    )

    with socket.create_connection(("127.0.0.1", server.url.port)) as line:
        head = f"POST {server.url.path}api/upload?role=roads&name=cut.osm HTTP/1.1\r\nHost: {server.url.netloc}\r\n"
        line.sendall(f"{head}Content-Type: application/octet-stream\r\nContent-Length: 99\r\n\r\nhalf".encode())
        line.shutdown(socket.SHUT_WR)
        line.recv(1000)
    assert server.ask("state")["files"] == {"roads": ["big.osm"]}
    server.ask("remove", {"role": "roads"})
    assert not list((server.project / "uploads").iterdir())


def test_the_browser_gets_no_call(serve, town):
    with (town / "calls.csv").open() as file:
        calls = [row | {"Address": f"{number % 300} Elm Street"} for number, row in enumerate(csv.DictReader(file))][
            :1200
        ]
    server = serve()
    server.upload("calls", "calls.csv", "\n".join(",".join(row) for row in [calls[0], *map(dict.values, calls)]))
    server.upload("stations", "stations.csv", (town / "stations.csv").read_bytes())
    answers = [server.ask("reading", {"role": "calls"})]
    for column in ["Address", "lat"]:
        for key in ["zone", "priority", "hospital", "time", "on-scene", "level", "unit-station"]:
            assert "could identify a call" in server.refusal("settings", {f"{key}-column": [column]})
        for key in ["location-column", "unit-column", "incident"]:
            server.ask("settings", {key: [column]})
            answers.append(server.ask("reading", {"role": "calls"}))
            server.ask("settings", {key: []})
    server.ask(
        "settings",
        {"cell": ["50"], "zone-column": ["district"], "no-refine": ["true"], "scenarios": ["5"], "work-limit": ["1"]},
    )
    answers += [
        server.finish("fit"),
        server.ask("area"),
        server.ask("simulate", today_of(server)),
        server.finish("plan"),
    ]
    assert answers[-2]["map"]["cellMetres"] == answers[-3]["cellMetres"] == 200
    pages = [server.send("GET", f"files/{name}") for name in ["review.html", "report.html"]]
    assert [page.status for page in pages] == [200, 200]
    text = json.dumps(answers, separators=(",", ":")) + "".join(page.text for page in pages)
    assert "Elm Street" not in text
    assert not re.search(r'\\"\d\d\.\d{4}', json.dumps(answers))
    shown = {(float(lat), float(lon)) for lat, lon in re.findall(r"\[(-?\d+\.\d+),(-?\d+\.\d+)", text)}
    assert len(shown) > 100
    # A call may happen to lie on a cell's centre.
    assert len(shown & {(round(float(call["lat"]), 5), round(float(call["lon"]), 5)) for call in calls}) <= 2
    for name in ["replay.csv", "instance.json", "summary.json"]:
        assert (server.project / "plans/1" / name).exists()
        assert server.send("GET", f"files/{name}").status == 404


def test_bad_input_gets_the_command_lines_message_and_the_server_lives_on(serve, run, town, tmp_path):
    server = serve()
    assert "call log and a station list" in server.refusal("fit", {})
    (tmp_path / "sites.csv").write_text("id,lat,lon\nA,north,east\n")
    server.upload("calls", "calls.csv", (town / "calls.csv").read_bytes())
    server.upload("stations", "sites.csv", (tmp_path / "sites.csv").read_bytes())
    flags = ["--calls", town / "calls.csv", "--stations", "sites.csv", "--out", "out"]
    said = run("calibrate", *flags, cwd=tmp_path, code=2).stderr
    error = server.finish("fit")["job"]["error"]
    assert error.startswith("sites.csv")
    assert error in said
    assert server.ask("reading", {"role": "stations"})["problem"].startswith("sites.csv")
    assert "--on-time" in server.refusal("settings", {"on-time": ["soon"]})
    for body in ["{", "[" * 100_000, '{"on-time": 8}', "null"]:
        assert server.send("POST", "api/settings", body, JSON).status == 400

    server.upload("stations", "stations.csv", (town / "stations.csv").read_bytes())
    today = server.finish("fit")["fit"]["today"]
    assert "Nowhere" in server.refusal("simulate", moved(today, "Nowhere"))
    assert "demand" in server.refusal("simulate", today | {"demand": -3})
    assert server.ask("simulate", today)["difference"]["on_time_share"]["estimate"] == 0


def test_twenty_requests_at_once_and_a_cancel_leave_it_right(fitted):
    today = today_of(fitted)
    sites = [site["id"] for site in fitted.ask("area")["sites"]]
    scenarios = [moved(today, sites[index % 5]) | {"demand": index % 2 / 10} for index in range(10)]
    alone = [fitted.ask("simulate", scenario) for scenario in scenarios]
    assert len({outcome["plan"]["on_time_share"] for outcome in alone}) == 10

    fitted.ask("settings", {"frontier": ["true"], "move-up": ["true"]})
    fitted.ask("plan", {})
    fitted.state_when(lambda state: state["job"]["step"])
    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(lambda scenario: fitted.ask("simulate", scenario), scenarios * 2)) == alone * 2
    assert "still working" in fitted.refusal("start-again", {})
    assert fitted.ask("cancel", {})["job"]["cancelled"]
    state = fitted.state_when(lambda state: not state["job"]["running"])
    assert (state["plan"], state["job"]["error"]) == (None, "")
    assert fitted.ask("simulate", scenarios[1]) == alone[1]
    fitted.ask("settings", {"frontier": [], "move-up": []})


def test_a_post_off_the_map_is_not_kept(fitted):
    state = fitted.finish("fit", {"post": ["Far=1,1"]})
    assert "outside the map" in state["job"]["error"]
    assert state["fit"]
    assert "post" not in state["settings"]


def test_it_takes_no_folder_of_the_users_and_no_port_in_use(fitted, run, tmp_path):
    (tmp_path / "plan.csv").write_text("mine")
    assert "holds other files" in run("serve", "--no-browser", "--project", tmp_path, code=2, timeout=20).stderr
    (tmp_path / "project.json").write_text("mine")
    assert "not a project" in run("serve", "--no-browser", "--project", tmp_path, code=2, timeout=20).stderr
    assert {file.read_text() for file in tmp_path.iterdir()} == {"mine"}
    assert "open in another" in run("serve", "--no-browser", "--project", fitted.project, code=2, timeout=20).stderr
    assert "--port" in run("serve", "--no-browser", "--port", fitted.url.port, cwd=tmp_path, code=2, timeout=20).stderr
    assert stat.S_IMODE(fitted.project.stat().st_mode) == 0o700


def test_a_restart_with_the_same_config_keeps_the_changes_and_the_users_files(serve, town):
    server = serve("--config", town / "plan.toml")
    server.ask("settings", {"on-time": ["11"]})
    server.ask("remove", {"role": "roads"})
    server.kill()
    again = serve("--config", town / "plan.toml")
    assert again.url.path != server.url.path
    assert again.ask("state")["settings"]["on-time"] == ["11"]
    assert (town / "roads.osm").exists()
