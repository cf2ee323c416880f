"""Showing a workflow's result."""

from collections.abc import Sequence

import typer


def show(result: object, errors: Sequence[Exception] = ()) -> None:
    """Print a result. If some inputs were refused, say why and end with status 2."""
    typer.echo(str(result))
    for error in errors:
        typer.echo(f"Error: {error}", err=True)
    if errors:
        raise typer.Exit(2)
