"""Reading logs, core and tops as people save them, and writing results."""

from corecast.io._csv_writer import csv_bytes as csv_bytes
from corecast.io._csv_writer import write_csv as write_csv
from corecast.io._output import FileNames as FileNames
from corecast.io._output import atomic_file as atomic_file
from corecast.io._output import staged_folder as staged_folder
from corecast.io._text import read_text as read_text
