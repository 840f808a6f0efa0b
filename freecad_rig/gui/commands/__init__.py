"""One module for each group of toolbar commands. Each has `COMMANDS`."""
