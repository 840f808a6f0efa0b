"""Wires, spar sections and tubes: catalogues, choice and verdicts."""
