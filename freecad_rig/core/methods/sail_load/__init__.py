"""The sail-load method."""
