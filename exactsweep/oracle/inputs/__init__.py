"""The hard inputs that the oracle tries, and the domains that they must lie in."""
