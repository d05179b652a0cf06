"""Records the real sweeps step by step, and works out what each step looks like."""
