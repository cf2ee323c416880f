import numpy as np
import pandas as pd
import pytest

from corecast.io import read_core
from corecast.wells import Well


@pytest.fixture
def well():
    """Logs every half metre from 100 to 110 m, with a gap from 104 to 108 m."""
    depth = pd.Index([*np.arange(100, 104.1, 0.5), *np.arange(108, 110.1, 0.5)], name="depth")
    return Well("W-1", pd.DataFrame({"GR": np.arange(len(depth), dtype=float)}, depth))


@pytest.fixture
def core_of(tmp_path):
    """Read CSV text, or a table, as a core file."""

    def read(table, wells=()):
        path = tmp_path / "core.csv"
        text = table if isinstance(table, str) else table.to_csv(index=False)
        path.write_text(text, encoding="utf-8")
        return read_core(path, wells=wells)

    return read
