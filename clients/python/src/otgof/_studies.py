"""Monte Carlo studies."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from ._calls import Call, plain, scratch_folder
from ._engine import InputError, warn
from ._functions import Scripts


def run(
    study: Mapping[str, object] | str | os.PathLike[str], out: str | os.PathLike[str] | None = None, **options: object
) -> pd.DataFrame:
    """Runs a study, and returns its rejection rates, with a row for each cell.

    `study` is a dict with the keys of a study file, or the name of such a file or of a folder of them. Wherever it names a model
    or a test, it may hold a function instead; a model gets the values in "vary" that it has arguments for. With the folder `out`,
    the same call resumes after an interruption, and computes only what an edit has added. `quiet=True` hides the progress.
    With `dry_run=True` it prints the plan, and returns no rows.
    """
    if out is None and (options.get("listen") or options.get("slurm")):
        raise InputError("Other machines can help only with 'out', a folder that they see too.")
    scripts = Scripts()
    argument = {"study": plain(scripts.replace_in_study(study), "study")} if isinstance(study, Mapping) else os.fspath(study)
    call = Call.of("run", [argument], options, scripts)
    with scratch_folder() as scratch:
        folder = scratch / "out" if out is None else Path(out)
        if options.get("dry_run"):
            print(call.send(scratch, out=str(folder)), end="")
            return pd.DataFrame()

        # Other machines, and the commands report and replay, need the same scripts.
        call.send(scratch, None if out is None else folder, out=str(folder))
        rates = _read(folder, "results.csv")
        sizes = _read(folder, "sample-sizes.csv")

    if not sizes.empty:
        # As records, because pandas cannot compare frames in attrs.
        rates.attrs["sample_sizes"] = sizes.to_dict("records")
    if failed := int((rates["failures"] > 0).sum()):
        warn(f"Failed replicates are left out of {failed} of the {len(rates)} rates. The column 'failures' counts them.")
    return rates


def _read(folder: Path, name: str) -> pd.DataFrame:
    """The file of one study, or those of a folder of studies, one below the other."""
    def read(path: Path) -> pd.DataFrame:
        return pd.read_csv(path, keep_default_na=False, na_values=[""], dtype={"data": str}, float_precision="round_trip")

    if (folder / name).exists():
        return read(folder / name)
    frames = [read(path).assign(study=path.parent.name) for path in sorted(folder.glob(f"*/{name}"))]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
