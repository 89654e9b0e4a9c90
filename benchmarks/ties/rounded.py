"""Standard normal data, rounded to a step, for measuring where ties move a test's level."""
import numpy as np
from numpy.typing import NDArray


def draw_rounded(n: int, p: int, step: float, rng: np.random.Generator) -> NDArray[np.float64]:
    # The marks of a ruler fall anywhere relative to the mean.
    offset = rng.uniform(0, step, size=p)
    return np.asarray(offset + step * np.round((rng.standard_normal((n, p)) - offset) / step), dtype=np.float64)
