from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import otgof

DATA = Path(__file__).parents[3] / "data"
QUICK: dict[str, Any] = {"m": 40, "bootstrap": 19, "threads": 1}


def test_a_result_has_the_reference_value_and_its_views() -> None:
    schools = pd.read_csv(DATA / "caschools.csv")[["expenditure", "income"]].head(100)
    result = otgof.test(schools.rename(columns={"income": "<income>"}), m=200, bootstrap=19, standardize=False)
    assert result.statistic == pytest.approx(0.8702275429044832, abs=1e-9)
    assert result.parameters["mean"] == pytest.approx(list(schools.mean()))
    assert result.to_frame()["pValue"].tolist() == [result.pvalue]
    assert "0.8702" in repr(result) and "0.8702" in result._repr_html_()

    report = result.report()
    assert "<svg" in report.html and "&lt;income&gt;" in report.html and "otgof-" not in report.html
    assert "<svg" not in report._repr_html_()


def test_normality_gives_seven_results() -> None:
    with pytest.warns(otgof.OtGofWarning, match="ties.*Sepal.Length"):
        results = otgof.normality(pd.read_csv(DATA / "iris.csv").iloc[:50, :4], m=60, bootstrap=19)
    assert len(results) == len(results.to_frame()) == len(results.pvalue) == 7
    assert results["doornik-hansen"].statistic == pytest.approx(24.4144938603205)


def test_check_shows_its_findings_and_takes_groups_and_two_samples() -> None:
    normal = pd.DataFrame(np.random.default_rng(2).normal(size=(400, 2)), columns=["height", "<b>"])
    skewed = normal.head(200).assign(**{"<b>": np.exp(normal["<b>"])})
    result = otgof.check(skewed, bootstrap=399)
    assert "<b>" in result.findings[0] and result.findings[0] in repr(result)
    assert "&lt;b&gt;" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert result.parts and result.misfit

    assert [one.group for one in otgof.check(skewed.assign(site=["a", "b"] * 100), by="site", bootstrap=39)] == ["a", "b"]
    assert otgof.check(skewed, normal.tail(200), bootstrap=99).rejects
    for model in ("t(df=2.5)", lambda n, p: None):
        with pytest.raises(otgof.InputError, match="model="):
            otgof.check(skewed, model)


def test_groups_may_stand_apart_from_the_data(sample: pd.DataFrame) -> None:
    site = pd.Series(["a"] * 12 + ["b"] * 18)
    expected = np.array([otgof.test(sample, rows=rows, test="royston").statistic for rows in (range(12), slice(12, 30))])
    for data, by in ((sample, site[::-1]), (sample.to_numpy(), site.to_numpy()), (sample.assign(site=site), "site")):
        assert np.array_equal(otgof.test(data, by=by, test="royston").statistic, expected)
    with pytest.raises(otgof.InputError, match="a group for each row"):
        otgof.check(sample, by=["a", "b"])


def test_several_models_show_their_aic_and_a_given_one_its_caveat(sample: pd.DataFrame) -> None:
    results = otgof.test(sample, ["normal", "normal(mean=0, cov=1)"], **QUICK)
    aic = np.sum(sample.to_numpy() ** 2 + np.log(2 * np.pi))
    assert f" {aic:.1f} " in repr(results) and "fully given" in results._repr_html_()
    assert ["fully given" in repr(result) for result in results] == [False, True]


def test_every_kind_of_table_gives_the_same_number(sample: pd.DataFrame, tmp_path: Path) -> None:
    sample.to_csv(tmp_path / "sample.csv", index=False)
    expected = otgof.test(tmp_path / "sample.csv", **QUICK).statistic
    array = sample.to_numpy()
    for data in (sample, array, np.asfortranarray(array), array.tolist(), sample.to_dict("list"), sample.astype("Float64")):
        assert otgof.test(data, **QUICK).statistic == expected
    assert otgof.test(np.c_[np.ones(30), array], columns=[1, 2], **QUICK).statistic == expected


def test_two_samples_are_matched_by_name_or_in_order(sample: pd.DataFrame) -> None:
    other = sample.head(20) ** 2
    expected = otgof.compare(sample, other, bootstrap=19).statistic
    assert otgof.compare(sample, other[["weight", "height"]], bootstrap=19).statistic == expected
    assert otgof.compare(sample, other.to_numpy(), bootstrap=19).statistic == expected


def test_ranks_on_a_line_are_in_the_order_of_the_values() -> None:
    with pytest.warns(otgof.OtGofWarning, match="Missing values.*row 2"):
        ranks = otgof.ranks(pd.Series([3, None, -1, 10, 4], index=list("abcde"), dtype="Int64"))
    assert list(ranks.sort_values("rank_1").index) == list("caed")


def test_text_is_announced_at_the_callers_line(sample: pd.DataFrame) -> None:
    sample.insert(0, "note", "# text")
    sample["code"] = pd.Categorical(range(30))
    with pytest.warns(otgof.OtGofWarning, match=r"left out of data: note, code \(text\)") as caught:
        assert otgof.test(sample, **QUICK).n == 30
    assert caught[0].filename == __file__


def test_errors_name_the_users_columns_and_keys(sample: pd.DataFrame) -> None:
    with pytest.raises(otgof.InputError, match=r"^Unknown option 'early_stp'. Did you mean 'early_stop'\?$"):
        otgof.test(sample, early_stp=True)
    with pytest.raises(ValueError, match="^data: row 1, column weight .* infinite"):
        otgof.test(sample.assign(weight=np.inf))
    with pytest.raises(ValueError, match="^study, key 'n': Expected a whole number"):
        otgof.run({"p": 2, "n": "many"})
    with pytest.raises(ValueError, match="shape"):
        otgof.test(np.zeros((2, 2, 2)))
    with pytest.raises(ValueError, match="standard input"):
        otgof.test("-")


def test_a_dict_is_the_same_study_as_its_file(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    file = tmp_path / "study.toml"
    file.write_text(
        """p = 2\nn = [10, 20]\nreplicates = 50\n[data]\n'é "\\' = "uniform(min=0, max=1)"\n[[tests]]\ntest = "royston"\n""", "utf-8")
    study = {"p": 2, "n": np.array([10, 20]), "replicates": 5e1, "data": {'é "\\': "uniform(min=0, max=1)"}, "tests": [{"test": "royston"}]}
    rates = otgof.run(study)
    progress = capsys.readouterr().err
    assert "100 replicates" in progress and "otgof-" not in progress
    pd.testing.assert_frame_equal(rates, otgof.run(file, tmp_path / "out", quiet=True))
    assert capsys.readouterr().err == ""
    assert "report.html" in otgof.invoke("report", tmp_path / "out")


def test_the_recipes_function_is_there(sample: pd.DataFrame) -> None:
    frame = otgof.otgof("test", sample, model=["normal", "t(df=3)"], no_standardize=True, **QUICK)
    assert frame["model"].tolist() == ["normal", "t(df=3)"] and not frame["standardize"].any()
    with pytest.raises(RuntimeError, match="^otgof: "):
        otgof.otgof("test", sample, model="t(df=")
    assert otgof.invoke("--version").startswith(otgof.__version__)
