"""Keeps two studies running through the client commands, and judges what comes back."""

import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from cluster import Cluster
from network import Network

# A study is deleted once it is compared, so its seed is computed anew. Two in a row with one seed share their work.
SEEDS = (1, 2, 3, 4, 4)
COMPARED = ("results.csv", "replicates.csv", "null-replicates.csv")

# Each study's events must be numbered without a gap or a repeat, which two writers would cause.
BROKEN_JOURNALS = """
    SELECT persistence_id FROM journal GROUP BY 1
    HAVING count(*) <> count(DISTINCT sequence_number) OR count(*) <> max(sequence_number) - min(sequence_number) + 1"""


@dataclass
class Study:
    name: str
    seed: int
    id: str | None = None
    done: int = 0
    reused: int = 0
    finished: bool = False
    uncompared: list[str] = field(default_factory=lambda: list(COMPARED))
    deleted: bool = False


class Workload:
    def __init__(self, cluster: Cluster, say: Callable[[str], None]) -> None:
        self.cluster, self.say = cluster, say
        self.studies: list[Study] = []
        self.problems: list[str] = []
        self.longest_stall = 0.0
        self._last_progress: float | None = None

    @property
    def unfinished(self) -> list[Study]:
        return [study for study in self.studies if not study.finished]

    @property
    def undeleted(self) -> list[Study]:
        return [study for study in self.studies if not study.deleted]

    def run_locally(self) -> None:
        for seed in set(SEEDS):
            file, out = self._write(Study(f"local-{seed}", seed)), str(self.cluster.folder / f"local-{seed}")
            for command in (["run", file, "--out", out, "--threads", "1"], ["report", out]):
                subprocess.run(["nice", self.cluster.otgof, *command], check=True, capture_output=True, env=self.cluster.environment)

    def step(self, more: bool) -> None:
        """A submit that got no answer is sent again, and must still make only one study."""
        while more and len(self.unfinished) < 2:
            self.studies.append(Study(f"chaos-{len(self.studies) + 1}", SEEDS[len(self.studies) % len(SEEDS)]))
        for study in self.unfinished:
            if study.id is None and (answer := self._client("submit", self._write(study))):
                study.id = answer.decode().strip()
        for study in self.undeleted:
            if study.finished and study.id is not None:
                self._collect(study, study.id)
        if listing := self._client("status", "--format", "json"):
            self._observe(listing)

    def verify(self) -> None:
        self.problems += [f"{study.name} was not finished, compared and deleted" for study in self.undeleted]
        if (listing := self._client("status", "--format", "json", timeout=120)) is None or json.loads(listing):
            self.problems.append(f"the cluster should be empty, and lists {listing!r}")
        if not self._check_journal():
            self.problems.append("the database does not answer")

    def _collect(self, study: Study, study_id: str) -> None:
        """What gets no answer is tried again in the next step."""
        while study.uncompared:
            name = study.uncompared[0]
            if (got := self._client("results", study_id, "--file", name)) is None:
                return
            if got != (self.cluster.folder / f"local-{study.seed}" / name).read_bytes():
                (self.cluster.folder / f"{study.name}-{name}").write_bytes(got)
                self.problems.append(f"{study.name}: {name} differs from the local run's")
            study.uncompared.pop(0)
        if self._check_journal():
            self._client("delete", study_id)

    def _check_journal(self) -> bool:
        """False if the database does not answer."""
        if broken := self.cluster.query(BROKEN_JOURNALS):
            self.problems.append(f"the journal has gaps or repeats in {broken.split()}")
        return broken is not None

    def _observe(self, listing: bytes) -> None:
        listed = json.loads(listing)
        statuses = {status["name"]: status for status in listed}
        if len(statuses) < len(listed):
            self.problems.append(f"a study exists twice among {sorted(status['name'] for status in listed)}")
        for study in self.undeleted:
            if (status := statuses.get(study.name)) is None:
                study.deleted = not study.uncompared
                continue
            done, total, state = status["done"], status["total"], status["state"]
            if done > total or (state == "done") != (done == total) or state not in ("running", "done"):
                self.problems.append(f"{study.name} is {state} with {done} of {total} replicates")
            if done > study.done:
                now = time.monotonic()
                self.longest_stall = max(self.longest_stall, now - (self._last_progress or now))
                self._last_progress = now
                study.done = done
                study.reused = status["reused"]
            if state != "running" and study.id is not None and not study.finished:
                study.finished = True
                self.say(f"{study.name} is {state}, with {study.reused:,} of {total:,} replicates reused")

    def _write(self, study: Study) -> str:
        toml = Path(__file__).with_name("study.toml").read_text()
        path = self.cluster.folder / f"{study.name}.toml"
        path.write_text(toml.replace('name = "chaos"', f'name = "{study.name}"').replace("seed = 1", f"seed = {study.seed}"))
        return str(path)

    def _client(self, *arguments: str, timeout: float = 20) -> bytes | None:
        """None when no coordinator answered, as must be expected."""
        servers = self.cluster.servers
        servers = [*servers[len(self.studies) % 3 :], *servers[: len(self.studies) % 3]]
        command = [self.cluster.otgof, *arguments, "--server", ",".join(servers), "--certs", str(self.cluster.certs)]
        with (self.cluster.folder / "client.log").open("ab") as log:
            try:
                inside = self.cluster.network.inside(Network.HUB, *command)
                return subprocess.check_output(inside, stderr=log, timeout=timeout, env=self.cluster.environment)
            except subprocess.SubprocessError:
                return None
