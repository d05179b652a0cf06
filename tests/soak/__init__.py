"""Thousands of tiny seeded sets in every metric and method. `make soak` runs them."""
