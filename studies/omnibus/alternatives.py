"""Sources of data for the studies of the omnibus test: fourteen departures from normality, and rounded normal data."""
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.stats import norm, ortho_group, t

Matrix = NDArray[Any]


def equicorrelated(n: int, p: int, correlation: float, rng: Generator) -> Matrix:
    """Standard normal columns that share one factor."""
    shared, own = rng.standard_normal((n, 1)), rng.standard_normal((n, p))
    return np.asarray(np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * own)


def student(normal: Matrix, df: float, rng: Generator) -> Matrix:
    return np.asarray(normal * np.sqrt(df / rng.chisquare(df, (len(normal), 1))))


def partly_shifted(n: int, p: int, share: float, distance: float, rng: Generator) -> Matrix:
    """Standard normal rows, a share of them moved along the diagonal."""
    x = rng.standard_normal((n, p))
    x[rng.uniform(size=n) < share] += distance / np.sqrt(p)
    return x


@lru_cache(maxsize=None)
def rotation(p: int) -> Matrix:
    return np.asarray(ortho_group.rvs(p, random_state=1))


def draw_cube(n: int, p: int, rng: Generator) -> Matrix:
    return rng.uniform(size=(n, p))


def draw_light_ellipse(n: int, p: int, rng: Generator) -> Matrix:
    """The first p coordinates of a uniform point on the sphere in p + 3 dimensions."""
    x = rng.standard_normal((n, p + 3))
    return np.asarray(x[:, :p] / np.linalg.norm(x, axis=1, keepdims=True))


def draw_t6(n: int, p: int, rng: Generator) -> Matrix:
    return student(rng.standard_normal((n, p)), 6, rng)


def draw_independent_t5(n: int, p: int, rng: Generator) -> Matrix:
    return rng.standard_t(df=5, size=(n, p))


def draw_gammas(n: int, p: int, rng: Generator) -> Matrix:
    return rng.standard_gamma(shape=8, size=(n, p))


def draw_rotated_gammas(n: int, p: int, rng: Generator) -> Matrix:
    return np.asarray(draw_gammas(n, p, rng).dot(rotation(p)))


def draw_one_gamma(n: int, p: int, rng: Generator) -> Matrix:
    x = rng.standard_normal((n, p))
    x[:, 0] = rng.standard_gamma(shape=8 / 3, size=n)
    return x


def draw_lognormals(n: int, p: int, rng: Generator) -> Matrix:
    return np.asarray(np.exp(equicorrelated(n, p, 0.6, rng) * 0.26))


def draw_clusters(n: int, p: int, rng: Generator) -> Matrix:
    return partly_shifted(n, p, 0.5, 5.5, rng)


def draw_outliers(n: int, p: int, rng: Generator) -> Matrix:
    return partly_shifted(n, p, 0.06, 4, rng)


def draw_banana(n: int, p: int, rng: Generator) -> Matrix:
    x = rng.standard_normal((n, p))
    x[:, 1] = x[:, 1] + 0.45 * np.square(x[:, 0])
    return x


def draw_t_copula_normals(n: int, p: int, rng: Generator) -> Matrix:
    return np.asarray(norm.ppf(t.cdf(student(equicorrelated(n, p, 0.3, rng), 2.5, rng), df=2.5)))


def draw_rounded_normal(n: int, p: int, step: float, rng: Generator) -> Matrix:
    return np.asarray(step * np.round(equicorrelated(n, p, 0.5, rng) / step))
