"""What goes wrong and when. The schedule follows from the seed alone."""

import random
import signal
from dataclasses import dataclass
from typing import Literal

from cluster import COORDINATORS, DATABASE, SEED, Cluster

Kind = Literal["kill", "terminate", "freeze", "partition", "one-way"]


@dataclass(frozen=True)
class Fault:
    kind: Kind
    hosts: tuple[str, ...]
    start: float
    end: float

    def __str__(self) -> str:
        return f"{self.kind} {(' to ' if self.kind == 'one-way' else ', ').join(self.hosts)}"

    def inflict(self, cluster: Cluster) -> None:
        if self.kind == "one-way":
            cluster.network.block(self.hosts[0], self.hosts[1], blocked=True)
            return
        for host in self.hosts:
            if self.kind == "kill":
                cluster.kill(host)
            elif self.kind == "partition":
                cluster.network.cut_off(host)
            else:
                cluster.running[host].send_signal(signal.SIGTERM if self.kind == "terminate" else signal.SIGSTOP)

    def mend(self, cluster: Cluster) -> None:
        if self.kind == "one-way":
            cluster.network.block(self.hosts[0], self.hosts[1], blocked=False)
            return
        for host in self.hosts:
            if self.kind == "partition":
                cluster.network.reconnect(host)
            elif self.kind == "freeze":
                cluster.running[host].send_signal(signal.SIGCONT)
            else:
                # As a service manager does, kill what has not left in the time that it was given.
                if host in cluster.running:
                    cluster.kill(host)
                cluster.start(host)


def schedule(seed: int, seconds: float, nodes: tuple[str, ...]) -> list[Fault]:
    """A fault starts every 4 to 24 s and lasts 2 to 25 s, so some overlap. No host suffers two at once."""
    draw = random.Random(seed)
    members = (SEED, *COORDINATORS, *nodes)
    faults: list[Fault] = []
    now = 0.0
    while (now := now + draw.uniform(4, 24)) < seconds:
        choices: list[tuple[float, Kind, tuple[str, ...]]] = [
            (2, "kill", (draw.choice(nodes),)),
            (1, "kill", nodes),
            (4, "kill", (draw.choice(COORDINATORS),)),
            (0.5, "kill", COORDINATORS),
            (1, "kill", (SEED,)),
            (1.5, "kill", (DATABASE,)),
            (2, "terminate", (draw.choice(members),)),
            (2, "freeze", (draw.choice(nodes),)),
            (2, "freeze", (draw.choice(COORDINATORS),)),
            (5, "partition", tuple(sorted(draw.sample((DATABASE, *members), draw.randint(1, 4))))),
            (3, "one-way", tuple(draw.sample((draw.choice(nodes), draw.choice(COORDINATORS)), 2))),
            (3, "one-way", tuple(draw.sample(members, 2))),
        ]
        busy = {host for fault in faults if fault.end > now for host in fault.hosts}
        if free := [choice for choice in choices if busy.isdisjoint(choice[2])]:
            _, kind, hosts = draw.choices(free, [choice[0] for choice in free])[0]
            faults.append(Fault(kind, hosts, now, min(seconds, now + draw.uniform(2, 25))))
    return faults
