"""The plots of paper_experiments.py."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import mean
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from runs import Row

METHODS = {
    "auto": ("Default solver", "#0072b2", "o"),
    "feedback": ("Feedback: plan from the unit-counting surrogate", "#009e73", "^"),
    "mec": ("MEC: the whole model given to Cbc", "#d55e00", "s"),
}
CLASSES = {
    "total": ("All units, on time", "#0072b2"),
    "total_late": ("All units, some late", "#8ecae6"),
    "partial": ("Too few, on time", "#f0e442"),
    "partial_late": ("Too few, some late", "#e69f00"),
    "null": ("No unit", "#7a1f1f"),
}
VALUE = "Coverage value per scenario"
Rows = Sequence[Row]
Measure = Callable[[Row], float]


def where(rows: Rows, **values: object) -> Rows:
    return [row for row in rows if all(row[name] == str(value) for name, value in values.items())]


def levels(rows: Rows, name: str) -> list[int]:
    return sorted({int(row[name]) for row in rows})


def column(name: str) -> Measure:
    return lambda row: float(row[name] or "nan")


def loss_percent(rows: Rows, row: Row) -> float:
    """How far a run's objective is below the default solver's on the same instance."""
    (auto,) = where(rows, method="auto", **{name: row[name] for name in ("points", "sites", "scenarios", "bls")})
    return 100 * (float(auto["objective"]) - float(row["objective"])) / abs(float(auto["objective"]))


def line(axes: Axes, rows: Rows, x: str, measure: Measure, **style: Any) -> None:
    """The mean of the measure at each level of x."""
    xs = levels(rows, x)
    axes.plot(xs, [mean(map(measure, where(rows, **{x: level}))) for level in xs], **style)
    axes.set_xscale("log")
    crowded = {low for low, high in pairwise(xs) if high < 1.4 * low}
    axes.set_xticks(xs, ["" if level in crowded else str(level) for level in xs])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.grid(alpha=0.3)


def method_lines(axes: Axes, rows: Rows, x: str, measure: Measure, *, bounds: bool = False) -> None:
    for method, (label, colour, marker) in METHODS.items():
        own = where(rows, method=method)
        if own:
            line(axes, own, x, measure, label=label, color=colour, marker=marker, fillstyle="none")
        if bounds and method != "feedback":
            name = "Cbc's" if method == "mec" else "Default solver's"
            line(axes, own, x, column("bound"), label=f"{name} proven upper bound", color=colour, linestyle=":")


def show_seconds(axes: Axes, rows: Rows) -> None:
    limit = float(rows[0]["time_limit"])
    if limit > 100:
        axes.set_yscale("symlog", linthresh=10)
    axes.set_ylim(0, 1.1 * limit)


def start(title: str, rows: int, columns: int, **sharing: Any) -> tuple[Figure, Any]:
    figure = Figure(figsize=(10, 1.5 + 2.7 * rows), layout="constrained")
    figure.suptitle(title)
    return figure, figure.subplots(rows, columns, squeeze=False, **sharing)


def finish(figure: Figure, path: Path, legend_columns: int = 3) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=legend_columns, frameon=False, fontsize=9)
    figure.savefig(path, dpi=90)


def by_size(rows: Rows, title: str, y_label: str, measure: Measure, *, bounds: bool = False) -> Figure:
    """A column for each number of sites. Each line averages the levels of the other size that were run in full."""
    sites = levels(rows, "sites")
    figure, grid = start(title, 2, len(sites), sharey="row")
    for panels, (x, other) in zip(grid, [("points", "scenarios"), ("scenarios", "points")], strict=True):
        kept = [n for n in levels(rows, other) if levels(where(rows, **{other: n}), x) == levels(rows, x)]
        held = f"{kept[0]} {other}" if len(kept) == 1 else f"mean over {kept[0]} to {kept[-1]} {other}"
        for axes, count in zip(panels, sites, strict=True):
            shown = [row for row in where(rows, sites=count) if int(row[other]) in kept]
            method_lines(axes, shown, x, measure, bounds=bounds)
            axes.set_title(f"{count} sites, {held}", fontsize=10)
            axes.set_xlabel("Demand points (more: fewer calls)" if x == "points" else "Scenarios")
        panels[0].set_ylabel(y_label)
    return figure


def draw_sizes(rows: Rows, limit: str, out: Path) -> None:
    title = f"Value of the best plan found, and the bound on any plan (higher is better)\n{limit}"
    finish(by_size(rows, title, VALUE, column("objective"), bounds=True), out / "objective.png")

    title = f"Value lost against the default solver's plan (lower is better)\n{limit}"
    finish(by_size(rows, title, "Loss, %", partial(loss_percent, rows)), out / "loss.png")

    title = f"Time to a proven gap of 0.1% or to the limit; feedback's surrogate stops at 3/4 of it\n{limit}"
    figure = by_size(rows, title, "Seconds", column("seconds"))
    for axes in figure.axes:
        show_seconds(axes, rows)
    finish(figure, out / "seconds.png")


def draw_classes(rows: Rows, limit: str, out: Path) -> None:
    points, sites = levels(rows, "points")[0], levels(rows, "sites")
    title = f"What the calls get in the busiest instances ({points} points), by number of scenarios\n{limit}"
    figure, grid = start(title, len(sites), len(METHODS), sharey=True, sharex=True)
    figure.set_figheight(2 + 1.7 * len(sites))
    for panels, count in zip(grid, sites, strict=True):
        for axes, method in zip(panels, METHODS, strict=True):
            shown = sorted(where(rows, points=points, sites=count, method=method), key=column("scenarios"))
            names = [row["scenarios"] for row in shown]
            left: defaultdict[str, float] = defaultdict(float)
            for name, (label, colour) in CLASSES.items():
                shares = [100 * float(row[name]) for row in shown]
                bars = axes.barh(names, shares, left=[left[n] for n in names], label=label, color=colour)
                texts = [f"{share:.0f}" if share >= 5 else "" for share in shares]
                ink = "white" if name in ("total", "null") else "black"
                axes.bar_label(bars, texts, label_type="center", color=ink, fontsize=8)
                left.update({n: left[n] + share for n, share in zip(names, shares, strict=True)})
            axes.set_title(f"{METHODS[method][0].split(':')[0]}, {count} sites", fontsize=10)
            axes.set_xlim(0, 100)
        panels[0].set_ylabel("Scenarios")
    for axes in grid[-1]:
        axes.set_xlabel("Share of calls, %")
    finish(figure, out / "classes.png", len(CLASSES))


def draw_fleets(rows: Rows, limit: str, out: Path) -> None:
    smallest = min(rows, key=column("bls"))
    size = {name: smallest[name] for name in ("points", "sites", "scenarios")}
    shown = sorted(where(rows, **size), key=column("bls"))
    described = ", ".join(f"{count} {name}" for name, count in size.items())
    figure, ((value, seconds),) = start(f"Value and run time by fleet: {described}\n{limit}", 1, 2)
    method_lines(value, shown, "bls", column("objective"), bounds=True)
    method_lines(seconds, shown, "bls", column("seconds"))
    show_seconds(seconds, shown)
    for axes, label in ((value, VALUE), (seconds, "Seconds")):
        axes.set_xticklabels([f"{row['bls']} BLS\n{row['als']} ALS" for row in where(shown, method="auto")])
        axes.set_ylabel(label)
    finish(figure, out / "fleets.png")


def draw_held_out(rows: Rows, out: Path) -> None:
    title = (
        f"Value of a plan on {rows[0]['held_out']} scenarios that it has not seen (higher is better)\n"
        f"Mean of {len(levels(rows, 'repeat'))} independent samples; dots are single samples"
    )
    cities = levels(rows, "points")
    figure, (panels,) = start(title, 1, len(cities))
    for axes, points in zip(panels, cities, strict=True):
        sampled = where(rows, points=points, plan="sample")
        value = column("objective")
        line(axes, sampled, "scenarios", value, label="Plan for a sample of scenarios", color="#0072b2")
        axes.scatter([int(row["scenarios"]) for row in sampled], list(map(value, sampled)), s=12, color="#0072b2")
        average = mean(map(value, where(rows, points=points, plan="average")))
        axes.axhline(average, color="#d55e00", linestyle="--", label="Plan for one scenario of average demand")
        axes.set_title("{points} points, {sites} sites, {bls} BLS + {als} ALS".format(**sampled[0]), fontsize=10)
        axes.set(xlabel="Scenarios in the sample", ylabel=VALUE)
    finish(figure, out / "held_out.png")


def draw_all(methods: Rows, held_out: Rows, out: Path) -> None:
    limit = f"One core and at most {float(methods[0]['time_limit']):g} s for each run"
    whole_fleet = where(methods, bls=levels(methods, "bls")[-1])
    draw_sizes(whole_fleet, f"35 BLS + 20 ALS. {limit}", out)
    draw_classes(whole_fleet, f"35 BLS + 20 ALS. {limit}", out)
    draw_fleets(methods, limit, out)
    draw_held_out(held_out, out)
