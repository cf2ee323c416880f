"""The validation package."""
