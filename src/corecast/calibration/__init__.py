"""Tying core to logs: depth matching, labels at log depths, and the rules that name a rock."""

from corecast.calibration._labels import Labels, attach_core, labels_from_logs
from corecast.calibration._minerals import MINERAL_GROUPS as MINERAL_GROUPS
from corecast.calibration._minerals import group_minerals
from corecast.calibration._minerals import mineral_columns as mineral_columns
from corecast.calibration._naming import ELEMENTS as ELEMENTS
from corecast.calibration._naming import composition_name, lithofacies_name, richness_name
from corecast.calibration._naming import translate as translate
from corecast.calibration._targets import find_column as find_column

__all__ = [
    "Labels",
    "attach_core",
    "composition_name",
    "group_minerals",
    "labels_from_logs",
    "lithofacies_name",
    "richness_name",
]
