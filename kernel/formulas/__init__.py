"""From one formula to an exact predicate: its tape, its stages, its perturbation and its C."""
