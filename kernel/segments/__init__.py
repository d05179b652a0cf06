"""Points and segments as sites, under the Euclidean distance."""
