"""Wells, the log table, the curve catalogue, units and zones."""

from corecast.wells._table import GEOGRAPHIC_COLUMNS as GEOGRAPHIC_COLUMNS
from corecast.wells._table import GRID_COLUMNS as GRID_COLUMNS
from corecast.wells._table import ZONE as ZONE
from corecast.wells._table import log_table
from corecast.wells._table import well_rows as well_rows
from corecast.wells._well import Curve, Location, Note, Well

__all__ = ["Curve", "Location", "Note", "Well", "log_table"]
