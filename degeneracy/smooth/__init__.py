"""Tie rules for smooth disks."""
