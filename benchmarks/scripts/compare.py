"""Times a study of a scripted test that takes 5 ms against the same loop in mclapply and multiprocessing.

Usage: python3 benchmarks/scripts/compare.py OTGOF [REPLICATES]
OTGOF is the program. The Python that runs this needs NumPy, and also runs the scripts.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

THREADS, ROWS, COLUMNS, SECONDS_A_CALL = 2, 50, 2, 0.005


class Language(NamedTuple):
    name: str
    command: str
    extension: str
    test: str  # A permutation test of correlation, with PERMUTATIONS to fill in.
    timing: str  # Prints the seconds of one call.
    peer: str  # Runs REPLICATES replicates.


R = Language(
    "R, mclapply", "Rscript", ".R",
    "pvalue_permuted <- function(x) mean(replicate(PERMUTATIONS, cor(x[, 1], sample(x[, 2]))) >= cor(x[, 1], x[, 2]))\n",
    f"x <- matrix(rnorm({ROWS * COLUMNS}), {ROWS})\n"
    "cat(min(replicate(5, system.time(for (i in 1:20) pvalue_permuted(x))[[3]])) / 20)\n",
    'RNGkind("L\'Ecuyer-CMRG")\n'
    f"one <- function(i) pvalue_permuted(matrix(rnorm({ROWS * COLUMNS}), {ROWS}))\n"
    f"cat(mean(unlist(parallel::mclapply(1:REPLICATES, one, mc.cores = {THREADS})) <= 0.05))\n",
)

PYTHON = Language(
    "Python, multiprocessing", sys.executable, ".py",
    "import numpy as np\n"
    "def pvalue_permuted(x, rng):\n"
    "    permuted = [np.corrcoef(x[:, 0], rng.permutation(x[:, 1]))[0, 1] for _ in range(PERMUTATIONS)]\n"
    "    return np.mean(permuted >= np.corrcoef(x.T)[0, 1])\n",
    "import timeit\n"
    "rng = np.random.default_rng()\n"
    f"print(min(timeit.repeat(lambda: pvalue_permuted(rng.normal(size=({ROWS}, {COLUMNS})), rng), number=20)) / 20)\n",
    "import multiprocessing\n"
    "def one(i):\n"
    "    rng = np.random.default_rng(i)\n"
    f"    return pvalue_permuted(rng.normal(size=({ROWS}, {COLUMNS})), rng)\n"
    "if __name__ == '__main__':\n"
    f"    with multiprocessing.Pool({THREADS}) as pool:\n"
    "        print(np.mean(np.array(pool.map(one, range(REPLICATES))) <= 0.05))\n",
)

STUDY = f"""
p = {COLUMNS}
n = {ROWS}
data.normal = "normal(mean=0, cov=1)"
[[tests]]
test = "permuted"
"""


def run(*command: object) -> tuple[float, str]:
    environment = {**os.environ, "OTGOF_PYTHON": sys.executable, "OPENBLAS_NUM_THREADS": "1"}
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in command], env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return time.perf_counter() - start, done.stdout


def compare(language: Language, otgof: str, replicates: int, folder: Path) -> str:
    def script(name: str, permutations: int, rest: str = "") -> Path:
        path = folder / (name + language.extension)
        path.write_text(language.test.replace("PERMUTATIONS", str(permutations)) + rest)
        return path

    permutations = round(200 * SECONDS_A_CALL / float(run(language.command, script("timed", 200, language.timing))[1]))
    study = folder / "study.toml"
    study.write_text(STUDY)

    def both(count: int) -> tuple[float, float]:
        peer = script("peer", permutations, language.peer.replace("REPLICATES", str(count)))
        options = ["--plugin", script("plugin", permutations), "--threads", THREADS, "--replicates", count]
        return run(language.command, peer)[0], run(otgof, "run", study, "--out", folder / f"out-{count}", *options)[0]

    (peer_short, ours_short), (peer, ours) = both(replicates // 10), both(replicates)
    marginal = (peer - peer_short) / (ours - ours_short)
    return f"| {language.name} | {peer:.1f} s | {ours:.1f} s | {peer / ours:.0%} | {marginal:.0%} |"


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    replicates = int(sys.argv[2]) if len(sys.argv) == 3 else 12_000
    print(f"{replicates} replicates on {THREADS} threads. The last column leaves out the time of a run a tenth as long.\n")
    print("| peer | its time | otgof run | share of its speed | without start-up |\n|---|---:|---:|---:|---:|")
    for language in (R, PYTHON):
        with tempfile.TemporaryDirectory() as folder:
            print(compare(language, sys.argv[1], replicates, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
