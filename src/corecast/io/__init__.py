"""Reading logs, core and tops as people save them, and writing results."""

from corecast.io._core import CoreTable, read_core
from corecast.io._csv_writer import csv_bytes as csv_bytes
from corecast.io._csv_writer import write_csv as write_csv
from corecast.io._image import BoreholeImage as BoreholeImage
from corecast.io._image import read_image as read_image
from corecast.io._image import read_series as read_series
from corecast.io._kinds import kind_of as kind_of
from corecast.io._las_writer import las_bytes as las_bytes
from corecast.io._las_writer import write_las
from corecast.io._options import Limits as Limits
from corecast.io._output import FileNames as FileNames
from corecast.io._output import atomic_file as atomic_file
from corecast.io._output import check_writable as check_writable
from corecast.io._output import staged_folder as staged_folder
from corecast.io._paths import data_files as data_files
from corecast.io._paths import expand_paths as expand_paths
from corecast.io._segy import Volume as Volume
from corecast.io._segy import shared_lines as shared_lines
from corecast.io._source import count as count
from corecast.io._source import listing as listing
from corecast.io._survey import header_elevation as header_elevation
from corecast.io._survey import read_surveys as read_surveys
from corecast.io._survey import read_wellheads as read_wellheads
from corecast.io._survey import without_survey_roles as without_survey_roles
from corecast.io._table import read_table as read_table
from corecast.io._text import read_text as read_text
from corecast.io._tops import read_tops
from corecast.io._wells import Batch as Batch
from corecast.io._wells import plan_reading as plan_reading
from corecast.io._wells import read_wells
from corecast.io._wells import stream_wells as stream_wells

__all__ = ["CoreTable", "read_core", "read_tops", "read_wells", "write_las"]
