"""A Result as text, JSON, CSV and HTML."""
