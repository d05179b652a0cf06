"""The Moscow metric."""
