"""One number from a string or a foreign object, and how a matrix prints."""
