"""The dimensioned front and side views of a rig, as SVG."""
