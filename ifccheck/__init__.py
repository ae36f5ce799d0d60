"""Checks the reinforcement in IFC models against concrete codes."""

import importlib

from ifccheck.errors import CheckError

# Not from `typing`, whose import would be most of the time before the command can catch a Ctrl-C.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ifccheck.api import check, measure
    from ifccheck.measurements import Measurements
    from ifccheck.result import Result
    from ifccheck.rules.finding import Finding

__version__ = "0.1.0"
__all__ = ["CheckError", "Finding", "Measurements", "Result", "__version__", "check", "measure"]

_HOMES = {
    "check": "api",
    "measure": "api",
    "Result": "result",
    "Measurements": "measurements",
    "Finding": "rules.finding",
}

# The function `measure` shares its name with a subpackage. Python binds a subpackage only on its first import.
importlib.import_module("ifccheck.measure")
globals().pop("measure", None)


def __getattr__(name: str) -> "Any":
    """Loads the public names on first use, so that `ifccheck --help` starts at once."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"ifccheck.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
