"""The problem: sites, points, travel times, scenarios and a fleet."""

import math
import os
from collections.abc import Iterable
from typing import Any, Self, TypeAlias, TypedDict

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import InputError
from ._tables import Table, counts, frame_of, numbers_of, optional_numbers, point_positions, positions

Path: TypeAlias = str | os.PathLike[str]
Places: TypeAlias = pd.DataFrame | Iterable[object]

_CALL_COLUMNS = ["scenario", "point", "bls", "als"]
_MOST_EMPTY_SCENARIOS = 100_000


class Weights(TypedDict, total=False):
    """What a call is worth in each coverage class. A class that is left out keeps its default."""

    total: float
    total_late: float
    partial: float
    partial_late: float
    null_penalty: float


class Instance:
    """A validated, immutable problem.

    Args:
        travel_minutes: A row for each site and a column for each point; NaN and infinity are unreachable. The labels
            of a frame are ids.
        calls: Rows of scenario, point, bls and als. Scenarios count from 0. A frame names points by id, and an array
            by position.
        max_minutes: A unit cannot be sent at this or more; None sets no limit.
        scenario_weights: One for each scenario, empty ones included.
        sites: Ids, or a frame with `id` and any of `lat`, `lon`, `capacity`, `min_bls` and `min_als`.
        points: Ids, or a frame with `id` and perhaps `lat` and `lon`. Ids count from "0" by default.
    """

    def __init__(
        self,
        travel_minutes: Table,
        calls: Table,
        *,
        bls: int,
        als: int,
        on_time_minutes: float = 10,
        max_minutes: float | None = 30,
        weights: Weights | None = None,
        scenario_weights: ArrayLike | None = None,
        sites: Places | None = None,
        points: Places | None = None,
    ) -> None:
        minutes = numbers_of(travel_minutes, "travel_minutes")
        if minutes.ndim != 2:
            raise InputError(f"travel_minutes has shape {minutes.shape}. Give a row per site and a column per point.")
        labels = travel_minutes.axes if isinstance(travel_minutes, pd.DataFrame) else map(pd.RangeIndex, minutes.shape)
        site_labels, point_labels = labels
        site_frame, rows = _places(sites, site_labels, "sites")
        point_frame, columns = _places(points, point_labels, "points")
        point_rows = _point_rows(point_frame, "points")

        frame = frame_of(calls, "calls", _CALL_COLUMNS)
        scenarios = counts(frame, "scenario", "calls")
        at_points = point_positions(calls, frame, [row[0] for row in point_rows])
        self._native = _core.make_instance(
            np.ascontiguousarray(minutes[rows][:, columns]),
            _site_rows(site_frame),
            point_rows,
            list(zip(scenarios, at_points, counts(frame, "bls", "calls"), counts(frame, "als", "calls"), strict=True)),
            _scenario_weights(scenario_weights, scenarios),
            {
                "bls": bls,
                "als": als,
                "on_time_minutes": on_time_minutes,
                "max_minutes": math.inf if max_minutes is None else max_minutes,
                "weights": weights,
            },
        )

    @classmethod
    def _of(cls, native: _core.Instance) -> Self:
        instance = cls.__new__(cls)
        instance._native = native
        return instance

    @classmethod
    def read(cls, file: Path) -> Self:
        """Reads an instance.json, plain or gzipped."""
        return cls._of(_core.read_instance(file))

    @classmethod
    def read_authors(cls, file: Path) -> Self:
        """Reads the text format of the paper's authors, with the settings of their runs."""
        return cls._of(_core.read_authors_instance(file))

    def write(self, file: Path) -> None:
        """Writes an instance.json."""
        _core.write_instance(file, self._native)

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed, as in `replace(als=9)`."""
        kept = ["travel_minutes", "calls", "bls", "als", "on_time_minutes", "max_minutes", "sites", "points"]
        if "calls" not in changes:
            kept.append("scenario_weights")
        arguments = {name: getattr(self, name) for name in kept if name not in changes} | changes
        arguments["weights"] = {**self.weights, **(changes.get("weights") or {})}
        return type(self)(**arguments)

    @property
    def bls(self) -> int:
        return self._native.fleet()[0]

    @property
    def als(self) -> int:
        return self._native.fleet()[1]

    @property
    def on_time_minutes(self) -> float:
        return self._native.on_time_minutes()

    @property
    def max_minutes(self) -> float | None:
        minutes = self._native.max_minutes()
        return None if math.isinf(minutes) else minutes

    @property
    def weights(self) -> Weights:
        total, total_late, partial, partial_late, null_penalty = self._native.weights()
        return Weights(
            total=total, total_late=total_late, partial=partial, partial_late=partial_late, null_penalty=null_penalty
        )

    @property
    def sites(self) -> pd.DataFrame:
        frame = pd.DataFrame(self._native.sites(), columns=["id", "lat", "lon", "capacity", "min_bls", "min_als"])
        return frame.astype({"lat": float, "lon": float, "capacity": "Int64"})

    @property
    def points(self) -> pd.DataFrame:
        return pd.DataFrame(self._native.points(), columns=["id", "lat", "lon"]).astype({"lat": float, "lon": float})

    @property
    def travel_minutes(self) -> pd.DataFrame:
        """Sites by points, labelled by id. Unreachable pairs are infinite."""
        rows, columns = pd.Index(self._site_ids(), name="site"), pd.Index(self._point_ids(), name="point")
        return pd.DataFrame(self._native.minutes_by_point().T, index=rows, columns=columns, copy=True)

    @property
    def calls(self) -> pd.DataFrame:
        """Scenario by scenario, and within each in the order given."""
        frame = pd.DataFrame(self._native.calls(), columns=_CALL_COLUMNS, dtype=np.int64)
        return frame.assign(point=pd.Index(self._point_ids()).take(frame["point"].to_numpy())).rename_axis("call")

    @property
    def scenario_weights(self) -> NDArray[np.float64]:
        return np.array(self._native.scenario_weights())

    def _site_ids(self) -> list[str]:
        return [row[0] for row in self._native.sites()]

    def _point_ids(self) -> list[str]:
        return [row[0] for row in self._native.points()]

    # Through the stored format, which later releases keep reading.
    def __getstate__(self) -> str:
        return _core.instance_to_json(self._native)

    def __setstate__(self, state: str) -> None:
        self._native = _core.instance_from_json(state)

    def __repr__(self) -> str:
        points, sites = self._native.minutes_by_point().shape
        scenarios = len(self._native.scenario_weights())
        return f"<Instance: {self.bls} BLS + {self.als} ALS, {sites} sites, {points} points, {scenarios} scenarios>"


def _places(given: Places | None, labels: "pd.Index[Any]", name: str) -> tuple[pd.DataFrame, list[int] | slice]:
    """The sites or points as a frame, and which of the matrix's rows or columns is whose."""
    if given is None:
        return pd.DataFrame({"id": labels}), slice(None)
    frame = frame_of(given, name, ["id"]) if isinstance(given, pd.DataFrame) else pd.DataFrame({"id": list(given)})
    if not labels.equals(pd.RangeIndex(len(labels))):
        if labels.has_duplicates:
            raise InputError(f"travel_minutes has the label {labels[labels.duplicated()][0]!r} twice. Keep one.")
        return frame, positions(frame["id"], [str(label) for label in labels], name, "travel_minutes label")
    if len(frame) != len(labels):
        raise InputError(f"{name} has {len(frame)} entries, but travel_minutes has {len(labels)} {name}.")
    return frame, slice(None)


