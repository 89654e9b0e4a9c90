"""Puts the program into the package: the one that packaging/make-wheel names, or else one built from this clone."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithProgram(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        target = Path(self.build_lib, "otgof", "program").resolve()
        shutil.rmtree(target, ignore_errors=True)
        if published := os.environ.get("OTGOF_PUBLISHED"):
            shutil.copytree(published, target)
            return

        project = Path(__file__).resolve().parent.parent.parent / "src" / "Cli"
        if not project.is_dir() or shutil.which("dotnet") is None:
            raise SystemExit("Building otgof takes a clone of its repository and the .NET 10 SDK. A wheel of it takes neither.")
        subprocess.run(
            ["dotnet", "publish", str(project), "-c", "Release", "-o", str(target), "--self-contained", "--use-current-runtime",
             "-p:RunAnalyzers=false", "-nodeReuse:false", "-v", "quiet"],
            check=True)


setup(
    cmdclass={"build_py": BuildWithProgram},
    options={"bdist_wheel": {"plat_name": os.environ.get("OTGOF_WHEEL_PLATFORM") or sysconfig.get_platform()}},
)
