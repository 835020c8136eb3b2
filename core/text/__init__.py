"""Text as people save it: encodings, lines, cells and numbers."""