def _point_rows(frame: pd.DataFrame, name: str) -> list[tuple[str, float | None, float | None]]:
    if frame["id"].isna().any():
        raise InputError(f"{name}, row {frame['id'].isna().argmax()}: the id is missing. Give every row one.")
    lat, lon = optional_numbers(frame, "lat", name), optional_numbers(frame, "lon", name)
    return list(zip(map(str, frame["id"]), lat, lon, strict=True))


def _site_rows(frame: pd.DataFrame) -> list[tuple[str, float | None, float | None, int | None, int, int]]:
    capacities = [None if units < 0 else units for units in counts(frame, "capacity", "sites", missing=-1)]
    min_bls, min_als = counts(frame, "min_bls", "sites", missing=0), counts(frame, "min_als", "sites", missing=0)
    columns = zip(_point_rows(frame, "sites"), capacities, min_bls, min_als, strict=True)
    return [(*place, capacity, bls, als) for place, capacity, bls, als in columns]


def _scenario_weights(given: ArrayLike | None, scenarios: list[int]) -> list[float]:
    needed = max(scenarios, default=-1) + 1
    if given is None:
        if needed > len(scenarios) + _MOST_EMPTY_SCENARIOS:
            raise InputError(f"calls names scenario {needed - 1}. Number the scenarios from 0, as factorize() does.")
        return [1.0] * needed
    weights = numbers_of(given, "scenario_weights")
    if weights.ndim != 1 or len(weights) < needed:
        raise InputError(f"scenario_weights has shape {weights.shape}. Give one for each of the {needed} scenarios.")
    return [float(weight) for weight in weights]
