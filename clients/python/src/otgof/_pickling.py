"""Writes functions as a script whose bytes follow from their code and the values that they use, and from nothing else.

Stored replicates are filed under the hash of those bytes. What could change a result must therefore change them: so the
user's own modules travel by value, and installed ones leave their version. What cannot, should not: so file names, line
numbers, the order of sets and the state of the global generators are left out.
"""

from __future__ import annotations

import base64
import dis
import hashlib
import importlib
import importlib.util
import io
import pickle
import random
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from ._engine import InputError

LOADER = '''\
# Made by the Python package otgof from functions and the values that they use. It needs the same version of Python.
{uses}
import base64
import io
import pickle
import random

import numpy


class _Loader(pickle.Unpickler):
    def persistent_load(self, key):
        if isinstance(key, str):
            return key
        kind, items = key
        shared = {{"numpy": numpy.random.normal.__self__, "random": random.random.__self__}}
        return shared[kind] if kind in shared else kind(items)


globals().update(_Loader(io.BytesIO(base64.b64decode(b"""
{payload}"""))).load())
'''

# OtGof seeds these two before each call, which a copy of them would escape.
GLOBAL_GENERATORS = {id(getattr(np.random.normal, "__self__")): "numpy", id(getattr(random.random, "__self__")): "random"}


def script(functions: Mapping[str, object], name: str) -> str:
    payload = io.BytesIO()
    pickler = Pickler(payload, name)
    try:
        pickler.dump(functions)
    except (pickle.PicklingError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"'{name}' uses a value that cannot be copied to another process: {error}") from error
    finally:
        for module in pickler.registered:
            cloudpickle.unregister_pickle_by_value(module)
    uses = "".join(f"# {module} {version}\n" for module, version in sorted(pickler.versions.items()) if version)
    return LOADER.format(uses=uses, payload=base64.encodebytes(payload.getvalue()).decode())


class Pickler(cloudpickle.CloudPickler):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, name: str) -> None:
        super().__init__(file, protocol=4)
        self.name = name
        self.versions: dict[str, str] = {}
        self.registered: list[types.ModuleType] = []
        self.strings: dict[str, str] = {}

    def persistent_id(self, value: Any) -> object:
        # Pickle tells equal strings apart by their address.
        if type(value) is str:
            return self.strings.setdefault(value, value)
        if type(value) in (set, frozenset):
            return type(value), sorted(value, key=repr)
        if id(value) in GLOBAL_GENERATORS:
            return GLOBAL_GENERATORS[id(value)], None
        return None

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, types.CodeType):
            for module in imports(value, ""):
                self.note(module)
            return self.dispatch_table[types.CodeType](value.replace(co_filename=f"<{self.name}>", co_firstlineno=1))

        self.meet(value.__name__ if isinstance(value, types.ModuleType) else getattr(value, "__module__", None))
        reduced = super().reducer_override(value)
        if reduced is NotImplemented:
            return reduced

        make, arguments, *rest = reduced
        if isinstance(value, types.FunctionType):
            # Those of them that the function reads come with its other globals.
            for key in ("__file__", "__path__"):
                arguments[1].pop(key, None)
        elif getattr(make, "__name__", "").startswith("_make_skeleton"):
            # The last argument but one is a random number that identifies the class.
            arguments = (*arguments[:-2], None, arguments[-1])
        return (make, arguments, *rest)

    def meet(self, name: object) -> None:
        """A module of the user's own goes as it is in memory, which may not be as it is in its file."""
        module = sys.modules.get(name) if isinstance(name, str) and name != "__main__" else None
        if module is None or module.__name__ in cloudpickle.list_registry_pickle_by_value():
            return
        file = getattr(module, "__file__", None) or ""
        if file.endswith(".py") and not is_installed(file):
            cloudpickle.register_pickle_by_value(module)
            self.registered.append(module)
        else:
            self.note(module.__name__)

    def note(self, name: str) -> None:
        """Records what the script will import under this name: a version, or else the hash of the files."""
        package = name.partition(".")[0]
        if package in self.versions or package in sys.stdlib_module_names or package == "__main__":
            return
        self.versions[package] = ""
        files = files_of(package)
        if files and is_installed(str(files[0])) and (version := getattr(importlib.import_module(package), "__version__", None)):
            self.versions[package] = " ".join(str(version).split())
            return

        digest = hashlib.sha256()
        for file in files:
            digest.update(hashlib.sha256(file.read_bytes()).digest())
            if file.suffix == ".py" and not is_installed(str(file)):
                for module in imports(compile(file.read_bytes(), str(file), "exec"), package):
                    self.note(module)
        self.versions[package] = digest.hexdigest()


def imports(code: types.CodeType, package: str) -> Iterator[str]:
    """The modules that the code imports by statements. A relative import stays within the package."""
    instructions = [instruction for instruction in dis.get_instructions(code) if instruction.opname != "EXTENDED_ARG"]
    for level, instruction in zip(instructions, instructions[2:]):
        if instruction.opname == "IMPORT_NAME" and (name := package if level.argval else instruction.argval):
            yield name
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from imports(constant, package)


def files_of(package: str) -> list[Path]:
    try:
        found = importlib.util.find_spec(package)
    except ValueError:
        return []
    if found and found.submodule_search_locations:
        files = (file for folder in found.submodule_search_locations for file in Path(folder).rglob("*"))
        return sorted(file for file in files if file.suffix in (".py", ".so", ".pyd"))
    return [Path(found.origin)] if found and found.origin and found.has_location else []


def is_installed(file: str) -> bool:
    path = Path(file)
    return bool({"site-packages", "dist-packages"} & set(path.parts)) or path.is_relative_to(sysconfig.get_path("stdlib"))
