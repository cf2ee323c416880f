import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def log_index():
    """A (well, depth) index with wells of the given numbers of rows."""

    def make(*sizes, step=1.0):
        wells = np.repeat([f"W{number:03}" for number in range(len(sizes))], sizes)
        depths = np.concatenate([1000 + step * np.arange(size) for size in sizes])
        return pd.MultiIndex.from_arrays([wells, depths], names=["well", "depth"])

    return make


@pytest.fixture
def random():
    return np.random.default_rng(0)
