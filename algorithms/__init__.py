"""One Processing algorithm a file, named by its id. What they share is in `shared`."""
