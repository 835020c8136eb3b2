"""Models made from identical points, and their comparison."""
