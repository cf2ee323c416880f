"""The stratigraphy package."""
