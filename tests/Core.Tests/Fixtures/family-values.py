"""Writes family-values.json: densities, quantiles and fits from SciPy and mpmath, and mixtures from R's mclust.

    python3 family-values.py > family-values.json
"""
import csv
import itertools
import json
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import mpmath as mp
import numpy as np
from numpy.typing import NDArray
from scipy import optimize, stats

Array = NDArray[np.float64]
Entry = dict[str, Any]

mp.mp.dps = 50
DATA = Path(__file__).resolve().parents[3] / "data"
SCHOOLS = np.array([row[-2:] for row in list(csv.reader(open(DATA / "caschools.csv")))[1:]], float)
IRIS = np.array([row[:4] for row in list(csv.reader(open(DATA / "iris.csv")))[1:]], float)
MARGINS: dict[str, tuple[list[str], Callable[..., Any]]] = {
    "normal": (["mean", "sd"], stats.norm),
    "lognormal": (["meanlog", "sdlog"], lambda meanlog, sdlog: stats.lognorm(sdlog, scale=np.exp(meanlog))),
    "gamma": (["shape", "rate"], lambda shape, rate: stats.gamma(shape, scale=1 / rate)),
    "t": (["df", "location", "scale"], stats.t),
    "beta": (["shape1", "shape2"], stats.beta),
    "weibull": (["shape", "scale"], lambda shape, scale: stats.weibull_min(shape, scale=scale)),
    "exponential": (["rate"], lambda rate: stats.expon(scale=1 / rate)),
    "pareto": (["shape", "scale"], lambda shape, scale: stats.lomax(shape, scale=scale)),
    "uniform": (["min", "max"], lambda low, high: stats.uniform(low, high - low)),
}


def spell(name: str, arguments: dict[str, Any]) -> str:
    return f"{name}({', '.join(f'{key}={value}' for key, value in arguments.items())})"


def maximize(likelihood: Callable[[Array], float], start: Array) -> Array:
    with np.errstate(over="ignore", invalid="ignore"):
        rough = optimize.minimize(lambda x: -likelihood(x), start, method="BFGS", jac="3-point", options={"gtol": 1e-8})
        if np.allclose(rough.x, start):  # Its first step overflowed.
            rough = optimize.minimize(lambda x: -likelihood(x), start, method="Nelder-Mead", options={"xatol": 1e-10, "fatol": 1e-15})
    return np.asarray(rough.x)


def margin(name: str, *parameters: float) -> Entry:
    names, make = MARGINS[name]
    law = make(*parameters)
    values = law.ppf([1e-6, 0.02, 0.4, 0.5, 0.75] + ([] if name == "beta" and parameters[1] < 1 else [0.999]))
    return {"margin": spell(name, dict(zip(names, parameters))), "values": values.tolist(),
            "probabilities": law.cdf(values).tolist(), "logDensities": law.logpdf(values).tolist()}


def margin_fit(name: str, truth: tuple[float, ...], given: tuple[int, ...] = ()) -> Entry:
    """Fits 30 draws, searching on the logs of the free parameters, which are all positive here."""
    names, make = MARGINS[name]
    data = np.array([float(f"{x:.7g}") for x in make(*truth).rvs(30, random_state=3)])
    free = [i for i in range(len(truth)) if i not in given]

    def unpack(x: Array) -> Array:
        parameters = np.array(truth, float)
        parameters[free] = np.exp(x)
        return parameters

    best = maximize(lambda x: float(make(*unpack(x)).logpdf(data).mean()), np.log(np.array(truth, float)[free]))
    return {"margin": spell(name, {names[i]: truth[i] for i in given}), "data": data.tolist(), "fit": unpack(best).tolist()}


def archimedean_cdf(family: str, theta: float, u: list[mp.mpf]) -> mp.mpf:
    if family == "clayton":
        return (mp.fsum(x ** -mp.mpf(theta) - 1 for x in u) + 1) ** (-1 / mp.mpf(theta))
    if family == "gumbel":
        return mp.exp(-mp.fsum((-mp.log(x)) ** theta for x in u) ** (1 / mp.mpf(theta)))
    return -mp.log1p(mp.fprod(mp.expm1(-theta * x) for x in u) / mp.expm1(-theta) ** (len(u) - 1)) / theta


def theta_at(family: str, tau: float) -> mp.mpf:
    def frank_tau(theta: mp.mpf) -> mp.mpf:
        return 1 - 4 / theta + 4 * mp.quad(lambda t: t / mp.expm1(t), [0, theta / 10, theta]) / theta ** 2

    if family == "frank":
        with mp.workdps(30):
            return mp.sign(tau) * mp.findroot(lambda theta: frank_tau(theta) - abs(tau), 4 * abs(tau) / (1 - abs(tau)))
    return (2 * mp.mpf(tau) if family == "clayton" else 1) / (1 - mp.mpf(tau))


