"""Writes model-values.json: expected values for the models, computed from their definitions with mpmath and SciPy.

    python3 model-values.py > model-values.json
"""
import csv
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import mpmath as mp
import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import optimize, stats

Array = NDArray[np.float64]
Entry = dict[str, Any]

mp.mp.dps = 60
DATA = Path(__file__).resolve().parents[3] / "data"
SCHOOLS = np.array([row[-2:] for row in list(csv.reader(open(DATA / "caschools.csv")))[1:]], float)
IRIS = np.array([row[:4] for row in list(csv.reader(open(DATA / "iris.csv")))[1:]], float)


def logs(lower: mp.mpf, upper: mp.mpf) -> Entry:
    return {"logLower": float(mp.log(lower) if lower < upper else mp.log1p(-upper)),
            "logUpper": float(mp.log(upper) if upper < lower else mp.log1p(-lower))}


def gamma_tails(shape: mp.mpf, t: float) -> Entry:
    shape = mp.mpf(shape)
    x = shape * mp.exp(t)
    if shape < 1000 and x < shape:
        lower = mp.gammainc(shape, 0, x, regularized=True)
        return logs(lower, 1 - lower)
    if shape < 1000:
        upper = mp.gammainc(shape, x, mp.inf, regularized=True)
        return logs(1 - upper, upper)
    peak = shape * mp.log(x) - x - mp.loggamma(shape)
    step = mp.sign(t) / max(mp.sqrt(shape), abs(x - shape))
    tail = abs(mp.quad(lambda s: mp.exp(shape * s - x * mp.expm1(s)), [k * step for k in (0, 1, 3, 10, 30, 100)])) * mp.exp(peak)
    return logs(tail, 1 - tail) if t < 0 else logs(1 - tail, tail)


def fisher_tails(d1: float, d2: float, t: float) -> Entry:
    a, b, odds = mp.mpf(d1) / 2, mp.mpf(d2) / 2, mp.exp(t) * d1 / d2
    lower = mp.betainc(a, b, 0, odds / (1 + odds), regularized=True)
    return logs(lower, 1 - lower)


def archimedean(family: str, theta: float, u: list[float]) -> Entry:
    """The density and the Rosenblatt transform, by differentiating the distribution function."""
    def cdf(*v: mp.mpf) -> mp.mpf:
        if family == "gumbel":
            return mp.exp(-mp.fsum((-mp.log(x)) ** theta for x in v) ** (1 / mp.mpf(theta)))
        return -mp.log1p(mp.fprod(mp.expm1(-theta * x) for x in v) / mp.expm1(-theta) ** (len(v) - 1)) / theta

    def derivative(v: list[mp.mpf], k: int) -> mp.mpf:
        """Once in each of the first k coordinates, by central differences."""
        if k == 0:
            return cdf(*v)
        step = v[k - 1] / 10 ** 20
        up, down = (derivative(v[:k - 1] + [v[k - 1] + move] + v[k:], k - 1) for move in (step, -step))
        return (up - down) / (2 * step)

    with mp.workdps(400):
        v = [mp.mpf(x) for x in u]
        density = [derivative(v[:k], k) for k in range(1, len(u) + 1)]
        given = [derivative(v[:k + 1], k) / density[k - 1] for k in range(1, len(u))]
        return {"family": family, "theta": theta, "u": u, "logDensity": float(mp.log(density[-1])),
                "probabilities": [u[0]] + [float(x) for x in given]}


def minimize(loss: Callable[[Array], float], start: Array) -> Array:
    best = optimize.minimize(loss, start, method="BFGS", jac="3-point", options={"gtol": 1e-8})
    return np.asarray(best.x)


def student(name: str, data: Array, model: str,
            df: float | None = None, location: ArrayLike | None = None, scale: ArrayLike | None = None) -> Entry:
    p = data.shape[1]
    lower = np.tril_indices(p)

    def unpack(x: Array) -> tuple[float, Array, Array]:
        factor = np.zeros((p, p))
        factor[lower] = x[1 + p:]
        return (df or np.exp(x[0]), x[1:1 + p] if location is None else np.array(location, float),
                factor @ factor.T if scale is None else np.array(scale, float))

    def loss(x: Array) -> float:
        nu, centre, shape = unpack(x)
        return float(-stats.multivariate_t(centre, shape, nu).logpdf(data).mean())

    nu, centre, shape = unpack(minimize(loss, np.r_[1.5, data.mean(0), np.linalg.cholesky(np.cov(data.T).reshape(p, p))[lower]]))
    return {"data": name, "model": model, "df": nu, "location": centre.tolist(), "scale": shape.tolist()}


