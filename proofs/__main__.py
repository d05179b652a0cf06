import sys

from .registry import ProofError, all_proofs, shipped

failures = 0
for name, proof in all_proofs().items():
    try:
        proof(shipped)
        print(f"proved  {name}")
    except ProofError as error:
        failures += 1
        print(f"FAILED  {name}: {error}")
sys.exit(failures > 0)
