"""Machine-checked error bounds and identities, run against the shipped source. `make proofs`."""
