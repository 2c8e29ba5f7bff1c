"""A small service for the tests of `plan`, `simulate` and `frontier`: two villages 9 km apart, and five stations."""

import csv
import datetime as dt
import json
import random

STATIONS = "id,lat,lon\nwest,50,8\nwest2,50.012,8\nmiddle,50,8.063\neast,50,8.126\nfar,50.1,8.06\n"
CENTRES = {"West": (50, 8), "East": (50, 8.126)}
FIRST_DAY = dt.datetime(2024, 1, 1)


def village_calls(days=40, per_day=24, seed=1):
    """Rows of time, lat, lon, bls, als, zone and address. Calls come from the west by day, and from both by night."""
    draw = random.Random(seed)
    rows = []
    for second in sorted(draw.randrange(days * 86400) for _ in range(days * per_day)):
        time = FIRST_DAY + dt.timedelta(seconds=second)
        zone = "East" if draw.random() < (0.02 if 6 <= time.hour < 22 else 0.6) else "West"
        lat, lon = (round(centre + draw.uniform(-0.01, 0.01), 6) for centre in CENTRES[zone])
        als = int(draw.random() < 0.3)
        rows.append([time, lat, lon, 1 - als, als, zone, f"{draw.randrange(1, 999)} Private Lane"])
    return rows


class Village:
    """The service's files in a folder, and commands that read them."""

    def __init__(self, run, folder, rows=None, stations=STATIONS):
        self.run = run
        self.folder = folder
        self.out = folder / "out"
        folder.mkdir(exist_ok=True)
        with (folder / "calls.csv").open("w", newline="") as file:
            csv.writer(file).writerows(
                [["time", "lat", "lon", "bls", "als", "zone", "address"], *(rows or village_calls())]
            )
        (folder / "stations.csv").write_text(stations)
        self.files = ["--calls", folder / "calls.csv", "--stations", folder / "stations.csv", "--on-time", 6]

    def deployment(self, name, **sites):
        path = self.folder / f"{name}.csv"
        path.write_text("site,bls,als\n" + "".join(f"{site},{bls},{als}\n" for site, (bls, als) in sites.items()))
        return path

    def command(self, name, *flags, code=0):
        return self.run(name, *self.files, "--out", self.out, *flags, code=code)

    def plan(self, *flags, bls=2, als=1):
        """Returns summary.json, and keeps what was printed."""
        self.printed = self.command("plan", "--bls", bls, "--als", als, *flags)
        return self.json("summary.json")

    def json(self, name):
        return json.loads((self.out / name).read_text())

    def table(self, name):
        with (self.out / name).open(newline="") as file:
            return list(csv.DictReader(file))


def placed(plan):
    """{site: (bls, als)} of a plan in JSON or from a CSV file."""
    return {row["site"]: (int(row["bls"]), int(row["als"])) for row in plan if int(row["bls"]) + int(row["als"])}
