"""The commands on data sets. Data is a data frame, an array or a file's name."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Collection
from typing import Any, Union, overload

import pandas as pd

from ._calls import Call, on_data, plain, table
from ._engine import InputError, OtGofError
from ._functions import ModelLike, TestLike, is_model
from ._results import Result, Results

Models = Union[list[Any], tuple[Any, ...], dict[str, Any]]
Groups = Union[str, int, Collection[Any]]


def _results(command: str, samples: list[object], **options: object) -> Results:
    call = on_data(command, samples, options)
    return Results([Result.of(fields, call) for fields in json.loads(call.send(format="json"))])


def _one_or_more(command: str, samples: list[object], **options: object) -> Result | Results:
    results = _results(command, samples, **options)
    asks_for_more = options["by"] is not None or any(isinstance(options.get(key), (list, tuple, dict)) for key in ("model", "test"))
    return results if asks_for_more or len(results) > 1 else results[0]


@overload
def check(data: object, data2: object = None, *, model: ModelLike | None = None, by: None = None, **options: object) -> Result: ...


@overload
def check(data: object, data2: object = None, *, model: Models, by: Groups | None = None, **options: object) -> Results: ...


@overload
def check(data: object, data2: object = None, *, model: ModelLike | None = None, by: Groups, **options: object) -> Results: ...


def check(data: object, data2: object = None, *, model: object = None, by: object = None, **options: object) -> Result | Results:
    """Tests a model with the omnibus test, and says in `findings` what is wrong. With `data2`, it compares two samples.

    `model` is a spelling such as "t(df=5)" (by default "normal"), a function `draw(n, p, rng)`, the result of `otgof.model`,
    a frozen SciPy distribution, or an estimator with `fit` and `sample`. `by` names a column, or holds each row's group, and
    the groups are tested apart.
    """
    if is_model(data2) or (isinstance(data2, str) and "." not in data2.partition("(")[0] and not os.path.exists(data2)):
        raise InputError("The second argument is a second sample. Give a model as check(data, model=...).")
    return _one_or_more("check", [data] if data2 is None else [data, data2], model=model, by=by, **options)


@overload
def test(data: object, model: ModelLike | None = None, *, test: None = None, by: None = None, **options: object) -> Result: ...


@overload
def test(data: object, model: Models, *, test: object = None, by: Groups | None = None, **options: object) -> Results: ...


@overload
def test(
    data: object, model: ModelLike | None = None, *, test: TestLike | Models | None = None, by: Groups | None = None, **options: object
) -> Result | Results: ...


def test(data: object, model: object = None, *, test: object = None, by: object = None, **options: object) -> Result | Results:
    """Tests whether a model fits, by optimal transport or with the tests that `test` names.

    `model` is as for `check`. A test is a name, the result of `otgof.statistic` or `otgof.pvalue`, or a function that returns
    a SciPy result. A list of models or tests, or `by`, gives `Results`.
    """
    return _one_or_more("test", [data], model=model, test=test, by=by, **options)


# Or pytest would collect it from every module that imports it.
setattr(test, "__test__", False)


def normality(data: object, **options: object) -> Results:
    """Tests for multivariate normality, by optimal transport and with six classical tests."""
    return _results("normality", [data], **options)


def compare(data1: object, data2: object, **options: object) -> Result:
    """Tests whether two independent samples have one distribution. Columns are matched by name, or in order if one has none."""
    return _results("compare", [data1, data2], **options)[0]


def ranks(data: object, **options: object) -> pd.DataFrame:
    """Each complete row's multivariate rank, under the row's label in `data`."""
    frame = _read(on_data("ranks", [data], options).send(format="csv"))
    positions = frame.pop("row").to_numpy() - 1
    frame.index = data.index[positions] if isinstance(data, (pd.DataFrame, pd.Series)) else positions
    return frame


def invoke(command: str, *arguments: object, **options: object) -> str:
    """Runs any command, and returns what it prints: for example, invoke("report", "results")."""
    return Call.of(command, plain(arguments, "arguments"), options).send()


def otgof(command: str, *samples: object, **options: object) -> pd.DataFrame:
    """The recipe of this name: a command's CSV as a data frame. For example, otgof("critical", p=2, n=50, m=200)."""
    frames = [pd.DataFrame(sample).rename(columns=str) for sample in samples]
    arguments = [table(frame, f"data{number}") for number, frame in enumerate(frames, 1)]
    try:
        return _read(Call.of(command, arguments, options).send(format="csv"))
    except OtGofError as error:
        raise type(error)(f"otgof: {error}") from None


def _read(csv: str) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(csv), float_precision="round_trip")
