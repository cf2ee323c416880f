"""Learn from cored wells; predict lithofacies and total organic carbon in uncored ones."""

import importlib
from typing import Any

__version__ = "0.1.0"

# Each workflow is imported when it is first used, so that `corecast --help` starts at once.
_HOMES = {
    "benchmark": "_benchmark",
    "convert": "_convert",
    "correlate": "_correlate",
    "cycles": "_cycles",
    "demo": "_demo",
    "evaluate": "_evaluate",
    "init": "_init",
    "inspect": "_inspect",
    "laminae": "_laminae",
    "load_model": "_model_file",
    "match": "_match",
    "predict": "_predict",
    "template": "_template",
    "train": "_train",
}

__all__ = [*_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'corecast' has no attribute {name!r}")
    return getattr(importlib.import_module(f"corecast.workflows.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _load_pyfunc(path: str) -> Any:
    """Called by `mlflow.pyfunc.load_model`. Tracked models name this function: it cannot move."""
    return importlib.import_module("corecast.workflows._model_file").PyfuncModel(path)