def correlation(name: str, data: Array, model: str, margins: list[Any]) -> Entry:
    p = data.shape[1]
    scores = np.column_stack([stats.norm.ppf(margin.cdf(column)) for margin, column in zip(margins, data.T)])

    def unpack(x: Array) -> Array:
        factor = np.eye(p)
        factor[np.tril_indices(p, -1)] = x
        factor /= np.linalg.norm(factor, axis=1)[:, None]
        return factor @ factor.T

    best = minimize(lambda x: float(-stats.multivariate_normal(cov=unpack(x)).logpdf(scores).mean()), np.full(p * (p - 1) // 2, 0.3))
    return {"data": name, "model": model, "corr": unpack(best).tolist()}


def gamma_margins(data: Array) -> list[Any]:
    return [stats.gamma(*stats.gamma.fit(column, floc=0)) for column in data.T]


SETOSA = IRIS[:50]
VALUES: dict[str, list[Entry]] = {
    "normal_tails": [{"z": z, **logs(mp.ncdf(z), mp.ncdf(-z))} for z in (-1000, -40, -34, -21, -8, -2.5, -0.3, 1e-3, 1.2, 6, 36)],
    "gamma_tails": [{"shape": shape, "t": z / shape ** 0.5, **gamma_tails(shape, z / shape ** 0.5)}
                    for shape in (0.05, 0.3, 1, 7.5, 400, 9999, 15000, 1e9, 1e16) for z in (-70, -6, -0.5, 0.02, 0.9, 1.5)]
    + [{"shape": shape, "t": t, **gamma_tails(shape, t)} for shape, t in ((0.3, 7), (7.5, 5), (15000, 0.4), (15000, 0.6))],
    "fisher_tails": [{"d1": d1, "d2": d2, "t": t, **fisher_tails(d1, d2, t)}
                     for d1, d2 in ((1, 1), (2, 0.1), (3, 7.3), (4, 200), (50, 3), (3, 1e6)) for t in (-9, -1, 0.1, 1.2, 3)],
    "archimedean": [archimedean(*case) for case in (
        ("frank", 3, [0.3, 0.8]), ("frank", -7, [0.3, 0.8]), ("frank", 1e-4, [0.9, 0.2, 0.5]), ("frank", 500, [0.7, 0.703]),
        ("frank", -300, [0.2, 0.795]), ("frank", 5, [1e-12, 1e-9]), ("frank", 60, [0.999999, 0.99, 0.97]),
        ("frank", 4, [0.2, 0.5, 0.4, 0.9, 0.1]), ("gumbel", 2, [0.3, 0.8]), ("gumbel", 1.0001, [0.9, 0.2, 0.5]),
        ("gumbel", 400, [0.7, 0.701]), ("gumbel", 3, [1e-100, 1e-80]), ("gumbel", 80, [0.999999, 0.99999901, 0.99999899]),
        ("gumbel", 1.7, [0.2, 0.5, 0.4, 0.9, 0.1]))],
    "student_fits": [
        student("caschools.csv", SCHOOLS, "t"),
        student("caschools.csv rows 1:100", SCHOOLS[:100], "t(df=1)", df=1),
        student("iris.csv rows 1:50", SETOSA, "t"),
        student("iris.csv rows 1:50", SETOSA, "t(df=3)", df=3),
        student("caschools.csv", SCHOOLS, "t(location=[5, 12])", location=[5, 12]),
        student("caschools.csv", SCHOOLS, "t(scale=[[0.3, 1], [1, 20]])", scale=[[0.3, 1.0], [1.0, 20.0]]),
        student("caschools.csv", SCHOOLS, "t(location=[5, 12], scale=2)", location=[5, 12], scale=[[2, 0], [0, 2]])],
    "correlation_fits": [
        correlation("iris.csv", IRIS, "copula(family=normal, margins=gamma)", gamma_margins(IRIS)),
        correlation("iris.csv rows 1:50", SETOSA, "copula(family=normal, margins=normal(sd=0.3))",
                    [stats.norm(column.mean(), 0.3) for column in SETOSA.T]),
        correlation("iris.csv", IRIS, "copula(family=normal, margins=gamma(shape=4))",
                    [stats.gamma(4, scale=column.mean() / 4) for column in IRIS.T])],
}

print("{\n" + ",\n".join(f' "{name}": [\n  ' + ",\n  ".join(map(json.dumps, rows)) + "\n ]" for name, rows in VALUES.items()) + "\n}")
