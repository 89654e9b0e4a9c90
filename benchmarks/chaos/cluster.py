"""The real programs: a seed, three coordinators, their PostgreSQL and the nodes, each on its own host."""

import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from network import Network

SEED, DATABASE = "seed", "postgres"
COORDINATORS = ("coordinator-1", "coordinator-2", "coordinator-3")

# PostgreSQL refuses to run as root.
AS_NOBODY = ("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")


def postgres_program(name: str) -> str:
    installed = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    found = shutil.which(name) or (str(installed[-1]) if installed else None)
    if found is None:
        raise SystemExit(f"PostgreSQL's {name} was not found.")
    return found


class Cluster:
    def __init__(self, otgof: str, folder: Path, nodes: int) -> None:
        self.otgof, self.folder, self.certs = otgof, folder, folder / "certs"
        self.nodes = tuple(f"node-{number}" for number in range(1, nodes + 1))
        self.hosts = (DATABASE, SEED, *COORDINATORS, *self.nodes)
        self.network = Network(self.hosts)
        self.servers = [f"https://{self.network.address[host]}:8443" for host in COORDINATORS]
        self.running: dict[str, subprocess.Popen[bytes]] = {}
        self._password = secrets.token_hex(16)
        self._database = Path(tempfile.mkdtemp(prefix="otgof-chaos-"))

        # No proxy, and no setting meant for another cluster.
        self.environment = {name: value for name, value in os.environ.items() if name in ("PATH", "HOME", "DOTNET_ROOT")}

    def create(self) -> None:
        self.network.create()
        names = [f"--host={self.network.address[host]}" for host in COORDINATORS]
        subprocess.run([self.otgof, "certs", str(self.certs), *names], check=True, stdout=subprocess.DEVNULL, env=self.environment)
        (self._database / "password").write_text(self._password)
        for path in (self._database, self._database / "password"):
            os.chown(path, 65534, 65534)
        initdb = [postgres_program("initdb"), "data", "--username=otgof", "--pwfile=password", "--auth=scram-sha-256"]
        subprocess.run([*AS_NOBODY, *initdb], check=True, stdout=subprocess.DEVNULL, cwd=self._database, env=self.environment)
        with (self._database / "data/pg_hba.conf").open("a") as rules:
            rules.write("host all otgof samenet scram-sha-256\n")
        for host in self.hosts:
            self.start(host)

    def remove(self) -> None:
        for host in reversed(self.hosts):
            if host in self.running:
                self.kill(host)
        self.network.remove()
        shutil.rmtree(self._database)

    def start(self, host: str) -> None:
        secret = {"PGPASSWORD": self._password} if host in COORDINATORS else {}
        with (self.folder / f"{host}.log").open("ab") as log:
            self.running[host] = subprocess.Popen(
                self.network.inside(host, *self._command(host)),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd=self._database if host == DATABASE else self.folder,
                env=self.environment | secret,
                process_group=0,
            )

    def kill(self, host: str) -> None:
        """On SIGQUIT PostgreSQL takes its children along, and must recover as after a crash."""
        process = self.running.pop(host)
        process.send_signal(signal.SIGQUIT if host == DATABASE else signal.SIGKILL)
        process.wait()

    def query(self, sql: str) -> str | None:
        """None while the database is away."""
        psql = [postgres_program("psql"), self._database_url(), "--no-psqlrc", "--tuples-only", "--no-align", "--command", sql]
        environment = self.environment | {"PGPASSWORD": self._password}
        command = self.network.inside(Network.HUB, *psql)
        try:
            return subprocess.check_output(command, stderr=subprocess.DEVNULL, timeout=10, text=True, env=environment).strip()
        except subprocess.SubprocessError:
            return None

    def _database_url(self) -> str:
        return f"postgres://otgof@{self.network.address[DATABASE]}/postgres"

    def _command(self, host: str) -> list[str]:
        address = self.network.address
        if host == DATABASE:
            return [*AS_NOBODY, postgres_program("postgres"), "-D", "data", "-h", address[host], "-k", ""]
        seeds = ",".join([f"{address[SEED]}:4053", *(f"{address[coordinator]}:4054" for coordinator in COORDINATORS)])
        member = ["--host", address[host], "--seeds", seeds, "--certs", str(self.certs)]
        if host == SEED:
            return [self.otgof, "seed", *member]
        if host in COORDINATORS:
            server = self.servers[COORDINATORS.index(host)]
            return [self.otgof, "coordinator", *member, "--http", server, "--database", self._database_url()]
        return ["nice", "-n", "15", self.otgof, "node", *member, "--threads", "1"]
