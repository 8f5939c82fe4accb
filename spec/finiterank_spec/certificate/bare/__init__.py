"""The checker itself. It imports only the standard library, so it runs as an archive of its own."""
