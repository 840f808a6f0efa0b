"""Draws rigs as ordinary sketches, and moves the joints of sketches that are already drawn."""
