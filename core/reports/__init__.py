"""The reports that users open: HTML pages, their plots, and CSV."""
