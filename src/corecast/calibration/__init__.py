"""The calibration package."""
