"""The command otgof, from the program that this package holds."""

import os
import subprocess
import sys

from ._engine import program


def main() -> None:
    command = [program(), *sys.argv[1:]]
    os.environ.setdefault("OTGOF_PYTHON", sys.executable)
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
