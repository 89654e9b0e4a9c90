"""Runs a user's Python script for OtGof. Request.cs and Reply.cs define the messages."""
from __future__ import annotations

import ast
import importlib.util
import inspect
import json
import linecache
import math
import os
import platform
import random
import struct
import sys
import traceback
import types
import warnings
from collections.abc import Iterator, Mapping
from typing import Any, BinaryIO, NamedTuple

try:
    import numpy as np
except ImportError:
    pass  # Loading the script reports it.

MAX_WARNINGS = 5
PREFIXES = ("draw_", "fit_", "pvalue_", "statistic_")
DISTRIBUTIONS = {"sklearn": "scikit-learn", "ot": "POT", "skimage": "scikit-image", "yaml": "PyYAML"}


class Request(NamedTuple):
    operation: int
    slot: int
    n: int
    p: int
    marks: bool
    seed: bytes
    numbers: bytes
    texts: list[str]

    def data(self) -> Any:
        return np.frombuffer(self.numbers)[-self.n * self.p :].reshape(self.n, self.p).copy()

    def given(self) -> dict[str, Any]:
        """The texts after the function's name are pairs of a name and a value, as ScriptArguments.cs writes them."""
        tokens = iter(self.texts[1:])
        numbers = (number for number, in struct.iter_unpack("=d", self.numbers))
        return {name: read_value(tokens, numbers) for name in tokens}


class Reply(NamedTuple):
    texts: tuple[str, ...] = ()
    shape: tuple[int, ...] = ()
    numbers: bytes = b""
    failed: bool = False


class Refusal(Exception):
    """What is wrong with the script or with a value that it returned, as the end of a sentence."""


def receive(pipe: BinaryIO) -> Request | None:
    head = pipe.read(32)
    if len(head) < 32:
        return None
    operation, slot, n, p, marks, seed_words, numbers, text_bytes = struct.unpack("=8i", head)
    seed, values = pipe.read(4 * seed_words), pipe.read(8 * numbers)
    return Request(operation, slot, n, p, marks == 1, seed, values, pipe.read(text_bytes).decode().split("\0")[:-1])


