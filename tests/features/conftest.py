import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def two_wells():
    """Random logs every 0.125 m. Well B reads 30 API higher, and has a 20 m gap and some nulls."""
    rng = np.random.default_rng(0)
    depth = 1000 + 0.125 * np.arange(240)
    wells = {}
    for name, offset in {"A": 0, "B": 30}.items():
        logs = {
            "GR": rng.normal(80 + offset, 15, 240),
            "RT": rng.lognormal(2, 1, 240),
            "DT": rng.normal(90, 8, 240),
            "RHOB": rng.normal(2.45, 0.05, 240),
            "zone": np.repeat(["upper", "lower"], 120),
        }
        gap = 20 * (np.arange(240) >= 100) * (name == "B")
        wells[name] = pd.DataFrame(logs, index=depth + gap)
    table = pd.concat(wells, names=["well", "depth"]).astype({"zone": "category"})
    table.iloc[400:403, 0] = np.nan
    return table
