"""The command line: arguments in, messages out."""

from corecast.cli._app import main

__all__ = ["main"]
