"""The public functions. Each chooses its engine once."""
