"""A rig as a few named dimensions: proposing them, turning them into lines, and measuring them from a Rig."""
