"""A bot that applies rules and constraints to a Semantic MediaWiki.

The names in `__all__` are the public API, which docs/python.md describes. They are imported when first used, so that
importing the package, as the command line does for --help, costs next to nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from smw_gardener.version import __version__

__all__ = [
    "Answer",
    "Edit",
    "Explanation",
    "Gardener",
    "GardenerError",
    "GuardError",
    "InDoubt",
    "InputError",
    "Models",
    "Problem",
    "Result",
    "Settings",
    "Suggestions",
    "Unwritten",
    "Violation",
    "WikiError",
    "__version__",
    "load_settings",
]

if TYPE_CHECKING:
    from smw_gardener.api import Answer, Explanation, Gardener, Models, load_settings
    from smw_gardener.garden.config.settings import Settings
    from smw_gardener.garden.result import Edit, InDoubt, Result, Unwritten, Violation
    from smw_gardener.model.errors import GardenerError, GuardError, InputError, Problem, WikiError
    from smw_gardener.suggest.suggestions import Suggestions
else:
    _MODULES = {
        "api": ("Answer", "Explanation", "Gardener", "Models", "load_settings"),
        "garden.config.settings": ("Settings",),
        "garden.result": ("Edit", "InDoubt", "Result", "Unwritten", "Violation"),
        "model.errors": ("GardenerError", "GuardError", "InputError", "Problem", "WikiError"),
        "suggest.suggestions": ("Suggestions",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
