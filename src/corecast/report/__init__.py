"""The HTML report, and its figures as matplotlib functions."""

from corecast.report._colours import class_colours
from corecast.report._page import Page
from corecast.report._view import ClassTrack, CurveTrack, LogView
from corecast.report._viewer import MAX_VIEWS as MAX_VIEWS

__all__ = ["ClassTrack", "CurveTrack", "LogView", "Page", "class_colours"]
