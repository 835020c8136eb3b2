"""Text lists of points: reading, transforming and writing them."""