def archimedean(family: str, tau: float, u: list[float], survival: bool = False) -> Entry:
    """The density and the Rosenblatt transform, by differentiating the distribution function."""
    theta = theta_at(family, tau)

    def cdf(v: list[mp.mpf]) -> mp.mpf:
        if not survival:
            return archimedean_cdf(family, theta, v)
        corners = itertools.product((0, 1), repeat=len(v))
        return mp.fsum((-1) ** sum(c) * archimedean_cdf(family, theta, [1 - x * on for x, on in zip(v, c)]) for c in corners)

    def derivative(v: list[mp.mpf], k: int) -> mp.mpf:
        if k == 0:
            return cdf(v)
        up, down = (derivative(v[:k - 1] + [v[k - 1] * (1 + sign * mp.mpf(10) ** -20)] + v[k:], k - 1) for sign in (1, -1))
        return (up - down) / (2 * v[k - 1] * mp.mpf(10) ** -20)

    with mp.workdps(400):
        v = [mp.mpf(x) for x in u]
        given = [float(derivative(v[:k + 1], k) / derivative(v[:k], k)) for k in range(1, len(u))]
        return {"copula": f"family={family}, tau={tau}, survival={survival}", "u": u, "cdf": float(cdf(v)),
                "logDensity": float(mp.log(derivative(v, len(u)))), "probabilities": [u[0]] + given}


def elliptical_log_density(u: Array, corr: Array, df: float | None) -> Array:
    if df is None:
        z = stats.norm.ppf(u)
        return np.asarray(stats.multivariate_normal(cov=corr).logpdf(z) - stats.norm.logpdf(z).sum(-1))
    x = stats.t.ppf(u, df)
    for _ in range(2):  # SciPy's quantile has only some nine digits.
        x -= (stats.t.cdf(x, df) - u) / stats.t.pdf(x, df)
    return np.asarray(stats.multivariate_t(shape=corr, df=df).logpdf(x) - stats.t.logpdf(x, df).sum(-1))


def student(tau: float, df: float, x: list[float]) -> Entry:
    """At the point whose t values are x, with the conditional laws from the partitioned matrix."""
    corr = np.where(np.eye(len(x)), 1, np.sin(np.pi * tau / 2))
    u = stats.t.cdf(x, df)
    probabilities = [u[0]]
    for k in range(1, len(x)):
        inverse = np.linalg.inv(corr[:k, :k])
        variance = (1 - corr[k, :k] @ inverse @ corr[:k, k]) * (df + x[:k] @ inverse @ x[:k]) / (df + k)
        probabilities.append(stats.t.cdf(x[k], df + k, corr[k, :k] @ inverse @ x[:k], np.sqrt(variance)))
    return {"copula": f"family=t, tau={tau}, df={df}", "u": u.tolist(),
            "logDensity": float(elliptical_log_density(u, corr, df)), "probabilities": probabilities}


