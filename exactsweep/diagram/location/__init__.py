"""Point location: among cells, and among triangles."""
