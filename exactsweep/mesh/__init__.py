"""One triangle mesh that can change, and the algorithms that work on it."""
