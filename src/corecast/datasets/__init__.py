"""The synthetic field, and loaders for public data."""

from corecast.datasets._public import Dataset, dataset_names, load_dataset
from corecast.datasets._synthetic import SyntheticField, write_synthetic_field

__all__ = ["Dataset", "SyntheticField", "dataset_names", "load_dataset", "write_synthetic_field"]
