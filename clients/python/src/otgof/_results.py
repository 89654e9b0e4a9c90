"""Results, and how a terminal and a notebook show them."""

from __future__ import annotations

import html
import math
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, overload

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._calls import Call, scratch_folder
from ._engine import OtGofWarning

GIVEN_MODEL = "A test of a fully given model is valid only if its parameters did not come from this data."


class Part(NamedTuple):
    """One of the statistics that the omnibus test combines."""

    name: str
    statistic: float
    pvalue: float


@dataclass(frozen=True)
class Report:
    """The page that shows where a fit fails. A notebook displays it."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # Without this base, a link within the page would load the notebook into the frame.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return f'<iframe sandbox title="OtGof report" srcdoc="{html.escape(page)}" style="width:100%;height:45em;border:0"></iframe>'


@dataclass(frozen=True, repr=False)
class Result:
    """One test of one data set. If it was `skipped`, its numbers are NaN. `fields` has all that the command's JSON has."""

    test: str
    model: str
    n: int
    p: int
    statistic: float
    pvalue: float
    critical_value: float | None
    rejects: bool | None
    parameters: Mapping[str, Any]
    findings: tuple[str, ...]
    parts: tuple[Part, ...]
    misfit: float | None
    group: str | None
    skipped: str | None
    fields: Mapping[str, Any]
    _call: Call = field(compare=False)

    @staticmethod
    def of(fields: Mapping[str, Any], call: Call) -> Result:
        return Result(
            test=fields["test"],
            model=fields["model"],
            n=fields["n"],
            p=fields["p"],
            statistic=_number(fields["statistic"]),
            pvalue=_number(fields["pValue"]),
            critical_value=fields["criticalValue"],
            rejects=fields["rejects"],
            parameters=fields["parameters"],
            findings=tuple(fields.get("findings") or ()),
            parts=tuple(Part(part["name"], _number(part["statistic"]), _number(part["pValue"])) for part in fields.get("parts") or ()),
            misfit=fields.get("misfit"),
            group=fields.get("group"),
            skipped=fields["skipped"],
            fields=fields,
            _call=call,
        )

    def to_frame(self) -> pd.DataFrame:
        """One row, with the fields of the command's JSON."""
        return Results([self]).to_frame()

    def report(self) -> Report:
        """The page with the figures of the whole call. It makes that call again, with the same seed, and so takes as long."""
        with scratch_folder() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore", OtGofWarning)
            page = folder / "out.html"
            self._call.send(folder, format="json", report=str(page))
            return Report(page.read_text(encoding="utf-8"))

    def __repr__(self) -> str:
        facts = [f"{name:<10} {text}" for name, text in self._facts().items()]
        return "\n".join([*facts, *(f"- {finding}" for finding in self.findings), *self._notes()])

    def _repr_html_(self) -> str:
        return Results([self])._repr_html_()

    def _notes(self) -> list[str]:
        is_given = self.fields["calibration"] == "exact" and self.model != "normal"
        return [GIVEN_MODEL] if is_given else []

    def _facts(self, with_aic: bool = False) -> dict[str, str]:
        facts = {} if self.group is None else {"group": str(self.group)}
        facts.update(test=self.test, model=self.model, data=f"{self.n} × {self.p}")
        if self.skipped:
            return {**facts, "statistic": "", "p-value": "", "verdict": f"skipped: {self.skipped}"}
        facts["statistic"] = f"{self.statistic:.4g}"
        facts["p-value"] = f"{'< ' if self.fields['pValueIsBound'] else ''}{self.pvalue:.4g}"
        if self.misfit is not None:
            facts["misfit"] = f"{self.misfit:.3g}"
        if with_aic and self.fields.get("aic") is not None:
            facts["AIC" if self.fields["likelihood"] == "full" else "pseudo-AIC"] = f"{self.fields['aic']:.1f}"
        facts["verdict"] = f"{'rejected' if self.rejects else 'not rejected'} at {100 * self.fields['alpha']:g} %"
        return facts


class Results(Sequence[Result]):
    """Several tests, models or groups. An index may also be a name: results["royston"]."""

    def __init__(self, results: Iterable[Result]) -> None:
        self._results = tuple(results)

    @property
    def statistic(self) -> npt.NDArray[np.float64]:
        return np.array([result.statistic for result in self], dtype=float)

    @property
    def pvalue(self) -> npt.NDArray[np.float64]:
        return np.array([result.pvalue for result in self], dtype=float)

    def to_frame(self) -> pd.DataFrame:
        """A row for each result, with the fields of the command's JSON."""
        return pd.DataFrame([dict(result.fields) for result in self])

    def report(self) -> Report:
        """The page with the figures. It makes the call again, with the same seed, and so takes as long."""
        return self[0].report()

    def __len__(self) -> int:
        return len(self._results)

    @overload
    def __getitem__(self, key: int | str) -> Result: ...

    @overload
    def __getitem__(self, key: slice) -> Results: ...

    def __getitem__(self, key: int | str | slice) -> Result | Results:
        if isinstance(key, slice):
            return Results(self._results[key])
        if not isinstance(key, str):
            return self._results[key]
        named = [result for result in self if key in (result.group, result.test, result.model)]
        if len(named) != 1:
            raise KeyError(f"{len(named)} results have the group, test or model '{key}'.")
        return named[0]

    def __repr__(self) -> str:
        return "\n".join([self._table().to_string(index=False), *(f"- {finding}" for finding in self._findings()), *self._notes()])

    def _repr_html_(self) -> str:
        items = "".join(f"<li>{html.escape(finding)}</li>" for finding in self._findings())
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self._notes())
        return str(self._table().to_html(index=False, border=0)) + (f"<ul>{items}</ul>" if items else "") + notes

    def _has_several_models(self) -> bool:
        return len({result.model for result in self}) > 1

    def _table(self) -> pd.DataFrame:
        frame = pd.DataFrame([result._facts(with_aic=self._has_several_models()) for result in self]).fillna("")
        return frame[sorted(frame.columns, key=lambda name: str(name) == "verdict")]

    def _findings(self) -> list[str]:
        def prefix(result: Result) -> str:
            names = (result.group, result.model if self._has_several_models() else None)
            return "".join(f"{name}: " for name in names if name is not None)

        return [prefix(result) + finding for result in self for finding in result.findings]

    def _notes(self) -> list[str]:
        return list({note: None for result in self for note in result._notes()})


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)
