"""Hands frames, and files that only pandas reads, to the readers of tables."""

import copy
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TypeAlias

import pandas as pd

from ._errors import InputError

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame

# The keywords that name a table. Maps and output folders are paths too.
_TABLES = {"calls", "stations", "hospitals", "current", "plan", "posting", "times", "points"}
_FILES = _TABLES | {"roads", "service"}


class Named(NamedTuple):
    """A plan that the results call by this name, where they would take that of its file."""

    name: str
    table: Source


def one_or_listed(tables: Source | Iterable[Source]) -> Source | list[Source]:
    return tables if isinstance(tables, str | pd.DataFrame) or not isinstance(tables, Iterable) else list(tables)


def detached(keywords: Mapping[str, object]) -> dict[str, object]:
    """The keywords with their meaning fixed: paths are absolute, and frames are copies."""

    def fixed(value: object) -> object:
        if isinstance(value, list):
            return [fixed(item) for item in value]
        if isinstance(value, str | os.PathLike) and value != "":
            return Path(value).absolute()
        return value.copy() if isinstance(value, pd.DataFrame) else value

    return {name: fixed(value) if name in _FILES else copy.deepcopy(value) for name, value in keywords.items()}


def _feather(path: str | os.PathLike[str]) -> pd.DataFrame | None:
    """The content of a Feather file, whatever its name; None for any other."""
    try:
        if not Path(path).is_file():  # Looking into a pipe would use it up.
            return None
        with Path(path).open("rb") as file:
            start = file.read(7)
    except OSError:
        return None  # The reader meets the same fault, and reports it.
    if start != b"ARROW1\0":
        return None
    try:
        return pd.read_feather(path)
    except ImportError:
        raise InputError(f"{path} is a Feather file, which needs pyarrow: pip install pyarrow") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {error}. Export it again, or as CSV.") from None


def _save(frame: pd.DataFrame, path: Path) -> None:
    if getattr(type(frame), "to_crs", None) and getattr(frame, "crs", None):
        frame = frame.to_crs(4326)  # type: ignore[operator]  # GeoPandas
    frame = pd.DataFrame(frame).infer_objects().copy(deep=False)
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind == "f":  # A gap turns a column of whole numbers into floats, and station 7 into "7.0".
            frame.isetitem(position, frame.iloc[:, position].convert_dtypes().array)
        elif dtype.kind == "m":  # Times of day, which would be written "0 days 14:05:00".
            frame.isetitem(position, (pd.Timestamp(0) + frame.iloc[:, position]).dt.strftime("%H:%M:%S").to_numpy())
    holds_labels = any(frame.index.names) or frame.index.dtype.kind != "i"
    frame.to_csv(path, index=holds_labels)


@contextmanager
def tables_as_files(keywords: Mapping[str, object]) -> Iterator[dict[str, object]]:
    """The keywords with a CSV file for each frame. These hold patient data: only this user can open their folder, and
    it is removed however the block ends."""
    with tempfile.TemporaryDirectory(prefix="ambuplan-") as folder:

        def named_file(name: str, table: Source) -> Path:
            if not name or name.startswith(".") or {"/", "\0"} & set(name):
                raise InputError(f"{name!r} cannot name a plan. Give a name with no slash and no leading dot.")
            path = Path(folder) / f"{name}.csv"
            frame = table if isinstance(table, pd.DataFrame) else _feather(table)
            if frame is not None:
                _save(frame, path)
            elif isinstance(table, str | os.PathLike):
                try:
                    shutil.copyfile(table, path)
                except OSError as error:
                    raise InputError(f"{table}: {error.strerror}. Check the file of the plan {name!r}.") from None
            return path

        def as_file(name: str, table: object) -> object:
            if isinstance(table, Named):
                return named_file(*table)
            frame = _feather(table) if isinstance(table, str | os.PathLike) else table
            if not isinstance(frame, pd.DataFrame):
                return table
            path = Path(folder) / f"{name} frame"
            _save(frame, path)
            return path

        files = dict(keywords)
        for name in _TABLES & keywords.keys():
            value = keywords[name]
            if isinstance(value, list):
                files[name] = [as_file(f"{name} {number}", table) for number, table in enumerate(value, 1)]
            else:
                files[name] = as_file(name, value)
        try:
            yield files
        except InputError as error:
            raise InputError(str(error).replace(folder + os.sep, "the ")) from None
