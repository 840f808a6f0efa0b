"""One module for each group of inputs. Each has a `SECTION`."""