def send(pipe: BinaryIO, reply: Reply, warned: list[str]) -> None:
    texts = "".join(text.replace("\0", " ") + "\0" for text in (*warned, *reply.texts)).encode(errors="replace")
    head = (reply.failed, len(warned), len(reply.shape), len(reply.numbers) // 8, len(texts), *reply.shape)
    pipe.write(struct.pack(f"={len(head)}i", *head) + reply.numbers + texts)
    pipe.flush()


def read_value(tokens: Iterator[str], numbers: Iterator[float]) -> Any:
    token = next(tokens)
    kind, rest = token[0], token[1:]
    if kind == "#":
        number = next(numbers)
        return int(number) if number.is_integer() and abs(number) < 2**53 else number
    if kind in "?'":
        return rest == "true" if kind == "?" else rest
    items = [read_value(tokens, numbers) for _ in range(int(rest))]
    numeric = all(type(item) in (int, float, np.ndarray) for item in items)
    return np.array(items, dtype=float) if numeric and len({np.shape(item) for item in items}) == 1 else items


def kind_of(value: object) -> str:
    if value is None:
        return "None"
    return f"an array of shape {value.shape}" if isinstance(value, np.ndarray) else f"a value of type {type(value).__name__}"


def as_numbers(value: Any) -> Any:
    """An array of doubles, or None."""
    try:
        array = np.asarray(value)
        return np.asarray(array, dtype=float) if value is not None and array.dtype.kind in "biufO" else None
    except (TypeError, ValueError):
        return None


def as_number(value: Any) -> float | None:
    array = as_numbers(value)
    return None if array is None or array.size != 1 else float(array.item())


def plain(value: Any, depth: int = 0) -> Any:
    """A fitted value in JSON's types. Of any other object only the type is shown."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (bool, str)) or (isinstance(value, float) and not math.isfinite(value)):
        return str(value)
    if isinstance(value, (int, float)):
        return value
    if isinstance(value, Mapping) and depth < 8:
        return {str(name): plain(item, depth + 1) for name, item in value.items()}
    if isinstance(value, (list, tuple)) and depth < 8:
        return [plain(item, depth + 1) for item in value]
    return f"<{type(value).__name__}>"


def missing_package(module: str) -> Refusal:
    command = f"{sys.executable} -m pip install {DISTRIBUTIONS.get(module, module)}"
    return Refusal(f"needs the package '{module}', which this Python lacks. Install it with '{command}', "
                   "or name another Python in OTGOF_PYTHON.")


def imported_by_functions(tree: ast.Module) -> Iterator[str]:
    """The packages that functions will import whatever happens, not under an 'if' or a 'try'."""
    for statement in (inner for outer in tree.body if isinstance(outer, ast.FunctionDef) for inner in outer.body):
        if isinstance(statement, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in statement.names)
        elif isinstance(statement, ast.ImportFrom) and statement.module and statement.level == 0:
            yield statement.module.partition(".")[0]


def parameters_of(function: Any) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except ValueError:
        return [inspect.Parameter("arguments", inspect.Parameter.VAR_POSITIONAL)]


def spell(parameter: inspect.Parameter) -> str:
    if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
        return "*" if parameter.kind == parameter.VAR_POSITIONAL else "..."
    return parameter.name if parameter.default is parameter.empty else parameter.name + "="


class Host:
    def __init__(self) -> None:
        self.file = ""
        self.script = types.ModuleType("otgof_script")
        self.rng_positions: dict[str, int] = {}
        self.fits: dict[int, dict[str, Any]] = {}
        self.warned: list[str] = []

    def serve(self, request: Request) -> Reply:
        self.warned = []
        try:
            if "np" not in globals():
                raise missing_package("numpy")
            np.random.seed(np.frombuffer(request.seed, np.uint32, 4))
            random.seed(int.from_bytes(request.seed[16:32], "little"))
            return (self.load, self.draw, self.fit, self.test, self.describe)[request.operation](request)
        except BaseException as error:
            return Reply(self.explain(error), failed=True)

    def invoke(self, request: Request, leading: list[Any], named: dict[str, Any]) -> Any:
        name = request.texts[0]
        if name in self.rng_positions:
            rng = np.random.default_rng(np.frombuffer(request.seed, np.uint32, 4, 32))
            if self.rng_positions[name] < len(leading):
                leading.insert(self.rng_positions[name], rng)
            else:
                named["rng"] = rng
        return getattr(self.script, name)(*leading, **named)

    def load(self, request: Request) -> Reply:
        self.file, folder, source = request.texts
        sys.path.insert(0, folder)
        sys.argv = [self.file]
        sys.modules[self.script.__name__] = self.script
        self.script.__file__ = os.path.join(folder, self.file)
        linecache.cache[self.file] = (len(source), None, source.splitlines(keepends=True), self.file)
        exec(compile(source, self.file, "exec", dont_inherit=True), vars(self.script))
        for package in imported_by_functions(ast.parse(source)):
            if package not in sys.modules and importlib.util.find_spec(package) is None:
                raise missing_package(package)

        signatures = []
        for name, function in vars(self.script).items():
            if name.startswith(PREFIXES) and callable(function):
                parameters = parameters_of(function)
                self.rng_positions.update({name: at for at, parameter in enumerate(parameters) if parameter.name == "rng"})
                signatures.append(",".join([name, *(spell(parameter) for parameter in parameters if parameter.name != "rng")]))
        return Reply((f"Python {platform.python_version()} with NumPy {np.__version__}", *signatures))

    def draw(self, request: Request) -> Reply:
        drawn = self.invoke(request, [request.n, request.p], {**self.fits.get(request.slot, {}), **request.given()})
        array = as_numbers(drawn)
        if array is None:
            raise Refusal(f"returned {kind_of(drawn)}, which is not an array of numbers.")
        return Reply(shape=array.shape or (1,), numbers=array.tobytes())

    def fit(self, request: Request) -> Reply:
        fitted = self.invoke(request, [request.data()], request.given())
        if not isinstance(fitted, Mapping) or not all(isinstance(name, str) for name in fitted):
            raise Refusal(f"returned {kind_of(fitted)}, not a dict with a name for every parameter.")
        for name, value in fitted.items():
            if isinstance(value, (float, np.ndarray)) and np.asarray(value).dtype.kind == "f" and np.isnan(value).any():
                raise Refusal(f"returned NaN in '{name}'.")
        self.fits[request.slot] = dict(fitted)
        return Reply(tuple(fitted))

    def test(self, request: Request) -> Reply:
        """The statistic and the p-value of SciPy's result, or the one number twice."""
        result = self.invoke(request, [request.data()], {})
        parts = [as_number(getattr(result, part, result)) for part in ("statistic", "pvalue")]
        if parts == [None, None]:
            raise Refusal(f"returned {kind_of(getattr(result, 'pvalue', result))}, not one number.")
        return Reply(numbers=struct.pack("=2d", *(math.nan if part is None else part for part in parts)))

    def describe(self, request: Request) -> Reply:
        return Reply((json.dumps(plain(self.fits[request.slot])),))

    def explain(self, error: BaseException) -> tuple[str, ...]:
        if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
            error = missing_package(error.name)
        if isinstance(error, Refusal):
            return (str(error),)

        frames = error.__traceback__
        while frames is not None and frames.tb_frame.f_globals is globals():
            frames = frames.tb_next
        lines = [line for frame, line in traceback.walk_tb(frames) if frame.f_code.co_filename == self.file]
        if isinstance(error, SyntaxError) and error.filename == self.file:
            lines.append(error.lineno or 1)
        said = error.msg if isinstance(error, SyntaxError) else str(error)
        trace = "".join(traceback.format_exception(type(error), error, frames, limit=-50))
        return f"{type(error).__name__}: {said}".rstrip(": "), str(lines[-1]) if lines else "", trace

    def note_warning(self, message: Warning | str, category: type[Warning], *_: object, **__: object) -> None:
        if len(self.warned) < 2 * MAX_WARNINGS:
            lines = (line for frame, line in traceback.walk_stack(sys._getframe()) if frame.f_code.co_filename == self.file)
            self.warned += [f"{category.__name__}: {message}", str(next(lines, ""))]


def main() -> None:
    requests, replies = open(sys.argv[1], "rb"), open(sys.argv[2], "wb")
    host = Host()
    warnings.showwarning = host.note_warning

    # Python shows a warning only once. As the last filter, this one leaves the script's own in force.
    warnings.simplefilter("always", append=True)
    while request := receive(requests):
        reply = host.serve(request)
        if request.marks:
            os.write(2, b"\x1e")
        send(replies, reply, host.warned)


main()
