"""Each module reads one sort of document object as plain data, in a function `read(objects)`."""
