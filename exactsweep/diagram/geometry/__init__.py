"""Where the vertices and edges lie: one geometry for each family of metrics."""
