"""From a call log and a station list to a plan and the evidence for it."""

import json
import math
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Unpack

import pandas as pd

from . import _core
from ._errors import DataWarning
from ._instance import Instance, Path, Weights
from ._running import Job
from ._simulation import ReplayOptions
from ._solution import Solution, SolverOptions


class Shift(NamedTuple):
    """Hours that get a plan of their own, such as Shift("night", "19-7"). `fleet` is BLS and ALS units."""

    name: str
    hours: str
    fleet: tuple[int, int] | None = None


class PlanOptions(SolverOptions, ReplayOptions, total=False):
    """The flags of `ambuplan plan`, with underscores."""

    on_time: float
    max: float | None
    weights: Weights
    days: str
    hours: str
    cell: float
    window: float
    scenarios: int
    holdout: float
    refine: bool

    current: Path
    zone_floor: float
    shifts: Sequence[Shift]
    frontier: bool
    spread: int
    target: float

    only: str | Sequence[str]
    bls_when: str | Sequence[str]
    als_when: str | Sequence[str]
    incident: str
    time_column: str
    date_column: str
    date_order: Literal["dmy", "mdy", "ymd"]
    timezone: str
    clear_column: str
    zone_column: str
    far_km: float
    lat_column: str
    lon_column: str
    location_column: str
    crs: str
    swap_coordinates: bool
    sheet: str
    encoding: str

    station_id_column: str
    capacity_column: str
    station_far_km: float
    station_lat_column: str
    station_lon_column: str
    station_location_column: str
    station_crs: str
    station_swap_coordinates: bool
    station_sheet: str
    station_encoding: str

    roads: Path
    times: Path
    osrm: str
    turnout: float
    speed: float
    detour: float
    speed_factor: float
    snap: float
    clip_to_map: bool
    candidates: int
    times_unit: Literal["minutes", "seconds", "hours", "metres", "km", "miles"]
    times_columns: str
    osrm_timeout: float
    osrm_table_size: int

    points: Path
    point_id_column: str
    point_lat_column: str
    point_lon_column: str
    point_location_column: str
    point_crs: str
    point_swap_coordinates: bool
    point_sheet: str
    point_encoding: str


@dataclass(frozen=True, eq=False)
class PlanResult:
    """What plan() returns.

    Attributes:
        solution: The recommended plan, valued in the model of the training days.
        summary: The content of summary.json.
    """

    solution: Solution
    summary: dict[str, Any] = field(repr=False)

    @property
    def instance(self) -> Instance:
        return self.solution.instance

    @property
    def plan(self) -> pd.DataFrame:
        """Columns site, bls and als, with a row for every site."""
        return self.solution.plan

    @property
    def holdout(self) -> pd.DataFrame:
        """How each plan did on the held-out days; empty where there are none."""
        plans = self.summary["holdout"]["plans"]
        columns = ["calls", "on_time_share", "mean_minutes", "p90_minutes", "unserved"]
        rows = [[figures[column] for column in columns] for figures in plans.values()]
        return pd.DataFrame(rows, index=pd.Index(list(plans), name="plan"), columns=columns)


def plan(
    calls: Path | Iterable[Path],
    stations: Path,
    *,
    bls: int,
    als: int,
    out: Path | None = None,
    **options: Unpack[PlanOptions],
) -> PlanResult:
    """Does what `ambuplan plan` does. With `out`, it also writes that command's files there, the report among them."""
    if any(isinstance(table, pd.DataFrame) for table in [calls, stations, *options.values()]):
        raise TypeError("plan() reads files, so that it can name the line of a fault. Save the frame with to_csv().")
    keywords: dict[str, object] = {**options, "stations": stations, "bls": bls, "als": als, "out": out}
    keywords["calls"] = [calls] if isinstance(calls, str | os.PathLike) else list(calls)
    for rule in ["only", "bls_when", "als_when"]:
        if isinstance(keywords.get(rule), str):
            keywords[rule] = [keywords[rule]]
    if options.get("max", 0) is None:
        keywords["max"] = math.inf
    job = Job()

    def work() -> PlanResult:
        instance, solution, summary = _core.plan(keywords, job.stop)
        return PlanResult(Solution(Instance._of(instance), solution), json.loads(summary))

    result = job.run(work)
    for warning in result.summary["warnings"]:
        warnings.warn(warning, DataWarning, stacklevel=2)
    return result
