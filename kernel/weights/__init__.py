"""Sites with weights or radii, under L2."""
