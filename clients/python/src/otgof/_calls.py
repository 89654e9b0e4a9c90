"""A call of one command, with the data and the functions that it needs."""

from __future__ import annotations

import base64
import math
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._engine import InputError, engine
from ._functions import Scripts


@dataclass(frozen=True)
class Call:
    """It holds copies of all that it sends, so it can be made again later, as it is for a report."""

    command: str
    arguments: Sequence[object]
    options: Mapping[str, Any]
    scripts: Mapping[str, str] = field(default_factory=dict)

    @staticmethod
    def of(command: str, arguments: Sequence[object], options: Mapping[str, object], scripts: Scripts | None = None) -> Call:
        scripts = scripts or Scripts()
        given = {name: plain(scripts.replace(value, name), name) for name, value in options.items() if value is not None}
        return Call(command, arguments, given, scripts.files)

    def send(self, scratch: Path | None = None, results: Path | None = None, **more: object) -> str:
        """Messages will not name the temporary folder `scratch`. The scripts stay in the folder `results`."""
        options = {**self.options, **more}
        quiet = bool(options.pop("quiet", False))
        request = {"command": self.command, "arguments": self.arguments, "options": options, "scripts": self.scripts}
        folders = {"scratch": scratch and str(scratch), "results": results and str(results)}
        return engine.call({**request, **folders}, quiet)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="otgof-") as folder:
        yield Path(folder)


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def plain(value: Any, key: str) -> Any:
    """The value in the types that JSON has."""
    if isinstance(value, (np.generic, np.ndarray)):
        return plain(value.tolist(), key)
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"'{key}' is {value}, which is not a finite number.")
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(name): plain(item, str(name)) for name, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item, key) for item in value]
    raise TypeError(f"'{key}' cannot be a {type(value).__name__}.")


def as_frame(data: Any) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, (pd.Series, Mapping)):
        return pd.DataFrame(data)
    if hasattr(data, "to_pandas"):
        return pd.DataFrame(data.to_pandas())
    array = data if isinstance(data, np.ndarray) else np.asarray(data, dtype=object)
    if array.ndim not in (1, 2):
        raise InputError(f"The data must be a table of rows and columns, not {type(data).__name__} of shape {array.shape}.")
    return pd.DataFrame(array)


def has_names(frame: pd.DataFrame) -> bool:
    return list(frame.columns) != list(range(frame.shape[1]))


def table(data: Any, label: str) -> Any:
    """The argument for a file or a table. Columns without names become x0, x1, ..."""
    if is_path(data):
        return os.fspath(data)
    frame = as_frame(data)
    named = has_names(frame)
    return {
        "label": label,
        "named": named,
        "names": [str(name) if named else f"x{name}" for name in frame.columns],
        "columns": [column(values) for _, values in frame.items()],
    }


def column(values: pd.Series) -> object:
    if values.dtype == object:
        is_numeric = pd.api.types.infer_dtype(values) in ("floating", "integer", "mixed-integer-float", "decimal")
        values = values.where(values.notna(), np.nan).astype(float) if is_numeric else values
    if values.dtype.kind not in "fiu" or isinstance(values.dtype, pd.CategoricalDtype):
        return [None if missing else str(value) for value, missing in zip(values, values.isna())]
    numbers = values.to_numpy(dtype="<f8", na_value=np.nan) if pd.api.types.is_extension_array_dtype(values) else values.to_numpy("<f8")
    return base64.b64encode(numbers.tobytes()).decode()


def columns_of(data: Any, chosen: Any) -> list[object]:
    """A whole number is a column's label if it has that one, and else its position, counted from 0 as is usual in Python."""
    labels = list(data.columns) if isinstance(data, pd.DataFrame) and has_names(data) else []
    items = plain(chosen, "columns")
    return [
        item + 1 if isinstance(item, int) and item not in labels and item >= 0 else str(item)
        for item in (items if isinstance(items, list) else [items])
    ]


def rows_of(rows: range | slice, key: str) -> str:
    """Python counts from 0 and leaves out the end; the program counts from 1 and includes it."""
    first = rows.start or 0
    if rows.step not in (None, 1) or rows.stop is None or not 0 <= first < rows.stop:
        raise InputError(f"'{key}' must be a range such as range(100). For other rows, subset the data.")
    return f"{first + 1}:{rows.stop}"


def add_groups(argument: Any, data: Any, groups: Any) -> str:
    """Adds a group for each row to a table, as a column, and returns that column's name."""
    if isinstance(data, (pd.DataFrame, pd.Series)) and isinstance(groups, pd.Series) and not groups.index.equals(data.index):
        groups = groups.reindex(data.index)
    if is_path(data) or len(groups) != len(as_frame(data)):
        raise InputError("'by' must name one column, or hold a group for each row of a table.")
    name = "group"
    while name in map(str.lower, argument["names"]):
        name += "_"
    argument["names"].append(name)
    argument["columns"].append(column(pd.Series(groups).astype("category")))
    return name


def on_data(command: str, samples: Sequence[object], options: Mapping[str, Any]) -> Call:
    options = dict(options)
    labels = ["data"] if len(samples) == 1 else ["data1", "data2"]
    tables = [table(data, label) for data, label in zip(samples, labels)]
    if np.ndim(options.get("by", 0)) == 1 and len(options["by"]) > 1:
        options["by"] = add_groups(tables[0], samples[0], options["by"])
    for name, data in (("columns", samples[0]), ("by", samples[0]), ("columns2", samples[-1])):
        if options.get(name) is not None:
            options[name] = columns_of(data, options[name])
    for name in ("rows", "rows2"):
        if isinstance(options.get(name), (range, slice)):
            options[name] = rows_of(options[name], name)
    return Call.of(command, tables, options)
