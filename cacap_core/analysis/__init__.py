"""The quantities in the paper's proofs, computed on one instance."""
