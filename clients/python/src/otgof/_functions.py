"""Models and tests that are given as functions or objects. Each becomes a script plug-in, and its name takes its place."""

from __future__ import annotations

import copy
import functools
import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Union

import numpy as np

from ._engine import InputError

Function = Callable[..., Any]


@dataclass(frozen=True)
class Definition:
    """The functions of one model or test, under their roles in a script: draw, fit, statistic or pvalue."""

    functions: Mapping[str, Function]
    name: str | None = None


class Distribution(Protocol):
    def rvs(self, *arguments: Any, **options: Any) -> Any: ...


class Estimator(Protocol):
    @property
    def fit(self) -> Function: ...

    @property
    def sample(self) -> Function: ...


ModelLike = Union[str, Definition, Distribution, Estimator, Function]
TestLike = Union[str, Definition, Function]


def model(draw: Function, fit: Function | None = None, *, name: str | None = None) -> Definition:
    """A model of your own. `draw(n, p, ...)` returns n rows of p columns; if it has an argument `rng`, that is a seeded Generator.

    `fit(x)` makes it a family: it returns a dict of draw's further arguments, and is called anew for each bootstrap sample.
    """
    return _define(name, draw=draw) if fit is None else _define(name, draw=draw, fit=fit)


def statistic(function: Function, *, name: str | None = None) -> Definition:
    """A test of your own. `function(x)` returns a number, large values reject, and OtGof calibrates it under the null model."""
    return _define(name, statistic=function)


def pvalue(function: Function, *, name: str | None = None) -> Definition:
    """A test of your own. `function(x)` returns its p-value, or a SciPy result."""
    return _define(name, pvalue=function)


def _define(name: str | None, **functions: Function) -> Definition:
    for role, function in functions.items():
        if not callable(function):
            raise TypeError(f"'{role}' must be a function, not {type(function).__name__}.")
    return Definition(functions, name)


class Scripts:
    """Collects the scripts of one call. Each model and test has its own, so a change to one leaves the others' replicates alone."""

    def __init__(self) -> None:
        self.files: dict[str, str] = {}
        self.varied: list[str] = []

    def replace_in_study(self, table: Mapping[str, object]) -> dict[str, object]:
        if isinstance(vary := table.get("vary"), Mapping):
            self.varied = [str(name) for name in vary]
        return {key: self.replace(value, str(key).lower()) for key, value in table.items()}

    def replace(self, value: Any, key: str, label: str | None = None) -> Any:
        """The value of an option or a study's key, with names in the place of functions."""
        if isinstance(value, (list, tuple)):
            items = [self.replace(item, key) for item in value]
            return [item for item in items if item is not None] if key == "plugin" else items
        if isinstance(value, Mapping):
            if key == "tests":
                return self.replace_in_study(value)
            named = {name: self.replace(item, key, str(name)) for name, item in value.items()}
            return list(named.values()) if key in ("model", "null", "test") else named
        definition = _definition(value, key)
        if definition is None:
            return value
        name = self._add(definition, label or _name_of(value))
        return None if key == "plugin" else name + self._placeholders(definition)

    def _placeholders(self, definition: Definition) -> str:
        """A model gets the study's varied values that it has arguments for. A family's other arguments are estimates."""
        function = definition.functions.get("fit") or definition.functions.get("draw")
        arguments = list(inspect.signature(function).parameters) if function and self.varied else []
        given = [f"{name}={{{name}}}" for name in self.varied if name in arguments]
        return f"({', '.join(given)})" if given else ""

    def _add(self, definition: Definition, label: str | None) -> str:
        from ._pickling import script

        draws = "draw" in definition.functions
        words = re.findall("[a-z0-9]+", (definition.name or label or ("model" if draws else "test")).lower())

        # The prefix keeps a model clear of the built-in ones, whose names are the obvious choices.
        if (draws and not definition.name) or not words or words[0][0].isdigit():
            words.insert(0, "own")
        for number in range(1, len(self.files) + 2):
            name = "_".join(words if number == 1 else [*words, str(number)])
            text = script({f"{role}_{name}": function for role, function in definition.functions.items()}, name)

            # Under a name that can be imported, the file would hide the package that a function is called after.
            if self.files.setdefault(f"{name}.plugin.py", text) == text:
                break
            if definition.name:
                raise InputError(f"Two different functions have the name '{definition.name}'.")
        return name


def _name_of(value: Any) -> str | None:
    if isinstance(value, Definition):
        value = next(iter(value.functions.values()))
    name = getattr(value, "__name__", None) or getattr(getattr(value, "dist", None), "name", None) or type(value).__name__
    if name in ("<lambda>", "partial"):
        return None
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", re.sub("^(draw|statistic|pvalue)_|_frozen$", "", name))


def is_model(value: object) -> bool:
    return isinstance(value, Definition) or callable(value) or _has_method(value, "rvs") or _is_estimator(value)


def _has_method(value: object, name: str) -> bool:
    """A data frame also has its columns as attributes."""
    return callable(getattr(value, name, None))


def _is_estimator(value: object) -> bool:
    return _has_method(value, "fit") and _has_method(value, "sample")


def _definition(value: Any, key: str) -> Definition | None:
    if isinstance(value, Definition):
        return value
    if key == "test":
        return _of_test(value) if callable(value) else None
    if key not in ("model", "null", "data", "calibrate_under"):
        return None
    if _has_method(value, "rvs"):
        return _of_distribution(value)
    if _is_estimator(value):
        return _of_estimator(value, refit=key in ("model", "null"))
    return model(value) if callable(value) else None


# The functions below are nested so that a script holds their code, and need not import this package.

def _of_test(function: Function) -> Definition:
    @functools.wraps(function)
    def checked(*arguments: Any, **options: Any) -> Any:
        result = function(*arguments, **options)
        if not hasattr(result, "pvalue"):
            raise TypeError("A plain number may be a statistic or a p-value. Say which: otgof.statistic(f) or otgof.pvalue(f).")
        return result

    return pvalue(checked)


def _of_distribution(distribution: Any) -> Definition:
    if callable(distribution):
        raise InputError("Freeze the distribution by giving its parameters, or make it a family with otgof.model(draw, fit).")
    is_univariate = hasattr(distribution, "dist")

    def draw(n: int, p: int, rng: np.random.Generator) -> Any:
        return np.reshape(distribution.rvs(size=(n, p) if is_univariate else n, random_state=rng), (n, -1))

    return model(draw)


def _of_estimator(estimator: Any, refit: bool) -> Definition:
    if isinstance(estimator, type):
        raise InputError(f"Give an estimator, such as {estimator.__name__}(), not its class.")

    def draw(n: int, p: int, fitted: Any, rng: np.random.Generator) -> Any:
        # An estimator's own seed would give every replicate the same rows.
        sampler = copy.copy(fitted)
        if hasattr(sampler, "random_state"):
            sampler.random_state = int(rng.integers(2**32))
        rows = sampler.sample(n)

        # A mixture returns its rows in the order of their components, and their labels beside them.
        return rng.permutation(np.asarray(rows[0] if isinstance(rows, tuple) else rows))

    def draw_as_fitted(n: int, p: int, rng: np.random.Generator) -> Any:
        return draw(n, p, estimator, rng)

    if not refit:
        return model(draw_as_fitted)

    # An earlier fit must not be the start of the next.
    template = type(estimator)(**estimator.get_params(deep=False)) if hasattr(estimator, "get_params") else estimator

    def fit(x: Any) -> dict[str, Any]:
        fitted = copy.deepcopy(template)
        fitted.fit(x)
        return {"fitted": fitted}

    return model(draw, fit)
