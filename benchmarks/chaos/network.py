"""A private network that can be cut in two, or lose single links: a namespace for each host, joined by bridges in one more."""

import os
import subprocess
from collections.abc import Iterable

# A hardware address that no host has.
NOBODY = "02:00:00:00:00:00"


def ip(*arguments: str) -> str:
    return subprocess.run(["ip", *arguments], check=True, capture_output=True, text=True).stdout


class Network:
    """Nothing is added to the machine's own network, and no packet can leave this one."""

    HUB = "hub"

    def __init__(self, hosts: Iterable[str]) -> None:
        self.address = {host: f"10.77.0.{number}" for number, host in enumerate([self.HUB, *hosts], start=1)}
        self._made: list[str] = []

    def create(self) -> None:
        for host in self.address:
            ip("netns", "add", self._namespace(host))
            self._made.append(self._namespace(host))
            self._ip(host, "link", "set", "lo", "up")
        for bridge in ("mainland", "island"):
            self._ip(self.HUB, "link", "add", bridge, "up", "type", "bridge")
        self._ip(self.HUB, "address", "add", f"{self.address[self.HUB]}/24", "dev", "mainland")
        for host in list(self.address)[1:]:
            self._ip(self.HUB, "link", "add", host, "type", "veth", "peer", "name", "eth0", "netns", self._namespace(host))
            self._ip(self.HUB, "link", "set", host, "master", "mainland", "up")
            self._ip(host, "address", "add", f"{self.address[host]}/24", "dev", "eth0")
            self._ip(host, "link", "set", "eth0", "up")

    def remove(self) -> None:
        for namespace in self._made:
            ip("netns", "delete", namespace)

    def inside(self, host: str, *command: str) -> list[str]:
        return ["ip", "netns", "exec", self._namespace(host), *command]

    def cut_off(self, host: str) -> None:
        """Hosts that are cut off reach each other and nobody else. Their links stay up, so packets vanish without an error."""
        self._ip(self.HUB, "link", "set", host, "master", "island")

    def reconnect(self, host: str) -> None:
        self._ip(self.HUB, "link", "set", host, "master", "mainland")

    def block(self, sender: str, receiver: str, blocked: bool) -> None:
        """Packets vanish on their way from the sender to the receiver. The other direction, and all other links, stay."""
        address, action = self.address[receiver], "replace" if blocked else "delete"
        self._ip(sender, "neighbour", action, address, "lladdr", NOBODY, "dev", "eth0", "nud", "permanent")

    def _ip(self, host: str, *arguments: str) -> None:
        ip("-n", self._namespace(host), *arguments)

    @staticmethod
    def _namespace(host: str) -> str:
        return f"otgof-chaos-{os.getpid()}-{host}"
