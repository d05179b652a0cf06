"""Points with their attributes and reference system, from tables and geometries."""
