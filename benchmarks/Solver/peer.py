"""Times POT or SciPy for the benchmark: python3 peer.py pot|scipy

Prints the library's version. Then each line of input, "N p FILE", names a file of little-endian doubles: N points and N grid points,
row by row. The answer is one line: the seconds of the solve alone, then each point's grid index. The cost matrix is not timed.
"""
import sys
import time

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist


def solve_with_pot(costs: NDArray[np.float64]) -> tuple[float, NDArray[np.intp]]:
    weights = np.full(len(costs), 1 / len(costs))
    started = time.perf_counter()
    plan = ot.emd(weights, weights, costs, numItermax=10**9)
    return time.perf_counter() - started, plan.argmax(axis=1)


def solve_with_scipy(costs: NDArray[np.float64]) -> tuple[float, NDArray[np.intp]]:
    started = time.perf_counter()
    _, matching = linear_sum_assignment(costs)
    return time.perf_counter() - started, matching


if sys.argv[1] == "pot":
    import ot

    solve, version = solve_with_pot, ot.__version__
else:
    solve, version = solve_with_scipy, scipy.__version__

solve(np.eye(3))
print(version, flush=True)
for line in sys.stdin:
    count, dimension, path = line.rstrip("\n").split(" ", 2)
    points, grid = np.fromfile(path, "<f8").reshape(2, int(count), int(dimension))
    seconds, matching = solve(cdist(points, grid, "sqeuclidean"))
    print(seconds, *matching, flush=True)
