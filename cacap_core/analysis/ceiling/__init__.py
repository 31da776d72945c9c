"""The worst case of Algorithm 2, which goes beyond the paper. `docs/ceiling.md` has the proof."""
