"""Features and their files: geometries in batches, shapefiles, other formats and whole folders."""
