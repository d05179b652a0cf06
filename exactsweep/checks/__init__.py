"""The judges. They work on plain arrays of site numbers."""
