from __future__ import annotations

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import otgof
from otgof._engine import engine

pytestmark = pytest.mark.skipif(os.name == "nt", reason="It takes fork and signals.")
DATA = np.random.default_rng(1).normal(size=(30, 2))


def statistic(seed: int = 1) -> float:
    return otgof.test(DATA, m=40, bootstrap=19, reference="random", seed=seed).statistic


def server() -> int:
    assert engine.process
    return engine.process.child.pid


def ends(pid: int) -> bool:
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        if subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout.strip()[:1] in (b"", b"Z"):
            return True
        time.sleep(0.05)
    return False


def test_threads_share_the_process_and_forked_children_have_their_own() -> None:
    expected = [statistic(seed) for seed in (1, 2)]
    first = server()
    with ThreadPoolExecutor(2) as threads, multiprocessing.get_context("fork").Pool(2) as children:
        assert list(threads.map(statistic, (1, 2))) == children.map(statistic, (1, 2)) == expected
    assert statistic() == expected[0] != expected[1]
    assert server() == first


def test_an_interrupt_stops_the_work_and_the_next_call_gets_its_own_answer(tmp_path: Path) -> None:
    expected = statistic()
    caller = os.getpid()

    def endless(n: int, p: int) -> None:
        (tmp_path / "pid").write_text(str(os.getpid()))
        os.kill(caller, signal.SIGINT)
        time.sleep(600)

    # A shell starts background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        otgof.test(DATA, endless, threads=1)
    assert ends(int((tmp_path / "pid").read_text()))
    assert statistic() == expected


def test_a_crash_is_an_error_and_the_next_call_works() -> None:
    expected = statistic()
    pid = server()
    with pytest.raises(otgof.OtGofError, match="ended unexpectedly"):
        otgof.test(DATA, lambda n, p: os.kill(pid, signal.SIGKILL), threads=1)
    assert statistic() == expected


def test_the_process_does_not_outlive_a_killed_python() -> None:
    code = "import os, otgof; otgof.invoke('--version'); print(otgof._engine.engine.process.child.pid, flush=True); os.kill(os.getpid(), 9)"
    assert ends(int(subprocess.run([sys.executable, "-c", code], capture_output=True).stdout))


def test_a_missing_program_is_named(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("OTGOF_PROGRAM", str(tmp_path / "absent"))
    with pytest.raises(otgof.OtGofError, match="Cannot start .*absent"):
        statistic()