def elliptical_fit(name: str, u: Array, margins: str, family: str, df: float | None = None) -> Entry:
    p = u.shape[1]

    def unpack(x: Array) -> tuple[Array, float | None]:
        factor = np.eye(p)
        factor[np.tril_indices(p, -1)] = x[1:]
        factor /= np.linalg.norm(factor, axis=1)[:, None]
        return factor @ factor.T, None if family == "normal" else df or float(np.exp(x[0]))

    corr, nu = unpack(maximize(lambda x: float(elliptical_log_density(u, *unpack(x)).mean()), np.r_[1.5, np.full(p * (p - 1) // 2, 0.3)]))
    return {"data": name, "model": f"copula(family={family}, margins={margins}{f', df={df}' if df else ''})",
            "fit": {"corr": corr[0, 1] if p == 2 else corr.tolist(), **({"df": nu} if nu else {})},
            "copulaLogLikelihood": float(elliptical_log_density(u, corr, nu).sum())}


def clayton_fit(name: str, u: Array, margins: str, survival: bool) -> Entry:
    v, p = 1 - u if survival else u, u.shape[1]

    def likelihood(theta: float) -> float:
        return float(np.sum(np.log1p(theta * np.arange(p)).sum() - (1 + theta) * np.log(v).sum(1)
                            - (p + 1 / theta) * np.log((v ** -theta).sum(1) - p + 1)))

    theta = float(np.exp(maximize(lambda x: likelihood(np.exp(x[0])) / len(u), np.zeros(1))[0]))
    return {"data": name, "model": f"copula(family=clayton, survival={survival}, margins={margins})",
            "fit": {"theta": theta}, "copulaLogLikelihood": likelihood(theta)}


def ranks(data: Array) -> Array:
    return np.asarray(stats.rankdata(data, axis=0) / (len(data) + 1))


def mclust(name: str, data: Array, k: int) -> Entry:
    script = f"""suppressMessages(library(mclust)); x <- read.csv(file("stdin"), header = FALSE)
        fit <- Mclust(x, G = {k}, modelNames = "VVV", control = emControl(tol = 1e-15), verbose = FALSE)
        with(fit$parameters, {{ o <- order(mean[1, ]); cat(jsonlite::toJSON(list(weights = pro[o], means = c(mean[, o]),
            covs = c(variance$sigma[, , o]), logLikelihood = fit$loglik, parameters = fit$df), digits = 10, auto_unbox = TRUE)) }})"""
    rows = "".join(",".join(map(str, row)) + "\n" for row in data.tolist())
    output = subprocess.run(["Rscript", "-e", script], input=rows, capture_output=True, text=True, check=True).stdout
    return {"data": name, "k": k, **json.loads(output)}


NORMAL_SCHOOLS = stats.norm.cdf(stats.zscore(SCHOOLS[:100]))
VALUES: dict[str, list[Entry]] = {
    "margins": [
        margin("normal", 1, 2), margin("lognormal", 1, 2), margin("gamma", 0.1, 2), margin("gamma", 1000, 2),
        margin("t", 1, 2, 3), margin("t", 0.5, 0, 1), margin("t", 4.5, -1, 0.1), margin("t", 1000, 0, 1),
        margin("beta", 2, 5), margin("beta", 0.1, 0.1), margin("beta", 0.1, 1000), margin("beta", 1000, 1000),
        margin("weibull", 0.1, 3), margin("weibull", 1.5, 3), margin("weibull", 1000, 3), margin("exponential", 4),
        margin("pareto", 0.1, 2), margin("pareto", 2.5, 2), margin("pareto", 1000, 2), margin("uniform", -1, 3)],
    "margin_fits": [
        margin_fit("t", (2, 5, 2)), margin_fit("t", (1, 5, 2), (0,)), margin_fit("t", (2, 5, 2), (1, 2)),
        margin_fit("beta", (2, 5)), margin_fit("beta", (0.1, 1000)), margin_fit("beta", (1000, 1000)),
        margin_fit("beta", (0.1, 2), (0,)), margin_fit("beta", (1000, 2), (1,)),
        margin_fit("weibull", (0.1, 3)), margin_fit("weibull", (1000, 3)),
        margin_fit("weibull", (1.5, 3), (0,)), margin_fit("weibull", (1.5, 3), (1,)), margin_fit("exponential", (4,)),
        margin_fit("pareto", (0.1, 2)), margin_fit("pareto", (1.5, 2)),
        margin_fit("pareto", (1000, 2), (0,)), margin_fit("pareto", (1000, 2), (1,))],
    "copulas": [
        archimedean("clayton", 0.5, [0.3, 0.8]), archimedean("clayton", 0.01, [0.9, 0.2, 0.5]),
        archimedean("clayton", 0.99, [0.3, 0.302]), archimedean("clayton", 0.99, [1e-9, 1.01e-9, 0.99e-9]),
        archimedean("clayton", -0.3, [0.3, 0.4]), archimedean("clayton", -0.1, [0.3, 0.6, 0.7]),
        archimedean("clayton", 0.4, [0.2, 0.5, 0.4, 0.9], True), archimedean("gumbel", 0.5, [0.3, 0.8], True),
        archimedean("gumbel", 0.01, [0.3, 0.8]), archimedean("gumbel", 0.99, [0.3, 0.302]),
        archimedean("frank", 0.01, [0.3, 0.8]), archimedean("frank", 0.04, [0.3, 0.8]), archimedean("frank", 0.99, [0.3, 0.302]),
        archimedean("frank", -0.5, [0.3, 0.8]), archimedean("frank", 0.25, [0.3, 0.8, 0.6], True),
        student(0.5, 4, [-1, 0.5]), student(0.01, 1, [300, -20]), student(0.99, 1, [2, 2.02]),
        student(-0.2, 0.3, [-1e6, 1e5, 4e5]), student(0.3, 1000, [0.1, -0.2, 3, 1])],
    "copula_fits": [
        elliptical_fit("caschools.csv", ranks(SCHOOLS), "ranks", "normal"),
        elliptical_fit("caschools.csv", ranks(SCHOOLS), "ranks", "t"),
        elliptical_fit("caschools.csv rows 1:100", ranks(SCHOOLS[:100]), "ranks", "t", 1),
        elliptical_fit("caschools.csv rows 1:100", NORMAL_SCHOOLS, "normal", "t", 4),
        elliptical_fit("iris.csv rows 1:50", ranks(IRIS[:50]), "ranks", "t", 3),
        elliptical_fit("iris.csv rows 101:150", ranks(IRIS[100:]), "ranks", "t"),
        clayton_fit("caschools.csv", ranks(SCHOOLS), "ranks", False),
        clayton_fit("caschools.csv rows 1:100", NORMAL_SCHOOLS, "normal", True),
        clayton_fit("iris.csv rows 51:100", ranks(IRIS[50:100]), "ranks", False)],
    "mixture_fits": [mclust("iris.csv", IRIS, 2), mclust("iris.csv", IRIS, 3), mclust("caschools.csv", SCHOOLS, 2)],
}

print("{\n" + ",\n".join(f' "{name}": [\n  ' + ",\n  ".join(map(json.dumps, rows)) + "\n ]" for name, rows in VALUES.items()) + "\n}")
