"""What a zero means: perturbation, tie rules and duplicates. Nothing here is public."""
