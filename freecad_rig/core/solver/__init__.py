"""Static equilibrium of a stayed mast, many states at once. See docs/methods/nonlinear.md."""
