from __future__ import annotations

import importlib
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.mixture import GaussianMixture

import otgof
from otgof._engine import engine
from otgof._functions import Scripts
from otgof._pickling import script

QUICK: dict[str, Any] = {"m": 40, "bootstrap": 19, "threads": 1}
NOTEBOOK = """
import hashlib, numpy as np
from scipy import stats
from otgof._pickling import script

WORDS = {"a", "b", "c", "d", "e"}
LAW = stats.gamma(SHAPE)

class Sampler:
    def rows(self, n, p):
        return LAW.rvs((n, p)) + (str(n) in {"x", "y", "z"}) + len(WORDS)

def draw(n, p):
    return Sampler().rows(n, p)

for _ in range(CALLS):
    draw(2, 2)
print(hashlib.sha256(script({"draw_it": draw}, "it").encode()).hexdigest())
"""


def loaded(text: str) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec(text, names)
    return names


def test_the_script_is_the_same_in_another_session_unless_a_global_differs(tmp_path: Path) -> None:
    def digest(session: int, shape: str) -> bytes:
        cell = tmp_path / f"cell{session}.py"
        cell.write_text("\n" * session + f"SHAPE = {shape}\nCALLS = {100 * session}\n{NOTEBOOK}")
        return subprocess.check_output([sys.executable, cell], env={**os.environ, "PYTHONHASHSEED": str(session)})

    assert digest(0, "2.0") == digest(1, "2.0") != digest(2, "2.0000000000000004")


def test_the_script_follows_the_users_own_modules(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "my_laws.py").write_text("SCALE = 1\ndef scale():\n    return SCALE\ndef late():\n    import my_outer\n")
    (tmp_path / "my_outer.py").write_text("import my_inner\n")
    (tmp_path / "my_inner.py").write_text("K = 1\n")
    monkeypatch.syspath_prepend(tmp_path)
    laws = importlib.import_module("my_laws")
    before = script({"f": lambda: laws.scale()}, "f")

    monkeypatch.setattr(laws, "SCALE", 2)
    after = script({"f": lambda: laws.scale()}, "f")
    assert [loaded(text)["f"]() for text in (before, after)] == [1, 2]

    importing = script({"f": laws.late}, "f")
    (tmp_path / "my_inner.py").write_text("K = 2\n")
    assert script({"f": laws.late}, "f") != importing
    assert f"# scipy {sys.modules['scipy'].__version__}\n" in script({"f": lambda: stats.norm}, "f")


def test_a_captured_distribution_draws_from_the_generator_that_is_seeded() -> None:
    law = stats.norm()
    draw = loaded(script({"f": lambda: law.rvs()}, "f"))["f"]
    np.random.seed(5)
    assert draw() == np.random.RandomState(5).standard_normal()


def test_a_seeded_estimator_draws_new_rows_in_no_order() -> None:
    scripts = Scripts()
    name = scripts.replace(GaussianMixture(2, random_state=0), "model")
    functions = loaded(scripts.files[f"{name}.plugin.py"])
    rng = np.random.default_rng(1)
    fitted = functions[f"fit_{name}"](rng.normal(size=(100, 1)) + np.repeat([[-20], [20]], 50, axis=0))
    first, second = (functions[f"draw_{name}"](200, 1, rng=rng, **fitted)[:, 0] for _ in range(2))
    assert not set(first) & set(second)

    # In random order the sign changes about 100 times, with a standard deviation of 7.
    assert np.count_nonzero(np.diff(first > 0)) > 70


def test_distributions_and_estimators_are_models_as_they_are() -> None:
    rng = np.random.default_rng(3)
    data = rng.normal(size=(80, 2)) + rng.choice([-4, 4], size=(80, 1))
    results = otgof.test(data, {"two": GaussianMixture(2), "one": stats.multivariate_normal([0, 0]), "iid": stats.t(3)}, **QUICK)
    assert [result.model for result in results] == ["own_two", "own_one", "own_iid"]
    assert [result.fields["calibration"] for result in results] == ["bootstrap", "exact", "exact"]
    assert [result.rejects for result in results] == [False, True, True]


def test_a_functions_error_is_pythons_own_and_names_no_file(sample: pd.DataFrame) -> None:
    with pytest.raises(otgof.OtGofError, match="^draw_own_model failed: ZeroDivisionError: division by zero$"):
        otgof.test(sample, lambda n, p: 1 / 0, **QUICK)
    with pytest.raises(otgof.OtGofError, match=r"otgof.statistic\(f\) or otgof.pvalue\(f\)"):
        otgof.test(sample, test=lambda x: 0.5, **QUICK)
    lock = threading.Lock()
    with pytest.raises(otgof.InputError, match="cannot be copied.*lock"):
        otgof.test(sample, lambda n, p: lock)


def test_a_study_of_closures_has_the_t_tests_power_and_reuses_what_is_unchanged(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    def rate(shift: float) -> float:
        def student(x: Any) -> Any:
            return stats.ttest_1samp(x[:, 0], 0)

        data = {"moved": lambda n, p, rng: rng.normal(shift, size=(n, p))}
        study = {"p": 1, "n": 20, "replicates": 400, "data": data, "tests": [{"test": student}]}
        return float(otgof.run(study, tmp_path, threads=1)["rate"][0])

    for shift, progress in ((0.5, "computed 400 "), (0.5, "already"), (0.8, "computed 400 ")):
        power = stats.ncf.sf(stats.f.isf(0.05, 1, 19), 1, 19, 20 * shift**2)
        assert rate(shift) == pytest.approx(power, abs=4 * np.sqrt(power * (1 - power) / 400))
        assert progress in capsys.readouterr().err
    assert {file.name for file in (tmp_path / "plugins").iterdir()} == {"own_moved.plugin.py", "student.plugin.py"}


def test_a_function_may_have_the_name_of_the_package_that_it_imports(sample: pd.DataFrame) -> None:
    def statistics(x: Any) -> Any:
        from statistics import NormalDist
        return NormalDist().cdf(x[0, 0])

    assert otgof.test(sample, test=otgof.pvalue(statistics)).pvalue == pytest.approx(stats.norm.cdf(sample["height"][0]))


def test_another_machine_computes_a_function_with_varied_arguments(tmp_path: Path) -> None:
    def moved(n: int, p: int, shift: float, rng: np.random.Generator) -> Any:
        return rng.normal(shift, size=(n, p))

    study = {
        "p": 1, "n": 20, "replicates": 40, "null": "normal(mean=0, cov=1)", "null_replicates": 99,
        "vary": {"shift": [0, 5]}, "data": {"moved": moved}, "tests": {"test": "ot", "m": 20},
    }
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(otgof.run, study, tmp_path, listen="127.0.0.1", threads=0)
        try:
            while not (tmp_path / "join.json").exists() and not running.done():
                time.sleep(0.05)
            assert str(tmp_path / "plugins") in (tmp_path / "join.json").read_text()
            subprocess.run([sys.executable, "-m", "otgof", "node", "--join", tmp_path / "join.json"], check=True, timeout=120)
            rates = running.result()
        finally:
            if engine.process and not running.done():
                engine.process.child.kill()
    assert [rate > 0.5 for rate in rates["rate"]] == [False, True] and list(rates["vary_shift"]) == [0, 5]


def test_no_script_is_written_into_a_folder_of_other_things(tmp_path: Path) -> None:
    (tmp_path / "thesis.tex").touch()
    with pytest.raises(otgof.InputError, match="^'out': .* holds something else"):
        otgof.run({"p": 1, "n": 20, "data": {"flat": stats.uniform()}}, tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["thesis.tex"]
