"""Turns users' arrays and frames into checked columns. Nothing is rounded, reordered or dropped on the way."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Table: TypeAlias = pd.DataFrame | ArrayLike

_MOST = 2**31 - 1


def frame_of(table: Table, name: str, columns: Sequence[str], optional: Sequence[str] = ()) -> pd.DataFrame:
    """A frame must have `columns`, perhaps as its index; an array must hold them in order."""
    if isinstance(table, pd.DataFrame):
        if table.index.name in columns and table.index.name not in table.columns:
            table = table.reset_index()
        missing = [column for column in columns if column not in table.columns]
        if missing:
            raise InputError(f"{name} lacks the columns {missing}. Its columns are {list(table.columns)}.")
        return table
    array = numbers_of(table, name)
    if array.size == 0:
        array = array.reshape(0, len(columns))
    if array.ndim != 2 or not len(columns) <= array.shape[1] <= len(columns) + len(optional):
        raise InputError(f"{name} has shape {array.shape}. Give rows of {', '.join(columns)}.")
    return pd.DataFrame(array, columns=[*columns, *optional][: array.shape[1]])


def numbers_of(values: Table, name: str) -> NDArray[np.float64]:
    """Missing values, masked ones included, become NaN."""
    try:
        if isinstance(values, pd.DataFrame | pd.Series):
            dtypes = values.dtypes if isinstance(values, pd.DataFrame) else [values.dtype]
            _refuse_times(dtypes)
            return values.to_numpy(dtype=np.float64, na_value=np.nan)
        _refuse_times([np.asarray(values).dtype])
        return np.asarray(np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan))
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold numbers: {error}.") from None


def _refuse_times(dtypes: Iterable[Any]) -> None:
    if any(dtype.kind in "mM" for dtype in dtypes):
        raise TypeError("it holds dates or durations; convert them to minutes")


def optional_numbers(frame: pd.DataFrame, column: str, name: str) -> list[float | None]:
    if column not in frame.columns:
        return [None] * len(frame)
    return [None if np.isnan(value) else value for value in numbers_of(frame[column], f"{name}.{column}").tolist()]


def counts(frame: pd.DataFrame, column: str, name: str, *, missing: int | None = None) -> list[int]:
    """Whole numbers of 0 or more. `missing` stands in for an absent column or value, where that is allowed."""
    if missing is not None and column not in frame.columns:
        return [missing] * len(frame)
    values = numbers_of(frame[column], f"{name}.{column}")
    absent = np.isnan(values) & (missing is not None)
    bad = ~(absent | ((values >= 0) & (values <= _MOST) & (values == np.floor(values))))
    if bad.any():
        row = int(bad.argmax())
        raise InputError(f"{name}, row {row}: {column} is {values[row]:g}. Give a whole number of 0 or more.")
    result: list[int] = np.where(absent, missing or 0, values).astype(np.int64).tolist()
    return result


def positions(labels: Iterable[object], ids: Sequence[str], name: str, kind: str) -> list[int]:
    """Where each label, taken as text, stands among the ids."""
    index = {id_: position for position, id_ in enumerate(ids)}
    try:
        return [index[str(label)] for label in labels]
    except KeyError as error:
        raise InputError(f"{name}: there is no {kind} {error}. The ids start with {list(ids[:3])}.") from None


def point_positions(calls: Table, frame: pd.DataFrame, ids: Sequence[str]) -> list[int]:
    """A frame names points by id, and an array by position. `frame` is frame_of(calls)."""
    if isinstance(calls, pd.DataFrame):
        return positions(frame["point"], ids, "calls", "point")
    return counts(frame, "point", "calls")


def plan_rows(plan: Table, site_ids: Sequence[str], name: str = "plan") -> list[tuple[int, int]]:
    """The BLS and ALS units at each site, from a frame of site, bls and als or an array with a row for every site."""
    by_id = isinstance(plan, pd.DataFrame)
    frame = frame_of(plan, name, ["site", "bls", "als"] if by_id else ["bls", "als"])
    units = list(zip(counts(frame, "bls", name), counts(frame, "als", name), strict=True))
    if not by_id:
        if len(units) != len(site_ids):
            raise InputError(f"{name} has {len(units)} rows. Give one for each of the {len(site_ids)} sites.")
        return units
    placed: dict[int, tuple[int, int]] = {}
    for site, here in zip(positions(frame["site"], site_ids, name, "site"), units, strict=True):
        if site in placed:
            raise InputError(f"{name}: site {site_ids[site]!r} has two rows. Keep one.")
        placed[site] = here
    return [placed.get(site, (0, 0)) for site in range(len(site_ids))]
