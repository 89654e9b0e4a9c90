"""A mixture of k normal distributions, fitted by scikit-learn."""
from typing import Any

from sklearn.mixture import GaussianMixture


def draw_gaussian_mixture(n: int, p: int, model: GaussianMixture) -> Any:
    return model.sample(n)[0]


def fit_gaussian_mixture(x: Any, k: int = 2) -> dict[str, GaussianMixture]:
    return {"model": GaussianMixture(k).fit(x)}
