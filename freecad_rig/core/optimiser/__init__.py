"""Finds the spreaders that give the lightest rig that passes. docs/optimise.md says how."""
