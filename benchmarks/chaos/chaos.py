#!/usr/bin/env python3
"""Kills, freezes, restarts and partitions a real cluster, and breaks its links one way, at random while it runs studies. Compares every
replicate of a finished study with a local run's, and then deletes the study.
Needs Linux, root, Python 3.11, iproute2 and PostgreSQL. Exits with 1 if anything was lost or counted twice."""

import argparse
import os
import shutil
import signal
import sys
import threading
import time
from collections import Counter
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from cluster import Cluster
from faults import Fault, schedule
from workload import Workload

# How long the cluster may take to start, and to finish its studies once all is mended.
TIMEOUT = 300


def say(text: str) -> None:
    print(time.strftime("%H:%M:%S", time.gmtime()), text, flush=True)


def inject(faults: list[Fault], cluster: Cluster, workload: Workload, seconds: float) -> None:
    began = time.monotonic()
    faulty: set[str] = set()
    events = [(fault.start, True, fault) for fault in faults] + [(fault.end, False, fault) for fault in faults]
    for at, starts, fault in sorted(events, key=lambda event: event[:2]):
        time.sleep(max(0.0, began + at - time.monotonic()))
        for host in set(cluster.hosts) - faulty:
            if (code := cluster.running[host].poll()) is not None:
                workload.problems.append(f"{host} ended by itself with exit code {code}")
                say(workload.problems[-1])
                cluster.start(host)
        say(str(fault) if starts else f"    mended: {fault}")
        (fault.inflict if starts else fault.mend)(cluster)
        faulty ^= set(fault.hosts)
    time.sleep(max(0.0, began + seconds - time.monotonic()))


def run(cluster: Cluster, faults: list[Fault], seconds: float) -> Workload:
    workload = Workload(cluster, say)
    say("running the studies locally")
    workload.run_locally()
    say("starting the cluster")
    cluster.create()
    deadline = time.monotonic() + TIMEOUT
    while not any(study.done for study in workload.studies):
        if time.monotonic() > deadline:
            raise SystemExit(f"The cluster did not start. Its logs are in {cluster.folder}.")
        workload.step(more=True)

    calm = threading.Event()

    def keep_busy() -> None:
        while not calm.wait(3):
            workload.step(more=True)

    with ThreadPoolExecutor(1) as client:
        busy: Future[None] = client.submit(keep_busy)
        try:
            inject(faults, cluster, workload, seconds)
        finally:
            calm.set()
        busy.result()

    say("all is mended; waiting for the last studies")
    deadline = time.monotonic() + TIMEOUT
    while workload.undeleted and time.monotonic() < deadline:
        time.sleep(3)
        workload.step(more=False)
    workload.verify()
    return workload


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--otgof", default="otgof", help="the program (default: otgof on the PATH)")
    parser.add_argument("--out", type=Path, required=True, help="a new folder for the logs and results")
    parser.add_argument("--seed", type=int, default=1, help="fixes the faults and their times (default: 1)")
    parser.add_argument("--minutes", type=float, default=10, help="how long faults go on (default: 10)")
    parser.add_argument("--nodes", type=int, default=2, choices=range(1, 100), metavar="K", help="of one thread each (default: 2)")
    options = parser.parse_args()
    if os.geteuid() != 0:
        parser.error("only root can make network namespaces")
    if (otgof := shutil.which(options.otgof)) is None:
        parser.error(f"{options.otgof} was not found")
    if options.out.exists():
        parser.error(f"{options.out} exists already")

    options.out.mkdir(parents=True)
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda *_: sys.exit(130))
    cluster = Cluster(os.path.abspath(otgof), options.out.resolve(), options.nodes)
    faults = schedule(options.seed, 60 * options.minutes, cluster.nodes)
    try:
        workload = run(cluster, faults, 60 * options.minutes)
    finally:
        cluster.remove()

    kinds = ", ".join(f"{count} {kind}" for kind, count in Counter(fault.kind for fault in faults).most_common())
    done = sum(study.done for study in workload.studies)
    reused = sum(study.reused for study in workload.studies)
    print(f"\nSeed {options.seed}: {len(faults)} faults ({kinds}).")
    print(f"{len(workload.studies)} studies, {done:,} replicates, {reused:,} of them reused.")
    print(f"The longest wait for progress, as a client saw it: {workload.longest_stall:.0f} s.")
    for problem in dict.fromkeys(workload.problems):
        print(f"FAILED: {problem}")
    if not workload.problems:
        print("Passed: every study's results and replicates equal the local run's to the byte.")
    return 1 if workload.problems else 0


if __name__ == "__main__":
    sys.exit(main())
