"""One module for each page of the task panel. Each has a `PAGE`."""
