"""One module or package for each method. Each has a `METHOD`."""
