"""Times calls through the installed Python package that compute next to nothing, and prints rows of Markdown."""

import statistics
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import stats

import otgof

CALLS = 100


def row(name: str, call: Callable[[], object]) -> None:
    otgof.stop()
    times = []
    for _ in range(CALLS + 1):
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
    first, *later = times
    print(f"| Python | {name} | {first:.0f} | {later[0]:.1f} | {statistics.median(later):.1f} | {max(later):.1f} |")


def main() -> None:
    rng = np.random.default_rng(1)
    small, large = (pd.DataFrame(rng.normal(size=shape)).add_prefix("x") for shape in ((100, 2), (10_000, 5)))
    row("Mardia's kurtosis, 100 × 2", lambda: otgof.test(small, test="mardia-kurtosis"))
    row("Mardia's kurtosis, 10,000 × 5", lambda: otgof.test(large, test="mardia-kurtosis"))
    row("a function's own p-value, 100 × 2", lambda: otgof.test(small, test=lambda x: stats.shapiro(x[:, 0])))


main()
