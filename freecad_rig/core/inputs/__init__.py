"""Inputs: declared once, read by one reader."""
