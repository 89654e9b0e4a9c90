"""Runs an otgof command on data frames or arrays, and returns its output as a data frame."""

import io
import subprocess
import tempfile
import warnings
from pathlib import Path

import pandas as pd


def otgof(command: str, *samples: object, **options: object) -> pd.DataFrame:
    """For example, otgof("test", frame, model=["normal", "t(df=3)"], no_standardize=True).

    Keywords are options, with _ for -. A list repeats its option.
    """
    arguments = ["otgof", command, "--format", "csv"] + (["--header", "--separator", "comma"] if samples else [])
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if isinstance(value, bool):
            arguments += [option] if value else []
        else:
            for item in value if isinstance(value, (list, tuple)) else [value]:
                arguments += [option, str(item)]

    with tempfile.TemporaryDirectory() as folder:
        for number, sample in enumerate(samples, 1):
            path = Path(folder, f"data{number}.csv")
            pd.DataFrame(sample).to_csv(path, index=False, na_rep="NA")
            arguments.append(str(path))
        run = subprocess.run(arguments, capture_output=True, encoding="utf-8")

    if run.returncode != 0:
        raise RuntimeError("\n".join(line for line in run.stderr.splitlines() if not line.startswith("warning: ")))
    for line in run.stderr.splitlines():
        if line.startswith(("warning: ", "Missing ")):
            warnings.warn(line.split(maxsplit=1)[1], stacklevel=2)
    return pd.read_csv(io.StringIO(run.stdout), float_precision="round_trip")
