from pathlib import Path

import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="session")
def samples():
    """One synthetic well saved in many ways, and files that must be refused."""
    return Path(__file__).parent / "files"


@pytest.fixture
def clean(samples):
    """The values of that well."""
    return pd.read_csv(samples / "expected.csv")


@pytest.fixture
def save(tmp_path):
    """Write text, bytes or a table to a file, and give its path."""

    def write(content, name="W1.csv", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture(scope="session")
def las_text():
    """A LAS 2.0 file from its curve lines, such as "DEPT.M GR.API", and its rows."""

    def text(curves, rows, well="W1", extra="", wrap="NO"):
        if not isinstance(rows, str):
            table = np.nan_to_num(np.column_stack(rows), nan=-999.25)
            rows = "\n".join(" ".join(f"{value:.4f}" for value in row) for row in table)
        lines = "\n".join(f"{curve} :" for curve in curves.split())
        return (
            f"~V\nVERS. 2.0 :\nWRAP. {wrap} :\n~W\nNULL. -999.25 :\nWELL. {well} : well\n"
            f"{extra}\n~C\n{lines}\n~A\n{rows}\n"
        )

    return text
